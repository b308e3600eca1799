# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Checks of the arguments that say what is on the wire."""

from . import chips

try:
    from typing import TYPE_CHECKING

    if TYPE_CHECKING:
        from ._types import Any, Chip, Optional, Segments
except ImportError:
    pass


def number(name: str, value: "Any") -> float:
    """``value`` as an int or float that is not NaN."""
    if not isinstance(value, (int, float)):
        if isinstance(value, str) or not hasattr(value, "__float__"):
            raise TypeError(f"{name} must be a number, not {value!r}")
        value = float(value)
    if value != value:
        raise ValueError(f"{name} must be a number, not NaN")
    result: float = value
    return result


def in_range(name: str, value: "Any", low: float, high: float) -> float:
    """``value`` as a number from ``low`` to ``high``."""
    if isinstance(value, bool):
        raise TypeError(f"{name} must be a number from {low} to {high}, not {value!r}")
    result = number(name, value)
    if not low <= result <= high:
        raise ValueError(f"{name} must be from {low} to {high}, not {value!r}")
    return result


def whole(name: str, value: "Any", low: int, high: int) -> int:
    """``value`` as an int from ``low`` to ``high``."""
    if not (isinstance(value, int) or hasattr(value, "__index__")):
        raise TypeError(f"{name} must be a whole number from {low} to {high}, not {value!r}")
    in_range(name, value, low, high)
    return int(value)


def flag(name: str, value: "Any") -> bool:
    """``value`` as a bool, so that ``"no"`` does not switch something on."""
    if value not in (True, False, None):
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def per_channel(name: str, values: "Any", bpp: int, low: float, high: float) -> "tuple[float, ...]":
    """``values`` as one number for each of R, G, B (and W)."""
    wanted = f"{name} must be {bpp} numbers, for {', '.join('RGBW'[:bpp])}, not {values!r}"
    if not isinstance(values, (tuple, list)):
        raise TypeError(wanted)
    if len(values) != bpp:
        raise ValueError(wanted)
    return tuple(in_range("Each of " + name, value, low, high) for value in values)


def wire_order(order: "Any") -> str:
    """A ``pixel_order`` argument as a string."""
    text = order
    if isinstance(order, (tuple, list)) and all(type(i) is int and 0 <= i < 4 for i in order):
        text = "".join("RGBW"[i] for i in order)
    if not isinstance(text, str) or "".join(sorted(text)) not in ("BGR", "BGRW"):
        raise ValueError(
            f"pixel_order {order!r} is not an order of channels. Give R, G, B and perhaps W, "
            "once each, as in 'GRB' or 'GRBW'"
        )
    return text


def _key(name: str) -> str:
    return "".join(c for c in name.upper() if c.isalpha() or c.isdigit())


def _known_chips() -> str:
    return "Known chips: " + ", ".join(c.name + " (generic)" * c.generic for c in chips.ALL)


def find_chip(name: "Any") -> "Chip":
    """The chip that a ``chip`` argument stands for."""
    if isinstance(name, chips.Chip):
        return name
    if not isinstance(name, str):
        raise TypeError(f"chip must be a Chip or a name, not {name!r}. {_known_chips()}")
    key = _key(name)
    for chip in chips.ALL:
        if _key(chip.name) in (key, key + "4P"):  # People leave off the pin count.
            return chip
    raise ValueError(f"Unknown chip {name!r}. {_known_chips()}. A generic one suits most others")


def resolve(
    chip: "Any", n: "Any", bpp: "Any", pixel_order: "Any", max_pixels: int
) -> "tuple[int, Segments, Optional[Chip]]":
    """The pixel count, the segments, and ``chip`` again if it is a chain of several parts."""
    n = whole("The number of pixels", n, 1, max_pixels)
    if bpp not in (None, 3, 4):
        raise ValueError(f"bpp must be 3 for RGB or 4 for RGBW, not {bpp!r}")
    order = wire_order(pixel_order) if pixel_order else ""
    if chip is None:
        # As in Adafruit's drivers, an order outranks bpp.
        chip = chips.SK6812RGBW if (len(order) or bpp) == 4 else chips.SK6812
    else:
        chip = find_chip(chip)
        width = len(chip.pixel_order)
        for name, value, claim in (("bpp", bpp, bpp), ("pixel_order", order, len(order))):
            if claim and claim != width:
                raise ValueError(
                    f"{name}={value!r} contradicts {chip.name}, which has {width} channels "
                    f"({chip.pixel_order}). Leave {name} out, or name the part that is fitted"
                )
    parts = getattr(chip, "parts", ((chip, n),))
    segments = tuple((part, count, order or part.pixel_order) for part, count in parts)
    return n, segments, chip if len(parts) > 1 else None
