# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The PixelBuf subclass: colours -> correction -> current limit -> output.

A board loads this file for every strip. All that a plain strip does not need, the catalogue
and the wording of errors included, is imported at the place where it is used.
"""

import sys

try:
    from typing import TYPE_CHECKING

    if TYPE_CHECKING:
        from ._types import Any, Budget, Chip, Optional, Order, Output, Segments, Sequence, Union
        from .color import Correction
        from .power import Limiter
        from .waveform import TimingReport
except ImportError:
    pass

_CPYTHON = sys.implementation.name == "cpython"
if _CPYTHON:
    from ._cpython.pixelbuf import PixelBuf
else:
    from adafruit_pixelbuf import PixelBuf  # type: ignore[no-redef]

_MAX_PIXELS = 100_000

# Writing [:] allocates a slice on some firmware, and MicroPython cannot call slice().
_WHOLE = type("", (), {"__getitem__": lambda _, index: index})()[:]


class SK6812(PixelBuf):
    """A chain of SK6812-family LEDs.

    Wire the data pin to DIN of the first LED through about 500 ohms, and join the grounds.
    On a Linux board, use a MOSI pin.

    .. code-block:: python

        import board
        from circuitpython_sk6812 import SK6812

        pixels = SK6812(board.MOSI, 30, chip="SK6812MINI-E", max_milliamps=450)
        pixels.fill((255, 80, 0))

    Indexing, slices, ``fill()``, ``show()``, ``auto_write``, ``bpp`` and ``byteorder`` are
    those of ``adafruit_pixelbuf.PixelBuf``.

    :param pin: A pin, a ``busio.SPI`` (or anything with its methods), or ``"/dev/spidevB.C"``.
    :param n: The number of pixels, from 1 to 100,000.
    :param chip: A `Chip` or its name. Without it, a generic RGB or RGBW part is assumed.
    :param bpp: 3 for RGB, 4 for RGBW. The chip or ``pixel_order`` makes it needless.
    :param brightness: From 0 to 1.
    :param auto_write: Send a frame after every change. If False, call ``show()``.
    :param pixel_order: The wire order, such as ``"GRB"``. It overrides the chip's order,
        but not its width.
    :param max_milliamps: The current budget; see `max_milliamps`.
    :param gamma: An exponent for every channel, usually 2.2.
    :param white_balance: Factors from 0 to 1 for R, G, B (and W), whatever the wire order.
    :param dither: Spread fractions of a level over eight frames.
    :param output: ``"auto"``, ``"native"``, ``"spi"``, ``"pio"`` or ``"neopixel_spi"``.
    :param background: Return from ``show()`` once the frame has begun to go out.
        For PIO, and for SPI on Linux.
    :param invert: Invert the signal, for an inverting level shifter. For SPI and PIO.
    :param allow_split: On Linux, send a frame that exceeds ``spidev.bufsiz`` in several
        transfers, at the risk that a pause latches it half-way.
    """

    _output: "Optional[Output]" = None
    _correction: "Optional[Correction]" = None
    _limiter: "Optional[Limiter]" = None
    _known_segments: "Segments" = ()
    _chain: "Optional[Chip]" = None  # Of several parts: the timing that suits them all.
    _tuning: "Any" = None
    # super().brightness crashes CircuitPython; this reaches the same property safely.
    _base_brightness: "Any" = PixelBuf.brightness

    def __init__(
        self,
        pin: "Any",
        n: int,
        *,
        chip: "Union[Chip, str, None]" = None,
        bpp: "Optional[int]" = None,
        brightness: float = 1.0,
        auto_write: bool = True,
        pixel_order: "Order" = None,
        max_milliamps: "Budget" = None,
        gamma: "Optional[float]" = None,
        white_balance: "Optional[Sequence[float]]" = None,
        dither: bool = False,
        output: str = "auto",
        background: bool = False,
        invert: bool = False,
        allow_split: bool = False,
    ) -> None:
        order: Any = pixel_order or ("GRBW" if bpp == 4 else "GRB")
        if not (
            chip is None
            and type(n) is int
            and 0 < n <= _MAX_PIXELS
            and bpp in (None, 3, 4)
            and order in ("GRB", "RGB", "GRBW", "RGBW")
        ):
            from ._arguments import resolve

            n, self._known_segments, self._chain = resolve(chip, n, bpp, pixel_order, _MAX_PIXELS)
            order = self._known_segments[0][2]
        super().__init__(n, byteorder=order)
        self._sent = bytearray(n * self.bpp)
        self._limited = False

        mixed = any(segment[2] != order for segment in self._known_segments)
        if gamma is not None or white_balance is not None or dither or mixed:
            from .color import Correction

            self._correction = Correction(self._segments(), gamma, white_balance, dither)
        self.brightness = brightness
        self.max_milliamps = max_milliamps

        # The hardware comes last, so that a refused argument leaves nothing held.
        plain = output == "auto" and not (chip or background or invert or self._tuning)
        if _CPYTHON or not (plain and _is_pin(pin)):
            from .outputs.choose import open_output

            self._output = open_output(
                pin,
                len(self._sent),
                self._chain or self.chip,
                output,
                warn=chip is not None,
                background=background,
                invert=invert,
                allow_split=allow_split,
                tuning=self._tuning,
            )
        else:
            from .outputs.native import NativeOutput

            self._output = NativeOutput(pin, 300)  # The generic parts' reset, in us.
        self.auto_write = auto_write

    @classmethod
    def chain(
        cls, pin: "Any", segments: "Sequence[tuple[Union[Chip, str], int]]", **options: "Any"
    ) -> "SK6812":
        """One strip made of several parts on one wire.

        Each segment keeps its own byte order and currents, and the waveform fits them all.

        :param segments: ``(chip, count)`` pairs, starting at the data pin.
        :param options: The other arguments of `SK6812`, apart from ``chip``.
        """
        from ._chain import Chain

        chain = Chain(segments, options, _MAX_PIXELS)
        return cls(pin, chain.count, chip=chain, **options)

    def _segments(self) -> "Segments":
        if not self._known_segments:
            from ._arguments import resolve

            self._known_segments = resolve(None, len(self), None, self.byteorder, _MAX_PIXELS)[1]
        return self._known_segments

    def _transmit(self, buffer: bytearray) -> None:
        # The native PixelBuf calls this directly, so it is the one hook that sees every frame.
        output = self._live_output()
        if self._correction:
            buffer = self._correction.apply(buffer)
        frame = self._limiter.apply(buffer) if self._limiter else buffer
        output.write(frame)
        self._sent[_WHOLE] = frame
        self._limited = frame is not buffer

    def _live_output(self) -> "Output":
        if self._output is None:
            from ._errors import deinitialised

            raise deinitialised()
        return self._output

    def deinit(self) -> None:
        """Blank the LEDs and release the hardware. A second call does nothing."""
        output = self._output
        if output:
            try:
                self.fill(0)
                self.show()
            except BaseException:
                self.show()  # One failed write, or a Ctrl-C, should not leave the LEDs lit.
                raise
            finally:
                self._output = None
                self.auto_write = True  # So that any further change raises.
                output.close()

    def __enter__(self) -> "SK6812":
        return self

    def __exit__(self, *args: object) -> None:
        self.deinit()

    def __repr__(self) -> str:
        return str(list(self))

    def write(self) -> None:
        """The older name of ``show()``."""
        self.show()

    @property
    def n(self) -> int:
        """The number of pixels."""
        return len(self)

    @property
    def chip(self) -> "Chip":
        """The part; in a mixed chain, the first one."""
        return self._segments()[0][0]

    @property
    def pin(self) -> "Any":
        """The ``DigitalInOut`` of the native output; None on the others."""
        return getattr(self._output, "pin", None)

    @property
    def brightness(self) -> float:
        """From 0 to 1. It scales what is sent, never the stored colours."""
        stage = self._correction
        return stage.brightness if stage and stage.dims else self._base_brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        if type(value) not in (int, float, bool) or value != value:
            from ._arguments import number

            value = number("brightness", value)
        stage = self._correction
        if not (stage and stage.dims):
            self._base_brightness = value
        elif stage.dim(value) and self.auto_write:
            self.show()

    @property
    def max_milliamps(self) -> "Budget":
        """The current that no frame may exceed, idle current included, or None.

        With parts on different supplies, a number holds for each supply, and
        ``{5: 450, 12: 1000}`` sets them apart. With ``auto_write``, a change takes effect
        at once; otherwise with the next ``show()``.
        """
        return self._limiter.budget if self._limiter else None

    @max_milliamps.setter
    def max_milliamps(self, value: "Budget") -> None:
        if self._limiter:
            self._limiter.budget = value
        elif value is not None:
            from .power import Limiter

            self._limiter = Limiter(self._segments(), value)
        if self.auto_write:
            self.show()

    @property
    def limited(self) -> bool:
        """Whether the last frame was scaled down to fit `max_milliamps`."""
        return self._limited

    @property
    def milliamps(self) -> "Union[float, dict[float, float]]":
        """The estimated current of the last frame sent; by voltage, if supplies differ."""
        from .power import milliamps

        return milliamps(self._segments(), self._sent)

    @property
    def watts(self) -> float:
        """The estimated power of the last frame sent."""
        from .power import watts

        return watts(self._segments(), self._sent)

    @property
    def millicandela(self) -> "Optional[tuple[float, float]]":
        """The sheet's range of light for the last frame sent; None if it gives none."""
        from .power import millicandela

        return millicandela(self._segments(), self._sent)

    def check_timing(self) -> "TimingReport":
        """This output's pulses, calculated, against the part's windows."""
        return self._live_output().waveform().judge(self._chain or self.chip)


class SK6812_SPI(SK6812):
    """`SK6812` with the arguments of Adafruit's ``NeoPixel_SPI``.

    Giving ``frequency``, ``bit0`` or ``bit1`` selects the ``"neopixel_spi"`` output, so that
    a hand-tuned program keeps its waveform. ``reset_time``, in seconds, given alone can only
    lengthen the part's reset.
    """

    def __init__(
        self,
        spi: "Any",
        n: int,
        *,
        frequency: "Optional[int]" = None,
        reset_time: "Optional[float]" = None,
        bit0: "Optional[int]" = None,
        bit1: "Optional[int]" = None,
        **options: "Any",
    ) -> None:
        self._tuning = (frequency, reset_time, bit0, bit1)
        super().__init__(spi, n, **options)


def _is_pin(pin: object) -> bool:
    return not (hasattr(pin, "try_lock") or isinstance(pin, str))
