# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The limiter's whole-frame operations on a board, as loops that run in C."""

import struct

from adafruit_pixelbuf import PixelBuf

# struct can skip bytes. It takes a chunk of pixels at a time, so that no large block is needed.
_CHUNK = 64
_LAYOUTS = {3: "Bxx" * (_CHUNK - 1) + "B", 4: "Bxxx" * (_CHUNK - 1) + "B"}


def lane_sum(frame: bytearray, start: int, stop: int, step: int) -> int:
    """``sum(frame[start:stop:step])``, which a board cannot slice."""
    if step == 1:
        return sum(frame if stop - start == len(frame) else memoryview(frame)[start:stop])
    total = 0
    while start < stop:
        count = min(_CHUNK, (stop - start - 1) // step + 1)
        layout = _LAYOUTS[step]
        if count < _CHUNK:
            layout = layout[: (count - 1) * step + 1]
        total += sum(struct.unpack_from(layout, frame, start))
        start += count * step
    return total


class _NativeScaler(PixelBuf):  # type: ignore[misc]
    """Scales frames with a spare PixelBuf, whose brightness is ``v * scale // 256`` in C."""

    def __init__(self, count: int, bpp: int) -> None:
        # A brightness below 1 claims the second buffer now, and not in the middle of a show.
        super().__init__(count, byteorder="RGBW"[:bpp], brightness=0.5)
        self.show()

    def _transmit(self, buffer: bytearray) -> None:
        self._result = buffer

    def take(self, frame: bytearray) -> None:
        """Make ``frame`` the one to scale."""
        self[:] = frame

    def scaled(self, scale: int) -> bytearray:
        """The frame times ``scale / 256``, rounded down; valid until the next call."""
        self.brightness = scale / 256
        return self._result


class _LoopScaler:
    """The same for the smallest boards, whose PixelBuf is the Python library."""

    def __init__(self, count: int, bpp: int) -> None:
        self._result = bytearray(count * bpp)

    def take(self, frame: bytearray) -> None:
        self._frame = frame

    def scaled(self, scale: int) -> bytearray:
        result = self._result
        for i, value in enumerate(self._frame):
            result[i] = value * scale >> 8
        return result


Scaler = _LoopScaler if hasattr(PixelBuf, "parse_byteorder") else _NativeScaler
