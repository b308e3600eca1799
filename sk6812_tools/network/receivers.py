# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Each protocol's rules for which packets count, and for when a frame is to be shown."""

import math
from collections.abc import Callable
from typing import NamedTuple, Optional, Protocol

from .canvas import Canvas
from .packets import Dropped, Levels, Sync, parse_artnet, parse_ddp, parse_sacn

_LOST_S = 2.5  # A sender that has been silent for this long is gone.
_ART_SYNC_LOST_S = 4
_ART_LATE_S = 0.015  # A late or doubled packet comes this soon after its neighbour.
_MAX_SENDERS = 16  # Of each universe.


class Receiver(Protocol):
    """Paints one protocol's packets onto a canvas."""

    def take(self, packet: bytes, address: str, now_s: float) -> Optional[bytes]:
        """Use a packet, or raise `Dropped`. For one with levels, return its sender's name."""


class DdpReceiver:
    """``width`` is the channels of a pixel, if the user has said."""

    def __init__(self, canvas: Canvas, width: Optional[int]) -> None:
        self._canvas = canvas
        self._set_width = width
        self._usual_width = canvas.width
        self._pushes_until_s = -math.inf
        self._has_unpushed = False

    def take(self, packet: bytes, address: str, now_s: float) -> Optional[bytes]:
        """See `Receiver`."""
        offset, data, is_push, width = parse_ddp(packet)
        canvas = self._canvas
        if data:
            canvas.set_width(4 if width == 4 else self._set_width or width or self._usual_width)
        # OpenRGB pushes every packet. So a push ends a frame only if it follows packets with none.
        ends_frame = is_push and (self._has_unpushed or not data)
        if is_push:
            self._pushes_until_s = now_s + _LOST_S
        hold_until_s = -math.inf if is_push and not ends_frame else self._pushes_until_s
        is_ours = canvas.paint(offset, data, len(data), now_s, hold_until_s)
        self._has_unpushed = not is_push
        if ends_frame:
            canvas.end_frame()
        if data and not is_ours:
            raise Dropped("for channels that these pixels do not have; check --channel-offset")
        return b"" if data else None


class Universes:
    """Universes of ``size`` channels, laid end to end on a canvas."""

    def __init__(self, canvas: Canvas, first: int, size: int) -> None:
        self.canvas = canvas
        self.numbers = range(first + canvas.start // size, first - (-canvas.stop // size))
        self._first = first
        self._size = size

    def check(self, levels: Levels) -> None:
        """Drop the levels of a universe that is not ours."""
        if levels.universe not in self.numbers:
            raise Dropped("for another universe; check --first-universe")

    def paint(self, levels: Levels, now_s: float, hold_until_s: float) -> None:
        """Put one universe in its place."""
        offset = (levels.universe - self._first) * self._size
        self.canvas.paint(offset, levels.data, self._size, now_s, hold_until_s)


def _steps_back(sequence: int, last: int) -> int:
    return (last - sequence) % 256


class _Stream(NamedTuple):
    """The last packet that one sender sent for one universe."""

    priority: int
    sequence: int
    time_s: float


class SacnReceiver:
    """``join`` is told each universe on which a sender promises sync packets."""

    def __init__(self, universes: Universes, join: Callable[[int], object]) -> None:
        self._universes = universes
        self._join = join
        # Each universe's senders, in the order in which they came.
        self._streams: dict[int, dict[bytes, _Stream]] = {n: {} for n in universes.numbers}
        self._promised: Optional[Sync] = None
        self._last_sync: Optional[Sync] = None
        self._syncs_until_s = -math.inf

    def take(self, packet: bytes, address: str, now_s: float) -> Optional[bytes]:
        """See `Receiver`."""
        message = parse_sacn(packet)
        if isinstance(message, Sync):
            if message == self._promised:
                self._last_sync, self._syncs_until_s = message, now_s + _LOST_S
                self._universes.canvas.end_frame()
            return None
        self._universes.check(message)
        streams = self._streams[message.universe]
        for sender_id in [
            key for key, stream in streams.items() if now_s - stream.time_s > _LOST_S
        ]:
            del streams[sender_id]
        last = streams.get(message.sender_id)
        if last and _steps_back(message.sequence, last.sequence) < 20:
            raise Dropped("out of order, or a repeat")
        if message.is_last:
            streams.pop(message.sender_id, None)
            return None
        streams[message.sender_id] = _Stream(message.priority, message.sequence, now_s)
        if len(streams) > 1:
            # Of equals the first wins, as taking both would flicker.
            ranked = sorted(streams, key=lambda key: -streams[key].priority)
            if len(ranked) > _MAX_SENDERS:
                del streams[ranked[-1]]
            if ranked[0] != message.sender_id:
                raise Dropped("another sender has priority")

        self._promised = None
        if message.sync_universe:
            self._promised = Sync(message.sender_id, message.sync_universe)
            self._join(message.sync_universe)
        # A promise is not enough: the sync may go to a group that does not reach us.
        is_synced = self._promised and self._promised == self._last_sync
        self._universes.paint(message, now_s, self._syncs_until_s if is_synced else -math.inf)
        return message.sender_name


class ArtnetReceiver:
    """Art-Net has no priorities, so every sender's levels are shown."""

    def __init__(self, universes: Universes) -> None:
        self._universes = universes
        self._address = ""
        self._last: dict[int, tuple[Levels, float]] = {}
        self._syncs_until_s = -math.inf

    def take(self, packet: bytes, address: str, now_s: float) -> Optional[bytes]:
        """See `Receiver`."""
        message = parse_artnet(packet)
        if isinstance(message, Sync):
            if address == self._address:
                self._syncs_until_s = now_s + _ART_SYNC_LOST_S
                self._universes.canvas.end_frame()
            return None
        self._universes.check(message)
        if address != self._address:
            self._address, self._last, self._syncs_until_s = address, {}, -math.inf
        last, last_s = self._last.get(message.universe, (message, -math.inf))
        # A sequence of 0 is none. Some senders never change theirs, and some share one among all
        # universes, so that from frame to frame it can seem to step back.
        is_counted = last.sequence and message.sequence and now_s - last_s < _ART_LATE_S
        if is_counted and (
            message == last or 0 < _steps_back(message.sequence, last.sequence) < 20
        ):
            raise Dropped("out of order, or a repeat")
        self._last[message.universe] = message, now_s
        self._universes.paint(message, now_s, self._syncs_until_s)
        return b""
