# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Runs ``sk6812 run`` in a process of its own, as it takes over the one that it is in."""

import json
import subprocess
import sys

COMMAND = [sys.executable, "-m", "sk6812_tools"]


def run(folder, program, *options):
    """The finished process, with the frames that it saved, if any, as ``frames``."""
    saved = folder / "frames.jsonl"
    saved.unlink(missing_ok=True)
    saving = [] if "--save" in options else ["--save", saved]
    command = [*COMMAND, "run", program, *saving, *map(str, options)]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=120)
    result.frames = list(map(json.loads, saved.read_text().splitlines())) if saved.exists() else []
    return result
