# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Several parts on one wire, seen as one chip whose timing suits them all."""

from ._arguments import find_chip, whole
from .chips import Chip

try:
    from typing import Any
except ImportError:
    pass


class Chain(Chip):
    """The overlap of the parts' windows, with the longest of their resets."""

    def __init__(self, segments: "Any", options: "dict[str, Any]", max_pixels: int) -> None:
        if "chip" in options:
            raise TypeError("chain() takes its chips from the segments; leave chip= out")
        if not (
            isinstance(segments, (list, tuple))
            and segments
            and all(isinstance(pair, (list, tuple)) and len(pair) == 2 for pair in segments)
        ):
            raise ValueError(
                "segments must be a list of (chip, count) pairs, such as "
                f"[('SK6812MINI-E', 42), ('SKC6809MINIHV', 8)], not {segments!r}"
            )
        self.parts = tuple(
            (find_chip(chip), whole("A segment's number of pixels", count, 1, max_pixels))
            for chip, count in segments
        )
        self.count = sum(count for _, count in self.parts)

        kinds: list[Chip] = []
        for chip, _ in self.parts:
            if chip not in kinds:
                kinds.append(chip)
        first = kinds[0]
        for chip in kinds:
            if len(chip.pixel_order) != len(first.pixel_order):
                raise ValueError(
                    f"{first.name} ({first.pixel_order}) and {chip.name} ({chip.pixel_order}) "
                    "differ in width, and every pixel of a PixelBuf has the same number of "
                    "channels. Give the RGB and the RGBW parts a pin each"
                )
        super().__init__(
            " + ".join(chip.name for chip in kinds),
            pixel_order=first.pixel_order,
            min_period_ns=max(chip.min_period_ns for chip in kinds),
            reset_us=max(chip.reset_us for chip in kinds),
            generic=all(chip.generic for chip in kinds),
        )
        for key in ("t0h_ns", "t1h_ns", "t0l_ns", "t1l_ns"):
            windows = [getattr(chip, key) for chip in kinds]
            least, most = max(w[0] for w in windows), min(w[1] for w in windows)
            if least > most:
                raise ValueError(
                    f"No pulse fits {key} of all of {self.name}: {windows}. Give them a pin each"
                )
            setattr(self, key, (least, most))
