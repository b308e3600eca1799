# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The modules of a pretend RP2040 board on which every pin has LEDs."""

import types
from collections.abc import Sequence
from functools import cache
from typing import Any, Optional

from circuitpython_sk6812.outputs.ports import PORTS

from . import absent
from .bench import Bench, Strip
from .pio import bit_levels

_STAR_PINS = [
    *(f"{bank}{number}" for bank in ("D", "A", "GP", "IO") for number in range(54)),
    *("NEOPIXEL", "LED", "MOSI", "MISO", "SCK", "SCL", "SDA", "TX", "RX"),
]
_ABSENT_ON_BOARD = ("I2C", "STEMMA_I2C", "UART", "DISPLAY")
_NATIVE_TICK_NS = 78.125  # The RP2040's neopixel_write runs at 12.8 MHz.


class Pin:
    """``microcontroller.Pin``."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __repr__(self) -> str:
        return f"board.{self.name}"


@cache
def pin_named(name: str) -> Any:
    """``board``'s attribute of any name."""
    if name.startswith("_"):
        raise AttributeError(name)
    return absent.absent(f"board.{name}") if name in _ABSENT_ON_BOARD else Pin(name)


def _byte_table(zero: bytes, one: bytes) -> list[bytes]:
    return [
        b"".join(one if byte >> i & 1 else zero for i in range(7, -1, -1)) for byte in range(256)
    ]


def _send(strip: Strip, table: Sequence[bytes], data: Any, hz: float) -> None:
    strip.receive(b"".join(map(table.__getitem__, bytes(data))), hz)


def _need_pin(pin: Any) -> str:
    if not isinstance(pin, Pin):
        raise TypeError(f"pin must be of type Pin, not {type(pin).__name__}")
    return pin.name


class _Device:
    """What every hardware object has."""

    def deinit(self) -> None:
        pass

    def __enter__(self) -> "_Device":
        return self

    def __exit__(self, *args: object) -> None:
        self.deinit()


def _digitalio(bench: Bench) -> types.ModuleType:
    class DigitalInOut(_Device):
        def __init__(self, pin: Pin) -> None:
            self.name = _need_pin(pin)
            self.direction, self.pull, self._value = "INPUT", None, False

        def switch_to_output(self, value: bool = False, drive_mode: Any = None) -> None:
            self.direction, self._value = "OUTPUT", value

        def switch_to_input(self, pull: Any = None) -> None:
            self.direction, self.pull = "INPUT", pull

        @property
        def value(self) -> bool:
            if self.direction == "OUTPUT":
                return bool(self._value)
            bench.clock.poll_ns()
            bench.note(f"Inputs are not simulated: board.{self.name} reads as an unpressed button.")
            return self.pull == "UP"

        @value.setter
        def value(self, value: bool) -> None:
            self._value = value

    return absent.module(
        "digitalio",
        DigitalInOut=DigitalInOut,
        Direction=types.SimpleNamespace(INPUT="INPUT", OUTPUT="OUTPUT"),
        Pull=types.SimpleNamespace(UP="UP", DOWN="DOWN"),
        DriveMode=types.SimpleNamespace(PUSH_PULL="PUSH_PULL", OPEN_DRAIN="OPEN_DRAIN"),
    )


def _neopixel_write(bench: Bench) -> types.ModuleType:
    t0h, t1h, t0l, t1l = (round(ns / _NATIVE_TICK_NS) for ns in PORTS["RP2040, RP2350"][1])
    table = _byte_table(b"1" * t0h + b"0" * t0l, b"1" * t1h + b"0" * t1l)

    def neopixel_write(digitalinout: Any, buf: Any) -> None:
        strip = bench.strip(digitalinout.name)
        strip.fit_for(len(buf))
        _send(strip, table, buf, 1e9 / _NATIVE_TICK_NS)

    return absent.module("neopixel_write", neopixel_write=neopixel_write)


def _spi_modules(bench: Bench) -> list[types.ModuleType]:
    table = _byte_table(b"0", b"1")

    class SPI(_Device):
        def __init__(self, clock: Pin, MOSI: Optional[Pin] = None, MISO: Any = None) -> None:
            self.name = _need_pin(MOSI or clock)
            self.frequency = 250_000

        def try_lock(self) -> bool:
            return True

        def unlock(self) -> None:
            pass

        def configure(self, *, baudrate: int = 100_000, **_mode: int) -> None:
            self.frequency = baudrate

        def write(self, buffer: Any, *, start: int = 0, end: Optional[int] = None) -> None:
            strip = bench.strip(self.name)
            if strip.leds is None:
                raise absent.NotSimulated("An SPI device other than these LEDs")
            _send(strip, table, buffer[start:end], self.frequency)

        readinto = write_readinto = absent.absent("Reading from SPI")

    class Spidev(SPI):
        """Blinka's class for a device path, so that a real device is never opened."""

        def __init__(self, numbers: tuple[int, int]) -> None:
            super().__init__(Pin("/dev/spidev{}.{}".format(*numbers)))

        init = SPI.configure

    return [
        absent.module("busio", SPI=SPI),
        absent.module("adafruit_blinka.microcontroller.generic_linux.spi", SPI=Spidev),
    ]


def _rp2pio(bench: Bench) -> types.ModuleType:
    class StateMachine(_Device):
        writing = False

        def __init__(self, program: Sequence[int], frequency: int, **settings: Any) -> None:
            if "first_sideset_pin" not in settings or settings.get("pull_threshold") != 8:
                raise absent.NotSimulated("This PIO program")
            self.frequency = frequency
            self._strip = bench.strip(_need_pin(settings["first_sideset_pin"]))
            self._table = _byte_table(bit_levels(program, 0), bit_levels(program, 1))

        def write(self, buffer: Any) -> None:
            self._strip.fit_for(len(buffer))
            _send(self._strip, self._table, buffer, self.frequency)

        background_write = write

    return absent.module("rp2pio", StateMachine=StateMachine)


def modules(bench: Bench) -> dict[str, types.ModuleType]:
    """Every module that the board has, by name."""
    spi_modules = _spi_modules(bench)
    pins = absent.module("microcontroller.pin", __getattr__=pin_named, spiPorts=())
    every = [
        *map(absent.module, absent.MODULES),
        *spi_modules,
        pins,
        _digitalio(bench),
        _neopixel_write(bench),
        _rp2pio(bench),
        absent.module(
            "board",
            __getattr__=pin_named,
            __all__=[*_STAR_PINS, "SPI"],
            board_id="sk6812_run",
            SPI=cache(lambda: spi_modules[0].SPI(pin_named("SCK"), pin_named("MOSI"))),
        ),
        absent.module(
            "microcontroller", Pin=Pin, pin=pins, delay_us=lambda us: bench.clock.sleep(us / 1e6)
        ),
        absent.module(
            "supervisor",
            ticks_ms=lambda: bench.clock.poll_ns() // 1_000_000 % (1 << 29),
            runtime=types.SimpleNamespace(
                serial_connected=True, usb_connected=True, serial_bytes_available=0
            ),
        ),
    ]
    return {module.__name__: module for module in every}
