# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""``sk6812 run``."""

import builtins
import os
import sys
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Optional

import click
from rich.console import Console, RenderableType
from rich.text import Text

from circuitpython_sk6812.chips import Chip

from .. import terminal, view
from ..errors import UserError
from ..simulator.bench import Bench, Strip
from ..simulator.ending import stop_on_signals, stop_when_stalled
from ..simulator.program import run_program
from ..simulator.recording import Recording
from .options import chip_option, drawing_options, make_layout


def _picture(bench: Bench, layout: view.Layout, grid: tuple[int, ...]) -> list[RenderableType]:
    picture: list[RenderableType] = []
    for strip in list(bench.strips.values()):
        if leds := strip.leds:
            rate = f"{strip.fps:.1f} fps, " if strip.fps else ""
            name = terminal.printable(f"Simulated {strip.name}: {strip.title}")
            colors = leds.colors
            picture.append(Text.assemble((name, "bold"), f", {rate}{view.current(leds.milliamps)}"))
            picture.append(view.Leds(colors, layout))
            if len(grid) == 2 and grid[0] * grid[1] != len(colors):
                picture.append(Text(f"The grid is for {grid[0] * grid[1]} pixels.", "yellow"))
            if leds.faults:
                fault = leds.faults[0]
                window = terminal.span(fault.min_ns, fault.max_ns, "ns")
                miss = f"{fault.pulse} is {fault.ns:.0f} ns, not {window} as this part needs."
                picture.append(Text(f"{miss} Name it with chip= in the program.", "yellow"))
    return picture + [Text(terminal.printable(note), "dim") for note in bench.notes]


class _Screen:
    """The live picture, which steps aside while the program waits in ``input()``."""

    def __init__(self, out: Console, picture: Callable[[], list[RenderableType]]) -> None:
        self.is_asking = False
        self._out = out
        self._picture = picture
        self._input = input
        self._showing = ExitStack()

    def show(self) -> None:
        self._showing.enter_context(view.live(self._out, self._picture))

    def close(self) -> None:
        self._showing.close()

    def input(self, prompt: object = "") -> str:
        self.is_asking = True
        self.close()
        try:
            return self._input(prompt)
        finally:
            self.is_asking = False
            self.show()


@click.command()
@click.argument("program", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@chip_option("The part that is fitted.  [default: what the program expects]")
@click.option("--fast", is_flag=True, help="Use a virtual clock, and never wait.")
@drawing_options
def run(
    program: Path,
    chip: Optional[Chip],
    frames: Optional[int],
    fast: bool,
    save: Optional[Path],
    grid: tuple[int, ...],
    serpentine: bool,
    ring: bool,
) -> int:
    """Run a CircuitPython LED program with no hardware.

    PROGRAM runs unmodified, with your rights, on a pretend board that has LEDs on every pin.
    Ctrl-C ends it, and still saves.

    \b
    Example:
      sk6812 run code.py --fast --frames 100 --save out.gif
    """
    layout = make_layout(grid, serpentine, ring)
    try:
        source = program.read_bytes()
    except OSError as error:
        raise UserError(f"{program}: {error.strerror}") from None
    recording = Recording(save, layout) if save else None

    def record(time_s: float, strip: Strip) -> None:
        if recording and strip.leds:
            recording.add(time_s, strip.name, strip.leds.colors)

    out = terminal.console()
    bench = Bench(chip, fast, frames, record)
    screen = _Screen(out, lambda: _picture(bench, layout, grid))

    def finish(failure: Optional[str]) -> int:
        bench.close()
        screen.close()
        if failure:
            click.echo("\n".join(map(terminal.printable, failure.splitlines())), err=True)
        else:
            hint = " Does it call show()?" if bench.strips and not bench.frame_count else ""
            out.print(f"{bench.ended} after {terminal.counted(bench.frame_count, 'frame')}.{hint}")
        if recording:
            out.print(recording.finish())
        return int(bool(failure))

    def leave_at_once() -> None:
        status = finish(None)
        sys.stdout.flush()
        os._exit(status)

    bench.on_stop_ignored = leave_at_once
    builtins.input = screen.input
    screen.show()
    stop_on_signals(bench)
    if fast:
        stop_when_stalled(bench, lambda: screen.is_asking)
    return finish(run_program(program.absolute(), source, bench))
