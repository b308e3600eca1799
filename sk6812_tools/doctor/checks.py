# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The faults of set-up that users of SPI LEDs run into, a function each."""

from dataclasses import dataclass
from typing import Optional

from circuitpython_sk6812.chips import Chip
from sk6812_blinka.spidev import (
    DEFAULT_BUFSIZ,
    bufsiz_for,
    device_numbers,
    enabling_line,
    largest_transfer,
)

from .. import facts
from ..planning import transfer_bytes
from .machine import Machine

# Each Pi family's default core_freq and core_freq_min, in MHz.
_CORE_MHZ = {
    "pi0": (400, 250),
    "pi1": (250, 250),
    "pi2": (250, 250),
    "pi3": (400, 250),
    "pi4": (500, 200),
}
_CLOCK_SETTINGS = ("core_freq", "core_freq_min", "gpu_freq", "force_turbo", "hdmi_enable_4kp60")
_AT_THE_END = "Add this at the end of the file, then reboot."


@dataclass
class Finding:
    """One result: ``ok``, ``problem`` or ``unknown``.

    ``lines`` go in ``file``; with no file, they are commands to run.
    """

    check: str
    status: str
    message: str
    file: Optional[str] = None
    lines: tuple[str, ...] = ()


def _spi(machine: Machine, device: str) -> Finding:
    if device in machine.devices:
        return Finding("spi", "ok", f"SPI is enabled: {', '.join(machine.devices)}.")
    missing = f"{device} does not exist."
    if machine.devices:
        missing += f" There is {', '.join(machine.devices)}."
    if machine.model is None:
        advice = (
            "This looks like a PC. It can drive LEDs through a USB adapter such as an FT232H, "
            "and 'sk6812 run' and 'sk6812 demo' need no hardware."
        )
        return Finding("spi", "unknown", f"{missing} {advice}")
    if not machine.is_pi:
        advice = "Enable this board's spidev overlay, as its maker describes, then reboot."
        return Finding("spi", "problem", f"{missing} {advice}")
    line = enabling_line(device)
    if line.startswith("dtparam") and machine.config and machine.config.spi_enabled():
        advice = "config.txt enables SPI: reboot, or remove an overlay that takes the bus."
        return Finding("spi", "problem", f"{missing} {advice}")
    return Finding(
        "spi", "problem", f"{missing} {_AT_THE_END}", machine.config_path, ("[all]", line)
    )


def _permission(machine: Machine, device: str) -> Finding:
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
    advice = (
        "Run 'sudo groupadd -f spi' and 'sudo usermod -aG spi $USER', add this rule, then reboot."
    )
    rule = 'SUBSYSTEM=="spidev", GROUP="spi", MODE="0660"'
    file = "/etc/udev/rules.d/90-spidev.rules"
    return Finding("permission", "problem", f"{denied} {advice}", file, (rule,))


def _bufsiz(machine: Machine, chip: Chip, count: Optional[int]) -> Finding:
    known = machine.bufsiz()
    bufsiz = known or DEFAULT_BUFSIZ
    state = (
        f"spidev.bufsiz is {bufsiz}" if known else f"spidev is not loaded; its default is {bufsiz}"
    )
    largest = largest_transfer(bufsiz)
    length = transfer_bytes(chip, count) if count else 0
    if length <= largest:
        hundred = transfer_bytes(chip, 100)  # Long enough to need no padding.
        most = max(0, 100 + (largest - hundred) // (transfer_bytes(chip, 101) - hundred))
        message = f"{state}, enough for {most} pixels of {facts.title(chip)}."
        if count is None:
            message += " Give --pixels to check yours."
        return Finding("bufsiz", "ok" if known and count else "unknown", message)

    message = f"{state}, but {count} pixels need {length} bytes in one transfer."
    status = "problem" if known or machine.model else "unknown"
    setting = f"spidev.bufsiz={bufsiz_for(length)}"
    if not machine.is_pi:
        message += (
            " Add this line, then reboot. If spidev is built into the kernel, add "
            f"{setting} to the kernel command line instead."
        )
        line = f"options spidev bufsiz={bufsiz_for(length)}"
        return Finding("bufsiz", status, message, "/etc/modprobe.d/spidev.conf", (line,))
    chosen = machine.config and machine.config.last("cmdline")
    file = f"{machine.boot}/{chosen.value if chosen else 'cmdline.txt'}"
    if "spidev.bufsiz=" in machine.read(file):
        message += " Change the file's spidev.bufsiz to this, then reboot."
    else:
        message += " Add this to the end of the file's one line, after a space, then reboot."
    return Finding("bufsiz", status, message, file, (setting,))


def _core_clock(machine: Machine) -> Finding:
    if machine.pi_family == "pi5":
        return Finding("core clock", "ok", "On a Pi 5, SPI does not follow the core clock.")
    if machine.pi_family is None:
        message = "Only a Raspberry Pi Zero, 3 or 4 is known to change its SPI clock when idle."
        return Finding("core clock", "unknown", message)
    top, idle = _CORE_MHZ[machine.pi_family]
    config = machine.config
    pin: tuple[str, ...] = ("[all]", "core_freq=250")
    if machine.pi_family == "pi4":
        top = 550 if config and config.number("hdmi_enable_4kp60") else top
        pin = ("[all]", f"core_freq={top}", f"core_freq_min={top}")
    elif config and config.number("core_freq_min") not in (None, 250):
        pin += ("core_freq_min=250",)

    doubt = config.doubt if config else "it was not found"
    for name in _CLOCK_SETTINGS:
        if config and (setting := config.last(name)) and not setting.certain:
            doubt = f"{name} is under a filter that cannot be tested from here"
    if doubt or config is None:
        message = f"Cannot tell from config.txt: {doubt}. These lines at its end pin the clock."
        return Finding("core clock", "unknown", message, machine.config_path, pin)

    top = config.number("core_freq") or config.number("gpu_freq") or top
    idle = config.number("core_freq_min") or idle
    if idle >= top or config.number("force_turbo"):
        return Finding("core clock", "ok", f"The core clock stays at {top} MHz.")
    message = (
        f"The core clock drops from {top} to {idle} MHz when idle, and SPI with it. Zeros then "
        f"read as ones, and the LEDs go full white past any current limit. {_AT_THE_END}"
    )
    return Finding("core clock", "problem", message, machine.config_path, pin)


def _dma(machine: Machine, device: str) -> Finding:
    bus, _ = device_numbers(device) or (0, 0)
    if machine.pi_family is None or bus > (5 if machine.pi_family == "pi5" else 2):
        return Finding("dma", "unknown", f"Whether {device} has DMA here is not on record.")
    if bus == 0 or machine.pi_family == "pi5":
        others = [
            name for name in machine.devices if name.startswith(("/dev/spidev1.", "/dev/spidev2."))
        ]
        note = (
            f" Avoid {', '.join(others)}: no DMA." if others and machine.pi_family != "pi5" else ""
        )
        return Finding("dma", "ok", f"SPI{bus} has DMA on this board.{note}")
    message = (
        f"{device} is an auxiliary bus with no DMA, so frames get pauses and wrong colours. "
        "Wire the LEDs to GPIO10 and use /dev/spidev0.0."
    )
    if "/dev/spidev0.0" in machine.devices:
        return Finding("dma", "problem", message)
    lines = ("[all]", "dtparam=spi=on")
    return Finding("dma", "problem", f"{message} {_AT_THE_END}", machine.config_path, lines)


def diagnose(
    machine: Machine, chip: Chip, count: Optional[int], device: Optional[str]
) -> list[Finding]:
    """Every check, for ``count`` pixels on ``device``."""
    if device is None:
        # A Pi 5 always has spidev10.0, which is its boot EEPROM and not on the header.
        usable = (d for d in machine.devices if not (machine.is_pi and d == "/dev/spidev10.0"))
        device = next(usable, "/dev/spidev0.0")
    return [
        _spi(machine, device),
        _permission(machine, device),
        _bufsiz(machine, chip, count),
        _core_clock(machine),
        _dma(machine, device),
    ]
