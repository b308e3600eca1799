# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Collects the pieces of a frame, and decides when it is whole."""

import math
from collections.abc import Callable
from typing import NamedTuple

# How long to wait for more pieces: once a frame seems to have ended, and while it seems not to.
_SHORT_GAP_S = 0.01
_LONG_GAP_S = 0.05
_BURST_GAP_S = 0.002  # Pieces that are sent together come closer than this.


class Frame(NamedTuple):
    """Every pixel's channels, in the order R, G, B and perhaps W."""

    data: bytes
    width: int


class Canvas:
    """The channels of ``count`` pixels, which keep their levels from frame to frame.

    Unless the sender says when, a frame ends once every channel has come, when one comes a
    second time, when the sender goes back to the start after a pause, or after a gap.

    :ivar start: How many of the sender's channels come before the first of these.
    :ivar due_s: When to show what has come, if no more does.
    """

    def __init__(self, count: int, width: int, skip: int, show: Callable[[Frame], None]) -> None:
        self.width = width
        self.due_s = math.inf
        self.start = skip
        self._count = count
        self._show = show
        self._levels = bytearray(count * width)
        self._is_fresh = bytearray(count * width)
        self._reach = 0  # Where the furthest piece of this frame stops,
        self._usual_reach = count * width  # and that of the last.
        self._last_stop = 0
        self._last_s = -math.inf

    @property
    def stop(self) -> int:
        """The sender's first channel after these."""
        return self.start + len(self._levels)

    @property
    def has_news(self) -> bool:
        """Whether anything has come since the last frame."""
        return self.due_s != math.inf

    def set_width(self, width: int) -> None:
        """Read pixels as ``width`` channels from now on."""
        if width != self.width:
            self.width, self.due_s, self._reach = width, math.inf, 0
            self._levels = bytearray(self._count * width)
            self._is_fresh = bytearray(self._count * width)

    def paint(self, offset: int, data: bytes, span: int, now_s: float, hold_until_s: float) -> bool:
        """Take ``data`` for the ``span`` channels from ``offset``; say whether any are ours.

        Until ``hold_until_s``, only `end_frame` ends the frame.
        """
        size = len(self._levels)
        offset -= self.start
        start, stop = max(0, offset), min(size, offset + span)
        if start >= stop:
            return False
        is_held = now_s < hold_until_s
        # Without this, a lost first piece would leave every later frame out of step.
        starts_again = not start and self._last_stop == size and now_s - self._last_s > _BURST_GAP_S
        if not is_held and (starts_again or self._is_fresh.find(1, start, stop) >= 0):
            self.end_frame()
        data = data[start - offset : stop - offset]
        self._levels[start : start + len(data)] = data
        self._is_fresh[start:stop] = b"\1" * (stop - start)
        self._reach, self._last_stop, self._last_s = max(self._reach, stop), stop, now_s
        gap_s = _SHORT_GAP_S if self._reach >= self._usual_reach else _LONG_GAP_S
        self.due_s = max(now_s + gap_s, hold_until_s)
        if not is_held and self._reach == size and 0 not in self._is_fresh:
            self.end_frame()
        return True

    def end_frame(self) -> None:
        """Show the frame, if anything has come since the last."""
        if self.has_news:
            self.due_s, self._usual_reach, self._reach = math.inf, self._reach, 0
            self._is_fresh = bytearray(len(self._levels))
            self._show(Frame(bytes(self._levels), self.width))
