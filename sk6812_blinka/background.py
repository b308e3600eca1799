# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Sends one SPI frame while the program draws the next."""

import _thread
import contextlib
import os
from typing import TYPE_CHECKING, Optional

from . import exits
from .turns import Errand

if TYPE_CHECKING:
    from .bus import BlinkaBus


class Sender:
    """Sends frames in order, one at a time; ``seconds`` is how long one takes on the wire."""

    def __init__(self, bus: "BlinkaBus", hz: int, seconds: float) -> None:
        self._bus = bus
        self._hz = hz
        self._patience_s = 3 + 3 * seconds
        self._process = os.getpid()
        self._errand: Optional[Errand] = None
        self._data = bytearray()
        exits.finish_at_exit(self)

    def send(self, data: bytearray) -> None:
        """Wait for the frame before, then return once a copy of ``data`` has begun to go out."""
        self.finish()
        if exits.is_exiting():
            self._bus.send(self._hz, data)
            return
        self._data = copy = bytearray(data)
        waiting = _thread.allocate_lock()
        waiting.acquire()

        def announce() -> None:
            with contextlib.suppress(RuntimeError):
                waiting.release()

        def transfer() -> None:
            try:
                self._bus.send_announced(self._hz, copy, announce)
            finally:
                announce()

        # An interruption must not come between starting the errand and knowing of it.
        self._errand = errand = Errand(transfer)
        errand.start()
        # Returning sooner would leave the thread waiting up to 5 ms for the GIL.
        waiting.acquire(timeout=self._patience_s)

    def finish(self) -> None:
        """Wait for the last frame, and raise its failure, once."""
        if os.getpid() != self._process:  # The last frame is the parent's business.
            self._process, self._errand = os.getpid(), None
        errand = self._errand
        if errand is None:
            return
        if not errand.wait(self._patience_s):
            raise TimeoutError(
                f"An SPI transfer has not ended after {self._patience_s:.0f} s. "
                "Check the device; 'sk6812 doctor' checks the set-up"
            )
        self._errand = None
        if errand.error:
            raise errand.error

    def close(self) -> None:
        """As `finish`; but no later frame will make up for a failed one, so try that again."""
        try:
            self.finish()
        except Exception:
            if self._errand is None:
                with contextlib.suppress(Exception):
                    self._bus.send(self._hz, self._data)
            raise
