# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""``sk6812 run``."""

import os
import re
import sys
from contextlib import ExitStack
from pathlib import Path
from typing import Any, Optional

import click
from rich.console import RenderableType
from rich.text import Text

from circuitpython_sk6812.chips import Chip

from .. import terminal, view
from ..errors import UserError
from ..simulator.bench import Bench, Strip
from ..simulator.program import run_program
from ..simulator.recording import Recording
from .options import chip_option


def _columns(_context: Any, _parameter: Any, text: Optional[str]) -> Optional[int]:
    if text is None:
        return None
    if not (match := re.fullmatch(r"([1-9][0-9]{0,3})(x[1-9][0-9]*)?", text.lower())):
        raise click.BadParameter(f"{text!r} is not a grid; give one such as 32x8, or just 32")
    return int(match[1])


def _picture(bench: Bench, layout: view.Layout) -> list[RenderableType]:
    picture: list[RenderableType] = []
    for strip in list(bench.strips.values()):
        if leds := strip.leds:
            rate = f"{strip.fps:.1f} fps, " if strip.fps else ""
            name = terminal.printable(f"Simulated {strip.name}: {strip.title}")
            picture.append(Text.assemble((name, "bold"), f", {rate}{view.current(leds.milliamps)}"))
            picture.append(view.Leds(leds.colors, layout))
            if leds.faults:
                fault = leds.faults[0]
                window = terminal.span(fault.min_ns, fault.max_ns, "ns")
                picture.append(Text(f"{fault.pulse} is {fault.ns:.0f} ns, not {window}", "yellow"))
    return picture + [Text(terminal.printable(note), "dim") for note in bench.notes]


@click.command()
@click.argument("program", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@chip_option("The part that is fitted.  [default: what the program expects]")
@click.option("--frames", type=click.IntRange(1), help="Stop after this many, over all strips.")
@click.option("--fast", is_flag=True, help="Use a virtual clock, and never wait.")
@click.option(
    "--save",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Save a .gif, a .png (a row a frame) or a .jsonl (a line a frame).",
)
@click.option("--grid", metavar="COLUMNSxROWS", callback=_columns, help="Draw the pixels in rows.")
@click.option("--serpentine", is_flag=True, help="Every other row of the grid runs backwards.")
def run(
    program: Path,
    chip: Optional[Chip],
    frames: Optional[int],
    fast: bool,
    save: Optional[Path],
    grid: Optional[int],
    serpentine: bool,
) -> int:
    """Run a CircuitPython LED program with no hardware.

    PROGRAM runs unmodified, with your rights, on a pretend board that has LEDs on every pin.
    Ctrl-C ends it, and still saves.

    \b
    Example:
      sk6812 run code.py --fast --frames 100 --save out.gif
    """
    if serpentine and not grid:
        raise UserError("--serpentine needs a grid; add one such as --grid 16x16")
    try:
        source = program.read_bytes()
    except OSError as error:
        raise UserError(f"{program}: {error.strerror}") from None
    layout = view.Layout(grid, serpentine)
    recording = Recording(save, layout) if save else None

    def record(time_s: float, strip: Strip) -> None:
        if recording and strip.leds:
            recording.add(time_s, strip.name, strip.leds.colors)

    out = terminal.console()
    bench = Bench(chip, fast, frames, record)
    screen = ExitStack()

    def finish(failure: Optional[str]) -> int:
        bench.close()
        screen.close()
        if failure:
            click.echo("\n".join(map(terminal.printable, failure.splitlines())), err=True)
        else:
            out.print(f"{bench.ended} after {bench.frame_count} frames.")
        if recording:
            saved = recording.save()
            out.print(
                terminal.printable(f"Saved {save}." if saved else "No frames, so nothing saved.")
            )
        return int(bool(failure))

    def leave_at_once() -> None:
        status = finish(None)
        sys.stdout.flush()
        os._exit(status)

    bench.on_stop_ignored = leave_at_once
    screen.enter_context(view.live(out, lambda: _picture(bench, layout)))
    return finish(run_program(program.absolute(), source, bench))
