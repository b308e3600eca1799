# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Whole-frame operations as table lookups and strided copies, with no loop over bytes."""

from collections.abc import Sequence
from functools import cache
from zlib import adler32


@cache
def scale_table(scale: int) -> bytes:
    """For ``translate``: every value times ``scale / 256``, rounded down."""
    return bytes(value * scale >> 8 for value in range(256))


def lane_sum(frame: bytearray, start: int, stop: int, step: int) -> int:
    """``sum(frame[start:stop:step])``, several times faster."""
    lane = frame[start:stop:step]
    # Adler-32's low half is the sum modulo 65521, which 256 bytes cannot reach.
    return sum([adler32(lane[i : i + 256], 0) & 0xFFFF for i in range(0, len(lane), 256)])


class Scaler:
    """Scales frames for the limiter."""

    def __init__(self, count: int, bpp: int) -> None:
        self._frame = bytearray()  # The size matters only to the scalers of a board.

    def take(self, frame: bytearray) -> None:
        """Make ``frame`` the one to scale."""
        self._frame = frame

    def scaled(self, scale: int) -> bytearray:
        """The frame times ``scale / 256``, rounded down."""
        return self._frame.translate(scale_table(scale))


class Mapper:
    """Looks up and moves bytes for the correction stage; tables hold sixteenths of a level."""

    def __init__(self, tables: Sequence[Sequence[int]]) -> None:
        self._tables = tables
        self._rounded: dict[tuple[int, int], bytes] = {}

    def map(
        self, frame: bytearray, result: bytearray, lane: tuple[int, ...], rounding: int
    ) -> None:
        """Fill one lane of ``result`` from ``frame``."""
        source, target, stop, step, channel, _ = lane
        table = self._rounded.get((channel, rounding))
        if table is None:
            table = bytes([(level + rounding) >> 4 for level in self._tables[channel]])
            self._rounded[channel, rounding] = table
        result[target:stop:step] = frame[source:stop:step].translate(table)


class Encoder:
    """Writes each byte's SPI symbols into ``wire``, starting at ``start``."""

    def __init__(self, table: Sequence[bytes], wire: bytearray, start: int, size: int) -> None:
        width = len(table[0])
        self._wire = wire
        self._columns = [
            (slice(start + i, start + size * width, width), bytes(row[i] for row in table))
            for i in range(width)
        ]

    def encode(self, frame: bytearray) -> None:
        """Encode ``frame``."""
        wire, translate = self._wire, frame.translate
        for place, column in self._columns:
            wire[place] = translate(column)
