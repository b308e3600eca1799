# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Reads a kernel command line as the kernel does."""

import re
from collections.abc import Iterator
from typing import Optional

from .settings import Line, Setting

BUFSIZ = "spidev.bufsiz"


def kernel_number(value: str) -> Optional[str]:
    """``value`` in decimal, if the kernel takes it for a number. A leading zero means octal."""
    match = re.fullmatch(r"\+?(?:(0[xX][0-9a-fA-F]{1,8})|(0[0-7]{0,11})|[1-9][0-9]{0,9})", value)
    return str(int(value, 16 if match[1] else 8 if match[2] else 10)) if match else None


def bufsiz_settings(line: Line) -> Iterator[Setting]:
    """Each ``spidev.bufsiz`` that the kernel takes from ``line``."""
    for word in re.findall(r'(?:"[^"]*"?|[^\s"])+', line.text, re.ASCII):
        if word == "--":  # The rest is for init.
            return
        name, _, value = word.replace('"', "").partition("=")
        if name == BUFSIZ and (number := kernel_number(value)):
            yield Setting(name, number, line)
