# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Runs code in a process where the real Blinka believes that it is on a Pi 4."""

import os
import subprocess
import sys
import textwrap
from pathlib import Path

_SETUP = """
import importlib.machinery, pathlib, sys, unittest.mock
for name in {mocks}:
    spec = importlib.machinery.ModuleSpec(name, None)
    sys.modules[name] = unittest.mock.MagicMock(__spec__=spec)
import adafruit_platformdetect.board
adafruit_platformdetect.board.Board.any_raspberry_pi = True
import board, busio
from support.kernel import Kernel, decode
from circuitpython_sk6812 import SK6812
kernel = Kernel(setattr, pathlib.Path({folder!r}))
if ws := sys.modules.get("_rpi_ws281x"):
    Pin = type(board.D18)
    Pin.init = Pin.value = unittest.mock.Mock()  # They would look for /dev/gpiochip0.
    ws.ws2811_init.return_value = ws.ws2811_render.return_value = ws.WS2811_SUCCESS
    ws.ws2811_channel_t_gpionum_get.return_value = 18
    ws.ws2811_channel_t_strip_type_get.return_value = ws.WS2811_STRIP_RGB
"""


def run_on_a_pi(folder, code, rpi_ws281x=False):
    """The finished process. The Pi's C extensions are mocks, and its spidev is ``kernel``."""
    mocks = ["RPi", "RPi.GPIO", "gpiod", "gpiod.line"] + ["_rpi_ws281x"] * rpi_ws281x
    forced = {"BLINKA_FORCEBOARD": "RASPBERRY_PI_4B", "BLINKA_FORCECHIP": "BCM2XXX"}
    return subprocess.run(
        [sys.executable, "-c", _SETUP.format(mocks=mocks, folder=str(folder)) + code],
        env={**os.environ, **forced},
        cwd=Path(__file__).parents[1],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=120,
    )


def on_a_pi(folder, code, rpi_ws281x=False):
    """Assert that ``code`` runs to its end."""
    imports = "import pytest\nfrom sk6812_tools import VirtualChain\n"
    result = run_on_a_pi(folder, f"{imports}{textwrap.dedent(code)}print('done')", rpi_ws281x)
    assert result.stdout.endswith("done\n") and result.returncode == 0, result.stderr
