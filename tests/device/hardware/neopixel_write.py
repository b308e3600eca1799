# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

from microcontroller import claimed

frames = []
recording = True


def neopixel_write(digitalinout, buf):
    assert digitalinout.direction == "output" and digitalinout.pin in claimed
    if recording:
        frames.append(bytes(buf))
