# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Reads an oscilloscope's CSV: once for its levels and its time step, and again for its edges."""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from decimal import Decimal
from itertools import count
from operator import sub
from typing import Optional

from ..errors import UserError
from .csv_header import NEEDS_RATE, cells_of, damaged, is_comment
from .scope_header import ScopeLayout, number_in
from .source import as_name
from .threshold import Comparator, find_levels
from .track import Track

_Columns = dict[int, list[float]]
_ENDS = 20  # So many times at each end show how many digits the scope writes.


def _last_digit(times: list[float]) -> float:
    """What the last digit of the most exact of ``times`` is worth."""
    exponents = (Decimal(repr(time)).normalize().as_tuple().exponent for time in times if time)
    return 10.0 ** min(map(int, exponents), default=0)


class ScopeReader:
    """The channels of a CSV of volts. ``blocks`` gives the file afresh at each call."""

    def __init__(
        self, layout: ScopeLayout, blocks: Callable[[], Iterator[bytes]], rate_hz: Optional[float]
    ) -> None:
        self._layout = layout
        self._blocks = blocks
        self.names = [name for name, _ in layout.channels.values()]
        self._seen: dict[int, Counter[float]] = {column: Counter() for column in layout.channels}
        rows = 0
        first: list[float] = []
        last: list[float] = []
        for columns in self._read(list(layout.channels)):
            for column, (_, unit_volts) in layout.channels.items():
                for reading, times in Counter(columns[column]).items():
                    self._seen[column][float(f"{reading * unit_volts:.3g}")] += times
            rows += len(columns[column])
            if layout.time_column is not None:
                first = (first + columns[layout.time_column][:_ENDS])[:_ENDS]
                last = (last + columns[layout.time_column][-_ENDS:])[-_ENDS:]

        # In the file's own unit. Times are often rounded, so the step comes from the whole span.
        self._first, self._step, self._slack = 0.0, 1.0, 0.0
        if layout.time_column is None:
            if not (unit_ps := 1e12 / rate_hz if rate_hz else layout.unit_ps):
                raise UserError(NEEDS_RATE)
        else:
            unit_ps = layout.unit_ps or 1e12
            span = last[-1] - first[0]
            if not (1 <= span * unit_ps / rows < 1e15 and max(map(abs, first + last)) < 1e18):
                raise UserError(
                    "its times do not advance: it is cut short or damaged; export it again"
                )
            self._first, self._step = first[0], span / (rows - 1)
            rounding = max(_last_digit(first), _last_digit(last))
            if rounding > max(1.01 * self._step, span / 100):
                raise UserError("its times have too few digits; use the file as the scope saved it")
            self._slack = 0.75 * self._step + rounding * (not math.isclose(rounding, self._step))
            if not layout.unit_ps and self._step > 1e-6:
                raise UserError(
                    f"its times have no unit, and as seconds they are {self._step:.3g} apart, too "
                    "far for LED data; name the unit, as in 'Time [us]', or capture at 24 MHz"
                )
        self._start_ps = layout.start_ps + self._first * unit_ps
        self._step_ps = self._step * unit_ps
        self.rate_hz: Optional[float] = rate_hz or float(f"{1e12 / self._step_ps:.5g}")

    def _read(self, wanted: list[int]) -> Iterator[_Columns]:
        """The numbers in the ``wanted`` columns and the time column, a block at a time."""
        if self._layout.time_column is not None:
            wanted = [*wanted, self._layout.time_column]
        lines = 0
        for block in self._blocks():
            if (skip := self._layout.first_line - lines) > 0:
                *skipped, block = block.split(b"\n", skip)
                lines += len(skipped)
            columns = self._read_plain(block, wanted) or self._read_lines(block, wanted, lines)
            lines += block.count(b"\n")
            if any(columns.values()):
                yield columns

    def _read_plain(self, block: bytes, wanted: list[int]) -> Optional[_Columns]:
        """Read a block of bare numbers in rows of one width, if this is one."""
        delimiter = self._layout.delimiter.encode()
        if delimiter != b",":
            block = block.replace(b",", b".")
        # Each row's first cell keeps the newline before it, which shows that the rows line up.
        cells = block.replace(b"\n", delimiter + b"\n").split(delimiter)
        width = block.partition(b"\n")[0].count(delimiter) + 1
        rows = block.count(b"\n")
        if (
            len(cells) != width * rows + 1
            or b"".join(cells[::width]).count(b"\n") != rows
            or max(wanted) >= width
            or b"nan" in block.lower()
        ):
            return None
        try:
            return {column: list(map(float, cells[column:-1:width])) for column in wanted}
        except ValueError:
            return None

    def _read_lines(self, block: bytes, wanted: list[int], lines: int) -> _Columns:
        columns: _Columns = {column: [] for column in wanted}
        for number, line in enumerate(as_name(block).split("\n")[:-1], lines + 1):
            # Only Tektronix's rows begin with empty cells, and a semicolon there is no comment.
            if is_comment(line.removeprefix(";;;")):
                continue
            cells = cells_of(line, self._layout.delimiter)
            if len(cells) <= max(wanted):
                raise damaged(number, f"has {len(cells)} cells, not {max(wanted) + 1}")
            for column, values in columns.items():
                if (value := number_in(cells[column])) is None:
                    raise damaged(number, f"has {cells[column][:30]!r} for a number")
                values.append(value)
        return columns

    def _comparator(self, column: int, track: Track) -> Optional[Comparator]:
        seen = self._seen[column]
        track.volts = volts = find_levels(seen)
        on_screen = sum(n for v, n in seen.items() if volts and volts.threshold < v < math.inf)
        if seen[math.inf] > on_screen:
            raise UserError(
                f"the high level of {track.name} is off the scope's range; "
                "capture again with a larger range, such as 10 V"
            )
        return Comparator(volts, self._layout.channels[column][1]) if volts else None

    def _require_even(self, times: list[float], row: int) -> None:
        misses = list(map(abs, map(sub, times, count(self._first + row * self._step, self._step))))
        if max(misses) > self._slack:
            raise UserError(
                f"its times are not evenly spaced, near {times[misses.index(max(misses))]:g}: "
                "export one waveform, with all of its rows"
            )

    def read(self, tracks: dict[int, Track]) -> Iterator[float]:
        """See `Reader`. The fraction is left to the caller, who has the file."""
        column_of = list(self._layout.channels)
        comparators = {i: self._comparator(column_of[i], track) for i, track in tracks.items()}
        row = 0
        for columns in self._read([column_of[index] for index in tracks]):
            if self._layout.time_column is not None:
                self._require_even(columns[self._layout.time_column], row)
                row += len(columns[self._layout.time_column])
            for index, track in tracks.items():
                if comparator := comparators[index]:
                    track.times_ps += map(self._time, comparator.changes(columns[column_of[index]]))
                    track.level = comparator.level
                    track.advance(self._time(comparator.held_to))
            yield 0

    def _time(self, row: int) -> int:
        return round(self._start_ps + row * self._step_ps)
