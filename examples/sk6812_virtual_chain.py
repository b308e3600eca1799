# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Test your own animation on a PC: judge what the LEDs receive, not what the code meant.

Wiring: none. Run this file with Python or with pytest.
"""

from circuitpython_sk6812 import SK6812
from sk6812_tools import VirtualChain


def progress_bar(pixels: SK6812, fraction: float) -> None:
    lit = round(fraction * len(pixels))
    pixels[:] = [(0, 255, 0)] * lit + [(0, 0, 0)] * (len(pixels) - lit)


def test_progress_bar() -> None:
    leds = VirtualChain(10, "SK6812MINI-E", controller="pi5")
    progress_bar(SK6812(leds, 10, chip="SK6812MINI-E"), 0.3)

    assert leds.colors == [(0, 255, 0)] * 3 + [(0, 0, 0)] * 7
    assert leds.milliamps == 10 * 1 + 3 * 12
    assert not leds.faults


if __name__ == "__main__":
    test_progress_bar()
    print("The progress bar works.")
