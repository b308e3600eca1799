# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Seventy keys at full white would draw 2.6 A. This keeps them within a USB port's 500 mA.

Wiring: D5 through a level shifter and 500 ohms to DIN (pin 4) of the first SK6812MINI-E, each
DOUT (pin 2) to the next DIN, USB 5 V to VDD (pin 1), and ground to GND (pin 3).
"""

import time

import board

from circuitpython_sk6812 import SK6812

# The other 100 mA are for the microcontroller.
keys = SK6812(board.D5, 70, chip="SK6812MINI-E", max_milliamps=400)

while True:
    for lit in (1, 5, 20, 70):
        keys[:] = [0xFFFFFF] * lit + [0] * (70 - lit)
        print(lit, "keys: about", round(keys.milliamps), "mA", "(limited)" * keys.limited)
        time.sleep(1)
