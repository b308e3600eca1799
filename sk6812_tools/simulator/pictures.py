# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Pictures of a run, written a frame at a time; Pillow's savers would hold them all."""

import struct
import zlib
from collections.abc import Iterator, Sequence
from typing import Any, BinaryIO

from ..errors import UserError
from ..view import Color, Layout, as_rgb, on_screen

#: A time in seconds, and the colours of every strip.
Snapshot = tuple[float, Sequence[Sequence[Color]]]

_BACKGROUND = (16, 16, 16)
_DARK_LED = 36
_WRAP_AT = 64
_WIDTH = 720
_SHORTEST_CS = 2  # Browsers slow down any frame shorter than two centiseconds.


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def write_png(file: BinaryIO, snapshots: Iterator[Snapshot]) -> None:
    """A row for each frame and a column for each LED, with the levels as they were sent."""

    def header(width: int, height: int) -> bytes:
        return b"\x89PNG\r\n\x1a\n" + _chunk(
            b"IHDR", struct.pack(">II5B", width, height, 8, 2, 0, 0, 0)
        )

    file.write(header(0, 0))
    packer = zlib.compressobj()
    row, height = b"", 0
    for _, strips in snapshots:
        row = bytes(level for strip in strips for color in strip for level in as_rgb(color))
        height += 1
        if packed := packer.compress(b"\0" + row):
            file.write(_chunk(b"IDAT", packed))
    file.write(_chunk(b"IDAT", packer.flush()) + _chunk(b"IEND", b""))
    file.seek(0)
    file.write(header(len(row) // 3, height))


def _draw(strips: Sequence[Sequence[Color]], layout: Layout) -> Any:
    from PIL import Image, ImageDraw

    rows = [row for strip in strips for row in (*layout.rows(strip, _WRAP_AT), [])][:-1]
    columns = max(map(len, rows))
    cell = max(4, min(24, _WIDTH // max(columns, len(rows))))
    if cell * max(columns, len(rows)) > 16384:
        raise UserError(f"{columns} by {len(rows)} LEDs are too many for a GIF; change --grid")
    image = Image.new("RGB", (columns * cell, len(rows) * cell), _BACKGROUND)
    pen = ImageDraw.Draw(image)
    gap = cell // 8
    for y, row in enumerate(rows):
        for x, color in enumerate(row):
            if color is not None:
                box = (
                    x * cell + gap,
                    y * cell + gap,
                    (x + 1) * cell - gap - 1,
                    (y + 1) * cell - gap - 1,
                )
                pen.ellipse(box, on_screen(color) if any(color) else (_DARK_LED,) * 3)
    return image.quantize(256, Image.Quantize.MAXCOVERAGE)


def write_gif(file: BinaryIO, snapshots: Iterator[Snapshot], layout: Layout) -> None:
    """An animation in the program's own time. Of frames under 20 ms apart, the last is shown."""
    from PIL import GifImagePlugin

    def add(strips: Sequence[Sequence[Color]], centiseconds: int) -> None:
        image = _draw(strips, layout)
        if not file.tell():
            file.writelines(GifImagePlugin.getheader(image.copy(), info={"loop": 0})[0])
        duration = 10 * min(centiseconds, 0xFFFF)
        file.writelines(GifImagePlugin.getdata(image, duration=duration, include_color_table=True))

    time_s, showing = next(snapshots)
    since_cs, lasted_cs = round(time_s * 100), 10
    for time_s, strips in snapshots:
        if (elapsed_cs := round(time_s * 100) - since_cs) >= _SHORTEST_CS:
            add(showing, elapsed_cs)
            since_cs, lasted_cs = since_cs + elapsed_cs, elapsed_cs
        showing = strips
    add(showing, lasted_cs)
    file.write(b";")
