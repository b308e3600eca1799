# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Heap and encoder speed under a board's interpreter: CIRCUITPYTHON if set, else MicroPython."""

import shutil
import sysconfig
import tempfile
from pathlib import Path

from support import interpreters

_HEAP = """
import gc, sys, time, adafruit_pixelbuf, board, digitalio, neopixel_write
gc.collect()
before = gc.mem_alloc()
import {module}
pixels = {module}.NeoPixel(board.D5, 30{options})
gc.collect()
held = gc.mem_alloc() - before
neopixel_write.recording = False
before = gc.mem_alloc()
pixels.show()
print(held, gc.mem_alloc() - before)
"""

_SPI = """
import time
from helpers import RecordingSPI
from {module} import NeoPixel_SPI
bus = RecordingSPI()
bus.write = len
pixels = NeoPixel_SPI(bus, 1024, auto_write=False)
for i in range(1024):
    pixels[i] = i * 16383
times = []
for _ in range(40):
    start = time.ticks_us()
    pixels.show()
    times.append(time.ticks_diff(time.ticks_us(), start))
print(min(times))
"""


def on_a_board():
    interpreter = interpreters.CIRCUITPYTHON or interpreters.MICROPYTHON
    installed = Path(sysconfig.get_path("purelib"))
    with tempfile.TemporaryDirectory() as lib:
        for name in ("neopixel.py", "neopixel_spi.py", "adafruit_pixelbuf.py"):
            shutil.copy(installed / name, lib)  # A built-in adafruit_pixelbuf comes first.
        shutil.copytree(installed / "adafruit_bus_device", Path(lib, "adafruit_bus_device"))

        def measure(code, module, options=""):
            code = code.format(module=module, options=options)
            return [
                int(n)
                for n in interpreters.run(interpreter, code, [lib, interpreters.ROOT]).split()
            ]

        ours = "circuitpython_sk6812"
        peer_heap, peer_show = measure(_HEAP, "neopixel")
        rows = []
        for title, options in (
            ("Heap, bytes: import and 30 pixels (at most 4x)", ""),
            ("  with chip=", ", chip='SK6812MINI-E'"),
            ("  and max_milliamps=", ", chip='SK6812MINI-E', max_milliamps=450"),
            ("  and gamma=", ", chip='SK6812MINI-E', max_milliamps=450, gamma=2.2"),
        ):
            heap = measure(_HEAP, ours, options)[0]
            rows.append((title, str(heap), str(peer_heap), f"{heap / peer_heap:.2f}x the heap"))
        rows.append(
            ("Bytes that show() allocates", str(measure(_HEAP, ours)[1]), str(peer_show), "")
        )
        (us,), (peer_us,) = measure(_SPI, ours), measure(_SPI, "neopixel_spi")
        rows.append(
            (
                "SPI show(), 1024 pixels, us (floor 4x)",
                str(us),
                str(peer_us),
                f"{peer_us / us:.1f}x as fast",
            )
        )
    name = "CircuitPython" if interpreters.CIRCUITPYTHON else "MicroPython"
    yield f"Under {name}, from .py files", ("", "Ours", "Adafruit's", "Ratio"), rows
