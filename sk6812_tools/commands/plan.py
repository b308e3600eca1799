# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""``sk6812 plan``."""

import re
from typing import Any, Optional

import click

from circuitpython_sk6812.chips import Chip
from sk6812_blinka.spidev import DEFAULT_BUFSIZ

from .. import facts, terminal
from ..errors import driver_errors
from ..planning import make_plan
from .options import MILLIAMPS, PIXELS, chip_option, json_option

_NAMED = {"white": 0xFFFFFF, "red": 0xFF0000, "green": 0x00FF00, "blue": 0x0000FF, "black": 0}


def _parse_color(_context: Any, _parameter: Any, text: Optional[str]) -> Any:
    if text is None:
        return None
    plain = text.strip("() ").lower()
    if plain in _NAMED:
        return _NAMED[plain]
    if match := re.fullmatch(r"(?:#|0x)?([0-9a-f]{6})", plain):
        return int(match[1], 16)
    if re.fullmatch(r"\d{1,9}( *, *\d{1,9}){2,3}", plain):
        return tuple(map(int, plain.split(",")))
    raise click.BadParameter(
        f"{text!r} is not a colour; give one such as 255,80,0 or ff5000 or red"
    )


def _supply(report: dict[str, Any]) -> str:
    supply = f"{report['supply_milliamps']:.12g} mA"
    if report["max_brightness"] is None:
        return f"{supply} is too little: the pixels draw {report['idle_milliamps']:g} mA when dark"
    return f"{supply} allows this colour up to brightness={report['max_brightness']}"


def _rows(report: dict[str, Any]) -> list[tuple[str, str]]:
    bufsiz = report["spidev_bufsiz"]
    kernel = f"add spidev.bufsiz={bufsiz} to the kernel command line"
    if bufsiz == DEFAULT_BUFSIZ:
        kernel = f"the default spidev.bufsiz of {bufsiz} is enough"
    shifter = "needed" if report["needs_level_shifter"] else "not needed"
    rows = [
        (
            "Current",
            f"about {report['milliamps']:.0f} mA ({report['idle_milliamps']:g} mA when dark)",
        ),
        ("Power", f"about {report['watts']:.2f} W at {report['supply_volts']} V"),
        ("Frame rate", f"at most {report['max_fps']:.1f} fps over SPI"),
        ("On Linux", f"{report['transfer_bytes']} bytes a frame; {kernel}"),
        (
            "Level shifter",
            f"{shifter} for 3.3 V logic: high starts at {report['logic_high_volts']} V",
        ),
        ("Circuit", report["circuit"]),
    ]
    if report["supply_milliamps"] is not None:
        rows.insert(2, ("Supply", _supply(report)))
    return rows


@click.command()
@chip_option("The part.", required=True)
@click.option("--pixels", "count", type=PIXELS, required=True, help="How many.")
@click.option(
    "--color",
    "--colour",
    callback=_parse_color,
    help="What every pixel shows: 255,80,0 or ff5000 or red.  [default: every channel full]",
)
@click.option("--brightness", type=click.FloatRange(0, 1), default=1.0, help="From 0 to 1.")
@click.option("--supply", type=MILLIAMPS, help="What the supply can give: 500mA or 2A.")
@json_option
def plan(
    chip: Chip, count: int, color: Any, brightness: float, supply: Optional[float], as_json: bool
) -> None:
    """Estimate the power, frame rate and wiring of a project.

    \b
    Example:
      sk6812 plan --chip SK6812MINI-E --pixels 70 --supply 500mA
    """
    if brightness != brightness:
        raise click.BadParameter("give a number from 0 to 1, not nan", param_hint="--brightness")
    if color is None:
        color = (255,) * len(chip.pixel_order)
    with driver_errors():
        report = make_plan(chip, count, color, brightness, supply)
    if as_json:
        terminal.print_json(report)
        return
    out = terminal.console()
    title = f"{count} x {facts.title(chip)}, showing {report['color']} at brightness {brightness:g}"
    out.print(title, style="bold")
    out.print(terminal.table(None, _rows(report)), "")
    timing = []
    for row in report["outputs"]:
        misses = "".join(f" {name} by {ns} ns," for name, ns in row["outside_ns"].items())
        timing.append((row["output"], row["board"], terminal.verdict(row["verdict"] + misses[:-1])))
    out.print(terminal.table(("Output", "Board", "Timing, calculated"), timing), "")
    out.print(report["constructor"], soft_wrap=True)
