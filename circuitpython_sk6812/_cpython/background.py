# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""A thread that sends one SPI frame while the program draws the next."""

import atexit
import contextlib
import queue
import threading
from typing import Optional

from ..outputs.bus import Bus


class _Job:
    """One frame on its way."""

    def __init__(self, data: bytearray) -> None:
        self.data = bytearray(data)
        self.begun = threading.Event()
        self.done = threading.Event()


class Sender:
    """Sends frames in order, one at a time; ``seconds`` is how long one takes on the wire."""

    def __init__(self, bus: Bus, hz: int, seconds: float) -> None:
        self._bus = bus
        self._hz = hz
        self._patience_s = 3 + 3 * seconds
        self._jobs: queue.SimpleQueue[Optional[_Job]] = queue.SimpleQueue()
        self._last: Optional[_Job] = None
        self._error: Optional[BaseException] = None
        self._closed = False
        # A daemon, so that a stuck bus cannot hold up the exit; close() sees the last frame out.
        self._thread = threading.Thread(target=self._work, name="sk6812", daemon=True)
        self._thread.start()
        atexit.register(self.close)

    def _work(self) -> None:
        while job := self._jobs.get():
            try:
                self._bus.send(self._hz, job.data, job.begun.set)
            except BaseException as error:
                self._error = error
            job.begun.set()
            job.done.set()

    def _raise_any_error(self) -> None:
        error, self._error = self._error, None
        if error:
            raise error

    def _stuck(self) -> TimeoutError:
        return TimeoutError(
            f"An SPI transfer has not ended after {self._patience_s:.0f} s. "
            "Check the device; 'sk6812 doctor' checks the set-up"
        )

    def send(self, data: bytearray) -> None:
        """Wait for the frame before, then return once a copy of ``data`` has begun to go out."""
        if self._closed:  # By the exit hook, and a later hook still has a frame.
            self._bus.send(self._hz, data)
            return
        job = _Job(data)
        if self._last and not self._last.done.wait(self._patience_s):
            raise self._stuck()
        self._raise_any_error()
        self._jobs.put(job)
        self._last = job
        # Returning sooner would leave the thread waiting up to 5 ms for the GIL.
        job.begun.wait(self._patience_s)

    def close(self) -> None:
        """Wait for the last frame, end the thread, and raise a failure not yet reported."""
        atexit.unregister(self.close)
        self._closed = True
        self._jobs.put(None)
        self._thread.join(self._patience_s)
        if self._thread.is_alive():
            raise self._stuck()
        if self._error and self._last:
            with contextlib.suppress(Exception):  # No later frame will make up for this one.
                self._bus.send(self._hz, self._last.data)
        self._raise_any_error()
