# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Tells an oscilloscope's CSV from a logic analyser's, and works out its layout.

===================  ===========================================================================
Most makers          ``Time (s),CH1 (V)``, or ``Time(s),CH1V``, or ``TIME,CH1`` below settings
PicoScope            ``Time,Channel A`` in the user's language, over ``(us),(V)``
Siglent, old Rigol   Settings or names, over ``Second,Volt``
Rigol DS1000Z        ``X,CH1,Start,Increment`` over ``Sequence,Volt,<start>,<step>``
Rigol DHO            ``CH1V,t0 =<start>, tInc = <step>``, and no column of times
Tektronix TDS        No headings: three columns of settings, then seconds and volts
===================  ===========================================================================
"""

import csv
import math
import re
import unicodedata
from collections import Counter
from itertools import islice, zip_longest
from typing import NamedTuple, Optional

from ..errors import UserError
from .csv_header import (
    DELIMITERS,
    MAX_PREAMBLE_LINES,
    MORE_CELLS,
    NO_HEADINGS,
    PACKED,
    UNIT_PS,
    cells_of,
    is_comment,
    is_level,
    is_time,
    split_number,
    stated_rate,
)

_VOLTS = re.compile(r"(?i)(?:^|[\W\d_])(m|milli)?v(?:olts?|oltage)?(?: dc)?[)\]]?$")
_UNIT = re.compile(r"(?i)[(\[].*[)\]]|m?v|volts?|value|sequence|-")


class ScopeLayout(NamedTuple):
    """Which column is what. A row's time is ``start_ps + unit_ps * x``.

    ``x`` is in ``time_column``, or else is the row's number. ``unit_ps`` is None if not stated.
    """

    first_line: int
    delimiter: str
    #: The name of each channel's column, and the volts of its unit.
    channels: dict[int, tuple[str, float]]
    time_column: Optional[int]
    unit_ps: Optional[float]
    start_ps: float = 0


def number_in(cell: str) -> Optional[float]:
    """The number in a cell. A reading that is off the screen is infinite."""
    if re.fullmatch(r"(?i)[-+]?(\u221e|inf(inity)?)", cell):
        return -math.inf if cell[0] == "-" else math.inf
    number, unit = split_number(cell) or ("", "")
    return float(number) if number and not unit else None


def _first_row(lines: list[str]) -> Optional[tuple[int, str, list[str]]]:
    """The number, delimiter and cells of the first row of data."""
    under_headings = False
    for index, line in enumerate(lines[:MAX_PREAMBLE_LINES]):
        # A comma comes last, because beside any other delimiter it is a decimal sign.
        delimiter = next((d for d in DELIMITERS if d in line), ",")
        cells = cells_of(line, delimiter)
        if is_comment(line) or not cells:
            continue
        numeric = [number_in(cell) is not None for cell in cells]
        is_tektronix = cells[0].lower() == "record length" and numeric[2:] == [False, True, True]
        # Under headings, one number will do, lest a damaged row be taken for more headings.
        if is_tektronix or (any(numeric) and under_headings):
            return index, delimiter, cells
        if numeric[0] and sum(numeric) >= min(2, len(cells)):
            return index, delimiter, cells
        under_headings = is_time(cells[0]) and any(map(_VOLTS.search, cells))
    return None


def _holds_volts(rows: list[str], delimiter: str, headings: dict[int, str]) -> bool:
    """Whether to read volts. A mixed file is read by its digital columns."""
    table = csv.reader((row for row in rows if not is_comment(row)), delimiter=delimiter)
    columns = dict(enumerate(zip_longest(*(row[: max(headings) + 1] for row in table))))
    found = False
    for column, heading in headings.items():
        counts = Counter(cell.strip(' "') for cell in columns.get(column, ()) if cell)
        levels = [cell for cell in counts if is_level(cell)]
        others = (n for cell, n in counts.items() if cell not in levels and number_in(cell))
        # One or two are damage, which the logic reader points out. "DIN 5V" may be logic too.
        if sum(islice(others, 3)) >= 3 or (_VOLTS.search(heading) and len(levels) < 2):
            found = True
        elif len(levels) > 1 or (levels and not re.search("[.,]", levels[0])):
            return False
        elif levels:
            found = True  # A quiet line at 0.00 volts.
    return found


def _names_and_units(rows: list[list[str]], width: int) -> tuple[list[str], list[str]]:
    last = rows[-1]
    if sum(bool(_UNIT.fullmatch(cell)) or cell.lower() in UNIT_PS for cell in last) < min(2, width):
        return last, []
    above = rows[-2] if len(rows) > 1 else []
    # A setting's name has several words, as in "Horizontal Scale".
    if len(above) >= width and (" " not in above[0] or last[0].startswith(("(", "["))):
        return above, last
    return [""] * width, last


def _start_and_step(names: list[str], units: list[str]) -> Optional[tuple[float, float]]:
    """In picoseconds, from Rigol's headings."""
    settings = {name.lower(): unit for name, unit in zip_longest(names, units, fillvalue="")}
    settings.update(re.findall(r"(t0|tinc) *= *(\S*)", " ".join(names).lower()))
    for keys in (("start", "increment"), ("t0", "tinc")):
        if keys[1] in settings:
            start, step = (number_in(settings.get(key, "")) for key in keys)
            if start is None or step is None or not (abs(start) < 1e12 and 0 < step < 1e12):
                raise UserError("its heading lacks the start or the time step; export it again")
            return start * 1e12, step * 1e12
    return None


def scope_layout(lines: list[str]) -> Optional[ScopeLayout]:
    """The layout, if the file that begins with ``lines`` holds volts."""
    if not (found := _first_row(lines)):
        return None
    first, delimiter, cells = found
    if cells[0].lower() == "record length":
        rows = [cells_of(line, delimiter) for line in lines[first : first + 40]]
        name = next((row[1] for row in rows if row[1:] and row[0].lower() == "source"), "CH1")
        return ScopeLayout(first, delimiter, {4: (name, 1)}, 3, 1e12)

    preamble = [unicodedata.normalize("NFKC", line) for line in lines[:first]]
    if any(map(PACKED.match, preamble)):
        return None
    width = len(cells)
    above = [line for line in preamble if not is_comment(line)]
    above = above or [line.lstrip("#% ") for line in preamble if line.startswith(("#", "%"))]
    rows = [row for line in above if (row := cells_of(line, delimiter))]
    names, units = _names_and_units(rows, width) if rows else ([], [])
    headings = [" ".join(pair).strip() for pair in zip_longest(names, units, fillvalue="")]
    headings = (headings + [""] * width)[:width]

    unit_of = [
        next((UNIT_PS[w] for w in re.findall(r"[^\W_]+", heading.lower()) if w in UNIT_PS), None)
        for heading in headings
    ]
    timed = [i for i, unit_ps in enumerate(unit_of) if unit_ps]
    timed += [i for i, text in enumerate(headings) if re.match(r"(?i)(time|t\b|x\b)", text)]
    time_column = timed[0] if timed else None
    columns = {
        i: heading
        for i, heading in enumerate(headings)
        if i != time_column and (number_in(cells[i]) is not None or _VOLTS.search(heading))
    }
    if not columns or not _holds_volts(lines[first:], delimiter, columns):
        return None
    if len(names) < width:
        raise UserError(MORE_CELLS if timed else NO_HEADINGS)

    channels: dict[int, tuple[str, float]] = {}
    for column, heading in columns.items():
        unit = _VOLTS.search(heading)
        name = re.sub(r"(?i)\s*[(\[]m?v(olts?)?[)\]]$|(?<=\d)v$", "", names[column])
        channels[column] = name or f"CH{len(channels) + 1}", 1e-3 if unit and unit[1] else 1.0
    if clock := _start_and_step(names, units):
        return ScopeLayout(first, delimiter, channels, time_column, clock[1], clock[0])
    if time_column is not None:
        return ScopeLayout(first, delimiter, channels, time_column, unit_of[time_column])
    rate_hz = stated_rate("\n".join(preamble))
    return ScopeLayout(first, delimiter, channels, None, 1e12 / rate_hz if rate_hz else None)
