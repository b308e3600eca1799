# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Checks the arguments that say how a wire is to be driven."""

from ..checks import flag, in_range, whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

#: For a strand of a parallel strip: ``background`` if its output can.
IF_POSSIBLE = object()


def read_options(wire: "Any") -> None:
    """Check the wire's options, and fill in what follows from them."""
    names = ("auto", "native", "spi", "pio", "neopixel_spi")
    if wire.output not in names:
        raise ValueError(f"Unknown output {wire.output!r}. Choose from: {', '.join(names)}")
    if wire.background is not IF_POSSIBLE:
        wire.background = flag("background", wire.background)
    wire.invert = flag("invert", wire.invert)
    wire.allow_split = flag("allow_split", wire.allow_split)
    wire.reset_us = wire.chip.reset_us
    wire.size = sum([count * len(order) for _, count, order in wire.segments])

    # The arguments of NeoPixel_SPI. They leave tuning as None, or as (frequency, bit0, bit1).
    frequency, reset_time, bit0, bit1 = wire.tuning or (None,) * 4
    reset_us = None if reset_time is None else in_range("reset_time", reset_time, 0, 0.1) * 1e6
    if frequency is None and bit0 is None and bit1 is None:
        wire.reset_us, wire.tuning = max(wire.reset_us, reset_us or 0), None
        return
    if wire.output not in ("auto", "neopixel_spi"):
        raise ValueError(
            f"frequency, bit0 and bit1 tune the neopixel_spi output, not output={wire.output!r}. "
            + "Leave them out, or leave output out"
        )
    wire.output = "neopixel_spi"
    # What the program does not say takes NeoPixel_SPI's default, so its waveform stays.
    if reset_us is not None or not wire.is_named:
        wire.reset_us = 80 if reset_us is None else reset_us
    wire.tuning = (
        int(in_range("frequency", 6_400_000 if frequency is None else frequency, 1000, 10**8)),
        whole("bit0", 0b11000000 if bit0 is None else bit0, 0, 255),
        whole("bit1", 0b11110000 if bit1 is None else bit1, 0, 255),
    )
