# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Two parts on one wire, each with its own byte order and its own supply's budget.

Wiring: MOSI through a level shifter and 500 ohms to DIN of 42 SK6812MINI-E on 5 V; their last
DOUT to DIN of 8 SKC6809MINIHV-4P on 12 V; all grounds joined.
"""

import board

from circuitpython_sk6812 import SK6812

pixels = SK6812.chain(
    board.MOSI,
    [("SK6812MINI-E", 42), ("SKC6809MINIHV", 8)],
    max_milliamps={5: 450, 12: 1000},
)
pixels.fill((255, 0, 0))  # Red on both kinds.
print(pixels.milliamps)
