# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The errors that the command shows as one line."""

import importlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any


class UserError(Exception):
    """A mistake in what the user gave; its message names the cause and the cure."""


@contextmanager
def driver_errors() -> Iterator[None]:
    """Pass on what the driver refuses: its messages are already written for users."""
    try:
        yield
    except BrokenPipeError:
        raise
    except (ValueError, OSError) as error:
        raise UserError(getattr(error, "strerror", None) or str(error)) from None


def import_extra(module: str, package: str, purpose: str) -> Any:
    """A module from the ``tools`` extra."""
    try:
        return importlib.import_module(module)
    except ImportError:
        raise UserError(
            f"{purpose} needs {package}: run 'pip install {package}', or install "
            "circuitpython-sk6812[tools]"
        ) from None
