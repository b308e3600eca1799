# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""An SPI bus as the outputs use it: locked for each frame, at a clock that suits the part."""

import time

from ..waveform import spi_symbols

try:
    from typing import TYPE_CHECKING

    if TYPE_CHECKING:
        from .._types import Any, Callable, Chip, Optional, Sequence
except ImportError:
    pass

#: Shorter transfers skip DMA and pause between bytes: below 96 on a Pi, 160 on a BeagleBone.
DMA_BYTES = 160


class Bus:
    """A ``busio.SPI``, or anything with its methods, that other devices may share."""

    clock_basis = "reported by the bus"

    def __init__(self, spi: "Any", owned: bool = False) -> None:
        self.spi = spi
        self._owned = owned

    def lock(self) -> None:
        """Take the bus, waiting up to two seconds for another thread to be done with it."""
        waited_ms = 0
        while not self.spi.try_lock():
            if waited_ms == 2000:
                raise RuntimeError(
                    "The SPI bus stays locked or is deinitialized. Call its unlock() before "
                    "using the LEDs, and its deinit() only after theirs"
                )
            time.sleep(0.001)
            waited_ms += 1

    def configure(self, hz: int) -> None:
        """Set up the locked bus; another device may have changed it."""
        self.spi.configure(baudrate=hz, polarity=0, phase=0)

    def real_clock(self, hz: int) -> int:
        """The clock that a request for ``hz`` gives, as far as the bus tells."""
        self.lock()
        try:
            self.configure(hz)
            try:
                return int(self.spi.frequency) or hz
            except (AttributeError, NotImplementedError):
                self.clock_basis = "requested; the bus does not report its clock"
                return hz
        finally:
            self.spi.unlock()

    def negotiate(
        self, chip: "Chip", requests: "Sequence[int]", widths: "Sequence[int]"
    ) -> "tuple[int, int, tuple[int, int, int]]":
        """The clock to request, the real clock, and the symbols' (width, zero, one).

        The first request is taken if its narrowest symbols fit; otherwise the best of all.
        """
        found = []
        for request in requests:
            hz = self.real_clock(request)
            miss_ns, period_ns, symbols = spi_symbols(chip, hz, widths)
            found.append((miss_ns, period_ns, symbols, request, hz))
            if len(found) == 1 and not miss_ns and symbols[0] == widths[0]:
                break
        _, _, symbols, request, hz = min(found)
        return request, hz, symbols

    def fit(self, length: int, allow_split: bool) -> bool:
        """Prepare for writes of ``length`` bytes, and say whether each is one transfer."""
        return True

    def send(
        self, hz: int, data: bytearray, announce: "Optional[Callable[[], None]]" = None
    ) -> None:
        """Write ``data``, calling ``announce`` at the last moment before it goes out."""
        self.lock()
        try:
            self.configure(hz)
            if announce:
                self._write_announced(hz, data, announce)
            else:
                self.spi.write(data)
        except Exception as error:
            raise write_failed(error)
        finally:
            self.spi.unlock()

    def _write_announced(self, hz: int, data: bytearray, announce: "Callable[[], None]") -> None:
        announce()
        self.spi.write(data)

    def close(self) -> None:
        """Release the bus, unless it is the user's."""
        if self._owned:
            self.spi.deinit()


def write_failed(error: Exception) -> Exception:
    """``error`` again; if it is one of input and output, with what to do about it."""
    if not isinstance(error, OSError) and type(error) is not Exception:  # PureIO's timeout.
        return error
    message = (
        f"Sending a frame over SPI failed ({error}). Check that the device is still there, "
        "then call show() again; on Linux, 'sk6812 doctor' checks the set-up"
    )
    has_errno = error.args and isinstance(error.args[0], int)  # Small boards have no .errno.
    return OSError(error.args[0], message) if has_errno else OSError(message)
