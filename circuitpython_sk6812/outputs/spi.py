# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The SPI output: MOSI draws the pulses, a few SPI bits to a symbol."""

import sys

from ..waveform import Waveform, pulses_ns, reset_bytes
from .bus import DMA_BYTES

try:
    from typing import TYPE_CHECKING

    if TYPE_CHECKING:
        from .._types import Any, Chip, Sequence
        from .bus import Bus
except ImportError:
    pass

# 1000 and 1110 fit all five sheets from 3.158 to 3.333 MHz, and the usual controllers land
# there when asked for 3.3 MHz. The other clocks are for buses that report a miss.
DEFAULT_HZ = 3_300_000
_REQUESTS = (DEFAULT_HZ, 4_000_000, 5_000_000, 6_000_000, 6_600_000, 8_000_000)
_WIDTHS = (4, 8, 16)


def _symbol_table(width: int, zero: int, one: int, invert: bool) -> "list[bytes]":
    """The ``width`` SPI bytes that stand for each value of a data byte."""
    symbols = ["1" * high + "0" * (width - high) for high in (zero, one)]
    nibbles = []
    for nibble in range(16):
        bits = "".join(symbols[nibble >> shift & 1] for shift in (3, 2, 1, 0))
        nibbles.append(
            bytes(int(bits[i : i + 8], 2) ^ (0xFF * invert) for i in range(0, len(bits), 8))
        )
    return [high + low for high in nibbles for low in nibbles]


class _LoopEncoder:
    """Writes each byte's symbols into ``wire`` in one pass. CPython has a faster twin."""

    def __init__(self, table: "Sequence[bytes]", wire: bytearray, start: int, size: int) -> None:
        self._table = table
        self._wire = wire
        self._start = start

    def encode(self, frame: bytearray) -> None:
        """Encode ``frame``."""
        table, wire, start = self._table, self._wire, self._start
        width = len(table[0])
        for value in frame:
            stop = start + width
            wire[start:stop] = table[value]
            start = stop


if sys.implementation.name == "cpython":
    from .._cpython.bulk import Encoder
else:
    Encoder = _LoopEncoder  # type: ignore[assignment, misc]


class SPIOutput:
    """Sends a reset, the frame and another reset as one transfer.

    The first reset is for a line that idles high, or that another device has used.
    """

    _sender: "Any" = None

    def __init__(
        self,
        bus: "Bus",
        size: int,
        chip: "Chip",
        reset_us: float,
        allow_split: bool,
        invert: bool,
        background: bool,
    ) -> None:
        self._bus = bus
        self._request, self._hz, self._symbols = bus.negotiate(chip, _REQUESTS, _WIDTHS)
        width, zero, one = self._symbols
        self._reset_bytes = lead = reset_bytes(reset_us, self._hz)
        #: The bytes in one transfer.
        self.length = max(lead + size * width + lead, DMA_BYTES)
        if not bus.fit(self.length, allow_split) and invert:
            raise ValueError(
                "invert=True cannot be combined with a split frame: between transfers MOSI goes "
                "low, which the LEDs would see as a bit. Raise spidev.bufsiz instead; without "
                "allow_split, the error gives the figure"
            )
        self._wire = bytearray(b"\xff" * self.length if invert else self.length)
        table = _symbol_table(width, zero, one, invert)
        self._encoder = Encoder(table, self._wire, lead, size)
        if background:
            from .._cpython.background import Sender

            self._sender = Sender(bus, self._request, self.length * 8 / self._hz)

    def write(self, frame: bytearray) -> None:
        """Send one frame."""
        self._encoder.encode(frame)
        if self._sender:
            self._sender.send(self._wire)
        else:
            self._bus.send(self._request, self._wire)

    def waveform(self) -> Waveform:
        """The pulses at the bus's clock."""
        basis = f"{self._hz} Hz, {self._bus.clock_basis}"
        reset_us = self._reset_bytes * 8000 // (self._hz // 1000)
        return Waveform("spi", basis, pulses_ns(self._hz, *self._symbols), reset_us)

    def close(self) -> None:
        """Finish the last frame and release the bus."""
        try:
            if self._sender:
                self._sender.close()
        finally:
            self._bus.close()
