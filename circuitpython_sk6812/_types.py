# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Names for annotations. Only type checkers import this file."""

from collections.abc import Callable, Sequence
from typing import Any, Optional, Protocol, Union

from .chips import Chip
from .waveform import Waveform

__all__ = [
    "Any",
    "Budget",
    "Callable",
    "Chip",
    "Color",
    "Milliamps",
    "Optional",
    "Order",
    "Output",
    "Segments",
    "Sequence",
    "Union",
    "Waveform",
    "Window",
]

Color = Union[int, Sequence[float]]
Order = Union[str, Sequence[int], None]
Window = tuple[int, int]
Milliamps = Union[float, tuple[float, ...]]
Budget = Union[float, dict[float, Optional[float]], None]

#: The runs of like parts on one wire: each one's chip, pixel count and wire order.
Segments = tuple[tuple[Chip, int, str], ...]


class Output(Protocol):
    """A way to reach the wire. It knows bytes and timing, never colours."""

    def write(self, frame: bytearray) -> None:
        """Send one frame. The caller may change ``frame`` as soon as this returns."""

    def waveform(self) -> Waveform:
        """The pulses that this output makes."""

    def close(self) -> None:
        """Finish the last frame and release the hardware."""
