# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Which checks are made, and in what order."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Optional

from circuitpython_sk6812.chips import Chip

from .bufsiz import bufsiz
from .buses import data_lines, dma, enabled
from .core_clock import core_clock
from .finding import Finding
from .gpio import route
from .machine import Machine
from .permission import permission


def diagnose(
    machine: Machine, chip: Chip, count: Optional[int], spi: Sequence[str], gpio: Optional[int]
) -> list[Finding]:
    """Every check, for ``count`` pixels on each device in ``spi``, and on ``gpio``."""
    findings, device = ([], None) if gpio is None else route(machine, gpio)
    devices = list(dict.fromkeys(filter(None, (device, *spi))))
    if not devices and gpio is not None and machine.pi_family:
        return findings
    if not devices:
        # A Pi 5 always has spidev10.0, which is its boot EEPROM and not on the header.
        usable = (d for d in machine.devices if not (machine.is_pi and d == "/dev/spidev10.0"))
        devices = [next(usable, "/dev/spidev0.0")]

    def for_each(check: Callable[[Machine, str], Finding]) -> list[Finding]:
        return [replace(check(machine, device), device=device) for device in devices]

    findings += [*for_each(enabled), *for_each(permission)]
    findings += [bufsiz(machine, chip, count), core_clock(machine), *for_each(dma)]
    if len(devices) > 1:
        findings.append(data_lines(machine, devices))
    return findings
