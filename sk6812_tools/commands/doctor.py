# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""``sk6812 doctor``."""

import dataclasses
import re
from pathlib import Path
from typing import Any, Optional

import click
from rich.padding import Padding
from rich.text import Text

from circuitpython_sk6812.chips import Chip

from .. import terminal
from ..doctor.checks import diagnose
from ..doctor.machine import Machine
from .options import PIXELS, chip_option, json_option

_LAST_GPIO = 27
_MOSI_NAMES = {"mosi": "10", "mosi_1": "20"}


def _gpio(_context: Any, _parameter: Any, text: Optional[str]) -> Optional[int]:
    """A click callback from a pin's name to its GPIO number."""
    if text is None:
        return None
    name = text.strip().lower().removeprefix("board.")
    match = re.fullmatch(r"(?:d|gpio|bcm)? ?([0-9]{1,2})", _MOSI_NAMES.get(name, name))
    if not match or int(match[1]) > _LAST_GPIO:
        raise click.BadParameter(
            f"{text!r} is not one of GPIO 0 to {_LAST_GPIO}; give the GPIO's number, not its "
            "place on the header, such as 18, D18 or GPIO18"
        )
    return int(match[1])


@click.command()
@chip_option("The part, which sets the size of a frame.", default="SK6812", show_default=True)
@click.option("--pixels", "count", type=PIXELS, help="How many, to check spidev.bufsiz.")
@click.option(
    "--spi",
    metavar="/dev/spidevB.C",
    multiple=True,
    help="The device; repeat it for several.  [default: the first found]",
)
@click.option(
    "--pin", "gpio", metavar="GPIO", callback=_gpio, help="A Raspberry Pi's pin, such as D18."
)
@click.option(
    "--root",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    default="/",
    help="Look at a copy of a board's files in this folder.",
)
@json_option
def doctor(
    chip: Chip,
    count: Optional[int],
    spi: tuple[str, ...],
    gpio: Optional[int],
    root: Path,
    as_json: bool,
) -> int:
    """Check a Linux board's set-up for LEDs, and say what to change.

    It changes nothing. The exit status is 1 if it finds a problem.

    \b
    Example:
      sk6812 doctor --pixels 1024
      sk6812 doctor --pin D18
    """
    for device in spi:
        if not re.fullmatch(r"/dev/spidev[0-9]{1,5}\.[0-9]{1,3}", device):
            raise click.BadParameter(f"{device!r} is not like /dev/spidev0.0", param_hint="--spi")
    machine = Machine(root)
    findings = diagnose(machine, chip, count, spi, gpio)
    if as_json:
        listed = [dataclasses.asdict(finding) for finding in findings]
        terminal.print_json({"board": machine.model, "findings": listed})
    else:
        out = terminal.console()
        out.print(f"Board: {terminal.printable(machine.model or 'unknown')}", style="bold")
        several = len({finding.device for finding in findings} - {None}) > 1
        for finding in findings:
            title = finding.check + (f" ({finding.device})" if several and finding.device else "")
            out.print(Text(f"\n{title}: ", "bold") + terminal.verdict(finding.status))
            out.print(Padding.indent(terminal.printable(finding.message), 2))
            if finding.lines:
                where = f"In {terminal.printable(finding.file)}" if finding.file else "Run"
                out.print(f"  {where}:", soft_wrap=True)
            for line in finding.lines:
                out.print(f"    {terminal.printable(line)}", style="cyan", soft_wrap=True)
    return int(any(finding.status == "problem" for finding in findings))
