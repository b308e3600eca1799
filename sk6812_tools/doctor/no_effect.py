# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Settings that are typed but have no effect.

Each line is read once more, loosely, for what its writer meant. Whatever was meant and is not
what the boot ends up with is named, with the first reason that fits.
"""

import difflib
import re
from collections.abc import Iterator
from typing import NamedTuple

from .boot import Boot
from .cmdline_txt import BUFSIZ, kernel_number
from .config_txt import LINE_LIMIT
from .settings import Line, Setting

CLOCK_NAMES = (
    "core_freq",
    "core_freq_min",
    "core_freq_fixed",
    "gpu_freq",
    "force_turbo",
    "enable_uart",
    "hdmi_enable_4kp60",
)
_LIKENESS = 0.86  # Any lower, and real names such as gpu_freq_min pass for slips.
_MOST_NAMED = 4
_WORD = re.compile(r'([\w.-]+)(?=(\s*[=:]?\s*)"?\+?(\w*))', re.ASCII)


def _letters(word: str) -> str:
    return re.sub("[^a-z0-9]", "", word.lower())


_NAMES = {_letters(name): name for name in (BUFSIZ, *CLOCK_NAMES)}


class _Meant(NamedTuple):
    """The setting that a word seems to be meant for, and the text around the word."""

    setting: Setting
    before: str
    word: str
    sign: str
    after: str

    def __str__(self) -> str:
        start = re.split(r"\s", self.before[-30:])[-1] + self.word
        end = self.sign + re.split(r"\s", self.after[:30])[0]
        return (start + end).strip()


def _name_meant(word: str, sign: str, value: str, text: str) -> str:
    letters = _letters(word)
    if overlay := re.fullmatch(r"spi(\d)(\d)cs(pi5|dtbo)?", letters):
        return f"dtoverlay=spi{overlay[1]}-{overlay[2]}cs"
    if letters in ("spi", "audio"):
        # An overlay's own parameters may have these names too.
        is_ours = "=" in sign and not re.match(r"\s*dtoverlay=[\w-]+[,:]", text)
        return f"dtparam={letters}" if is_ours else ""
    if letters == "bufsiz" or word.endswith(BUFSIZ):
        return BUFSIZ
    if sign.strip() or value.isdecimal():
        for near in difflib.get_close_matches(letters, _NAMES, 1, _LIKENESS):
            return _NAMES[near]
    return ""


def _meant(line: Line) -> Iterator[_Meant]:
    for match in _WORD.finditer(line.text):
        word, sign, value = match.groups()
        if name := _name_meant(word, sign, value, line.text):
            if name == BUFSIZ:
                value = kernel_number(value) or value
            setting = Setting(name, "" if name.startswith("dtoverlay") else value, line)
            yield _Meant(setting, line.text[: match.start()], word, sign, line.text[match.end(2) :])


def _reason(boot: Boot, meant: _Meant) -> str:
    """Why ``meant`` has no effect; nothing if it has, or may have."""
    name, value, line, _ = meant.setting
    number, winner = meant.setting.number, boot.last(name)
    if winner and number is not None and winner.number == number:
        return ""
    if line.unread:
        return line.unread
    if name == BUFSIZ and not line.is_command_line:
        return "it belongs on the kernel command line, not in config.txt"
    if name != BUFSIZ and line.is_command_line:
        return "it belongs in config.txt, not on the kernel command line"
    taken = [s.number for s in boot.settings if s.line is line and s.name == name]
    if winner and number is not None and number in taken:
        later = "a later one on that line" if winner.line is line else winner.line
        return "" if winner.doubt else f"{later} overrides it"

    head, _, tail = name.rpartition("=")
    word = meant.word.removesuffix("-pi5")
    is_spelt = word.endswith(tail) if name == BUFSIZ else word == tail
    has_head = not head or re.search(rf"\b{head}\s*=", meant.before)
    is_first = not meant.before.strip() or (head and re.fullmatch(rf"\s*{head}=", meant.before))
    has_comma = meant.before.rstrip().endswith(",") and head != "dtparam" and not is_first
    reasons = (
        (not (is_spelt and has_head), f"it is misspelt: the name is {name}"),
        (
            not line.is_command_line
            and len(line.text) - len(meant.after) + len(value) > LINE_LIMIT,
            f"the firmware reads only the first {LINE_LIMIT} characters of a line",
        ),
        (not str(meant).isascii() or not meant.before[-1:].isascii(), "it is not plain ASCII"),
        (
            re.search(r"\s=|=\s", meant.sign + (meant.before if head else "")),
            'there must be no spaces around "="',
        ),
        (head != "dtoverlay" and meant.sign != "=", 'it needs "=" before its value'),
        ("--" in meant.before.split(), 'the kernel reads nothing after "--"'),
        (
            has_comma or (line.is_command_line and meant.after.startswith(f"{value},")),
            "a comma joins it to its neighbour, where there must be "
            + ("a space" if line.is_command_line else "a new line"),
        ),
        (number is None and head, "its value must be on or off"),
        (number is None or (name == BUFSIZ and not value.isdecimal()), "its value is not a number"),
        (line.is_command_line, "it is not a word of its own with a plain number"),
    )
    return next((text for fits, text in reasons if fits), "it is not on a line of its own")


def without_effect(boot: Boot, *names: str) -> str:
    """A sentence for each vain attempt to set one of ``names``."""
    notes: dict[str, None] = {}  # A file can be included twice.
    for line in boot.lines:
        for meant in _meant(line):
            if meant.setting.name in names and (reason := _reason(boot, meant)):
                notes[f"'{meant}' on {line} has no effect, because {reason}."] = None
                if len(notes) == _MOST_NAMED:
                    return " ".join(notes)
    return " ".join(notes)
