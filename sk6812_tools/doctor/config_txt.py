# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Reads a Raspberry Pi's ``config.txt`` as its firmware does."""

import posixpath
import re
from collections.abc import Iterator

from .files import Files, Unreadable
from .settings import Line, Setting

LINE_LIMIT = 98  # The firmware ignores the rest of a line.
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


class Config:
    """What a normal boot of one model makes of ``config.txt`` and the files that it includes.

    :ivar lines: Every line, whether or not it applies.
    :ivar settings: Those that apply or may apply, in order.
    :ivar doubt: Why the settings may be incomplete, if they may.
    """

    def __init__(self, files: Files, name: str, filters: list[str]) -> None:
        self.lines: list[Line] = []
        self.settings: list[Setting] = []
        self.doubt = "" if files.exists(name) else f"{name} was not found"
        self._files = files
        self._folder = posixpath.dirname(name)
        self._model_filters = filters
        self._failing: dict[str, str] = {}  # The filters in force that fail, by kind.
        self._untested = ""
        self._overlay = ""
        self._includes = 0
        self._read(name)

    def _apply_filter(self, typed: str) -> None:
        # A filter replaces the last one of its own kind, and combines with the others.
        name = typed.strip().lower()
        if name == "all":
            self._failing.clear()
            self._untested = ""
        elif name in ("none", "tryboot"):
            self._failing[name] = typed
        elif not (self._model_filters and re.fullmatch(r"(pi|cm)\d\w*\+?", name)):
            self._untested = typed
        elif name in self._model_filters:
            self._failing.pop("model", None)
        else:
            self._failing["model"] = typed

    def _read(self, name: str, inherited_doubt: str = "") -> None:
        try:
            texts = self._files.boot_lines(name)
        except Unreadable as error:
            self.doubt = str(error)
            return
        for number, text in enumerate(texts, 1):
            line = Line(name, number, text.lstrip("\ufeff").partition("#")[0].rstrip(" \t\r"))
            entry = line.text[:LINE_LIMIT].strip(" \t")
            doubt = inherited_doubt
            if self._untested:
                doubt = f"is under [{self._untested}], a filter that cannot be tested from here"
            elif text.startswith("\ufeff"):
                doubt = "follows a byte-order mark; save the file again as ASCII"

            if match := re.match(r"\[(.*?)\]", entry):
                self._apply_filter(match[1])
            elif failing := next(iter(self._failing.values()), None):
                unread = f"it is under [{failing}], which does not apply to this Pi's normal boot"
                line = line._replace(unread=unread)
            elif match := re.fullmatch(r"include\s+(.+)", entry):
                self._includes += 1
                if self._includes > _MAX_INCLUDES:
                    self.doubt = "its includes go round in a loop"
                else:
                    self._read(f"{self._folder}/{match[1].lstrip('/')}", doubt)
            elif match := re.fullmatch(r"(\w+)=(\S.*|)", entry):
                self.settings += self._unpack(match[1], match[2], line, doubt and f"{line} {doubt}")
            self.lines.append(line)

    def _unpack(self, name: str, value: str, line: Line, doubt: str) -> Iterator[Setting]:
        if name == "dtoverlay":
            self._overlay = re.split("[,:]", value)[0]
            yield Setting(f"dtoverlay={self._overlay.removesuffix('-pi5')}", "", line, doubt)
        elif name == "dtparam":
            for parameter in value.split(","):
                key, _, state = parameter.strip().partition("=")
                # The last overlay has first call on a name, and the usual video one has an "audio".
                is_taken = key == "audio" and self._overlay.startswith("vc4-kms-v3d")
                taken = f"{line} may go to the {self._overlay} overlay; move it above that one"
                yield Setting(f"dtparam={key}", state, line, taken if is_taken else doubt)
        else:
            yield Setting(name, value, line, doubt)
