# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""What driving a part needs: its byte order, timing and current."""

try:
    from typing import TYPE_CHECKING

    if TYPE_CHECKING:
        from ._types import Any, Color, Milliamps, Optional, Union, Window
except ImportError:
    pass


class Chip:
    """One kind of LED. Treat it as read-only, and derive variants with `replace`.

    :ivar name: The part number.
    :ivar pixel_order: The order of the channels on the wire, such as ``"GRB"``.
    :ivar t0h_ns: The least and most time that a zero is high.
    :ivar t1h_ns: The least and most time that a one is high.
    :ivar t0l_ns: The least and most time that a zero is low.
    :ivar t1l_ns: The least and most time that a one is low.
    :ivar min_period_ns: The least time that a whole bit takes.
    :ivar reset_us: The low time that latches a frame.
    :ivar channel_milliamps: The current budgeted for one channel at 255: one number,
        or one for each of R, G, B (and W).
    :ivar idle_milliamps: The current of a dark pixel.
    :ivar supply_volts: The nominal supply.
    :ivar generic: True where the figures are cautious guesses for an unnamed strip.
    """

    # A part stores only the figures in which it differs from these, which saves RAM.
    name: str
    pixel_order = "GRB"
    t0h_ns: "Window" = (200, 400)
    t1h_ns: "Window" = (650, 1000)
    t0l_ns: "Window" = (800, 20000)
    t1l_ns: "Window" = (200, 20000)
    min_period_ns = 1200
    reset_us: float = 300
    channel_milliamps: "Milliamps" = 20
    idle_milliamps: float = 1
    supply_volts: float = 5
    generic = False
    _original: "Optional[Chip]" = None

    def __init__(self, name: str, **figures: "Any") -> None:
        self.name = name
        for key, value in figures.items():
            setattr(self, key, value)

    def __repr__(self) -> str:
        return "<Chip %s%s>" % (self.name, " (generic)" * self.generic)

    def replace(self, **figures: "Any") -> "Chip":
        """A copy with some figures changed, such as currents that you measured.

        Currents are kept to the microamp. Every attribute but ``generic`` can be changed.
        """
        from ._variants import derive

        return derive(self, figures)

    def milliamps(self, color: "Color", count: int = 1) -> float:
        """The estimated current of ``count`` pixels that show ``color``."""
        from .power import color_milliamps

        return color_milliamps(self, color, count)

    def watts(self, color: "Color", count: int = 1) -> float:
        """The estimated power of ``count`` pixels that show ``color``."""
        return self.milliamps(color, count) * self.supply_volts / 1000

    def millicandela(self, color: "Color", count: int = 1) -> "Optional[tuple[float, float]]":
        """The sheet's range of light for ``count`` pixels of ``color``; None if it gives none."""
        from .power import color_millicandela

        return color_millicandela(self, color, count)


# Normand NMD-SPC-SK6812-EC3210R and NMD-SPC-SK6812D-EC3210R, both rev 01. The first is named
# a 5 mA part, but the rest of its sheet points to 12 mA.
SK6812_EC3210R, SK6812D_EC3210R = (
    Chip(
        name,
        t0h_ns=(250, 350),
        t1h_ns=(850, 950),
        t0l_ns=(850, 20000),
        t1l_ns=(250, 20000),
        reset_us=200,
        channel_milliamps=12,
        idle_milliamps=0.25,
    )
    for name in ("SK6812-EC3210R", "SK6812D-EC3210R")
)

# Normand NMD-SPC-SKC6809MINIHV-4P, provisional.
SKC6809MINIHV_4P = Chip(
    "SKC6809MINIHV-4P",
    pixel_order="RGB",
    t1h_ns=(580, 1000),
    reset_us=80,
    channel_milliamps=9,
    idle_milliamps=0.5,
    supply_volts=12,
)

# The SK6812MINI-E sheet, rev 02, for the 12 mA version.
SK6812MINI_E = Chip("SK6812MINI-E", t1h_ns=(580, 1000), reset_us=80, channel_milliamps=12)

# Opsco OSK-SPC-SKC6812RV, rev A/1.
SKC6812RV = Chip("SKC6812RV", reset_us=200, channel_milliamps=12, idle_milliamps=0.25)

# From no sheet: the SKC6812RV's windows, a reset long enough for WS2812B, cautious currents.
SK6812 = Chip("SK6812", generic=True)
SK6812RGBW = Chip("SK6812RGBW", pixel_order="GRBW", generic=True)

#: Every known part.
ALL = (
    SK6812_EC3210R,
    SK6812D_EC3210R,
    SKC6809MINIHV_4P,
    SK6812MINI_E,
    SKC6812RV,
    SK6812,
    SK6812RGBW,
)


def find(name: "Union[str, Chip]") -> Chip:
    """The part called ``name``, whatever its letter case, spaces and dashes."""
    from ._arguments import find_chip

    return find_chip(name)
