# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The ``neopixel_write`` output."""

import sys
import time

from . import switch_on_power

try:
    from typing import TYPE_CHECKING

    if TYPE_CHECKING:
        from .._types import Any, Waveform
except ImportError:
    pass


class NativeOutput:
    """Sends frames with the firmware's own routine, whose pulses are fixed."""

    _pause_s = 0.0

    def __init__(self, pin: "Any", reset_us: float) -> None:
        try:
            from digitalio import DigitalInOut, Direction
            from neopixel_write import neopixel_write
        except (ImportError, RuntimeError) as error:
            from .._errors import no_neopixel_write

            raise no_neopixel_write(pin, error)
        self._send = neopixel_write
        self._reset_us = reset_us

        # These ports wait at least 976 us between frames by themselves. STM32 has no platform.
        if reset_us > 976 or getattr(sys, "platform", "Esp")[:3] not in "RP2 Esp nRF Atm Mic NXP":
            # A board sleeps in whole ticks of a millisecond, and the first may be nearly over.
            self._pause_s = reset_us / 1e6 + (sys.implementation.name != "cpython") * 0.002

        try:
            self.pin = DigitalInOut(pin)
        except (TypeError, ValueError, AttributeError) as error:
            from .._errors import unusable_pin

            raise unusable_pin(pin, error)
        try:
            self.pin.direction = Direction.OUTPUT
            self._power = switch_on_power(pin)
        except BaseException:
            self.pin.deinit()
            raise

    def write(self, frame: bytearray) -> None:
        """Send one frame, and leave the part its reset time."""
        self._send(self.pin, frame)
        if self._pause_s:
            time.sleep(self._pause_s)

    def waveform(self) -> "Waveform":
        """This port's pulses."""
        from .ports import current_port, native_waveform

        return native_waveform(current_port(), self._reset_us)

    def close(self) -> None:
        """Release the pin and the power switch."""
        self.pin.deinit()
        if self._power:
            self._power.deinit()
