# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""CPython's side of the seam in ``circuitpython_sk6812.strip``.

That file imports this one while it loads, so nothing here imports the board's package until a
stage is asked for.
"""

import functools
import importlib
from typing import TYPE_CHECKING, Any, TypeVar

from .pixelbuf import PixelBuf

if TYPE_CHECKING:
    from circuitpython_sk6812 import SK6812

__all__ = ["PixelBuf", "guard", "load"]

_OUR_STAGES = ("color", "white", "limiter", "outputs")
_Class = TypeVar("_Class", bound=type)


@functools.cache
def load(name: str) -> Any:
    """The file for a stage: ours if we have one, which is built on the board's."""
    package = __package__ if name in _OUR_STAGES else "circuitpython_sk6812"
    return importlib.import_module(f"{package}.{name}")


def _close(strip: "SK6812", blank: bool) -> None:
    """End a strip. This runs in the strip's turn, so no other frame can come after the black."""
    output, strip._output = strip._output, None
    strip.auto_write = True  # So that any further change raises.
    if output:
        try:
            if blank and any(strip._sent):  # The black frame failed, or another came after it.
                strip._sent = bytearray(len(strip._sent))
                output.write(strip._sent)
        finally:
            output.close()


def _deinit(self: "SK6812") -> None:
    # A subclass may override these two and take a lock in them, so they stay outside the turn.
    try:
        if self._output:
            self.fill(0)
            self.show()
    except ValueError:
        if self._output:  # Otherwise another thread, or a signal handler, has done the job.
            raise
    finally:
        self._turns.take(_close, self, True)


def _leave(self: "SK6812", *args: object) -> None:
    if self._turns.is_inherited:  # A forked child is leaving its parent's "with" block.
        self._turns.take(_close, self, False)
    else:
        self.deinit()


def guard(cls: _Class) -> _Class:
    """Give the strip's class endings that hold with threads, signal handlers and forks."""
    for name, method in (("deinit", _deinit), ("__exit__", _leave)):
        setattr(cls, name, functools.update_wrapper(method, getattr(cls, name), updated=()))
    return cls
