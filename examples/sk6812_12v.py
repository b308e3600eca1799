# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The 12 V part, whose bytes go in RGB order. The driver knows that.

Wiring: 12 V through 33 ohms to each HVDD (pin 1), the grounds joined at VSS (pin 3), and MOSI
through a 5 V level shifter and 500 ohms to DIN (pin 4). Keep 12 V away from the data line.
"""

import board

from circuitpython_sk6812 import SK6812

pixels = SK6812(board.MOSI, 20, chip="SKC6809MINIHV-4P", max_milliamps=1000)
pixels.fill((255, 80, 0))
print(f"About {pixels.milliamps:.0f} mA and {pixels.watts:.1f} W")
