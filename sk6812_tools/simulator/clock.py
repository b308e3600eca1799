# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The program's clock: the real one, or a virtual one that never waits."""

import selectors
import time
from collections.abc import Callable
from typing import Any, Optional

_real_sleep = time.sleep
_real_now_ns = time.monotonic_ns

_POLL_NS = 200_000
_IDLE_NS = 3600 * 10**9
_IDLE_CALLS = 1000


class Clock:
    """Time since the program began.

    :param check: Called whenever the program uses the clock, with whether it has gone idle:
        in virtual time, a thousand uses and an hour without a frame.
    """

    def __init__(self, fast: bool, check: Callable[[bool], None]) -> None:
        self._fast = fast
        self._check = check
        self._start_ns = _real_now_ns()
        self._last_used_ns = self._start_ns
        self._virtual_ns = 0
        self._last_frame_ns = 0
        self._polled_ns = 0
        self._calls = 0

    @property
    def now_ns(self) -> int:
        """The time, without moving it."""
        return self._virtual_ns if self._fast else _real_now_ns() - self._start_ns

    def _use(self) -> None:
        self._calls += 1
        self._last_used_ns = _real_now_ns()
        self._check(self._calls > _IDLE_CALLS and self._virtual_ns - self._last_frame_ns > _IDLE_NS)

    def poll_ns(self) -> int:
        """The time, as the program asks for it. Virtual time moves: faster, the longer it polls."""
        self._use()
        if self._fast:
            step_ns = max(_POLL_NS, self._polled_ns // 1000)
            self._polled_ns += step_ns
            self._virtual_ns += step_ns
        return self.now_ns

    def sleep(self, seconds: float) -> None:
        """``time.sleep``."""
        self._use()
        if not self._fast or seconds < 0:
            _real_sleep(seconds)
        else:
            self._virtual_ns += round(seconds * 1e9)

    def transfer(self, start_ns: int, seconds: float) -> None:
        """Let the time pass that a transfer begun at ``start_ns`` takes on the wire."""
        left_ns = max(0, start_ns + round(seconds * 1e9) - self.now_ns)
        if self._fast:
            self._virtual_ns += left_ns
        else:
            _real_sleep(left_ns / 1e9)
        self._last_frame_ns = self._virtual_ns
        self._calls = self._polled_ns = 0
        self._last_used_ns = _real_now_ns()

    @property
    def unused_s(self) -> float:
        """The real time since the program last slept, sent a frame or asked the time."""
        return (_real_now_ns() - self._last_used_ns) / 1e9

    def replacements(self) -> list[tuple[Any, str, Any]]:
        """The modules' attributes to replace, so that the program lives by this clock."""
        epoch_ns = time.time_ns()
        clock = self

        class Selector(selectors.DefaultSelector):
            """Lets asyncio wait by this clock."""

            def select(self, timeout: Optional[float] = None) -> Any:
                if timeout is not None:
                    clock.sleep(max(0, timeout))
                return super().select(timeout and 0)

        return [
            (time, "sleep", self.sleep),
            (time, "monotonic_ns", self.poll_ns),
            (time, "monotonic", lambda: self.poll_ns() / 1e9),
            (time, "perf_counter", lambda: self.poll_ns() / 1e9),
            (time, "time_ns", lambda: epoch_ns + self.poll_ns()),
            (time, "time", lambda: (epoch_ns + self.poll_ns()) / 1e9),
            (selectors, "DefaultSelector", Selector),
        ]
