# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The pulses of each port's ``neopixel_write``, as calculated from its source."""

import sys

from ..waveform import Waveform

try:
    from typing import Optional
except ImportError:
    pass

RP2 = "RP2040, RP2350"

#: Each port's name: how its identity starts, and its T0H, T1H, T0L and T1L in ns.
PORTS = {
    RP2: ("RP2", (312, 703, 938, 547)),
    "Espressif": ("Espressif", (325, 725, 988, 588)),
    "SAMD51, SAME5x": ("MicroChip SAM", (300, 688, 936, 548)),
    "SAMD21": ("Atmel SAMD21", (248, 772, 1020, 496)),
    "nRF52": ("nRF52", (312, 750, 938, 500)),
    "STM32F4": ("STM32F4", (300, 768, 880, 412)),
    "i.MX RT10xx": ("NXP IMXRT", (357, 741, 754, 370)),
    "Broadcom": ("BROADCOM", (417, 833, 833, 417)),
    "Blinka on Pi 5": ("Pi 5", (375, 875, 875, 375)),
    "Blinka on Pi 4 and older": ("Pi 4", (417, 833, 833, 417)),
}


def _identity() -> str:
    try:
        import rp2pio  # noqa: F401

        return "RP2"
    except ImportError:
        pass
    blinka = sys.modules.get("adafruit_blinka.agnostic")
    if blinka and blinka.detector.board.any_raspberry_pi:
        return "Pi 5" if blinka.detector.board.any_raspberry_pi_5_board else "Pi 4"
    if hasattr(sys, "platform"):
        return sys.platform
    import os

    return os.uname().sysname


def current_port() -> "Optional[str]":
    """The key in `PORTS` of the port that is running, if it has one."""
    identity = _identity()
    for name, (start, _) in PORTS.items():
        if identity.startswith(start):
            return name
    return None


def native_waveform(port: "Optional[str]", reset_us: float) -> Waveform:
    """The waveform of ``neopixel_write`` on ``port``."""
    if port is None:
        return Waveform("native", "this port's pulses are not on record", None, reset_us)
    return Waveform("native", "from the source for " + port, PORTS[port][1], reset_us)
