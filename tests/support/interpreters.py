# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Runs code under a board's interpreter, with stand-ins for the hardware."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[2]
DEVICE = ROOT / "tests" / "device"

_BESIDE_PYTHON = shutil.which("micropython", path=str(Path(sys.executable).parent))
MICROPYTHON = os.environ.get("MICROPYTHON") or _BESIDE_PYTHON
CIRCUITPYTHON = os.environ.get("CIRCUITPYTHON") or None


def run(interpreter, code, paths, heap="16M"):
    """What ``code`` prints. ``paths`` come before the stand-ins for the hardware."""
    search = ":".join(map(str, [*paths, DEVICE / "hardware", DEVICE]))
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "main.py").write_text(code)
        result = subprocess.run(
            [interpreter, "-X", f"heapsize={heap}", "main.py"],
            cwd=folder,
            env={**os.environ, "MICROPYPATH": search},
            capture_output=True,
            text=True,
            timeout=300,
        )
    output = result.stdout + result.stderr
    assert result.returncode == 0 and "Traceback" not in output, output[-3000:]
    return result.stdout
