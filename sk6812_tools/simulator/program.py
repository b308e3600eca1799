# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Runs a CircuitPython program on the bench.

This replaces modules and the clock for the rest of the process, which is the program's alone.
"""

import __future__

import builtins
import gc
import importlib
import os
import sys
import traceback
import types
from pathlib import Path
from typing import Any, Optional

import circuitpython_sk6812
import sk6812_blinka
import sk6812_tools
from sk6812_blinka import colors, outputs, parsing, rpi_ws281x, spi

from . import hardware
from .absent import NotSimulated
from .bench import Bench, Stop

_OUR_PACKAGES = (circuitpython_sk6812, sk6812_blinka, sk6812_tools)
_OUR_FOLDERS = tuple(f"{package.__path__[0]}{os.sep}" for package in _OUR_PACKAGES)


def _watch_outputs(bench: Bench) -> None:
    """Pulses do not say how many pixels there are, or of what kind; the driver's wire does."""
    open_output = outputs.open_output
    held: list[Any] = []

    def open_and_fit(wire: Any) -> Any:
        output, pin = open_output(wire), wire.pin
        name = str(pin) if isinstance(pin, (str, os.PathLike)) else getattr(pin, "name", None)
        if name:
            parts = [(chip.replace(pixel_order=order), n) for chip, n, order in wire.segments]
            bench.strip(name).fit(parts, wire.invert)
        if isinstance(pin, hardware.Pin):
            if pin in held:
                bench.note(f"Two strips hold {pin}. A board would refuse: call deinit() first.")
            held.append(pin)
            close = output.close

            def release() -> None:
                held.remove(pin)
                close()

            output.close = release
        return output

    outputs.open_output = open_and_fit
    # With no sender, SPI frames go out in the foreground, so that runs are repeatable.
    setattr(spi, "Sender", lambda *args: None)  # noqa: B010


def _wrap_channels(bench: Bench) -> None:
    """A board wraps a channel that Linux refuses, and programs written for one rely on that."""
    strict = colors.channel

    def wrapping(value: Any, color: Any) -> int:
        try:
            return strict(value, color)
        except ValueError:
            bench.note("A channel outside 0 to 255 wrapped, as on a board; Linux would raise.")
            return int(value) & 255

    colors.channel = wrapping


def _note_slice_fills(bench: Bench) -> None:
    is_one_color = parsing.is_one_color

    def noting(value: Any) -> bool:
        if found := is_one_color(value):
            bench.note("One colour into a slice fills it only on Linux; on a board, give a list.")
        return found

    parsing.is_one_color = noting


def _install(bench: Bench, folder: Path) -> None:
    sys.modules.update(hardware.modules(bench))
    # That output needs Adafruit's own neopixel_spi, before the name comes to mean this package.
    importlib.import_module("circuitpython_sk6812.outputs.neopixel_spi")
    sys.modules["neopixel"] = sys.modules["neopixel_spi"] = circuitpython_sk6812
    sys.modules["rpi_ws281x"] = sys.modules["rpi_ws281x.rpi_ws281x"] = rpi_ws281x
    sys.modules["_rpi_ws281x"] = rpi_ws281x.ws
    _watch_outputs(bench)
    _wrap_channels(bench)
    _note_slice_fills(bench)
    for owner, name, value in [
        *bench.clock.replacements(),
        (builtins, "const", lambda value: value),  # A board knows it without an import.
        (gc, "mem_free", lambda: 150_000),
        (gc, "mem_alloc", lambda: 50_000),
    ]:
        setattr(owner, name, value)
    sys.dont_write_bytecode = True  # The folder may be a CIRCUITPY drive.
    sys.path[:0] = [str(folder), str(folder / "lib")]
    os.chdir(folder)


def _own_traceback(error: BaseException, path: Path) -> str:
    """The traceback without the simulator's and the driver's frames, and any hint."""
    report = traceback.TracebackException.from_exception(error)
    report.stack[:] = [
        frame for frame in report.stack if not frame.filename.startswith(_OUR_FOLDERS)
    ]
    text = "".join(report.format())
    if isinstance(error, ImportError) and error.name:
        library = error.name.partition(".")[0]
        places = [folder / library for folder in (path.parent, path.parent / "lib")]
        if any(p.with_suffix(".mpy").exists() or any(p.glob("*.mpy")) for p in places):
            text += (
                f"A PC cannot load .mpy files: use the .py form of {library}, or pip install it.\n"
            )
        elif library == "ulab":
            text += "ulab is part of a board's firmware, and is not simulated.\n"
        elif library.startswith("adafruit_"):
            package = "adafruit-circuitpython-" + library[9:].replace("_", "-")
            text += f"Put it in lib/ beside the program, or try: pip install {package}\n"
    return text


def run_program(path: Path, source: bytes, bench: Bench) -> Optional[str]:
    """Run the program to its end; if it fails, return what to tell the user."""
    _install(bench, path.parent)
    main = sys.modules["__main__"] = types.ModuleType("__main__")
    main.__file__ = str(path)
    sys.argv = [str(path)]
    try:
        # A board ignores annotations, so they may name things that do not exist.
        flags = __future__.annotations.compiler_flag
        exec(compile(source, str(path), "exec", flags=flags, dont_inherit=True), vars(main))
    except Stop:
        pass
    except KeyboardInterrupt:
        bench.ended = bench.ended or "Interrupted"
    except SystemExit as leaving:
        if leaving.code:
            return f"The program exited with {leaving.code!r}\n"
    except NotSimulated as error:
        frames = traceback.extract_tb(error.__traceback__)
        line = [frame.lineno for frame in frames if frame.filename == str(path)][-1]
        where = f"{path.name}, line {line}"
        return f"Error: {error} is not simulated; sk6812 run has only LEDs ({where})\n"
    except BaseException as error:
        if not bench.ended:
            return _own_traceback(error, path)
    return None
