# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The verdict on a decoded track, and the report that goes with it."""

from typing import Any, Optional

from circuitpython_sk6812.chips import Chip

from ..decoder import QUIET_PS, Decoder, Tally
from .track import Frame, Track

_COARSEST_NS = 250  # With samples further apart, whole pulses can fall between them.


def _is_cut(frame: Frame, quiet_ps: int, neighbour: Optional[Frame]) -> bool:
    """Whether the capture's start or end, ``quiet_ps`` away, cut ``frame`` short."""
    if quiet_ps >= QUIET_PS:
        return False
    whole_pixels = frame.bit_count % 24 == 0 or frame.bit_count % 32 == 0
    return (
        quiet_ps < 0
        or not whole_pixels
        or bool(neighbour and neighbour.bit_count > frame.bit_count)
    )


def _whole_frames(track: Track, notes: list[str]) -> tuple[list[Frame], list[Frame]]:
    """The whole frames, and those that are cut short."""
    frames = track.frames
    cut = set()
    edges = (("starts", 0, 1, track.quiet_before_ps), ("ends", -1, -2, track.quiet_after_ps))
    for verb, index, beside, quiet_ps in edges if frames else ():
        if _is_cut(frames[index], quiet_ps, frames[beside] if len(frames) > 1 else None):
            cut.add(frames[index])
            notes.append(
                f"The capture {verb} inside a frame. Its {frames[index].bit_count} bits are "
                "judged, but not listed as a frame."
            )
        elif quiet_ps < QUIET_PS:
            notes.append(
                f"The capture {verb} within 20 us of a frame, so perhaps inside it; "
                "it is listed because it holds whole pixels."
            )
    return [frame for frame in frames if frame not in cut], sorted(cut)


def _tally_verdict(tally: Tally) -> str:
    if not tally.count:
        return "not seen"
    return "outside" if tally.outside else "unsure" if tally.unsure else "inside"


def _verdict_on_mean_period(decoder: Decoder, notes: list[str]) -> str:
    """Any driver's period is within a sample of its limit, so only the mean can settle it."""
    tally = decoder.tallies["period"]
    mean_ns, error_ns = decoder.mean_close_period()
    notes.append(
        f"Single periods are too near their limit to tell, so their mean is judged: "
        f"{mean_ns:.1f} ns, give or take {max(error_ns, 0.1):.1f}."
    )
    if mean_ns + error_ns < tally.min_ns - 0.5:
        return "outside"
    return "inside" if mean_ns - error_ns >= 0.99 * tally.min_ns else "unsure"


def _order(chip: Chip, frames: list[Frame], notes: list[str]) -> str:
    """The order in which to show colours."""
    order = chip.pixel_order
    if odd := next((f for f in frames if f.bit_count % (8 * len(order)) and f.data), None):
        fits_rgbw = all(frame.bit_count % 32 == 0 for frame in frames)
        if chip.generic and fits_rgbw:
            notes.append("The frames fit RGBW pixels, so their wire order is taken as GRBW.")
            return "GRBW"
        hint = " It would fit RGBW ones." * fits_rgbw
        notes.append(f"A frame of {odd.bit_count} bits is not whole {order} pixels.{hint}")
    return order


def make_report(track: Track, chip: Chip) -> dict[str, Any]:
    """The report of ``sk6812 check``."""
    decoder = track.decoder
    assert decoder and track.rate_hz
    sample_ns = 1e9 / track.rate_hz
    notes: list[str] = []
    if not track.rate_was_stated:
        notes.append(
            f"The file states no sample rate. Its times fit {track.rate_hz / 1e6:g} MHz, "
            "which is assumed; give --sample-rate if you know better."
        )
    frames, partial = _whole_frames(track, notes)
    order = _order(chip, frames, notes)
    verdicts = {name: _tally_verdict(tally) for name, tally in decoder.tallies.items()}
    if by_mean := verdicts["period"] == "unsure":
        verdicts["period"] = _verdict_on_mean_period(decoder, notes)
    reset_seen = verdicts["reset"] == "inside" or track.quiet_before_ps >= chip.reset_us * 1e6

    verdict = "inconclusive"
    if sample_ns > _COARSEST_NS:
        verdicts = dict.fromkeys(verdicts, "unsure")
        reason = (
            f"Samples {sample_ns:.0f} ns apart can miss whole pulses; capture at 24 MHz or more."
        )
    elif outside := [name for name in verdicts if verdicts[name] == "outside"]:
        verdict, reason = "fail", f"Outside the sheet, allowing for sampling: {', '.join(outside)}."
    elif broken := next((frame for frame in frames if frame.bit_count % 8), None):
        verdict = "fail"
        start_s = broken.start_ps / 1e12
        reason = f"The frame at {start_s:.7f} s has {broken.bit_count} bits, not whole bytes."
    elif unsure := [name for name in verdicts if verdicts[name] == "unsure"]:
        reason = (
            f"Samples {sample_ns:.1f} ns apart cannot settle {', '.join(unsure)}; capture faster."
        )
    elif not (frames and reset_seen):
        reason = "No whole frame with a reset was seen; capture for longer."
    else:
        verdict, reason = "pass", "Every pulse is inside the sheet, allowing for sampling."

    return {
        "verdict": verdict,
        "reason": reason,
        "chip": chip.name,
        "channel": track.name,
        "sample_rate_hz": track.rate_hz,
        "notes": notes,
        "pulses": {
            name: {
                "verdict": verdicts[name],
                "judged_by_mean": name == "period" and by_mean and verdicts[name] != "unsure",
                "count": tally.count,
                "shortest_ns": round(tally.shortest_ns, 1) if tally.count else None,
                "longest_ns": round(tally.longest_ns, 1) if tally.count else None,
                "min_ns": tally.min_ns,
                "max_ns": tally.max_ns,
            }
            for name, tally in decoder.tallies.items()
        },
        "faults": [fault._asdict() for fault in decoder.faults[:20] if verdict == "fail"],
        "pixel_order": order,
        "frames": [frame.data.hex() for frame in frames],
        "frame_times_s": [round(frame.start_ps / 1e12, 9) for frame in frames],
        "partial_frames": [frame.data.hex() for frame in partial],
    }
