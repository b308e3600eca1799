# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""Several strands as one strip: an output that is made of outputs."""

from .chain import Parts, is_table
from .checks import flag
from .outputs.options import IF_POSSIBLE
from .part import segments_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class ParallelOutput:
    """Gives each strand its part of a frame. It starts them all before it waits for any."""

    pin = None

    def __init__(self, wires: "Any", open_output: "Any", background: bool) -> None:
        self._background = background
        self._strands: list[tuple[Any, Any, int, int]] = []
        start = 0
        try:
            for wire in wires:
                output = open_output(wire)
                self._strands.append((wire, output, start, start + wire.size))
                start += wire.size
        except BaseException:
            self.close()
            raise

    def _on_each(self, method: str, frame: "bytearray | None" = None) -> None:
        failure = None
        for wire, output, start, stop in self._strands:
            try:
                if frame:
                    output.write(frame[start:stop])
                elif method == "close" or wire.background:
                    getattr(output, method)()
            except Exception as error:  # One dead strand must not leave the others lit.
                failure = failure or error
        if failure:
            raise failure

    def write(self, frame: bytearray) -> None:
        """Send one frame."""
        try:
            self._on_each("write", frame)
        finally:
            if not self._background:
                self.finish()

    def finish(self) -> None:
        """Return once every strand's last frame is out."""
        self._on_each("finish")

    def check_timing(self) -> "Any":
        """The report of the worst strand."""
        ranked = []
        for number, (wire, output, _, _) in enumerate(self._strands, 1):
            report = output.check_timing()
            report.basis = f"strand {number}, on {wire.pin!r}, is the worst: {report.basis}"
            miss_ns = sum([pulse.outside_ns or 0 for pulse in report.pulses])
            ranked.append((-miss_ns, report.verdict == "inside", number, report))
        return min(ranked)[-1]

    def close(self) -> None:
        """Finish the last frame, and release every strand."""
        self._on_each("close")


def parallel(cls: "Any", strands: "Any", options: "dict[str, Any]", load: "Any") -> "Any":
    """``SK6812.parallel``."""
    if not is_table(strands, (2, 3)):
        raise ValueError(
            f"strands must be a list of (pin, count) or (pin, count, chip), not {strands!r}"
        )
    default, output = options.pop("chip", None), options.pop("output", "auto")
    generic = segments_of(None, 1, options.get("bpp"), options.get("pixel_order"))[0][0]
    chips = [default if len(row) == 2 or row[2] is None else row[2] for row in strands]
    parts = Parts([(generic if c is None else c, row[1]) for c, row in zip(chips, strands)])

    def open_strands(whole: "Any") -> ParallelOutput:
        background = flag("background", whole.background)
        outputs = load("outputs")
        wires: list[Any] = []
        lines: list[Any] = []
        for row, chip, segment in zip(strands, chips, whole.segments):
            wire = type(whole)()
            wire.pin, wire.chip, wire.segments = row[0], segment[0], [segment]
            wire.is_named, wire.output = chip is not None, output
            wire.invert, wire.allow_split = whole.invert, whole.allow_split
            wire.background, wire.tuning = background or IF_POSSIBLE, whole.tuning
            # On Linux, a pin, a path and a bus can all be names for one line.
            line = outputs.line_of(wire.pin) if hasattr(outputs, "line_of") else wire.pin
            if line in lines:
                raise ValueError(
                    f"{wires[lines.index(line)].pin!r} and {wire.pin!r} are one data line, so "
                    + "their LEDs would get each other's frames. Give each strand a pin or a bus "
                    + "of its own"
                )
            wires.append(wire)
            lines.append(line)
        return ParallelOutput(wires, outputs.open_output, background)

    return cls(None, parts.count, chip=parts, output=open_strands, **options)
