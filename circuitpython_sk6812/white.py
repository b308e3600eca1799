# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The correction stage with ``extract_white``: the white LED shows what R, G and B share."""

from . import color
from .checks import flag

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Correction(color.Correction):
    """After gamma, it takes the least of R, G and B from those three, and adds it to W.

    A table is linear in the light after gamma, so that comes to a sum of two of its entries.
    """

    _fraction_bits = 20  # So that such a sum still rounds as the exact one does.

    def __init__(self, segments: "Any", *options: "Any") -> None:
        chip, _, order = segments[0]
        flag("extract_white", options[-1])
        if "W" not in order:
            raise ValueError(
                f"extract_white needs a white LED, and {chip.name} ({order}) has none. "
                + "For an RGBW strip, pass bpp=4; otherwise leave extract_white out"
            )
        super().__init__(segments, *options)
        self._places = [order.index(letter) for letter in "RGBW"]

    def _map(self, frame: bytearray, lane: range, shift: int, table: "Any", rounding: int) -> None:
        result, full = self._result, table[255]
        red, green, blue, white = self._places
        is_white = lane[0] % 4 == white
        rounding <<= 16
        for i in lane:
            pixel = i & -4
            shared = table[min(frame[pixel + red], frame[pixel + green], frame[pixel + blue])]
            if is_white:  # Both entries were rounded down, and 1 makes up for that.
                level = min(table[frame[i]] + shared + 1, full)
            else:
                level = table[frame[i]] - shared
            result[i + shift] = (level + rounding) >> 20
