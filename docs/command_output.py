# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""A Sphinx extension that runs each ``console`` example, and adds what the command printed."""

import os
import re
import shlex
import shutil
import socket
import subprocess
import sys
import tempfile
from pathlib import Path

from docutils import nodes

PI_4 = {
    "proc/device-tree/model": "Raspberry Pi 4 Model B Rev 1.4",
    "dev/spidev0.0": "",
    "sys/module/spidev/parameters/bufsiz": "4096",
    "boot/firmware/config.txt": "dtparam=spi=on\ncore_freq=500\ncore_freq_min=500\n",
    "boot/firmware/cmdline.txt": "console=tty1 rootwait,spidev.bufsiz=16384\n",
}
DDP_FRAME = bytes.fromhex("41010b0100000000000c ff0000 00ff00 0000ff ff5000")


def _capture():
    """Two frames of two pixels, whose zeros are high for 500 ns."""
    rows, now_ns = ["Time [ns],DIN", "0,0"], 400_000
    for _ in range(2):
        for bit in f"{0x50FF00_0000FF:048b}":
            rows += [f"{now_ns},1", f"{now_ns + (800 if bit == '1' else 500)},0"]
            now_ns += 1340
        now_ns += 400_000
    return "\n".join([*rows, f"{now_ns},0", ""])


def _output(arguments, folder):
    with subprocess.Popen(
        [sys.executable, "-m", "sk6812_tools", *arguments],
        cwd=folder,
        env={**os.environ, "COLUMNS": "80", "NO_COLOR": "1", "PYTHONIOENCODING": "utf-8"},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    ) as command:
        first = command.stdout.readline()
        if port := re.match(r"Listening .* 127\.0\.0\.1:(\d+)", first):
            with socket.socket(type=socket.SOCK_DGRAM) as sender:
                sender.sendto(DDP_FRAME, ("127.0.0.1", int(port[1])))
        text = first + command.stdout.read()
    if command.returncode not in (0, 1) or "Traceback" in text:
        raise RuntimeError(f"sk6812 {shlex.join(arguments)} failed:\n{text}")
    return "\n".join(line.rstrip() for line in text.splitlines())


def _add_output(app, doctree):
    for block in list(doctree.findall(nodes.literal_block)):
        if block.astext().startswith("$ sk6812 "):
            with tempfile.TemporaryDirectory() as folder:
                shutil.copytree(Path(app.srcdir, "../examples"), Path(folder, "examples"))
                files = {f"pi4/{name}": text for name, text in PI_4.items()}
                for name, text in {**files, "capture.csv": _capture()}.items():
                    Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
                    Path(folder, name).write_text(text)
                text = block.astext() + "\n" + _output(shlex.split(block.astext())[2:], folder)
            block.replace_self(nodes.literal_block(text, text, language="console"))


def setup(app):
    app.connect("doctree-read", _add_output)
    return {"parallel_read_safe": True}
