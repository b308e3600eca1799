# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Reads a Raspberry Pi's ``config.txt`` as its firmware does."""

import codecs
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple, Optional

_LINE_LIMIT = 98  # The firmware ignores the rest of a line.
_MAX_BYTES = 1 << 20
_MAX_INCLUDES = 50

# The filters that each model passes, by its name in the device tree. The first match counts.
_MODEL_FILTERS = (
    ("Zero 2", "pi0 pi0w pi02"),
    ("Zero W", "pi0 pi0w"),
    ("Zero", "pi0"),
    ("Compute Module 5", "pi5 cm5"),
    ("Compute Module 4S", "pi4 cm4s"),
    ("Compute Module 4", "pi4 cm4"),
    ("Compute Module 3 Plus", "pi3 pi3+ cm3+"),
    ("Compute Module 3", "pi3 cm3"),
    ("Compute Module( 1| Rev|$)", "pi1 cm1"),
    ("500", "pi5 pi500"),
    ("400", "pi4 pi400"),
    ("5", "pi5"),
    ("4", "pi4"),
    ("3 Model [AB] Plus", "pi3 pi3+"),
    ("3", "pi3"),
    ("2", "pi2"),
    ("Model", "pi1"),
)


def model_filters(model: str) -> list[str]:
    """The filters that ``model`` passes, its family first; none if it is no Pi that we know."""
    for pattern, filters in _MODEL_FILTERS:
        if re.match(rf"Raspberry Pi {pattern}\b", model):
            return filters.split()
    return []


class Setting(NamedTuple):
    """A line that applies; or, if not ``certain``, one under a filter that we cannot test."""

    name: str
    value: str
    certain: bool


class Config:
    """The settings that apply to a model, in order.

    :ivar doubt: Why the settings may be incomplete, if they may.
    """

    def __init__(self, path: Path, filters: list[str]) -> None:
        self.doubt = ""
        self._folder = path.parent
        self._model_filters = filters
        self._passing: dict[str, Optional[bool]] = {}
        self._includes = 0
        self.settings = list(self._read(path))

    def _lines(self, path: Path) -> list[str]:
        try:
            with path.open("rb") as file:
                data = file.read(_MAX_BYTES)
        except FileNotFoundError:
            return []  # The firmware passes over a missing include.
        except (OSError, ValueError):
            self.doubt = f"{path.name} cannot be read"
            return []
        if b"\0" in data:
            self.doubt = f"{path.name} is not plain text (UTF-16?); save it again as ASCII"
            return []
        return data.removeprefix(codecs.BOM_UTF8).decode(errors="replace").splitlines()

    def _apply_filter(self, name: str) -> None:
        # A filter replaces the last one of its own kind, and combines with the others.
        if name == "all":
            self._passing.clear()
        elif name == "none":
            self._passing["none"] = False
        elif re.fullmatch(r"(pi|cm)\d\w*\+?", name):
            self._passing["model"] = name in self._model_filters if self._model_filters else None
        else:
            self._passing["other"] = None

    def _read(self, path: Path, certain: bool = True) -> Iterator[Setting]:
        for whole_line in self._lines(path):
            line = whole_line[:_LINE_LIMIT].partition("#")[0].strip()
            if match := re.match(r"\[(.*?)\]", line):
                self._apply_filter(match[1].strip().lower())
            elif False not in self._passing.values():
                sure = certain and None not in self._passing.values()
                if match := re.fullmatch(r"include\s+(.+)", line):
                    self._includes += 1
                    if self._includes > _MAX_INCLUDES:
                        self.doubt = "its includes go round in a loop"
                    else:
                        yield from self._read(self._folder / match[1].lstrip("/"), sure)
                elif match := re.fullmatch(r"(\w+)=(.*)", line):
                    yield Setting(match[1], match[2].strip(), sure)

    def last(self, name: str) -> Optional[Setting]:
        """The line that has the last word on ``name``."""
        return next((s for s in reversed(self.settings) if s.name == name), None)

    def number(self, name: str) -> Optional[int]:
        """The value of ``name``, if it is set to a number."""
        setting = self.last(name)
        if setting and re.fullmatch(r"0x[0-9a-fA-F]+|[0-9]+", setting.value):
            return int(setting.value, 16 if setting.value.startswith("0x") else 10)
        return None

    def spi_enabled(self) -> bool:
        """Whether ``dtparam`` certainly switches SPI0 on."""
        enabled = False
        for setting in self.settings:
            for parameter in setting.value.split(",") if setting.name == "dtparam" else ():
                name, _, value = parameter.strip().partition("=")
                if name == "spi":
                    enabled = setting.certain and value in ("", "on", "1", "true", "yes")
        return enabled
