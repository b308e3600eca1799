# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The wording of errors from the files that every strip loads.

A board keeps each string of a loaded file in RAM, so these load only when one is raised.
"""


def deinitialised() -> ValueError:
    """The strip was used after ``deinit()``."""
    return ValueError("This strip has been deinitialized by deinit(); create a new one to go on")


def no_neopixel_write(pin: object, cause: Exception) -> RuntimeError:
    """The native output does not exist here."""
    return RuntimeError(
        f"Cannot drive pin {pin!r}: neopixel_write is not available here ({cause}). "
        "Pass a busio.SPI instead, and wire the LEDs to its MOSI"
    )


def unusable_pin(pin: object, cause: Exception) -> ValueError:
    """The pin cannot be made an output."""
    return ValueError(
        f"Cannot drive LEDs from {pin!r} ({cause}). Pass a free pin such as board.D5, "
        "or a busio.SPI; if another object holds the pin, call its deinit() first"
    )
