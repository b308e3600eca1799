# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

import subprocess
import sys

import pytest
from hypothesis import settings
from support import interpreters
from support.kernel import Kernel

from sk6812_tools.cli import main

settings.register_profile("quick", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("quick")


@pytest.fixture
def kernel(monkeypatch, tmp_path):
    return Kernel(monkeypatch.setattr, tmp_path)


@pytest.fixture(params=["micropython", "circuitpython"])
def on_board(request):
    """Runs code on MicroPython with a strict PixelBuf, and on a real CircuitPython."""
    paths = [interpreters.ROOT]
    if request.param == "micropython":
        interpreter = interpreters.MICROPYTHON or pytest.skip("MicroPython is not installed")
        paths.append(interpreters.DEVICE / "strict")
    else:
        interpreter = interpreters.CIRCUITPYTHON or pytest.skip("CIRCUITPYTHON is not set")

    def run(code, rp2=False):
        return interpreters.run(interpreter, code, paths + [interpreters.DEVICE / "rp2"] * rp2)

    return run


@pytest.fixture
def sk6812(monkeypatch, capsys):
    """Runs the command in this process."""

    def run(*arguments, columns=100):
        monkeypatch.setattr(sys, "argv", ["sk6812", *map(str, arguments)])
        monkeypatch.setenv("COLUMNS", str(columns))
        with pytest.raises(SystemExit) as leaving:
            main()
        return subprocess.CompletedProcess(arguments, leaving.value.code or 0, *capsys.readouterr())

    return run
