# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""What can be read of a board, through a root folder so that a copy serves as well."""

import os
import stat
from pathlib import Path
from typing import NamedTuple, Optional

from sk6812_blinka.spidev import BUFSIZ_PATH, device_numbers

from .config_txt import Config, model_filters


class Access(NamedTuple):
    """Whether this user can use a device, and which group can, if any but root's."""

    allowed: bool
    group: Optional[str]


class Machine:
    """A Linux system, read and never changed."""

    def __init__(self, root: Path) -> None:
        self._root = root
        model = self.read("/proc/device-tree/model") or self.read(
            "/sys/firmware/devicetree/base/model"
        )
        self.model = model or None
        self.is_pi = model.startswith("Raspberry Pi")
        filters = model_filters(model)
        self.pi_family = filters[0] if filters else None
        self.devices = sorted(
            (
                name
                for path in root.glob("dev/spidev*")
                if device_numbers(name := f"/dev/{path.name}")
            ),
            key=lambda name: device_numbers(name) or (0, 0),
        )
        # Where both exist, the one in /boot is only a note that the file has moved.
        newer = os.path.exists(self._path("/boot/firmware/config.txt"))
        older = os.path.exists(self._path("/boot/config.txt"))
        self.boot = "/boot" if older and not newer else "/boot/firmware"
        self.config_path = f"{self.boot}/config.txt"
        self.config = Config(self._path(self.config_path), filters) if newer or older else None

    def _path(self, name: str) -> Path:
        return self._root / name.lstrip("/")

    def read(self, name: str) -> str:
        """A small text file, or nothing if it cannot be read."""
        try:
            with self._path(name).open(encoding="utf-8", errors="replace") as file:
                return file.read(65536).strip("\0\n ")
        except (OSError, ValueError):
            return ""

    def bufsiz(self) -> Optional[int]:
        """The running kernel's ``spidev.bufsiz``."""
        text = self.read(BUFSIZ_PATH)
        return int(text) if text.isdecimal() and len(text) < 20 else None

    def access(self, device: str) -> Optional[Access]:
        """Who can use ``device``; None if that cannot be seen."""
        path = self._path(device)
        try:
            status = path.stat()
        except OSError:
            return None
        group = None
        if status.st_gid and status.st_mode & stat.S_IRGRP and status.st_mode & stat.S_IWGRP:
            try:
                group = path.group()
            except KeyError:
                group = str(status.st_gid)
        return Access(os.access(path, os.R_OK | os.W_OK), group)
