# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

from microcontroller import claim, claimed, log


class Direction:
    OUTPUT = "output"


class DigitalInOut:
    direction = None

    def __init__(self, pin):
        claim(pin)
        self.pin = pin

    def switch_to_output(self, value=False):
        self.direction = Direction.OUTPUT
        log.append((self.pin.name, value))

    def deinit(self):
        claimed.discard(self.pin)
