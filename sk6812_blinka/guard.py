# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""What a strip does with its wire on CPython, where threads, signal handlers and forks share it.

Only the driver's own code runs in a turn. A subclass's methods stay in the caller's thread,
because they may take locks of their own.
"""

import functools
import itertools
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, Optional, TypeVar

from .turns import Turns

if TYPE_CHECKING:
    from circuitpython_sk6812 import SK6812

_Class = TypeVar("_Class", bound=type)


class _Caller(threading.local):
    number: Optional[int] = None  # Of the show() that this thread is in.


class Owner(Turns):
    """The turns at one strip's wire, and what has been sent in them."""

    def __init__(self) -> None:
        super().__init__()
        self.numbers = itertools.count()
        self.caller = _Caller()
        self.newest_sent = -1
        self.has_failed = False  # If so, any LED may be lit.
        self.kept_for: Optional[int] = None  # The only thread whose frames go out, if not all.
        self.has_held_back = False


def _finish(output: Any) -> None:
    if hasattr(output, "finish"):
        output.finish()


def _in_turns(transmit: Callable[["SK6812", bytearray], None]) -> Callable[..., None]:
    def send(strip: "SK6812", owner: Owner, frame: bytearray, number: int, thread: int) -> None:
        if owner.kept_for not in (None, thread):
            owner.has_held_back = True
            return
        owner.has_failed = True
        if number < owner.newest_sent and strip._output:
            strip._output.write(strip._sent)  # A later show() came first, and must not be undone.
        else:
            owner.newest_sent = number
            transmit(strip, frame)
        if owner.is_inherited:  # A forked child usually ends with no exit hooks.
            _finish(strip._output)
        owner.has_failed = False

    def _transmit(self: "SK6812", buffer: bytearray) -> None:
        owner = self._sk6812_owner
        number = owner.caller.number
        if number is None:  # The program has called _transmit itself.
            number = next(owner.numbers)
        owner.take(send, self, owner, buffer, number, threading.get_ident())

    return _transmit


def _write_black(strip: "SK6812", output: Any) -> None:
    black = bytearray(len(strip._sent))
    try:
        output.write(black)
    except Exception:
        output.write(black)  # In the background, the failure was that of the frame before.
        _finish(output)
        raise


def close(strip: "SK6812", blank: bool = True) -> None:
    """End a strip, in one turn so that no other frame can come after the black one."""

    def work() -> None:
        output, strip._output = strip._output, None
        strip.auto_write = True  # So that any further change raises.
        if output:
            try:
                if blank and (strip._sk6812_owner.has_failed or any(strip._sent)):
                    strip._sent = bytearray(len(strip._sent))
                    _write_black(strip, output)
            finally:
                output.close()

    strip._sk6812_owner.take(work)


@contextmanager
def dark(strip: "SK6812", attempt: Callable[..., None]) -> Iterator[None]:
    """Blank the LEDs and hold back other threads' frames; put it all back unless that raises.

    ``attempt`` makes each call that may fail.
    """
    owner = strip._sk6812_owner

    def send(black: bool) -> None:
        if output := strip._output:
            if black:
                _write_black(strip, output)
            else:
                output.write(strip._sent)
            _finish(output)

    before, owner.kept_for = owner.kept_for, threading.get_ident()
    try:
        attempt(owner.take, send, True)
        yield
    finally:
        owner.kept_for = before
    has_held_back, owner.has_held_back = owner.has_held_back, False
    if has_held_back and strip._output:
        attempt(strip.show)
    else:
        attempt(owner.take, send, False)


def _deinit(self: "SK6812") -> None:
    try:
        if self._output:
            self.fill(0)
            self.show()
    except ValueError:
        if self._output:  # Otherwise another thread, or a signal handler, has done the job.
            raise
    finally:
        close(self)


def _leave(self: "SK6812", *args: object) -> None:
    if self._sk6812_owner.is_inherited:  # A forked child is leaving its parent's "with" block.
        close(self, blank=False)
    else:
        self.deinit()


def guard(cls: _Class) -> _Class:
    """Make the strip's class send and end in turns."""
    methods = {
        "_transmit": _in_turns(vars(cls)["_transmit"]),
        "deinit": _deinit,
        "__exit__": _leave,
    }
    for name, method in methods.items():
        setattr(cls, name, functools.update_wrapper(method, getattr(cls, name), updated=()))
    return cls
