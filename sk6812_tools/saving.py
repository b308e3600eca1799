# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Writes a file for ``--save``, whole or not at all."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .errors import UserError


def cannot_save(path: Path, error: OSError) -> UserError:
    """The error for a place that cannot be written to."""
    return UserError(f"cannot save {path}: {error.strerror}; choose another place")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A file to write to, which takes the place of ``path`` if the block ends well."""
    unfinished = path.with_name(f".sk6812.{os.getpid()}.part")
    try:
        try:
            yield unfinished
            unfinished.replace(path)
        finally:
            unfinished.unlink(missing_ok=True)
    except OSError as error:
        raise cannot_save(path, error) from None
