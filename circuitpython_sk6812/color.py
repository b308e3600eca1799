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

import struct
from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def _gamma_curve(gamma: float) -> "array[int]":
    """``255 * (value / 255) ** gamma`` for every value, with 20 bits of fraction."""
    curve = array("I", range(256))
    power = round(gamma * 10_000)  # Gamma is kept to four decimals.
    level = curve[255] << 36  # As a constant, this would stop a small board from loading the file.
    for value in range(255, 0, -1):
        curve[value] = max(0, level) >> 16
        # One value down is a factor of (1 - 1 / value) ** gamma: sum its binomial series.
        term, k = level, 0
        while value > 1 and abs(term) > 1:
            term = term * (k * 10_000 - power) // ((k + 1) * value * 10_000)
            level += term
            k += 1
    return curve


class Correction:
    """Turns the PixelBuf's bytes into the levels that each segment should get.

    :ivar dims: Whether this stage applies brightness. If it only reorders, the PixelBuf does.
    """

    brightness = 1.0
    _fraction_bits = 4  # Of the levels in the tables.
    _phase = 0

    def __init__(
        self, segments: "Any", gamma: "Any", white_balance: "Any", dither: "Any", white: "Any"
    ) -> None:
        stored = segments[0][2]
        bpp = len(stored)
        self.dims = gamma is not None or white_balance is not None or dither or white
        gamma = 1 if gamma is None else gamma
        factors: Any = (1,) * bpp
        is_usual_gamma = type(gamma) in (int, float) and 0.1 <= gamma <= 10
        if dither or white_balance is not None or not is_usual_gamma:
            from .checks import flag, in_range, per_channel

            flag("dither", dither)
            gamma = in_range("gamma", gamma, 0.1, 10)
            if white_balance is not None:
                factors = per_channel("white_balance", white_balance, bpp, 0, 1)
        self._factors = factors
        # One of these sixteenths is added before the fraction is dropped. Their order makes the
        # flicker of dither as fast as it can be.
        self._roundings = b"\1\11\5\15\3\13\7\17" if dither else b"\10"

        # A lane is the bytes that share a table and a rounding. Neighbouring pixels dither
        # out of step, so that the strip as a whole does not pulse.
        self._lanes = []
        self._is_uniform = not (dither or white) and min(factors) == max(factors)
        step = len(self._roundings) * bpp
        start = 0
        for _, count, order in segments:
            self._is_uniform &= order == stored
            stop = start + count * bpp
            for pixel, first in enumerate(range(start, min(stop, start + step), bpp)):
                for channel, letter in enumerate("RGBW"[:bpp]):
                    source, target = first + stored.index(letter), first + order.index(letter)
                    self._lanes.append((source, target, stop, step, channel, pixel))
            start = stop
        self._result = bytearray(start)
        self._pairs = array("H", bytes((start + start % 2) * self._is_uniform))

        self._tables: Any = [range(0, 256 * 16, 16)] * bpp
        if self.dims:
            try:
                self._curve = _gamma_curve(gamma)
            except OverflowError:
                from .errors import no_long_integers

                raise no_long_integers()
            self._build_tables()

    def _build_tables(self) -> None:
        tables: Any = {}
        one = 100_000  # Factors and brightness are kept to five decimals.
        divisor = one * one << 20 - self._fraction_bits
        for factor in set(self._factors):
            scale = round(factor * one) * round(self.brightness * one)
            levels = (level * scale // divisor for level in self._curve)
            if self._is_uniform:
                tables[factor] = bytes((level + 8) >> 4 for level in levels)
            else:
                tables[factor] = array("H" if self._fraction_bits == 4 else "I", levels)
        self._tables = [tables[factor] for factor in self._factors]

    def dim(self, brightness: float) -> bool:
        """Set the brightness, clamped to 0 to 1, and say whether that changed it."""
        before, self.brightness = self.brightness, float(min(max(brightness, 0), 1))
        if self.brightness != before:
            self._build_tables()
        return self.brightness != before

    def apply(self, frame: bytearray) -> bytearray:
        """The corrected frame, valid until the next call."""
        tables, roundings = self._tables, self._roundings
        if self._is_uniform:
            return self._look_up(frame, tables[0])
        self._phase = phase = (self._phase + 1) % len(roundings)
        for source, target, stop, step, channel, pixel in self._lanes:
            rounding = roundings[(phase + pixel) % len(roundings)]
            self._map(frame, range(source, stop, step), target - source, tables[channel], rounding)
        return self._result

    def _look_up(self, frame: bytearray, table: bytes) -> bytearray:
        # A board has no translate(). Its fastest loop takes two bytes at a time.
        pairs, whole_frame, i = self._pairs, "%ds" % len(frame), 0
        struct.pack_into(whole_frame, pairs, 0, frame)
        for pair in pairs:
            pairs[i] = table[pair & 255] | table[pair >> 8] << 8
            i += 1  # noqa: SIM113
        struct.pack_into(whole_frame, self._result, 0, pairs)
        return self._result

    def _map(self, frame: bytearray, lane: range, shift: int, table: "Any", rounding: int) -> None:
        """Look up the bytes of ``lane``, and put each ``shift`` places on in the result."""
        result = self._result
        for i in lane:
            result[i + shift] = (table[frame[i]] + rounding) >> 4
