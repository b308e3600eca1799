# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The PIO output of the RP2040 and RP2350, whose pulses follow the part's windows."""

from array import array

from ..waveform import TimingReport, pio_cycles, pulses_ns
from .ports import psram_doubt
from .power import switch_on

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def _program(cycles: "tuple[int, int, int]", invert: bool) -> "array[int]":
    """The instructions. One side-set bit drives the line, which leaves 4 bits of delay."""
    period, zero, one = cycles
    steps = (
        (0x6041, 0, period - one),  # out y, 1: the end of a bit. With no data it waits here, low.
        (0x0083, 1, zero),  # jmp y--, 3: the start of a bit; the jump is taken for a one.
        (0x0000, 0, one - zero),  # jmp 0: a zero goes low early.
        (0xA042, 1, one - zero),  # nop: a one stays high, and wraps to the top.
    )
    return array("H", [op | (high ^ invert) << 12 | (time - 1) << 8 for op, high, time in steps])


class PIOOutput:
    """Sends frames through a state machine of its own."""

    pin = None
    _snapshot = None
    _in_flight = False
    _has_latched = False

    def __init__(self, wire: "Any") -> None:
        try:
            import rp2pio
            from microcontroller import delay_us
        except ImportError:
            raise ValueError(
                "output='pio' needs the rp2pio module of CircuitPython on an RP2040 or RP2350. "
                + "Use output='spi' or 'auto' here"
            )
        self._delay_us = delay_us
        pin, self._chip = wire.pin, wire.chip
        hz, self._cycles = pio_cycles(wire.chip)
        self._reset_us = int(wire.reset_us) + 10
        # When DMA ends, 8 bytes may still be in the FIFO and 1 in the shift register.
        self._drain_us = 9 * 8 * self._cycles[0] * 1000 // (hz // 1000) + 10
        if wire.background:
            self._snapshot = bytearray(wire.size)
        # rp2pio knows a program by its array's address, which must not pass to another program.
        self._program = _program(self._cycles, wire.invert)
        try:
            if pin is None:  # rp2pio would take it, and drive nothing.
                raise TypeError("it is not a pin")
            self._machine = rp2pio.StateMachine(
                self._program,
                hz,
                first_sideset_pin=pin,
                initial_sideset_pin_state=int(wire.invert),
                auto_pull=True,
                pull_threshold=8,
                out_shift_right=False,
                user_interruptible=False,  # Ctrl-C waits, so that it cannot tear a frame.
            )
        except (TypeError, ValueError) as error:
            from ..errors import unusable_pin

            raise unusable_pin(pin, error)
        except RuntimeError as error:
            raise RuntimeError(
                f"No PIO state machine is free for {pin!r} ({error}). "
                + "Call deinit() on something that uses one, or pass a busio.SPI"
            )
        self._power = switch_on(pin)
        if wire.background:
            import atexit

            # The firmware resets the PIO when the program ends, even in mid-frame. It knows a
            # callback by identity, so the bound method is kept.
            self._at_exit = self.finish
            atexit.register(self._at_exit)

    def finish(self) -> None:
        """Return once the last frame is out and has latched."""
        if self._in_flight:  # Before the first background write, .writing is wrongly True.
            while self._machine.writing:
                pass
            self._delay_us(self._drain_us)
            self._in_flight = False
        if not self._has_latched:
            self._delay_us(self._reset_us)
            self._has_latched = True

    def write(self, frame: bytearray) -> None:
        """Send one frame."""
        self.finish()
        self._has_latched = False
        if self._snapshot is None:
            self._machine.write(frame)
        else:
            self._snapshot[:] = frame
            self._machine.background_write(self._snapshot)
            self._in_flight = True

    def check_timing(self) -> TimingReport:
        """The pulses at the state machine's clock."""
        hz = self._machine.frequency
        basis = f"{hz} Hz, reported by the state machine"
        times = pulses_ns(hz, *self._cycles)
        doubt = psram_doubt() if self._snapshot else ""  # write() keeps DMA away from PSRAM.
        return TimingReport(self._chip, "pio", basis, times, self._reset_us, doubt)

    def close(self) -> None:
        """Finish the last frame, and release the state machine and the power switch."""
        try:
            self.finish()
        finally:
            if self._snapshot is not None:
                import atexit

                atexit.unregister(self._at_exit)
            self._machine.deinit()
            if self._power:
                self._power.deinit()
