# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The native output, which most strips use. The others have a file each, beside this one.

An output knows bytes and timing, never colours. It is made from the strip's ``Wire``, holds
nothing if that raises, and has the methods and the ``pin`` of `NativeOutput`. One that can send
in the background also has ``finish()``, which waits for the last frame.
"""

import sys
import time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# On these ports, neopixel_write waits at least 976 us between frames, and its pulses suit every
# part of the catalogue that takes a one as short as 688 ns. ports.py has the figures.
_USUAL_PORT = getattr(sys, "platform", "none")[:3] in "RP2 Esp nRF Atm Mic"


def open_output(wire: "Any") -> "Any":
    """The output for ``wire`` on a board: the native one, unless there is a choice to make."""
    chip = wire.chip
    is_known_to_fit = _USUAL_PORT and chip.t1h_ns[0] <= 688 and not hasattr(chip, "_original")
    if (
        wire.output != "auto"
        or hasattr(wire.pin, "try_lock")
        or any((wire.background, wire.invert, wire.allow_split, wire.tuning))
        or (wire.is_named and not is_known_to_fit)
    ):
        from .choose import Chooser

        return Chooser(wire, NativeOutput).open()
    return NativeOutput(wire)


class NativeOutput:
    """Sends frames with the firmware's own routine, whose pulses are fixed."""

    def __init__(self, wire: "Any") -> None:
        self.chip = chip = wire.chip
        # A board sleeps in whole ticks of a millisecond, and the first may be nearly over.
        self._pause_s = 0 if _USUAL_PORT and chip.reset_us <= 976 else (chip.reset_us + 2000) / 1e6
        try:
            import board
            import digitalio
            from neopixel_write import neopixel_write

            self.pin = digitalio.DigitalInOut(wire.pin)
        except (ImportError, TypeError, ValueError) as error:
            from ..errors import unusable_pin

            raise unusable_pin(wire.pin, error)
        self._send = neopixel_write
        self._power = None
        self.pin.direction = digitalio.Direction.OUTPUT
        if wire.pin == getattr(board, "NEOPIXEL", None):
            from .power import switch_on

            self._power = switch_on(wire.pin)

    def write(self, frame: bytearray) -> None:
        """Send one frame. The caller may change it as soon as this returns."""
        self._send(self.pin, frame)
        if self._pause_s:
            time.sleep(self._pause_s)

    def check_timing(self) -> "Any":
        """The ``TimingReport`` of this output's pulses."""
        from .ports import native_report

        return native_report(self.chip)

    def close(self) -> None:
        """Finish the last frame, and release the hardware."""
        self.pin.deinit()
        if self._power:
            self._power.deinit()
