# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""What a number of pixels of a part needs: current, time, buffer and output."""

from typing import Any, Optional

from circuitpython_sk6812 import SK6812, datasheets
from circuitpython_sk6812._colors import channels
from circuitpython_sk6812._cpython.spidev import bufsiz_for
from circuitpython_sk6812.chips import Chip
from circuitpython_sk6812.outputs.bus import Bus
from circuitpython_sk6812.outputs.ports import PORTS, RP2, native_waveform
from circuitpython_sk6812.outputs.spi import DEFAULT_HZ, SPIOutput
from circuitpython_sk6812.waveform import TimingReport, Waveform, pio_cycles, pulses_ns

from . import facts
from .controllers import CONTROLLERS
from .virtual_chain import VirtualChain


def transfer_bytes(chip: Chip, count: int) -> int:
    """The length of the driver's SPI transfer on Linux."""
    size = count * len(chip.pixel_order)
    bus = Bus(VirtualChain(1, chip))
    return SPIOutput(bus, size, chip, chip.reset_us, False, False, False).length


def timing_by_board(chip: Chip) -> list[tuple[str, TimingReport]]:
    """The calculated timing of each output on each board or controller."""
    reports = []
    for name, controller in CONTROLLERS.items():
        if name != "ideal":
            bus = VirtualChain(1, chip, controller=controller.clock)
            reports.append((controller.title, SK6812(bus, 1, chip=chip).check_timing()))
    hz, cycles = pio_cycles(chip)
    reports.append((RP2, Waveform("pio", "", pulses_ns(hz, *cycles), chip.reset_us).judge(chip)))
    return reports + [(port, native_waveform(port, chip.reset_us).judge(chip)) for port in PORTS]


def _milliamps(chip: Chip, count: int, color: Any, brightness: float) -> float:
    scale = int(brightness * 256)
    levels = channels(color, len(chip.pixel_order))
    return chip.milliamps([level * scale >> 8 for level in levels], count)


def make_plan(
    chip: Chip, count: int, color: Any, brightness: float, supply_milliamps: Optional[float]
) -> dict[str, Any]:
    """The report of ``sk6812 plan``."""
    milliamps = _milliamps(chip, count, color, brightness)
    arguments = f'board.MOSI, {count}, chip="{chip.name}"'
    if brightness != 1:
        arguments += f", brightness={brightness}"
    highest = None
    if supply_milliamps is not None:
        # Thousandths can be pasted as they are printed, and reach all 256 steps.
        steps = (thousandths / 1000 for thousandths in range(1000, -1, -1))
        fitting = (b for b in steps if _milliamps(chip, count, color, b) <= supply_milliamps)
        highest = next(fitting, None)
        if highest is not None:
            arguments += f", max_milliamps={supply_milliamps:.12g}"
    length = transfer_bytes(chip, count)
    logic_high_volts = (datasheets.find(chip) or datasheets.Datasheet).logic_high_volts
    return {
        "chip": chip.name,
        "generic": chip.generic,
        "pixels": count,
        "color": channels(color, len(chip.pixel_order)),
        "brightness": brightness,
        "milliamps": round(milliamps, 3),
        "idle_milliamps": round(chip.milliamps(0, count), 3),
        "supply_volts": chip.supply_volts,
        "watts": round(milliamps * chip.supply_volts / 1000, 4),
        "supply_milliamps": supply_milliamps,
        "max_brightness": highest,
        "max_fps": round(DEFAULT_HZ / 8 / length, 2),
        "transfer_bytes": length,
        "spidev_bufsiz": bufsiz_for(length),
        "logic_high_volts": logic_high_volts,
        "needs_level_shifter": logic_high_volts > 3.3,
        "circuit": facts.circuit(chip),
        "outputs": [
            {
                "output": report.output,
                "board": board,
                "verdict": report.verdict,
                "outside_ns": {p.name: p.outside_ns for p in report.pulses if p.outside_ns},
            }
            for board, report in timing_by_board(chip)
        ],
        "constructor": f"pixels = SK6812({arguments})",
    }
