# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The output that leaves the encoding to Adafruit's ``NeoPixel_SPI``."""

from ..waveform import Waveform, pulses_ns, reset_bytes
from .bus import DMA_BYTES, write_failed

try:
    from neopixel_spi import NeoPixel_SPI
except ImportError:
    raise ImportError(
        "The neopixel_spi output needs Adafruit's library: 'circup install neopixel_spi'. "
        "Or use output='spi', which needs nothing"
    )

try:
    from typing import TYPE_CHECKING

    if TYPE_CHECKING:
        from .._types import Chip, Optional
        from .bus import Bus
except ImportError:
    pass

# That driver spends a byte on a symbol, so it needs twice the clock of the spi output.
_REQUESTS = (6_600_000, 6_000_000, 5_000_000, 4_000_000)


def _pattern(high_bits: int) -> int:
    return 0xFF00 >> high_bits & 0xFF


def _high_bits(pattern: int) -> int:
    """The length of the one pulse in ``pattern``; 0 if it is not one pulse."""
    run = f"{pattern:b}".rstrip("0")
    return 0 if "0" in run or pattern == 0xFF else len(run)


class NeoPixelSPIOutput:
    """Adafruit's driver, set up for the part or with the user's (frequency, bit0, bit1)."""

    def __init__(
        self,
        bus: "Bus",
        size: int,
        chip: "Chip",
        reset_us: float,
        allow_split: bool,
        tuning: "Optional[tuple[int, int, int]]",
    ) -> None:
        self._bus = bus
        if tuning:
            request, bit0, bit1 = tuning
            hz = bus.real_clock(request)
            reset_s = reset_us / 1e6
        else:
            request, hz, (_, zero, one) = bus.negotiate(chip, _REQUESTS, (8,))
            bit0, bit1 = _pattern(zero), _pattern(one)
            reset_s = max(reset_bytes(reset_us, hz), DMA_BYTES // 2) * 8 / hz
        self._hz = hz
        self._highs = (_high_bits(bit0), _high_bits(bit1))
        self._reset_bytes = round(hz * reset_s / 8)
        bus.fit(size * 8 + 2 * self._reset_bytes, allow_split)
        bpp = len(chip.pixel_order)
        self._driver = NeoPixel_SPI(
            bus.spi,
            size // bpp,
            bpp=bpp,
            frequency=request,
            reset_time=reset_s,
            bit0=bit0,
            bit1=bit1,
        )

    def write(self, frame: bytearray) -> None:
        """Send one frame."""
        self._bus.lock()  # That driver would wait for ever on a bus that stays locked.
        self._bus.spi.unlock()
        try:
            self._driver._transmit(frame)
        except Exception as error:
            self._bus.spi.unlock()  # It keeps the lock if configure() is what failed.
            raise write_failed(error)

    def waveform(self) -> Waveform:
        """The pulses at the bus's clock."""
        pulses = pulses_ns(self._hz, 8, *self._highs) if all(self._highs) else None
        basis = f"{self._hz} Hz, {self._bus.clock_basis}"
        return Waveform("neopixel_spi", basis, pulses, self._reset_bytes * 8e6 / self._hz)

    def close(self) -> None:
        """Release the bus."""
        self._bus.close()
