# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Build the zips that a CircuitPython bundle has: ``build_bundle.py OUTPUT_FOLDER``.

circuitpython-build-tools wants a tagged repository with an origin, and ships every file below
the package. So it is given a clean copy that has both. ``.mpy`` files are built if MPY_CROSS,
or ``mpy-cross`` on the PATH, is CircuitPython's compiler.
"""

import contextlib
import io
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Optional

from circuitpython_build_tools.scripts.build_bundles import build_bundle, build_bundle_json

from circuitpython_sk6812 import __repo__, __version__

ROOT = Path(__file__).resolve().parents[1]
NAME = "circuitpython-sk6812"


def find_mpy_cross() -> Optional[tuple[Path, str]]:
    """CircuitPython's compiler and its major version. Boards reject what MicroPython's makes."""
    chosen = os.environ.get("MPY_CROSS")
    path = shutil.which(chosen or "mpy-cross")
    banner = (
        subprocess.run([path, "--version"], capture_output=True, text=True).stdout if path else ""
    )
    if path and (match := re.match(r"CircuitPython (\d+)\.", banner)):
        return Path(path).absolute(), match[1]
    if chosen:
        sys.exit(f"MPY_CROSS={chosen} is not CircuitPython's mpy-cross; name that one, or unset it")
    print("CircuitPython's mpy-cross is not at hand, so no .mpy bundle is built.")
    return None


def stage(library: Path) -> None:
    """Make ``library`` a tagged repository of what a bundle is made from."""
    for folder in ("circuitpython_sk6812", "examples"):
        skipped = shutil.ignore_patterns("__pycache__", "*.mpy", ".*")
        shutil.copytree(ROOT / folder, library / folder, ignore=skipped)
    for file in ("pyproject.toml", "requirements.txt"):
        shutil.copy(ROOT / file, library)
    git = ["git", "-c", f"user.name={NAME}", "-c", "user.email=", "-C", str(library)]
    for command in (
        ["init", "--quiet"],
        ["add", "."],
        ["commit", "--quiet", "--no-gpg-sign", "--no-verify", "--message", __version__],
        ["tag", "--no-sign", __version__],
        ["remote", "add", "origin", __repo__],
    ):
        subprocess.run([*git, *command], check=True)


def main(output: Path) -> None:
    """Build every zip, and only then move them to ``output``."""
    mpy_cross = find_mpy_cross()
    with tempfile.TemporaryDirectory() as work:
        stage(Path(work, NAME))
        os.chdir(work)
        libraries, prefix = [str(Path(work, NAME))], ["circuitpython_"]
        kinds: dict[str, dict[str, object]] = {"py": {}, "examples": {"example_bundle": True}}
        if mpy_cross:
            kinds[f"{mpy_cross[1]}.x-mpy"] = {"mpy_cross": mpy_cross[0]}
        with contextlib.redirect_stdout(io.StringIO()):  # The tools list every file.
            for kind, options in kinds.items():
                zip_name = f"{NAME}-{kind}-{__version__}.zip"
                build_bundle(libraries, __version__, zip_name, prefix, **options)
            build_bundle_json(libraries, __version__, f"{NAME}-{__version__}.json", prefix)
        output.mkdir(parents=True, exist_ok=True)
        for built in Path(work).glob(f"{NAME}-*"):
            print("Built", shutil.move(built, output / built.name))
        os.chdir(output)


if __name__ == "__main__":
    main(Path(sys.argv[1]).absolute())
