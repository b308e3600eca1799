# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Estimates of current, power and light, and the limiter that keeps frames within a budget.

A pixel is taken to draw its idle current, plus ``value / 255`` of the budgeted current of
each channel. The limiter works in whole numbers, so every platform gives the same bytes.
"""

import sys

from ._arguments import in_range, whole

if sys.implementation.name == "cpython":
    from ._cpython.bulk import Scaler, lane_sum
else:
    from ._board_bulk import Scaler, lane_sum  # type: ignore[assignment]

try:
    from typing import TYPE_CHECKING

    if TYPE_CHECKING:
        from ._types import Any, Budget, Chip, Color, Optional, Segments, Union
except ImportError:
    pass


def _gcd(a: int, b: int) -> int:
    return _gcd(b, a % b) if b else a


class _Supply:
    """The pixels on one supply voltage."""

    def __init__(self) -> None:
        self.idle_microamps = 0
        self._unit_microamps = 0
        self._lanes: list[tuple[int, int, int, int]] = []  # start, stop, step, microamps

    def add(self, chip: "Chip", count: int, order: str, start: int) -> None:
        """Add ``count`` pixels whose bytes begin at ``start``."""
        self.idle_microamps += count * round(chip.idle_milliamps * 1000)
        stop = start + count * len(order)
        figure: Any = chip.channel_milliamps
        currents = [figure["RGBW".index(c)] for c in order] if type(figure) is tuple else [figure]
        for offset, current in enumerate(currents):
            microamps = round(current * 1000)
            self._lanes.append((start + offset, stop, len(currents), microamps))
            self._unit_microamps = _gcd(microamps, self._unit_microamps)

    def load(self, frame: bytearray) -> int:
        """The current of ``frame`` above idle, in 255ths of the channels' common unit."""
        total = 0
        for start, stop, step, microamps in self._lanes:
            total += lane_sum(frame, start, stop, step) * (microamps // self._unit_microamps)
        return total

    def capacity(self, microamps: int) -> int:
        """The greatest `load` that draws no more than ``microamps``."""
        units, rest = divmod(microamps - self.idle_microamps, self._unit_microamps)
        return units * 255 + rest * 255 // self._unit_microamps

    def milliamps(self, frame: bytearray) -> float:
        """The estimated current of ``frame``."""
        return (self.idle_microamps + self.load(frame) * float(self._unit_microamps) / 255) / 1000


def _supplies(segments: "Segments") -> "dict[float, _Supply]":
    supplies: dict[float, _Supply] = {}
    start = 0
    for chip, count, order in segments:
        supplies.setdefault(chip.supply_volts, _Supply()).add(chip, count, order, start)
        start += count * len(order)
    return supplies


def milliamps(segments: "Segments", frame: bytearray) -> "Union[float, dict[float, float]]":
    """The current of ``frame``: a number, or one for each voltage where there are several."""
    currents = {volts: supply.milliamps(frame) for volts, supply in _supplies(segments).items()}
    return currents if len(currents) > 1 else sum(currents.values())


def watts(segments: "Segments", frame: bytearray) -> float:
    """The power of ``frame``."""
    return sum(v * supply.milliamps(frame) for v, supply in _supplies(segments).items()) / 1000


def millicandela(segments: "Segments", frame: bytearray) -> "Optional[tuple[float, float]]":
    """The least and most light of ``frame``, if every part's sheet gives figures."""
    from .datasheets import find

    least = most = 0.0
    start = 0
    for chip, count, order in segments:
        sheet = find(chip)
        if not (sheet and sheet.millicandela) or "W" in order:
            return None
        stop = start + 3 * count
        for channel, (low, high) in zip("RGB", sheet.millicandela):
            level = lane_sum(frame, start + order.index(channel), stop, 3) / 255
            least += low * level
            most += high * level
        start = stop
    return least, most


def _one_pixel(chip: "Chip", color: "Color", count: int) -> "tuple[Segments, bytearray, int]":
    """The segments and the frame of a single pixel that shows ``color``, and ``count`` checked."""
    from ._colors import channels

    count = whole("count", count, 0, 100_000_000)
    order = "RGBW"[: len(chip.pixel_order)]
    return ((chip, 1, order),), bytearray(channels(color, len(order))), count


def color_milliamps(chip: "Chip", color: "Color", count: int) -> float:
    """The current of ``count`` pixels that show ``color``."""
    segments, pixel, count = _one_pixel(chip, color, count)
    return _supplies(segments)[chip.supply_volts].milliamps(pixel) * count


def color_millicandela(chip: "Chip", color: "Color", count: int) -> "Optional[tuple[float, float]]":
    """The least and most light of ``count`` pixels that show ``color``."""
    segments, pixel, count = _one_pixel(chip, color, count)
    light = millicandela(segments, pixel)
    return (light[0] * count, light[1] * count) if light else None


class Limiter:
    """The stage that scales a frame down until it fits the budget of every supply."""

    def __init__(self, segments: "Segments", budget: "Budget") -> None:
        self._supplies = _supplies(segments)
        self.budget = budget
        self._scaler = Scaler(sum(count for _, count, _ in segments), len(segments[0][2]))

    @property
    def budget(self) -> "Budget":
        """The ``max_milliamps`` in force."""
        return dict(self._budget) if isinstance(self._budget, dict) else self._budget

    @budget.setter
    def budget(self, budget: "Budget") -> None:
        by_volts: Any = {volts: budget for volts in self._supplies}
        if isinstance(budget, dict):
            if set(budget) != set(by_volts):
                raise ValueError(
                    f"max_milliamps={budget!r} must have one entry for each supply voltage of "
                    f"this strip: {sorted(by_volts)}. None lifts the limit on a supply"
                )
            by_volts = budget = dict(budget)
        limits = []
        for volts, supply in self._supplies.items():
            if by_volts[volts] is None:
                continue
            allowed = in_range("max_milliamps", by_volts[volts], 0, 100_000_000)
            microamps = round(allowed * 1000)
            if microamps / 1000 > allowed:
                microamps -= 1
            if microamps < supply.idle_microamps:
                raise ValueError(
                    f"max_milliamps={allowed} is below the {supply.idle_microamps / 1000:g} mA "
                    f"that the {volts} V pixels draw when dark. Raise it, or use fewer pixels"
                )
            limits.append((supply, supply.capacity(microamps)))
        self._limits = limits
        self._budget = budget

    def apply(self, frame: bytearray) -> bytearray:
        """``frame`` itself if it fits; else a copy at the largest 256th that does."""
        fits = 256
        for supply, capacity in self._limits:
            load = supply.load(frame)
            if load > capacity:
                fits = min(fits, capacity // (load // 256 + 1))  # Within a board's small ints.
        if fits == 256:
            return frame

        # That ratio is safe, but rounding down usually leaves room for a step or two more.
        scaler = self._scaler
        scaler.take(frame)
        fails, stride = 256, 1
        while fails - fits > 1:
            trial = min(fits + stride, (fits + fails) // 2)
            scaled = scaler.scaled(trial)
            if all(supply.load(scaled) <= capacity for supply, capacity in self._limits):
                fits, stride = trial, stride * 2
            else:
                fails = trial
        return scaler.scaled(fits)
