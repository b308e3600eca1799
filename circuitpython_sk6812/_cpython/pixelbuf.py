# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""A PixelBuf for CPython that behaves as the native one does, and is fast.

It differs from the native class in two ways: one colour assigned to a slice fills it, and a
channel outside 0 to 255 raises ValueError. A refused assignment changes nothing.
"""

import operator
import threading
from collections.abc import Iterator
from typing import Any

import adafruit_pixelbuf

from .bulk import scale_table
from .parsing import many_colors, one_color


class PixelBuf(adafruit_pixelbuf.PixelBuf):  # type: ignore[misc]
    """Stores colours undimmed, in wire order, and applies brightness once a frame.

    The native class has no attributes for a user's subclass to clash with, so these are mangled.
    """

    auto_write: bool

    def __init__(self, size: int, *, byteorder: str) -> None:
        self.__count = size
        self.__width = len(byteorder)
        self.__colors = bytearray(size * self.__width)
        self.__places = tuple(byteorder.index(channel) for channel in "RGBW"[: self.__width])
        self.__indices = range(size)
        self.__moves = [
            (slice(channel, None, self.__width), slice(place, None, self.__width))
            for channel, place in enumerate(self.__places)
            if channel != place
        ]
        self.__level = 1.0
        self.__scale = 256
        self.__sending = threading.RLock()
        super().__init__(size, byteorder=byteorder)

    @property
    def brightness(self) -> float:
        """From 0 to 1, applied in 256 steps."""
        return self.__level

    @brightness.setter
    def brightness(self, value: float) -> None:
        self.__level = float(min(max(value, 0), 1))
        before, self.__scale = self.__scale, int(self.__level * 256)
        if self.auto_write and self.__scale != before:
            self.__send()

    def show(self) -> None:
        """Send the colours to the LEDs."""
        # The stages reuse their buffers: unlocked, a frame could go out at another thread's scale.
        with self.__sending:
            self._transmit(self.__colors.translate(scale_table(self.__scale)))

    # As in the native class, auto_write does not go through an overridden show().
    __send = show

    def fill(self, color: Any) -> None:
        """Set every pixel to ``color``."""
        pixel = bytearray(self.__width)
        for place, level in zip(self.__places, one_color(color, self.__width)):
            pixel[place] = level
        self.__colors = pixel * self.__count
        if self.auto_write:
            self.__send()

    def __setitem__(self, index: Any, value: Any) -> None:
        stored = False
        if type(index) is int and self.__width == 3:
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
                colors, at = self.__colors, index * 3
                red, green, blue = self.__places
                colors[at + red], colors[at + green], colors[at + blue] = r, g, b
                stored = True
            except (TypeError, ValueError, IndexError, OverflowError):
                pass
        if not stored:
            (self.__set_slice if type(index) is slice else self.__set_pixel)(index, value)
        if self.auto_write:
            self.__send()

    def __set_pixel(self, index: Any, color: Any) -> None:
        at = self.__offset_of(index)
        for place, level in zip(self.__places, one_color(color, self.__width)):
            self.__colors[at + place] = level

    def __set_slice(self, index: slice, values: Any) -> None:
        width = self.__width
        count = len(self.__indices[index])
        given = many_colors(values, count, width)
        levels = given.copy()
        for source, target in self.__moves:
            levels[target] = given[source]
        if count == self.__count and index.step is None:
            self.__colors = levels
        elif index.step is None:
            start = self.__indices[index].start * width
            self.__colors[start : start + len(levels)] = levels
        else:
            for place in range(width):
                lane = self.__colors[place::width]
                lane[index] = levels[place::width]
                self.__colors[place::width] = lane

    def __offset_of(self, index: Any) -> int:
        try:
            pixel: int = operator.index(index)
        except TypeError:
            raise TypeError(f"A pixel index must be an int or a slice, not {index!r}") from None
        if not -self.__count <= pixel < self.__count:
            raise IndexError(f"There is no pixel {pixel}; this strip has 0 to {self.__count - 1}")
        return pixel % self.__count * self.__width

    def __read(self, at: int) -> tuple[int, ...]:
        return tuple([self.__colors[at + place] for place in self.__places])

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return tuple(map(self.__read, range(0, len(self.__colors), self.__width)[index]))
        return self.__read(self.__offset_of(index))

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        return map(self.__read, range(0, len(self.__colors), self.__width))
