# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""What happens when the program ends: frames on their way go out, and chosen strips go dark."""

import atexit
import contextlib
import os
import signal
import sys
import threading
import traceback
import weakref
from collections.abc import Callable
from types import FrameType
from typing import Any, Optional

from . import guard

_senders: "weakref.WeakSet[Any]" = weakref.WeakSet()
_to_blank: list[tuple[int, Any]] = []  # The process that asked, and its strip.
_exiting_process = 0


def is_exiting() -> bool:
    """Whether it is too late to leave a frame to a thread."""
    return _exiting_process == os.getpid()


def _try(work: Callable[..., None], *args: Any) -> None:
    """One strip's failure must not keep the others lit, nor change the exit status."""
    try:
        work(*args)
    except Exception as error:
        sys.stderr.writelines(traceback.format_exception_only(type(error), error))


def _driver_of(pixels: Any) -> Any:
    """The SK6812 inside a PixelStrip, or None before its begin(); else ``pixels`` itself."""
    return getattr(pixels, "_sk6812", pixels)


def _own_strips() -> list[Any]:
    return [strip for process, strip in _to_blank if process == os.getpid()]


@atexit.register  # On import, so that it runs after the hooks that the program registers.
def at_exit() -> None:
    """Blank the chosen strips, and see the last frames out."""
    global _exiting_process
    _exiting_process = os.getpid()
    for strip in _own_strips():
        _try(strip.deinit)
    for sender in list(_senders):
        _try(sender.close)


def _hook_this_process() -> None:
    """A child of ``multiprocessing`` skips ``atexit``, but has hooks of its own."""
    util = sys.modules.get("multiprocessing.util")
    if util and util.process.parent_process():
        util.Finalize(None, at_exit, exitpriority=0)


def finish_at_exit(sender: Any) -> None:
    """See the last frame of ``sender`` out, without keeping it alive."""
    _senders.add(sender)
    _hook_this_process()


class _Handler:
    """Stands in front of what the program had set for a signal."""

    def __init__(self, previous: Any) -> None:
        self._previous = previous

    def __call__(self, number: int, frame: Optional[FrameType]) -> None:
        strips = list(filter(None, map(_driver_of, _own_strips())))
        if not callable(self._previous):
            for strip in strips:  # Not deinit(): the interrupted code may hold a subclass's lock.
                _try(guard.close, strip)
            signal.signal(number, signal.SIG_DFL)
            signal.raise_signal(number)
            os._exit(128 + number)  # The first process of a container cannot kill itself so.
        # The program's handler may end it with no exit hooks, or may let it go on.
        with contextlib.ExitStack() as stack:
            for strip in strips:
                stack.enter_context(guard.dark(strip, _try))
            self._previous(number, frame)


def blank_at_exit(pixels: Any) -> None:
    """Blank the LEDs however the program ends.

    That covers a normal exit, an uncaught error, Ctrl-C, SIGTERM and SIGHUP. The exit status
    stays what it would have been, and a signal that is ignored, as under ``nohup``, stays so.

    The program's own signal handlers still run. The LEDs are dark while one does, and get their
    colours back if it returns. So call this after you set those handlers, from the main thread.

    :param pixels: An ``SK6812`` or a ``PixelStrip``.
    """
    if not (hasattr(pixels, "_sk6812") or hasattr(pixels, "_sk6812_owner")):
        raise TypeError(f"blank_at_exit needs an SK6812 or a PixelStrip, not {pixels!r}")
    if threading.current_thread() is not threading.main_thread():
        raise RuntimeError("Call blank_at_exit from the main thread, which alone can catch signals")
    _to_blank.append((os.getpid(), pixels))
    _hook_this_process()
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        with contextlib.suppress(AttributeError):  # Windows has no SIGHUP.
            number = getattr(signal, name)
            previous = signal.getsignal(number)
            # None is a handler from C code, which Python cannot call on.
            needs_none = previous in (signal.SIG_IGN, signal.default_int_handler, None)
            if not (needs_none or isinstance(previous, _Handler)):
                signal.signal(number, _Handler(previous))
