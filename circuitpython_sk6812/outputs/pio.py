# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The PIO output of the RP2040 and RP2350, whose pulses follow the part's windows."""

from array import array

from ..waveform import Waveform, pio_cycles, pulses_ns
from . import switch_on_power

try:
    from typing import TYPE_CHECKING

    if TYPE_CHECKING:
        from .._types import Any, Chip
except ImportError:
    pass

_OUT_Y_1 = 0x6041
_JMP_IF_Y = 0x0080  # "jmp y--": taken if Y is not zero.
_JMP = 0x0000
_NOP = 0xA042

# When DMA ends, 8 bytes may still be in the FIFO and 1 in the shift register.
_QUEUED_BITS = 9 * 8


def _program(cycles: "tuple[int, int, int]", invert: bool) -> "array[int]":
    """The instructions. One side-set bit drives the line, which leaves 4 bits of delay."""
    period, zero, one = cycles
    steps = (
        (_OUT_Y_1, 0, period - one),  # The end of every bit; with no data it waits here, low.
        (_JMP_IF_Y | 3, 1, zero),  # The start of every bit.
        (_JMP | 0, 0, one - zero),  # A zero goes low early.
        (_NOP, 1, one - zero),  # A one stays high, and wraps to the top.
    )
    return array("H", [op | (high ^ invert) << 12 | (time - 1) << 8 for op, high, time in steps])


class PIOOutput:
    """Sends frames through a state machine of its own."""

    _snapshot = None
    _in_flight = False

    def __init__(self, pin: "Any", size: int, chip: "Chip", invert: bool, background: bool) -> None:
        try:
            import rp2pio
            from microcontroller import delay_us
        except ImportError:
            raise ValueError(
                "output='pio' needs the rp2pio module of CircuitPython on an RP2040 or RP2350. "
                "Use output='spi' or 'auto' here"
            )
        self._delay_us = delay_us
        hz, self._cycles = pio_cycles(chip)
        self._reset_us = int(chip.reset_us) + 10
        self._drain_us = _QUEUED_BITS * self._cycles[0] * 1000 // (hz // 1000) + 10
        if background:
            self._snapshot = bytearray(size)
        try:
            if pin is None:  # rp2pio would take it, and drive nothing.
                raise TypeError("it is not a pin")
            self._machine = rp2pio.StateMachine(
                _program(self._cycles, invert),
                hz,
                first_sideset_pin=pin,
                initial_sideset_pin_state=int(invert),
                auto_pull=True,
                pull_threshold=8,
                out_shift_right=False,
                user_interruptible=False,  # Ctrl-C waits, so that it cannot tear a frame.
            )
        except (TypeError, ValueError) as error:
            from .._errors import unusable_pin

            raise unusable_pin(pin, error)
        except RuntimeError as error:
            raise RuntimeError(
                f"No PIO state machine is free for {pin!r} ({error}). "
                "Call deinit() on something that uses one, or pass a busio.SPI"
            )
        self._power = switch_on_power(pin)
        if background:
            import atexit

            # The firmware resets the PIO when the program ends, even in mid-frame. It knows a
            # callback by identity, so the bound method is kept.
            self._at_exit = self._finish
            atexit.register(self._at_exit)

    def _finish(self) -> None:
        """Return once the last frame is out and has latched."""
        if self._in_flight:  # Before the first background write, .writing is wrongly True.
            while self._machine.writing:
                pass
            self._delay_us(self._drain_us)
            self._in_flight = False
        self._delay_us(self._reset_us)

    def write(self, frame: bytearray) -> None:
        """Send one frame."""
        self._finish()
        if self._snapshot is None:
            self._machine.write(frame)
        else:
            self._snapshot[:] = frame
            self._machine.background_write(self._snapshot)
            self._in_flight = True

    def waveform(self) -> Waveform:
        """The pulses at the state machine's clock."""
        hz = self._machine.frequency
        basis = f"{hz} Hz, reported by the state machine"
        return Waveform("pio", basis, pulses_ns(hz, *self._cycles), self._reset_us)

    def close(self) -> None:
        """Finish the last frame, and release the state machine and the power switch."""
        try:
            self._finish()
        finally:
            if self._snapshot is not None:
                import atexit

                atexit.unregister(self._at_exit)
            self._machine.deinit()
            if self._power:
                self._power.deinit()
