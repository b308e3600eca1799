# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Linux's spidev under Blinka: opening it, and keeping a frame in one kernel transfer."""

import glob
import os
import re
import sys
import weakref
from collections.abc import Callable
from typing import Any, Optional

from .bus import BlinkaBus, layers

BUFSIZ_PATH = "/sys/module/spidev/parameters/bufsiz"
DEFAULT_BUFSIZ = 4096
_ALIGNMENT = 128  # On arm64 the kernel rounds a length up to this before it compares.


def largest_transfer(bufsiz: int) -> int:
    """The most bytes that a kernel with this ``bufsiz`` is sure to take at once."""
    return bufsiz // _ALIGNMENT * _ALIGNMENT or bufsiz


def bufsiz_for(length: int) -> int:
    """The ``spidev.bufsiz`` to set for transfers of ``length`` bytes: whole pages."""
    return -(-length // DEFAULT_BUFSIZ) * DEFAULT_BUFSIZ


class _SpidevBus(BlinkaBus):
    """A bus that ends in a PureIO device."""

    clock_basis = "requested; Linux cannot report the real clock"

    def __init__(self, spi: Any, device: Any, owned: bool) -> None:
        super().__init__(spi, owned)
        self._device = device
        # Blinka's deinit() leaves the descriptor open, and nothing closes a dropped one.
        self._close_device = weakref.finalize(self, os.close if owned else int, device.handle)
        self._close_device.atexit = False  # Exit hooks may still send.

    def fit(self, length: int, allow_split: bool) -> None:
        try:
            with open(BUFSIZ_PATH, encoding="ascii") as file:
                bufsiz = int(file.read())
        except (OSError, ValueError):
            bufsiz = self._device.chunk_size  # The default, or the user's SPI_BUFSIZE.
        largest = largest_transfer(bufsiz)
        if length > largest and not allow_split:
            raise ValueError(
                f"A frame is {length} bytes, but this kernel sends at most {bufsiz} in one SPI "
                f"transfer. Add spidev.bufsiz={bufsiz_for(length)} to the kernel command line "
                "and reboot. On a Raspberry Pi that is the one line of a cmdline.txt, and "
                "'sk6812 doctor --pixels N' names the one that is read. Or pass allow_split=True, "
                "at the risk that the LEDs latch in mid-frame"
            )
        # PureIO cuts writes into pieces of this size, whatever the kernel would take.
        self._device.chunk_size = largest
        self.split_at(largest, length, allow_split)

    def send_announced(self, hz: int, data: bytearray, announce: Callable[[], None]) -> None:
        def write(data: bytearray) -> None:
            # Blinka's write() makes these three ioctls first. Each lets go of the GIL, and
            # winning it back from a busy thread takes 5 ms, so they precede the announcement.
            device = self._device
            device.max_speed_hz, device.mode, device.bits_per_word = hz, 0, 8
            announce()
            device.writebytes(data)

        self.send(hz, data, write)

    def close(self) -> None:
        super().close()
        self._close_device()


def _device_of(spi: Any) -> Any:
    pureio = sys.modules.get("Adafruit_PureIO.spi")
    return next((layer for layer in layers(spi) if pureio and isinstance(layer, pureio.SPI)), None)


def path_of(spi: Any) -> Optional[str]:
    """The file that ``spi`` has open, if it leads to spidev."""
    device = _device_of(spi)
    return device and os.path.realpath(f"/proc/self/fd/{device.handle}")


def wrap(spi: Any, owned: bool = False) -> BlinkaBus:
    """The bus for ``spi``, which knows the kernel's limit if ``spi`` leads to spidev."""
    device = _device_of(spi)
    return _SpidevBus(spi, device, owned) if device else BlinkaBus(spi, owned)


class _PathSPI:
    """Blinka's platform SPI with the methods of ``busio.SPI``, which would need ``board``."""

    def __init__(self, spi: Any) -> None:
        self._spi = spi
        self.write = spi.write

    def try_lock(self) -> bool:
        return True  # Nothing else can reach this object.

    def unlock(self) -> None:
        pass

    def configure(self, **settings: int) -> None:
        self._spi.init(**settings)

    @property
    def frequency(self) -> int:
        return int(self._spi.frequency)

    def deinit(self) -> None:
        self._spi = None


def open_device(path: str, opener: Callable[[], Any]) -> BlinkaBus:
    """The bus that ``opener`` opens on ``path``, or an error that says what to do."""
    try:
        return wrap(opener(), owned=True)
    except PermissionError as error:
        raise PermissionError(
            error.errno,
            f"No permission to use {path}. Join the group that owns it, usually with "
            "'sudo usermod -aG spi $USER', then log in again; 'sk6812 doctor' has the details",
        ) from None
    except OSError as error:
        if error.errno not in (None, 2):  # PureIO gives no errno for a missing device.
            raise
        others = ", ".join(sorted(glob.glob("/dev/spidev*")))
        instead = f" (there is {others})" if others else ""
        raise FileNotFoundError(
            2,
            f"{path} does not exist{instead}. Enable SPI: on a "
            f"Raspberry Pi, add {enabling_line(path)} to /boot/firmware/config.txt and reboot; "
            "'sk6812 doctor' has the details",
        ) from None


def device_numbers(path: str) -> Optional[tuple[int, int]]:
    """The bus and chip select of ``/dev/spidevB.C``; None for any other path."""
    match = re.fullmatch(r"/dev/spidev(\d+)\.(\d+)", path)
    return (int(match[1]), int(match[2])) if match else None


def enabling_line(path: str) -> str:
    """The line of a Raspberry Pi's config.txt that makes the device at ``path``."""
    bus, select = device_numbers(path) or (0, 0)
    return f"dtoverlay=spi{bus}-{select + 1}cs" if bus else "dtparam=spi=on"


def numbers_of(path: str) -> Optional[tuple[int, int]]:
    """As `device_numbers`, for a link to the device too."""
    return device_numbers(path) or device_numbers(os.path.realpath(path))


def open_path(path: str) -> BlinkaBus:
    """The bus at ``/dev/spidevB.C``, or at a link to it."""
    numbers = numbers_of(path)
    if numbers is None:
        raise ValueError(f"{path!r} is not an SPI device; give a path such as '/dev/spidev0.0'")
    if os.name != "posix":
        raise ValueError(f"{path!r} exists only on Linux; pass a busio.SPI here")
    from adafruit_blinka.microcontroller.generic_linux.spi import SPI

    return open_device(path, lambda: _PathSPI(SPI(numbers)))
