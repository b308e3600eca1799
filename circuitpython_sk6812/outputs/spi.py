# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The SPI output: MOSI draws the pulses, a few SPI bits to a symbol."""

from ..waveform import reset_bytes
from .bus import DMA_BYTES, BusOutput

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# 1000 and 1110 fit all five sheets from 3.158 to 3.333 MHz, and the usual controllers land
# there when asked for 3.3 MHz. The other clocks are for buses that report a miss.
DEFAULT_HZ = 3_300_000
_REQUESTS = (DEFAULT_HZ, 4_000_000, 5_000_000, 6_000_000, 6_600_000, 8_000_000)
_WIDTHS = (4, 8, 16)


def _symbol_table(width: int, zero: int, one: int, invert: bool) -> "list[bytes]":
    """The ``width`` SPI bytes that stand for each value of a data byte."""
    nibbles = []
    for nibble in range(16):
        bits = ""
        for shift in (3, 2, 1, 0):
            high = one if nibble >> shift & 1 else zero
            bits += "1" * high + "0" * (width - high)
        starts = range(0, len(bits), 8)
        nibbles.append(bytes([int(bits[i : i + 8], 2) ^ (0xFF * invert) for i in starts]))
    return [first + second for first in nibbles for second in nibbles]


class SPIOutput(BusOutput):
    """Sends a reset, the frame and another reset as one transfer.

    The first reset is for a line that idles high, or that another device has used.
    """

    _name = "spi"

    def __init__(self, wire: "Any", bus: "Any") -> None:
        super().__init__(wire, bus)
        self._request, self._hz, self._symbols = bus.negotiate(wire.chip, _REQUESTS, _WIDTHS)
        width, zero, one = self._symbols
        self._reset_bytes = reset_bytes(wire.reset_us, self._hz)
        length = max(wire.size * width + 2 * self._reset_bytes, DMA_BYTES)
        bus.fit(length, wire.allow_split)
        self._transfer = bytearray(b"\xff" * length if wire.invert else length)
        self._table = _symbol_table(width, zero, one, wire.invert)

    def write(self, frame: bytearray) -> None:
        """Send one frame."""
        table, transfer, start = self._table, self._transfer, self._reset_bytes
        width = len(table[0])
        for value in frame:
            stop = start + width
            transfer[start:stop] = table[value]
            start = stop
        self._bus.send(self._request, transfer)
