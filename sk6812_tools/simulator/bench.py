# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The simulated workbench: a strip on each pin that the program drives."""

from collections import deque
from collections.abc import Callable
from typing import Optional

from circuitpython_sk6812 import chips
from circuitpython_sk6812.chips import Chip

from .. import facts
from ..virtual_chain import VirtualChain
from .clock import Clock


class Stop(BaseException):
    """Ends the program; ``except Exception`` does not catch it."""


class Strip:
    """The LEDs on one pin."""

    def __init__(self, bench: "Bench", name: str) -> None:
        self.name = name
        self.leds: Optional[VirtualChain] = None
        self.title = ""
        self._bench = bench
        self._parts: list[tuple[Chip, int]] = []
        self._inverter = False
        self._bare = False
        self._times_ns: deque[int] = deque(maxlen=30)

    def fit(self, parts: list[tuple[Chip, int]], inverter: bool = False) -> None:
        """Fit the parts that the program expects, or as many of the bench's own chip."""
        if self._bench.chip:
            parts = [(self._bench.chip, sum(count for _, count in parts))]
        key = [(chip.name, chip.pixel_order, count) for chip, count in parts]
        known = [(chip.name, chip.pixel_order, count) for chip, count in self._parts]
        if (key, inverter) != (known, self._inverter):
            self._parts, self._inverter = parts, inverter
            self.leds = VirtualChain.chain(parts, invert=inverter, idle_high=inverter)
            self.title = " + ".join(f"{count} x {facts.title(chip)}" for chip, count in parts)

    def fit_for(self, size: int) -> None:
        """For a program that sends bare bytes: make sure that there are pixels for ``size``."""
        chip = self._parts[0][0] if self._parts else self._bench.chip or chips.SK6812
        count = max(1, size // len(chip.pixel_order))
        if not self._parts or (self._bare and count > self._parts[0][1]):
            self.fit([(chip, count)])
            self._bare = True

    def receive(self, levels: bytes, hz: float) -> None:
        """One transfer on the pin: a ``0`` or ``1`` for each tick of ``hz``."""
        bench, leds = self._bench, self.leds
        assert leds
        bench.check()
        if bench.closed:
            return
        start_ns, before = bench.clock.now_ns, leds.frame_count
        leds._receive(levels, hz)
        bench.clock.transfer(start_ns, len(levels) / hz)
        if leds.frame_count > before:
            self._times_ns.append(bench.clock.now_ns)
            bench.count_frame(self)

    @property
    def fps(self) -> Optional[float]:
        """The rate of the last few frames, by the program's clock."""
        times = list(self._times_ns)
        return (len(times) - 1) * 1e9 / (times[-1] - times[0]) if len(times) > 1 else None


class Bench:
    """The strips, the clock, and the count of frames that ends a run.

    :ivar ended: Why the program is being stopped, once it is.
    """

    def __init__(
        self,
        chip: Optional[Chip],
        fast: bool,
        max_frames: Optional[int],
        on_frame: Callable[[float, Strip], None],
    ) -> None:
        self.chip = chip
        self.clock = Clock(fast, self.check)
        self.strips: dict[str, Strip] = {}
        self.notes: list[str] = []
        self.frame_count = 0
        self.ended = ""
        self.closed = False
        self.on_stop_ignored: Callable[[], None] = lambda: None
        self._max_frames = max_frames
        self._on_frame = on_frame
        self._stops = 0

    def strip(self, name: str) -> Strip:
        """The strip on the pin or device called ``name``."""
        if name not in self.strips:
            self.strips[name] = Strip(self, name)
        return self.strips[name]

    def note(self, text: str) -> None:
        """Tell the user something, once."""
        if text not in self.notes:
            self.notes.append(text)

    def count_frame(self, strip: Strip) -> None:
        """A frame has latched."""
        self.frame_count += 1
        self._on_frame(self.clock.now_ns / 1e9, strip)
        if self.frame_count == self._max_frames:
            self.ended = "Stopped"
        self.check()

    def check(self, idle: bool = False) -> None:
        """Stop the program if the run is over."""
        if self.closed:
            return
        if idle and not self.ended:
            self.ended = "The program went idle"
        if self.ended:
            self._stops += 1
            if self._stops == 20:  # A bare "except:" in a loop swallows even Stop.
                self.on_stop_ignored()
            raise Stop

    def close(self) -> None:
        """The run is over: take no more frames, and leave the clock to whoever cleans up."""
        self.ended = self.ended or "The program ended"
        self.closed = True
