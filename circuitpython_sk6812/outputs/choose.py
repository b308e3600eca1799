# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Picks and opens the output for a pin, a part and the options."""

import sys

from .._arguments import flag

try:
    from typing import TYPE_CHECKING

    if TYPE_CHECKING:
        from .._types import Any, Callable, Chip, Optional, Output
except ImportError:
    pass

_CPYTHON = sys.implementation.name == "cpython"
_NAMES = ("auto", "native", "spi", "pio", "neopixel_spi")
_ON_A_BUS = ("spi", "neopixel_spi")


def open_output(
    pin: "Any",
    size: int,
    chip: "Chip",
    name: str,
    *,
    warn: bool,
    background: bool,
    invert: bool,
    allow_split: bool,
    tuning: "Any",
) -> "Output":
    """The output for frames of ``size`` bytes; ``warn`` is for a chip that the user named.

    ``tuning`` is None, or the frequency, reset_time, bit0 and bit1 given to ``SK6812_SPI``.
    """
    if name not in _NAMES:
        raise ValueError(f"Unknown output {name!r}. Choose from: {', '.join(_NAMES)}")
    background = flag("background", background)
    invert = flag("invert", invert)
    allow_split = flag("allow_split", allow_split)
    reset_us = chip.reset_us
    if tuning:
        from .tuning import read_tuning

        name, reset_us, tuning = read_tuning(name, chip, warn, *tuning)

    open_bus = _bus_opener(pin, name)
    if name == "auto":
        name = "spi" if open_bus else _for_a_pin(chip, background or invert)
    elif open_bus and name not in _ON_A_BUS:
        raise ValueError(f"output={name!r} needs a pin, not the bus {pin!r}. Use output='spi'")
    _check_options(name, background, invert)

    output: Output
    if open_bus:
        bus = open_bus()
        try:
            if name == "neopixel_spi":
                from .neopixel_spi import NeoPixelSPIOutput

                output = NeoPixelSPIOutput(bus, size, chip, reset_us, allow_split, tuning)
            else:
                from .spi import SPIOutput

                output = SPIOutput(bus, size, chip, reset_us, allow_split, invert, background)
        except BaseException:
            bus.close()
            raise
    elif name == "pio":
        from .pio import PIOOutput

        output = PIOOutput(pin, size, chip, invert, background)
    elif _CPYTHON:
        from .._cpython.blinka import BlinkaNativeOutput

        output = BlinkaNativeOutput(pin, reset_us)
    else:
        from .native import NativeOutput

        output = NativeOutput(pin, reset_us)

    if warn:
        try:
            _warn_if_outside(output, chip)
        except BaseException:  # A warning can be set to raise.
            output.close()
            raise
    return output


def _bus_opener(pin: "Any", name: str) -> "Optional[Callable[[], Any]]":
    """A function that opens the bus that ``pin`` stands for; None if it is to be a pin."""
    if hasattr(pin, "try_lock"):
        return lambda: _borrow(pin)
    if _CPYTHON:
        from .._cpython.blinka import bus_opener

        return bus_opener(pin, try_mosi=name not in ("native", "pio"), need=name in _ON_A_BUS)
    if name not in _ON_A_BUS:
        return None
    import board

    if not hasattr(board, "SPI") or pin != getattr(board, "MOSI", None):
        raise ValueError(
            f"output={name!r} cannot use {pin!r} alone, as SPI also needs a clock pin. "
            "Pass busio.SPI(clock, MOSI=pin) in place of the pin"
        )
    return lambda: _borrow(board.SPI())


def _borrow(spi: "Any") -> "Any":
    if _CPYTHON:
        from .._cpython.spidev import wrap

        return wrap(spi)
    from .bus import Bus

    return Bus(spi)


def _for_a_pin(chip: "Chip", needs_more_than_native: bool) -> str:
    from .ports import RP2, current_port, native_waveform

    if current_port() == RP2 and (
        needs_more_than_native
        or native_waveform(RP2, chip.reset_us).judge(chip).verdict != "inside"
    ):
        return "pio"
    return "native"


def _check_options(name: str, background: bool, invert: bool) -> None:
    if invert and name not in ("spi", "pio"):
        raise ValueError(
            f"The {name} output cannot do invert=True. Use the spi output (a busio.SPI, or a "
            "MOSI pin on Linux), or pio on an RP2040 or RP2350"
        )
    if background and not (name == "pio" or (name == "spi" and _CPYTHON)):
        raise ValueError(
            f"The {name} output cannot do background=True here. Use the spi output on Linux, "
            "or pio on an RP2040 or RP2350"
        )


def _warn_if_outside(output: "Output", chip: "Chip") -> None:
    report = output.waveform().judge(chip)
    if report.verdict != "outside":
        return
    from .ports import RP2, current_port

    if current_port() == RP2 and report.output != "pio":
        better = "Pass a pin with output='pio'"
    elif report.output == "native":
        better = "Use the spi output: pass a busio.SPI, or a MOSI pin on Linux"
    elif report.output == "neopixel_spi":
        better = "Use output='spi', with no hand-tuned timing"
    else:
        better = "Use an SPI bus that can run at 3.2 to 3.3 MHz, or pio on an RP2040 or RP2350"
    misses = "; ".join(repr(pulse) for pulse in report.pulses if pulse.outside_ns)
    message = f"The {report.output} output misses the timing of {chip.name}: {misses}. {better}"
    try:
        from warnings import warn
    except ImportError:
        print("Warning:", message)
    else:
        if _CPYTHON:
            warn(message, stacklevel=4)
        else:
            warn(message)  # noqa: B028 (a board's warn() has no stacklevel)
