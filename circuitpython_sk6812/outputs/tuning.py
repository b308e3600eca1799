# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The timing arguments that ``SK6812_SPI`` takes over from ``NeoPixel_SPI``."""

from .._arguments import in_range, whole

try:
    from typing import TYPE_CHECKING

    if TYPE_CHECKING:
        from .._types import Any, Chip, Optional
except ImportError:
    pass


def read_tuning(
    name: str,
    chip: "Chip",
    chip_named: bool,
    frequency: "Any",
    reset_time: "Any",
    bit0: "Any",
    bit1: "Any",
) -> "tuple[str, float, Optional[tuple[int, int, int]]]":
    """The output's name, the reset in us, and any hand-tuned (frequency, bit0, bit1)."""
    reset_us = None if reset_time is None else in_range("reset_time", reset_time, 0, 0.1) * 1e6
    if frequency is None and bit0 is None and bit1 is None:
        return name, max(chip.reset_us, reset_us or 0), None
    if name not in ("auto", "neopixel_spi"):
        raise ValueError(
            f"frequency, bit0 and bit1 tune the neopixel_spi output, not output={name!r}. "
            "Leave them out, or leave output out"
        )
    # What the program does not say takes NeoPixel_SPI's default, so its waveform stays.
    if reset_us is None:
        reset_us = chip.reset_us if chip_named else 80
    hz = (
        6_400_000 if frequency is None else int(in_range("frequency", frequency, 1000, 100_000_000))
    )
    bit0 = whole("bit0", 0b11000000 if bit0 is None else bit0, 0, 255)
    bit1 = whole("bit1", 0b11110000 if bit1 is None else bit1, 0, 255)
    return "neopixel_spi", reset_us, (hz, bit0, bit1)
