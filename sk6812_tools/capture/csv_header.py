# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Works out the layout of a CSV capture from what comes before its first row of data."""

import csv
import re
import unicodedata
from typing import NamedTuple, Optional

from ..errors import UserError
from .source import FOREIGN, parse_rate

UNIT_PS = {
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds"), 1e12),
    **dict.fromkeys(("ms", "msec", "milliseconds"), 1e9),
    **dict.fromkeys(("us", "usec", "\u00b5s", "\u03bcs", "microseconds"), 1e6),
    **dict.fromkeys(("ns", "nsec", "nanoseconds"), 1e3),
    **dict.fromkeys(("ps", "picoseconds"), 1.0),
}
#: X is Saleae's mark for no data.
LEVELS = {"0": False, "1": True, "x": None, "false": False, "true": True}
_NUMBER = re.compile(r"([-+]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:e[-+]?[0-9]{1,3})?)\s?(\D*)")
_TIME = re.compile(r"(?i)(time(stamp)?|t|samples?)($|\s*[_\[(/]|\s+(in )?\w{0,12}s$)")
DELIMITERS = "\t;|,"
MAX_PREAMBLE_LINES = 1000
#: Saleae Logic 1's heading when it packs the channels into one number.
PACKED = re.compile(r'(?i)\W*(time|sample)[^,;\t]*[,;\t][\s"]*(data ?\[\w+\])\W*$')
_DIGIT_GROUP = re.compile(r"(?<=\d)\s(?=\d{3}|\d+\s?[a-z\u00b5\u03bc]+$)")  # As in 4.647 800 ms.

NEEDS_RATE = (
    "it has no column such as 'Time [s]' and states no sample rate; give it with --sample-rate"
)
NO_HEADINGS = "its columns have no headings; add some, as in 'Time [s],DIN'"
MORE_CELLS = (
    "its rows have more cells than its headings. If commas are both delimiter and decimal sign, "
    "export it with semicolons"
)


def damaged(line_number: int, trouble: str) -> UserError:
    """The error for a row that cannot be read."""
    return UserError(
        f"line {line_number} {trouble}: the file is cut short or damaged; "
        "remove that line, or export it again"
    )


def stated_rate(preamble: str) -> Optional[float]:
    """The sample rate that the lines before the data state."""
    stated = re.search(r"(?i)sample ?rate\s*[:=]\s*(.*)", preamble)
    return parse_rate(stated[1]) if stated else None


def cells_of(line: str, delimiter: str) -> list[str]:
    """The trimmed cells of a line, less any empty ones at its end."""
    cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def is_comment(line: str) -> bool:
    """Whether ``line`` is blank or a comment, and not a spreadsheet's error such as #N/A."""
    if re.match(r"#(N/A|[A-Z/0]+[!?]|#+)[,;\t]", line):
        return False
    return line.lstrip(' \t"')[:1] in (";", "#", "%", "/") or not line.strip(DELIMITERS + ' "\xa0')


def split_number(cell: str) -> Optional[tuple[str, str]]:
    """A cell's number, with a decimal point, and the unit written after it, if it has one."""
    match = _NUMBER.fullmatch(_DIGIT_GROUP.sub("", cell.lower().replace("\u2212", "-")))
    if match and (not match[2] or match[2] in UNIT_PS):
        return match[1].replace(",", "."), match[2]
    return None


def level_of(cell: str) -> Optional[bool]:
    """The level in a cell. Raises KeyError if it is not one."""
    return LEVELS[re.sub(r"[.,]0+$", "", cell.lower())]


def is_level(cell: str) -> bool:
    """Whether `level_of` can read ``cell``."""
    try:
        level_of(cell)
    except KeyError:
        return False
    return True


def is_time(heading: str) -> bool:
    """Whether ``heading`` is that of a column of times or sample numbers."""
    return heading.lower() in UNIT_PS or bool(_TIME.match(heading))


def data_delimiter(line: str) -> Optional[str]:
    """The delimiter, if ``line`` is a row of data."""
    if re.match(r'\s*"?\d{4}-\d\d-\d\dT[\d:.+Z-]+"?[,;]\s*[01X]', line):
        raise UserError("its times are dates; export it again without ISO 8601 timestamps")
    if packed := PACKED.match(line):
        raise UserError(
            f"its {packed[2]} column packs all channels into one number; "
            "export it again with one column for each bit, or as VCD"
        )
    # A comma comes last, because beside any other delimiter it is a decimal sign.
    for delimiter in (d for d in DELIMITERS if d in line or d == ","):
        cells = cells_of(line, delimiter)
        values = [cell for cell in cells if split_number(cell) or is_level(cell)]
        if (
            any(map(is_level, values))
            and len(values) >= min(2, len(cells))  # There may be a column of notes.
            and not any(map(is_time, cells))
        ):
            return delimiter
    return None


class Layout(NamedTuple):
    """Which column is what. With no time column, each row is one sample."""

    delimiter: str
    width: int
    time_column: Optional[int]
    unit_ps: float
    columns: list[int]
    names: list[str]
    rate_hz: Optional[float]


def _time_unit(
    heading: str, times: list[str], rate_hz: Optional[float], from_sigrok: bool
) -> float:
    words = re.findall(r"[^\W_]+", heading.lower())
    # Where each time has its own unit, a first time of 0 may have none.
    numbers, own_units = zip(*(split_number(time) or ("0", "") for time in times))
    unit_ps = next((UNIT_PS[word] for word in (*own_units, *words) if word in UNIT_PS), None)
    if unit_ps is None and words[0].startswith("sample"):
        if not rate_hz:
            raise UserError(
                "it counts samples but states no sample rate; give it with --sample-rate"
            )
        return 1e12 / rate_hz
    if from_sigrok and rate_hz:
        per_second: int = next(1000**power for power in range(6) if 1000**power >= rate_hz)
        unit_ps = unit_ps or 1e12 / per_second
        # libsigrok 0.5 adds up a truncated step from the first row on: 41 ns at 24 MHz.
        step = per_second // rate_hz
        if unit_ps == 1e12 / per_second and float(numbers[0]) == step:
            return 1e12 / rate_hz / step
    if unit_ps is None:
        raise UserError(f"the column {heading!r} has no unit; rename it, as in 'Time [s]'")
    return unit_ps


def _headings(preamble: list[str], cells: list[str], delimiter: str) -> list[str]:
    """A heading for each of ``cells``; titles and a row of units may stand among the lines."""
    lines = [line for line in preamble if not re.match(r'\s*"?(;|META )', line)]
    rows = [cells_of(line.lstrip("#% "), delimiter) for line in lines]
    timed = [i for i, row in enumerate(rows) if len(row) > 1 and any(map(_TIME.match, row))]
    if not timed:
        headings = next((row for row in reversed(rows) if len(row) == len(cells)), None)
        if headings is None and not all(map(is_level, cells)):
            raise UserError(NO_HEADINGS)
        return headings or ["logic"] * len(cells)
    headings, *below = rows[timed[-1] :]
    if len(headings) < len(cells):
        raise UserError(MORE_CELLS)
    for row in below:
        for column, (heading, unit) in enumerate(zip(headings, row)):
            if _TIME.match(heading) and unit.strip("[]()").lower() in UNIT_PS:
                headings[column] += f" {unit}"
    return headings[: len(cells)]


def read_layout(
    preamble: list[str], rows: list[str], delimiter: str, rate_hz: Optional[float]
) -> Layout:
    """The layout, from the lines before the data, and its first two rows."""
    cells, after = (cells_of(row, delimiter) for row in rows)
    text = unicodedata.normalize("NFKC", "\n".join(preamble))
    rate_hz = rate_hz or stated_rate(text)

    headings = _headings(preamble, cells, delimiter)
    time_column = next((i for i, heading in enumerate(headings) if is_time(heading)), None)
    unit_ps = 0.0
    if time_column is not None:
        from_sigrok = "sigrok" in text.lower()
        times = [cells[time_column], *after[time_column : time_column + 1]]
        unit_ps = _time_unit(headings[time_column], times, rate_hz, from_sigrok)
    elif not rate_hz:
        raise UserError(NEEDS_RATE)

    # By default sigrok heads every column "logic", and lists the names in a comment.
    listed = re.search(r"(?i)channels \(\d+/\d+\):(.*)", text)
    names = [name.strip('" ') for name in re.split("[,;\t]", listed[1])] if listed else []
    channels = {}
    for place, column in enumerate(i for i in range(len(cells)) if i != time_column):
        name = headings[column]
        if name.lower() == "logic":
            name = names[place] if place < len(names) else f"D{place}"
        if is_level(cells[column]) and not re.fullmatch(r"(?i)trigger|m?v( dc)?|data ?\[.*", name):
            channels[column] = name
    if not channels:
        raise UserError(f"it has no column of 0 and 1 for a channel; {FOREIGN}")
    return Layout(
        delimiter, len(cells), time_column, unit_ps, list(channels), [*channels.values()], rate_hz
    )
