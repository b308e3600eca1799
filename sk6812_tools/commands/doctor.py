# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""``sk6812 doctor``."""

import dataclasses
from pathlib import Path
from typing import Optional

import click
from rich.padding import Padding
from rich.text import Text

from circuitpython_sk6812.chips import Chip
from sk6812_blinka.spidev import device_numbers

from .. import terminal
from ..doctor.checks import diagnose
from ..doctor.machine import Machine
from .options import PIXELS, chip_option, json_option


@click.command()
@chip_option("The part, which sets the size of a frame.", default="SK6812", show_default=True)
@click.option("--pixels", "count", type=PIXELS, help="How many, to check spidev.bufsiz.")
@click.option("--spi", metavar="/dev/spidevB.C", help="The device.  [default: the first found]")
@click.option(
    "--root",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    default="/",
    help="Look at a copy of a board's files in this folder.",
)
@json_option
def doctor(chip: Chip, count: Optional[int], spi: Optional[str], root: Path, as_json: bool) -> int:
    """Check a Linux board's SPI set-up, and say what to change.

    It changes nothing. The exit status is 1 if it finds a problem.

    \b
    Example:
      sk6812 doctor --pixels 1024
    """
    if spi is not None and device_numbers(spi) is None:
        raise click.BadParameter(f"{spi!r} is not like /dev/spidev0.0", param_hint="--spi")
    machine = Machine(root)
    findings = diagnose(machine, chip, count, spi)
    if as_json:
        listed = [dataclasses.asdict(finding) for finding in findings]
        terminal.print_json({"board": machine.model, "findings": listed})
    else:
        out = terminal.console()
        out.print(f"Board: {terminal.printable(machine.model or 'unknown')}", style="bold")
        for finding in findings:
            out.print(Text(f"\n{finding.check}: ", "bold") + terminal.verdict(finding.status))
            out.print(Padding.indent(terminal.printable(finding.message), 2))
            if finding.lines:
                out.print(f"  In {finding.file}:" if finding.file else "  Run:", soft_wrap=True)
            for line in finding.lines:
                out.print(f"    {terminal.printable(line)}", style="cyan", soft_wrap=True)
    return int(any(finding.status == "problem" for finding in findings))
