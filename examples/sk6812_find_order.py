# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Find the byte order of an unknown strip by lighting one byte of the wire at a time.

Write down the colour of the first LED at each step: green, red, blue means "GRB". If the
fourth step lights the first LED white, add a W; if it lights the second LED, the strip is RGB.

Wiring: MOSI through a level shifter and 500 ohms to DIN, 5 V to VDD, and the grounds joined.
"""

import time

import board

from circuitpython_sk6812 import SK6812

# In this order a tuple goes onto the wire as it is. Three pixels of 4 bytes are four of 3.
pixels = SK6812(board.MOSI, 3, pixel_order="RGBW")

while True:
    for step in range(4):
        print("Byte", step + 1)
        pixels[0] = [64 if byte == step else 0 for byte in range(4)]
        time.sleep(2)
