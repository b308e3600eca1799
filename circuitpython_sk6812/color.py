# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The correction stage: gamma, white balance, dither, and each segment's byte order.

A channel's level is ``255 * (value / 255) ** gamma * factor * brightness``, rounded once.
Gamma comes first because it describes the colour, while brightness dims the light: the other
way round, 0.2 would shrink to 0.03. So this stage takes brightness over from the PixelBuf,
which would apply it first.

A board's floats have 30 bits and would round some levels differently. So the arguments are
read as decimals, and the rest is done in whole numbers.
"""

import sys
from array import array

from ._arguments import flag, in_range, per_channel

try:
    from typing import TYPE_CHECKING

    if TYPE_CHECKING:
        from ._types import Any, Segments, Sequence
except ImportError:
    pass

_ONE = 100_000  # Factors and brightness are kept to five decimals,
_GAMMA_ONE = 10_000  # and gamma to four.

# Tables hold sixteenths of a level, and one of these is added before the fraction is dropped.
_NEAREST = (8,)
_DITHER = (1, 9, 5, 13, 3, 11, 7, 15)  # This order makes the flicker as fast as it can be.


def _gamma_curve(gamma: int) -> "Sequence[int]":
    """``255 * (value / 255) ** gamma`` for every value, with 20 bits of fraction."""
    curve = array("I", [0] * 256)
    level = 255 << 36
    curve[255] = level >> 16
    for value in range(255, 1, -1):
        # One value down is a factor of (1 - 1 / value) ** gamma: sum its binomial series.
        term, k = level, 0
        while abs(term) > 1:
            term = term * (k * _GAMMA_ONE - gamma) // ((k + 1) * value * _GAMMA_ONE)
            level += term
            k += 1
        curve[value - 1] = max(0, level) >> 16
    return curve


class _LoopMapper:
    """Looks up and moves every byte in one pass. CPython has a faster twin."""

    def __init__(self, tables: "Sequence[Sequence[int]]") -> None:
        self._tables = tables

    def map(
        self, frame: bytearray, result: bytearray, lane: "tuple[int, ...]", rounding: int
    ) -> None:
        """Fill one lane of ``result`` from ``frame``."""
        source, target, stop, step, channel, _ = lane
        table = self._tables[channel]
        shift = target - source
        for i in range(source, stop, step):
            result[i + shift] = (table[frame[i]] + rounding) >> 4


if sys.implementation.name == "cpython":
    from ._cpython.bulk import Mapper
else:
    Mapper = _LoopMapper  # type: ignore[assignment, misc]


class Correction:
    """Turns the PixelBuf's bytes into the levels that each segment should get.

    :ivar dims: Whether this stage applies brightness. If it only reorders, the PixelBuf does.
    """

    def __init__(
        self, segments: "Segments", gamma: "Any", white_balance: "Any", dither: bool
    ) -> None:
        stored = segments[0][2]
        bpp = len(stored)
        dither = flag("dither", dither)
        self.dims = gamma is not None or white_balance is not None or dither
        self._roundings = _DITHER if dither else _NEAREST
        self._phase = 0

        # A lane is the bytes that share a table and a rounding. Neighbouring pixels dither
        # out of step, so that the strip as a whole does not pulse.
        self._lanes = []
        phases = len(self._roundings)
        start = 0
        for _, count, order in segments:
            stop = start + count * bpp
            for pixel in range(min(count, phases)):
                first = start + pixel * bpp
                for channel, letter in enumerate("RGBW"[:bpp]):
                    source, target = first + stored.index(letter), first + order.index(letter)
                    self._lanes.append((source, target, stop, phases * bpp, channel, pixel))
            start = stop
        self._result = bytearray(start)

        self.brightness = 1.0
        if self.dims:
            gamma = 1 if gamma is None else in_range("gamma", gamma, 0.1, 10)
            if white_balance is None:
                white_balance = (1,) * bpp
            factors = per_channel("white_balance", white_balance, bpp, 0, 1)
            self._factors = [round(factor * _ONE) for factor in factors]
            try:
                self._curve = _gamma_curve(round(gamma * _GAMMA_ONE))
            except OverflowError:
                raise ValueError(
                    "gamma, white_balance and dither need long integers, which this firmware "
                    "lacks. Leave them out, or use a larger board"
                )
            self._build_tables()
        else:
            self._mapper = Mapper([range(0, 256 * 16, 16)] * bpp)

    def _build_tables(self) -> None:
        brightness = round(self.brightness * _ONE)
        divisor = _ONE * _ONE << 16
        tables = {}
        for factor in set(self._factors):
            scale = factor * brightness
            tables[factor] = array("H", [level * scale // divisor for level in self._curve])
        self._mapper = Mapper([tables[factor] for factor in self._factors])

    def dim(self, brightness: float) -> bool:
        """Set the brightness, clamped to 0 to 1, and say whether that changed it."""
        brightness = float(min(max(brightness, 0), 1))
        if brightness == self.brightness:
            return False
        self.brightness = brightness
        self._build_tables()
        return True

    def apply(self, frame: bytearray) -> bytearray:
        """The corrected frame, valid until the next call."""
        roundings = self._roundings
        self._phase = phase = (self._phase + 1) % len(roundings)
        for lane in self._lanes:
            rounding = roundings[(phase + lane[5]) % len(roundings)]
            self._mapper.map(frame, self._result, lane, rounding)
        return self._result
