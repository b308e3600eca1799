# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""An EC3210R part on an RP2040 or RP2350. Its ones must be high for 850 to 950 ns, which
``neopixel_write`` cannot do, so the driver uses PIO.

Wiring: GP2 through a level shifter and 500 ohms to DIN (pin 3), 5 V to VDD (pin 4), and the
grounds joined at GND (pin 1).
"""

import board

from circuitpython_sk6812 import SK6812

pixels = SK6812(board.GP2, 8, chip="SK6812D-EC3210R")
print(pixels.check_timing())
pixels.fill((0, 60, 120))
