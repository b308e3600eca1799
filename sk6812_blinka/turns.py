# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Who may use a strip's wire: one caller at a time, and never one that can be interrupted.

Python runs a signal handler in the main thread, in the middle of whatever that is doing. A
handler that found a frame half sent could neither wait for it nor send its own. So once a
program has a handler, the main thread has another thread take its turns, and only waits. The
handler then takes the next turn like anyone else.
"""

import _signal  # signal.getsignal() makes an enum of each answer, which is 30 times slower.
import _thread
import os
import signal
import sys
import threading
import weakref
from collections.abc import Callable
from typing import Any, NoReturn, Optional

# Faults such as SIGSEGV never reach a handler in Python. Only signals with a name are watched.
_NEVER_HANDLED = ("SIGKILL", "SIGSTOP", "SIGSEGV", "SIGBUS", "SIGILL", "SIGFPE", "SIGTRAP")
_SIGNALS = [int(number) for number in signal.Signals if number.name not in _NEVER_HANDLED]
_harmless: list[Any] = []


def _can_be_interrupted() -> bool:
    """Whether this is the main thread, and a handler might call the strip."""
    global _harmless
    handlers = list(map(_signal.getsignal, _SIGNALS))
    if handlers == _harmless:
        return False
    if not any(callable(h) and h is not signal.default_int_handler for h in handlers):
        _harmless = handlers
        return False
    return threading.get_ident() == threading.main_thread().ident


class Errand:
    """One call, in a thread that lasts only as long as the call.

    So there is no thread to leak, and none for a forked child to miss. It uses bare locks, as
    those of ``threading.Thread`` and ``Event`` may be held by the code that a handler interrupts.

    :ivar error: What the call raised, once it is done.
    """

    def __init__(self, work: Callable[[], None]) -> None:
        self.error: Optional[BaseException] = None
        self._work = [work]
        self._is_started = self._is_done = False
        self._running = _thread.allocate_lock()
        self._running.acquire()

    def start(self) -> None:
        """Begin the call, or make it here if no thread is to be had, as while Python exits."""
        try:
            if not sys.is_finalizing():
                _thread.start_new_thread(self._run, ())
                self._is_started = True
                return
        except RuntimeError:
            pass
        self._run()

    def _run(self) -> None:
        try:
            work = self._work.pop()
        except IndexError:  # It was started twice.
            return
        try:
            work()
        except BaseException as error:
            self.error = error
        self._is_done = True
        self._running.release()

    def wait(self, seconds: float = -1) -> bool:
        """Wait for the call to end, and say whether it has."""
        if not self._is_started:  # Ctrl-C may have come before the thread was started.
            self.start()
        if not self._is_done and self._running.acquire(timeout=seconds):
            self._running.release()  # For anyone else who waits.
        return self._is_done


class Turns:
    """The right to use one strip's stages and its wire.

    :ivar is_inherited: Whether this process is a fork of the one that made the strip.
    """

    def __init__(self) -> None:
        self.is_inherited = False
        self._make_locks()
        _every.add(self)

    def _make_locks(self) -> None:
        self._lock: Any = threading.RLock()
        self._next_in_line = threading.RLock()

    def take(self, work: Callable[..., None], *args: Any) -> None:
        """Call ``work`` once nobody else is using the strip."""
        if self._lock._is_owned():  # A bus, or a finaliser, has called back into the strip.
            work(*args)
        elif _can_be_interrupted():
            self._through_a_deputy(work, args)
        else:
            self._here(work, args)

    def _here(self, work: Callable[..., None], args: tuple[Any, ...]) -> None:
        with self._next_in_line, self._lock:
            pass  # Without a queue, a thread that sends in a loop would keep the lock for ever.
        with self._lock:
            work(*args)

    def _through_a_deputy(self, work: Callable[..., None], args: tuple[Any, ...]) -> None:
        errand = Errand(lambda: self._here(work, args))
        try:
            errand.wait()
        except BaseException:
            errand.wait(3)  # A handler is ending the program; the frame may be its last.
            raise
        error, errand.error = errand.error, None
        if error:
            raise error

    def __reduce__(self) -> NoReturn:
        raise TypeError(
            "A strip cannot be copied or pickled, because it holds the hardware. Copy its colours "
            "with list(pixels); or, for another process, make the strip in that process"
        )


_every: "weakref.WeakSet[Turns]" = weakref.WeakSet()


def _after_fork() -> None:
    for turns in _every:
        turns.is_inherited = True
        turns._make_locks()  # A thread that held the old ones is not in the child.


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
