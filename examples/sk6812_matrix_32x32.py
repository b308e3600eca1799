# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""A 32 x 32 serpentine matrix at 30 frames a second: one frame goes out while the next is drawn.

For Linux (with ``spidev.bufsiz=16384``), the RP2040 and the RP2350. To watch it with no
hardware: ``sk6812 run sk6812_matrix_32x32.py --grid 32x32 --serpentine``.

Wiring: MOSI through a level shifter and 500 ohms to DIN; a 5 V, 4 A supply to VDD at several
points of the matrix; the grounds joined.
"""

import board
from rainbowio import colorwheel

from circuitpython_sk6812 import SK6812

SIZE = 32
pixels = SK6812(board.MOSI, SIZE * SIZE, chip="SKC6812RV", max_milliamps=3500, background=True)

# Every row is a slice of one gradient, so drawing is 32 copies and not 1024 assignments.
colors = [colorwheel(i * 4 % 256).to_bytes(3, "big") for i in range(64 + 2 * SIZE)]
forwards, backwards = b"".join(colors), b"".join(reversed(colors))
frame = bytearray(SIZE * SIZE * 3)
row_bytes = SIZE * 3

while True:
    for shift in range(64):
        for y in range(SIZE):
            start = (shift + y) * 3
            if y % 2:
                row = backwards[-start - row_bytes : -start]
            else:
                row = forwards[start : start + row_bytes]
            frame[y * row_bytes : (y + 1) * row_bytes] = row
        pixels[:] = frame
