# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Pins that can be claimed once, and a log of what reached the hardware."""

claimed = set()
log = []


class Pin:
    def __init__(self, name):
        self.name = name

    def __repr__(self):
        return "board." + self.name


def claim(pin):
    if not isinstance(pin, Pin):
        raise TypeError("pin must be of type Pin")
    if pin in claimed:
        raise ValueError(pin.name + " in use")
    claimed.add(pin)


def delay_us(us):
    log.append(("delay", us))
