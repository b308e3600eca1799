# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Reads CSV as sigrok and Saleae Logic export it: a row for each sample, or for each change."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import chain
from typing import Optional

from ..errors import UserError
from .csv_header import (
    MAX_PREAMBLE_LINES,
    UNIT_PS,
    cells_of,
    damaged,
    data_delimiter,
    is_comment,
    level_of,
    read_layout,
    split_number,
)
from .source import FOREIGN, as_name
from .track import Track

_DIGITS_ALIKE = bytes.maketrans(b"123456789", b"0" * 9)
_RUN = re.compile(b"0+|1+")
_EXACT_PS = 1e15  # Up to here a float holds a time to the picosecond.


class CsvReader:
    """The digital channels of a ``.csv`` file."""

    def __init__(self, blocks: Iterator[bytes], rate_hz: Optional[float]) -> None:
        preamble: list[str] = []
        for block in blocks:
            start = 0
            while start < len(block) and len(preamble) < MAX_PREAMBLE_LINES:
                end = block.index(b"\n", start)
                line = as_name(block[start:end])
                if not is_comment(line) and (delimiter := data_delimiter(line)):
                    after = as_name(block[end + 1 :].partition(b"\n")[0])
                    self._layout = read_layout(preamble, [line, after], delimiter, rate_hz)
                    self.names = self._layout.names
                    self.rate_hz = self._layout.rate_hz
                    self._blocks = chain([block[start:]], blocks)
                    self._line_number = len(preamble)
                    self._now_ps: Optional[int] = None
                    return
                preamble.append(line)
                start = end + 1
            if len(preamble) >= MAX_PREAMBLE_LINES:
                break
        raise UserError(f"it has no rows of samples, so it is cut short or {FOREIGN}")

    def read(self, tracks: dict[int, Track]) -> Iterator[float]:
        """See `Reader`. The fraction is left to the caller, who has the file."""
        for block in self._blocks:
            by_column = {self._layout.columns[index]: track for index, track in tracks.items()}
            if not self._read_aligned(block, by_column):
                self._read_lines(block, by_column)
            if self._now_ps is not None:
                for track in tracks.values():
                    track.advance(self._now_ps)
            yield 0

    def _read_aligned(self, block: bytes, tracks: dict[int, Track]) -> bool:
        """Read a block whose rows all have one shape, column by column, if this is one."""
        layout = self._layout
        size = block.index(b"\n") + 1
        rows = len(block) // size
        shape = block[:size].translate(_DIGITS_ALIKE)
        delimiter = layout.delimiter.encode()
        cells = list(re.finditer(rb"-?0+(?:\.0+)?", shape))
        if (
            len(cells) != layout.width
            or shape.replace(b" ", b"") != delimiter.join(cell[0] for cell in cells) + b"\n"
            or block.translate(_DIGITS_ALIKE) != shape * rows
        ):
            return False
        levels = {column: block[cells[column].start() :: size] for column in tracks}
        if any(cells[c][0] != b"0" or levels[c].translate(None, b"01") for c in tracks):
            return False

        if layout.time_column is None:
            for column, track in tracks.items():
                track.samples(levels[column])
        elif not self._read_changes(block, size, cells[layout.time_column].span(), levels, tracks):
            return False
        self._line_number += rows
        return True

    def _read_changes(
        self,
        block: bytes,
        size: int,
        time_span: tuple[int, int],
        levels: dict[int, bytes],
        tracks: dict[int, Track],
    ) -> bool:
        """Read the times of only those aligned rows in which a level changes, if all is well."""
        begin, end = time_span
        unit_ps = self._layout.unit_ps
        first, last = float(block[begin:end]), float(block[begin - size : end - size])
        if not max(abs(first), abs(last)) * unit_ps < _EXACT_PS:
            return False
        changes = {}
        for column in tracks:
            rows = [run.start() * size for run in _RUN.finditer(levels[column])]
            times = [round(float(block[row + begin : row + end]) * unit_ps) for row in rows]
            span = [
                times[0] if self._now_ps is None else self._now_ps,
                *times,
                round(last * unit_ps),
            ]
            if span != sorted(span):
                return False
            changes[column] = times
        for column, track in tracks.items():
            unchanged = track.level is levels[column].startswith(b"1")
            track.times_ps += changes[column][unchanged:]
            track.level = levels[column].endswith(b"1")
        self._now_ps = round(last * unit_ps)
        return True

    def _read_lines(self, block: bytes, tracks: dict[int, Track]) -> None:
        layout = self._layout
        samples = {column: bytearray() for column in tracks}
        for line in as_name(block).split("\n")[:-1]:
            self._line_number += 1
            if is_comment(line):
                continue
            cells = cells_of(line, layout.delimiter)
            if len(cells) != layout.width:
                raise self._error(f"has {len(cells)} cells, not {layout.width}")
            if layout.time_column is not None:
                self._move_to(cells[layout.time_column])
            for column, track in tracks.items():
                try:
                    level = level_of(cells[column])
                except KeyError:
                    hint = " (a column of volts needs '(V)' in its heading)"
                    raise self._error(
                        f"has {cells[column][:30]!r} for a level, not 0 or 1"
                        + hint * bool(split_number(cells[column]))
                    ) from None
                if self._now_ps is None:
                    samples[column] += b"1" if level else b"0"
                elif level is not None and level is not track.level:
                    track.level = level
                    track.times_ps.append(self._now_ps)
        if layout.time_column is None:
            for column, track in tracks.items():
                track.samples(bytes(samples[column]))

    def _move_to(self, cell: str) -> None:
        number, unit = split_number(cell) or ("", "")
        time = Decimal(number or "1e99") * Decimal(UNIT_PS[unit] if unit else self._layout.unit_ps)
        if abs(time) > 10**24:
            raise self._error(f"has {cell[:30]!r} for a time")
        if self._now_ps is not None and round(time) < self._now_ps:
            raise self._error(f"goes back in time, to {cell[:30]}")
        self._now_ps = round(time)

    def _error(self, trouble: str) -> UserError:
        return damaged(self._line_number, trouble)
