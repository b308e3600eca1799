# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The hardware that is not simulated. Importing it works; using it says so."""

import types
from typing import Any, NoReturn

MODULES = """
    _bleio _eve adafruit_circuitplayground alarm analogbufio analogio audiobusio audiocore audioio
    audiomixer audiomp3 audiopwmio bitbangio bitmaptools busdisplay camera canio countio displayio
    epaperdisplay espcamera espnow fontio fourwire framebufferio frequencyio i2cdisplaybus
    i2ctarget keypad mdns memorymap onewireio picodvi ps2io pulseio pwmio rgbmatrix rotaryio rtc
    sdcardio sdioio socketpool storage synthio terminalio touchio usb_cdc usb_hid usb_host usb_midi
    vectorio watchdog wifi
""".split()  # noqa: SIM905


class NotSimulated(BaseException):
    """The program needs hardware other than LEDs. It should not be able to catch this."""


class _Absent(type):
    """The type of a class that can be named, imported and subclassed, but not used."""

    def __call__(cls, *args: Any, **kwargs: Any) -> NoReturn:
        raise NotSimulated(cls.__name__)

    def __getattr__(cls, name: str) -> Any:
        return _attribute(cls.__name__, name)

    def _refuse(cls, *args: Any) -> NoReturn:
        raise NotSimulated(cls.__name__)

    __bool__ = __iter__ = __getitem__ = __float__ = __index__ = __lt__ = __gt__ = _refuse
    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = __truediv__ = _refuse
    __floordiv__ = __le__ = __ge__ = __round__ = __format__ = __str__ = _refuse


def absent(name: str) -> Any:
    """A stand-in for the thing called ``name``."""
    return _Absent(name, (), {})


def _attribute(owner: str, name: str) -> Any:
    if name.startswith("_"):
        raise AttributeError(name)
    return absent(f"{owner}.{name}")


def module(name: str, /, **attributes: Any) -> types.ModuleType:
    """A module with ``attributes``, in which all else is absent."""
    result = types.ModuleType(name)
    vars(result).update({"__getattr__": lambda key: _attribute(name, key), **attributes})
    return result
