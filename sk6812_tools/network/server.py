# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The loop that takes packets from the sockets to the canvas, and keeps count."""

import math
import time
from collections import Counter
from collections.abc import Callable
from typing import Optional

from .canvas import Canvas
from .listener import Listener
from .packets import Dropped
from .receivers import Receiver

_POLL_S = 0.1


class Log:
    """Passes on a few lines at once, and then one a minute, so that no sender can fill a disk."""

    _BURST = 20

    def __init__(self, write: Callable[[str], None]) -> None:
        self._write = write
        self._next_s = -math.inf

    def __call__(self, line: str) -> None:
        now_s = time.monotonic()
        self._next_s = max(self._next_s, now_s - 60 * (self._BURST - 1))
        if self._next_s <= now_s:
            self._next_s += 60
            self._write(line)


class Server:
    """``log`` hears of each new sender, and of each reason for dropping packets.

    :ivar sender: The address and any name of the last sender whose levels were used.
    :ivar dropped: How many packets were dropped, by reason.
    """

    def __init__(
        self, listener: Listener, receiver: Receiver, canvas: Canvas, log: Callable[[str], None]
    ) -> None:
        self.sender = ""
        self.dropped: Counter[str] = Counter()
        self._listener = listener
        self._receiver = receiver
        self._canvas = canvas
        self._log = log
        self._identity: tuple[str, Optional[bytes]] = ("", None)
        self._heard_s = math.inf

    def poll(self) -> None:
        """Take the packets that come in the next moment, and show a frame that is due."""
        wait_s = min(_POLL_S, max(0, self._canvas.due_s - time.monotonic()))
        packets = self._listener.receive(wait_s)
        now_s = time.monotonic()
        for packet, address in packets:
            self._take(packet, address, now_s)
        if now_s >= self._canvas.due_s:
            self._canvas.end_frame()

    def has_fallen_silent(self, seconds: float) -> bool:
        """Whether no levels have come for ``seconds``. It says so once for each silence."""
        if time.monotonic() - self._heard_s < seconds or self._canvas.has_news:
            return False
        self._heard_s = math.inf
        return True

    def _take(self, packet: bytes, address: str, now_s: float) -> None:
        try:
            if not self._listener.allows(address):
                raise Dropped("from an address that is not allowed; see --allow")
            name = self._receiver.take(packet, address, now_s)
        except Dropped as dropped:
            reason = str(dropped)
            self.dropped[reason] += 1
            if self.dropped[reason] == 1:
                self._log(f"Dropped a packet from {address}: {reason}.")
            return
        if name is None:
            return
        self._heard_s = now_s
        if (address, name) != self._identity:
            self._identity = address, name
            text = name.partition(b"\0")[0].decode(errors="replace")
            self.sender = f"{address} ({text})" if text else address
            self._log(f"Receiving from {self.sender}.")
