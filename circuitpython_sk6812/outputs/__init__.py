# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The ways to reach the wire, a file each. ``_types.Output`` is what they have in common."""

import sys

try:
    from typing import Any
except ImportError:
    pass


def switch_on_power(pin: "Any") -> "Any":
    """If ``pin`` is a built-in NeoPixel with a power switch, turn that on and return it."""
    if sys.implementation.name == "cpython" and "board" not in sys.modules:
        return None  # Then the pin is not the board's, and importing Blinka's may prompt.
    import board
    from digitalio import DigitalInOut

    if getattr(board, "NEOPIXEL", None) == pin:
        for name in ("NEOPIXEL_POWER_INVERTED", "NEOPIXEL_POWER"):
            if hasattr(board, name):
                try:
                    switch = DigitalInOut(getattr(board, name))
                except ValueError:
                    break  # The program holds the switch itself.
                switch.switch_to_output(value=name == "NEOPIXEL_POWER")
                return switch
    return None
