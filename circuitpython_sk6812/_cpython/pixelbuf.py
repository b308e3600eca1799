# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""A PixelBuf for CPython that behaves as the native one does, and is fast.

It differs from the native class in two ways: one colour assigned to a slice fills it, and a
channel outside 0 to 255 raises ValueError. A refused assignment changes nothing.
"""

import operator
from collections.abc import Iterator
from typing import Any

import adafruit_pixelbuf

from .bulk import scale_table
from .parsing import many_colors, one_color


class PixelBuf(adafruit_pixelbuf.PixelBuf):  # type: ignore[misc]
    """Stores colours undimmed, in wire order, and applies brightness once a frame."""

    auto_write: bool

    def __init__(self, size: int, *, byteorder: str) -> None:
        self._count = size
        self._width = len(byteorder)
        self._colors = bytearray(size * self._width)
        self._places = tuple(byteorder.index(channel) for channel in "RGBW"[: self._width])
        self._indices = range(size)
        self._moves = [
            (slice(channel, None, self._width), slice(place, None, self._width))
            for channel, place in enumerate(self._places)
            if channel != place
        ]
        self._level = 1.0
        self._scale = 256
        super().__init__(size, byteorder=byteorder)

    @property
    def brightness(self) -> float:
        """From 0 to 1, applied in 256 steps."""
        return self._level

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._level = float(min(max(value, 0), 1))
        before, self._scale = self._scale, int(self._level * 256)
        if self.auto_write and self._scale != before:
            self._send()

    def show(self) -> None:
        """Send the colours to the LEDs."""
        self._transmit(self._colors.translate(scale_table(self._scale)))

    # As in the native class, auto_write does not go through an overridden show().
    _send = show

    def fill(self, color: Any) -> None:
        """Set every pixel to ``color``."""
        pixel = bytearray(self._width)
        for place, level in zip(self._places, one_color(color, self._width)):
            pixel[place] = level
        self._colors = pixel * self._count
        if self.auto_write:
            self._send()

    def __setitem__(self, index: Any, value: Any) -> None:
        if type(index) is int and self._width == 3:
            # Programs do this for every pixel of every frame, so the usual forms are spelled
            # out. Anything odd raises before a byte is stored, and then takes the general way.
            try:
                if type(value) is tuple:
                    r, g, b = value
                    if (r | g | b) >> 8:
                        raise ValueError
                elif type(value) is int:
                    r, g, b = value >> 16 & 255, value >> 8 & 255, value & 255
                else:
                    raise TypeError
                colors, at = self._colors, index * 3
                red, green, blue = self._places
                colors[at + red], colors[at + green], colors[at + blue] = r, g, b
            except (TypeError, ValueError, IndexError, OverflowError):
                self._set_pixel(index, value)
        elif type(index) is slice:
            self._set_slice(index, value)
        else:
            self._set_pixel(index, value)
        if self.auto_write:
            self._send()

    def _set_pixel(self, index: Any, color: Any) -> None:
        at = self._offset_of(index)
        for place, level in zip(self._places, one_color(color, self._width)):
            self._colors[at + place] = level

    def _set_slice(self, index: slice, values: Any) -> None:
        width = self._width
        count = len(self._indices[index])
        given = many_colors(values, count, width)
        levels = given.copy()
        for source, target in self._moves:
            levels[target] = given[source]
        if count == self._count and index.step is None:
            self._colors = levels
        elif index.step is None:
            start = self._indices[index].start * width
            self._colors[start : start + len(levels)] = levels
        else:
            for place in range(width):
                lane = self._colors[place::width]
                lane[index] = levels[place::width]
                self._colors[place::width] = lane

    def _offset_of(self, index: Any) -> int:
        try:
            pixel: int = operator.index(index)
        except TypeError:
            raise TypeError(f"A pixel index must be an int or a slice, not {index!r}") from None
        if not -self._count <= pixel < self._count:
            raise IndexError(f"There is no pixel {pixel}; this strip has 0 to {self._count - 1}")
        return pixel % self._count * self._width

    def _read(self, at: int) -> tuple[int, ...]:
        return tuple([self._colors[at + place] for place in self._places])

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return tuple(map(self._read, range(0, len(self._colors), self._width)[index]))
        return self._read(self._offset_of(index))

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        return map(self._read, range(0, len(self._colors), self._width))
