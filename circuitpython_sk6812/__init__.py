# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""A driver for SK6812-family LEDs that knows each part's byte order, timing and current."""

from .strip import SK6812, SK6812_SPI

__version__ = "0.1.0"
__repo__ = "CircuitPython_SK6812"
__all__ = ("BGR", "GRB", "GRBW", "RGB", "RGBW", "SK6812", "SK6812_SPI", "NeoPixel", "NeoPixel_SPI")

# The names of Adafruit's drivers, so that this package can be imported in their place.
NeoPixel = SK6812
NeoPixel_SPI = SK6812_SPI
RGB = "RGB"
GRB = "GRB"
BGR = "BGR"
RGBW = "RGBW"
GRBW = "GRBW"
