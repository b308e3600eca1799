# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The other drivers, each writing to an object with the methods of ``busio.SPI``."""

import sys
import types
from unittest import mock

from neopixel_spi import NeoPixel_SPI

__all__ = ["Discard", "NeoPixel_SPI", "pi5neo", "rpi5_ws2812"]


class Discard:
    """A bus that does nothing."""

    def try_lock(self):
        return True

    def unlock(self):
        pass

    def configure(self, **settings):
        pass

    def write(self, data):
        pass


class _SpiDev:
    """py-spidev's class, in front of a bus."""

    def __init__(self, bus):
        self._bus = bus
        self.writebytes2 = self.xfer3 = bus.write
        bus.try_lock()

    def open(self, bus, device):
        pass

    max_speed_hz = property(fset=lambda self, hz: self._bus.configure(baudrate=hz))


sys.modules["spidev"] = types.SimpleNamespace(SpiDev=None)


def rpi5_ws2812(bus, count):
    from rpi5_ws2812 import ws2812

    with mock.patch.object(ws2812, "SpiDev", lambda: _SpiDev(bus)):
        return ws2812.WS2812SpiDriver(0, 0, count)


def pi5neo(bus, count):
    from pi5neo import Pi5Neo

    with mock.patch("spidev.SpiDev", lambda: _SpiDev(bus)), mock.patch("time.sleep"):
        return Pi5Neo(num_leds=count, quiet_mode=True)
