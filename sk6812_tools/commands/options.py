# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Options that several commands share."""

import math
import re
from collections.abc import Callable
from typing import Any, Optional

import click

from circuitpython_sk6812 import chips
from circuitpython_sk6812.part import MAX_PIXELS

from ..errors import driver_errors

PIXELS = click.IntRange(1, MAX_PIXELS)

json_option = click.option("--json", "as_json", is_flag=True, help="Print the report as JSON.")


def find_chip(_context: Any, _parameter: Any, name: Optional[str]) -> Optional[chips.Chip]:
    """A click callback from a name to its chip."""
    with driver_errors():
        return None if name is None else chips.find(name)


def chip_option(text: str, **settings: Any) -> Callable[[Any], Any]:
    """The ``--chip`` option, with ``text`` as its help."""
    return click.option("--chip", metavar="NAME", callback=find_chip, help=text, **settings)


class _Milliamps(click.ParamType):  # type: ignore[type-arg]
    """A positive current, in milliamps unless it says amps."""

    name = "current"

    def convert(self, value: Any, param: Any, ctx: Any) -> float:
        match = re.fullmatch(r"\s*(\d+\.?\d*|\.\d+)\s*(ma|a|)\s*", str(value).lower())
        if match:
            milliamps = float(match[1]) * (1000 if match[2] == "a" else 1)
            if 0 < milliamps < math.inf:
                return milliamps
        self.fail(f"{value!r} is not a current; give one such as 500, 500mA or 2A", param, ctx)


MILLIAMPS = _Milliamps()
