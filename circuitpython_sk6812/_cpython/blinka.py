# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""What a pin or a path means under Blinka."""

import os
import sys
from collections.abc import Callable
from typing import Any, Optional

from ..outputs.bus import Bus
from ..outputs.native import NativeOutput
from .spidev import open_device, open_path


def _spi_ports() -> list[tuple[Any, Any, Any]]:
    """The number, clock pin and MOSI pin of each of the board's SPI ports."""
    board = sys.modules.get("board")
    ports = []
    # Without these, no pin can have been made, and Blinka's detection would only print warnings.
    if board or "microcontroller" in sys.modules:
        try:
            from microcontroller import pin as pins

            ports = [port[:3] for port in pins.spiPorts]
        except (ImportError, RuntimeError, AttributeError):
            pass
    if not ports and board and hasattr(board, "MOSI") and hasattr(board, "SCK"):
        ports = [(0, board.SCK, board.MOSI)]  # USB adapters list no ports.
    return ports


def _same(pin: Any, other: Any) -> bool:
    # A Blinka pin also equals its bare number.
    return type(pin) is type(other) and bool(pin == other)


def _use_mosi_instead() -> str:
    board = sys.modules.get("board")
    names = [
        f"board.{name}"
        for _, _, mosi in _spi_ports()
        for name, pin in sorted(vars(board).items() if board else ())
        if _same(pin, mosi)
    ]
    if names:
        return f"Wire the LEDs to a MOSI pin: {', '.join(names)}"
    return (
        "No MOSI pin is known on this machine. Pass a busio.SPI or '/dev/spidevB.C', "
        "or try the program with no hardware: sk6812 run code.py"
    )


def _no_native() -> str:
    """Why Blinka has no ``neopixel_write`` here; nothing if it has."""
    try:
        import neopixel_write  # noqa: F401
    except (ImportError, RuntimeError) as error:
        return " ".join(str(error).split()) or "not supported"
    return ""


def bus_opener(pin: Any, try_mosi: bool, need: bool) -> Optional[Callable[[], Bus]]:
    """A function that opens the bus for a path or a MOSI pin; else None, unless ``need``."""
    if isinstance(pin, (str, os.PathLike)):
        return lambda: open_path(os.fsdecode(pin))
    for number, clock, mosi in _spi_ports() if try_mosi else ():
        if _same(pin, mosi):
            import busio

            path = "/dev/spidev%s.%s" % (number if isinstance(number, tuple) else (number, 0))
            if number and not need and not os.path.exists(path) and not _no_native():
                break  # A Pi lists plain GPIO pins as the MOSI of buses that are seldom on.
            return lambda: open_device(path, lambda: busio.SPI(clock, MOSI=mosi))  # noqa: B023
    if need:
        raise ValueError(f"{pin!r} is not a MOSI pin, so it cannot do SPI. {_use_mosi_instead()}")
    return None


class BlinkaNativeOutput(NativeOutput):
    """The native output, where Blinka has one."""

    def __init__(self, pin: Any, reset_us: float) -> None:
        if cause := _no_native():
            raise ValueError(
                f"Cannot drive LEDs from {pin!r}: neopixel_write is not available here "
                f"({cause}). {_use_mosi_instead()}"
            )
        super().__init__(pin, reset_us)
        self._frame = bytearray()

    def write(self, frame: bytearray) -> None:
        # On a Pi, Blinka sets up its DMA anew whenever it is handed a different object.
        self._frame[:] = frame
        super().write(self._frame)
