# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Whether this user can open a device."""

from .finding import Finding
from .machine import Machine


def permission(machine: Machine, device: str) -> Finding:
    """The check for a spidev device, or for a Pi 5's PIO."""
    access = machine.access(device)
    if access is None:
        return Finding("permission", "unknown", f"There is no {device} to look at.")
    if access.allowed:
        return Finding("permission", "ok", f"This user can use {device}.")
    denied = f"This user cannot use {device}."
    if access.group:
        advice = "Join its group, then log out and in again."
        command = f"sudo usermod -aG {access.group} $USER"
        return Finding("permission", "problem", f"{denied} {advice}", None, (command,))
    subsystem, group = ("spidev", "spi") if "spidev" in device else ("*-pio", "gpio")
    advice = (
        f"Run 'sudo groupadd -f {group}' and 'sudo usermod -aG {group} $USER', add this rule, "
        "then reboot."
    )
    rule = f'SUBSYSTEM=="{subsystem}", GROUP="{group}", MODE="0660"'
    file = f"/etc/udev/rules.d/90-{subsystem.lstrip('*-')}.rules"
    return Finding("permission", "problem", f"{denied} {advice}", file, (rule,))
