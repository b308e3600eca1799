# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The five datasheets as a table, typed from the sheets and not from the driver."""

from fractions import Fraction
from typing import NamedTuple


class Sheet(NamedTuple):
    order: str
    t0h: tuple
    t1h: tuple
    t0l_min: int
    t1l_min: int
    reset_us: int
    volts: int
    channel_ma: int
    idle_ma: float


SHEETS = {
    "SK6812-EC3210R": Sheet("GRB", (250, 350), (850, 950), 850, 250, 200, 5, 12, 0.25),
    "SK6812D-EC3210R": Sheet("GRB", (250, 350), (850, 950), 850, 250, 200, 5, 12, 0.25),
    "SKC6809MINIHV-4P": Sheet("RGB", (200, 400), (580, 1000), 800, 200, 80, 12, 9, 0.5),
    "SK6812MINI-E": Sheet("GRB", (200, 400), (580, 1000), 800, 200, 80, 5, 12, 1),
    "SKC6812RV": Sheet("GRB", (200, 400), (650, 1000), 800, 200, 200, 5, 12, 0.25),
}
PARTS = {
    **SHEETS,
    "SK6812": Sheet("GRB", (200, 400), (650, 1000), 800, 200, 300, 5, 20, 1),
    "SK6812RGBW": Sheet("GRBW", (200, 400), (650, 1000), 800, 200, 300, 5, 20, 1),
}


def wire_bytes(name, colors):
    return bytes(color["RGBW".index(c)] for color in colors for c in PARTS[name].order)


def read_pulses(name, pulses):
    """The bytes in ``(high, low)`` times in ns, asserting each, and a last reset, is in spec."""
    sheet = PARTS[name]
    bits = ""
    for number, (high, low) in enumerate(pulses, 1):
        one = sheet.t1h[0] <= high <= sheet.t1h[1]
        assert one or sheet.t0h[0] <= high <= sheet.t0h[1], high
        if number == len(pulses):
            assert low > sheet.reset_us * 1000
        else:
            assert (sheet.t1l_min if one else sheet.t0l_min) <= low < 20_000
            assert high + low >= 1200
        bits += "01"[one]
    return bytes(int(bits[i : i + 8], 2) for i in range(0, len(bits), 8))


def milliamps(parts, colors):
    """The exact estimate by supply, for ``(name, replaced figures, count)`` parts."""
    total = {}
    colors = iter(colors)
    for name, figures, count in parts:
        sheet = PARTS[name]
        currents = figures.get("channel_milliamps", [sheet.channel_ma] * 4)
        for _ in range(count):
            lit = sum(Fraction(v, 255) * Fraction(str(ma)) for v, ma in zip(next(colors), currents))
            total[sheet.volts] = total.get(sheet.volts, 0) + Fraction(sheet.idle_ma) + lit
    return total
