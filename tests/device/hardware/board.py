# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

from microcontroller import Pin

D5, GP2, MOSI, NEOPIXEL, NEOPIXEL_POWER = (
    Pin(name) for name in ("D5", "GP2", "MOSI", "NEOPIXEL", "NEOPIXEL_POWER")
)
