# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""``sk6812 demo``."""

import colorsys
import math
import time
from typing import Optional

import click
from rich.console import RenderableType
from rich.text import Text

from circuitpython_sk6812 import SK6812
from circuitpython_sk6812.chips import Chip

from .. import facts, terminal, view
from ..errors import driver_errors
from ..virtual_chain import VirtualChain
from .options import MILLIAMPS, PIXELS, chip_option

_FPS = 30


def _rainbow(count: int, frame: int) -> list[tuple[int, ...]]:
    """A moving rainbow that swells and fades, so that its current rises and falls."""
    value = 0.6 + 0.4 * math.cos(frame / 12)
    return [
        tuple(round(255 * v) for v in colorsys.hsv_to_rgb((i / count + frame / 60) % 1, 1, value))
        for i in range(count)
    ]


def _verdict(pixels: SK6812, leds: Optional[VirtualChain]) -> Text:
    if leds is None:
        report = pixels.check_timing()
        return terminal.verdict(f"{report.verdict} the part's windows, calculated ({report.basis})")
    if leds.faults:
        return terminal.verdict(f"outside the part's windows, first in {leds.faults[0].pulse}")
    return terminal.verdict("inside the part's windows, for every simulated pulse and reset")


@click.command()
@chip_option("The part.", default="SK6812MINI-E", show_default=True)
@click.option("--pixels", "count", type=PIXELS, default=30, show_default=True, help="How many.")
@click.option(
    "--frames", type=click.IntRange(1), default=120, show_default=True, help="How long to play."
)
@click.option("--max-milliamps", type=MILLIAMPS, help="A current budget for the limiter to keep.")
@click.option("--spi", metavar="/dev/spidevB.C", help="Drive real LEDs on this device.")
def demo(
    chip: Chip, count: int, frames: int, max_milliamps: Optional[float], spi: Optional[str]
) -> None:
    """Play an animation through the real driver.

    Without --spi it goes into a virtual chain, which is drawn here. With --spi, give
    --max-milliamps unless the supply can feed every pixel at full brightness.

    \b
    Example:
      sk6812 demo --pixels 70 --max-milliamps 450
    """
    out = terminal.console()
    leds = None if spi is not None else VirtualChain(count, chip)
    where = "Simulated" if leds else f"On {terminal.printable(spi)}"
    title = Text(f"{where}: {count} x {facts.title(chip)}", style="bold")
    picture: list[RenderableType] = [title]
    limited_frames = 0
    peak = 0.0

    with (
        driver_errors(),
        SK6812(leds or spi, count, chip=chip, max_milliamps=max_milliamps) as pixels,
    ):
        with view.live(out, lambda: picture):
            for frame in range(frames):
                due = time.monotonic() + 1 / _FPS
                pixels[:] = _rainbow(count, frame)
                limited_frames += pixels.limited
                milliamps = (leds or pixels).milliamps
                assert not isinstance(milliamps, dict)
                peak = max(peak, milliamps)
                status = f"Frame {frame + 1} of {frames}, {view.current(milliamps)}"
                picture = [title, status + ", limited" * pixels.limited]
                if leds:
                    picture.insert(1, view.Leds(leds.colors, view.Layout()))
                if out.is_terminal or not leds:
                    time.sleep(max(0, due - time.monotonic()))
        out.print(f"Peak: {view.current(peak)}")
        if max_milliamps is not None:
            out.print(f"Budget: {max_milliamps:g} mA; {limited_frames} of {frames} frames limited")
        out.print(Text("Timing: ") + _verdict(pixels, leds))
