# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The sockets. They only ever receive."""

import errno
import functools
import selectors
import socket
import struct
import sys
from collections.abc import Sequence
from contextlib import suppress
from ipaddress import IPv4Address, IPv4Network

from ..errors import UserError

PRIVATE = [
    IPv4Network(network)
    for network in (
        "127.0.0.0/8",
        "10.0.0.0/8",
        "172.16.0.0/12",
        "192.168.0.0/16",
        "169.254.0.0/16",
    )
]
EVERY_ADDRESS = "0.0.0.0"
_BUFFER_BYTES = 4 << 20  # A frame is a burst. The kernel grants what its limit allows.
_MAX_PACKET_BYTES = 65536
_MAX_PACKETS = 500  # At a time, so that a flood leaves the caller its turn.
# Linux has these two options, and Python has no names for them.
_IP_MULTICAST_ALL = 49
_SO_TIMESTAMPNS = 35
_TIMESPEC = struct.Struct("ll")


def _read(source: socket.socket) -> tuple[tuple[int, ...], bytes, str]:
    """When the next packet came, where the system says; the packet; and its sender's address."""
    if sys.platform != "linux":
        packet, (sender, _) = source.recvfrom(_MAX_PACKET_BYTES)
        return (), packet, sender
    packet, notes, _, (sender, _) = source.recvmsg(_MAX_PACKET_BYTES, 64)
    return _TIMESPEC.unpack_from(notes[0][2]) if notes else (), packet, sender


class Listener:
    """A UDP port on ``address``, and the sACN groups that have been joined on it."""

    def __init__(self, address: str, port: int, allowed: Sequence[IPv4Network]) -> None:
        self.address = address
        self._selector = selectors.DefaultSelector()
        self._sockets: list[socket.socket] = []
        self._universes: set[int] = set()
        # The cache is bounded, since a sender can claim any address.
        self.allows = functools.lru_cache(256)(
            lambda sender: any(IPv4Address(sender) in network for network in allowed)
        )
        try:
            self.port: int = self._listen(self._new_socket(), address, port).getsockname()[1]
        except OSError as error:
            self.close()
            cure = {
                errno.EADDRINUSE: "stop the program that uses it, or choose another with --port",
                errno.EACCES: "choose a port above 1023 with --port",
            }.get(error.errno or 0, f"give --bind an address of this machine, or {EVERY_ADDRESS}")
            raise UserError(
                f"cannot listen on {address}:{port}: {error.strerror}; {cure}"
            ) from None

    def _new_socket(self) -> socket.socket:
        self._sockets.append(socket.socket(socket.AF_INET, socket.SOCK_DGRAM))
        return self._sockets[-1]

    def _listen(self, new: socket.socket, address: str, port: int) -> socket.socket:
        with suppress(OSError):
            new.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, _BUFFER_BYTES)
            if sys.platform == "linux":
                new.setsockopt(socket.SOL_SOCKET, _SO_TIMESTAMPNS, 1)
        new.setblocking(False)
        new.bind((address, port))
        self._selector.register(new, selectors.EVENT_READ, new)
        return new

    def join(self, universe: int, most: int) -> bool:
        """Also hear the group of ``universe``, unless ``most`` have been joined; say if we do.

        Each group has a socket of its own, because Linux allows a socket only 20.
        """
        if universe in self._universes or len(self._universes) >= most:
            return universe in self._universes
        self._universes.add(universe)
        group = IPv4Address("239.255.0.0") + universe
        requests = [group.packed + IPv4Address(self.address).packed]
        joined = False
        with suppress(OSError):
            member = self._new_socket()
            if self.address != EVERY_ADDRESS:  # Then the first socket hears no group.
                if sys.platform == "linux":  # Hear it only on this address's interface.
                    member.setsockopt(socket.IPPROTO_IP, _IP_MULTICAST_ALL, 0)
                self._listen(member, str(group), self.port)
            elif sys.platform == "linux":  # On every interface, and not only the default route's.
                requests = [requests[0] + struct.pack("i", i) for i, _ in socket.if_nameindex()]
            else:
                member = self._sockets[0]
            for request in requests:
                with suppress(OSError):
                    member.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, request)
                    joined = True
        return joined

    def receive(self, timeout_s: float) -> list[tuple[bytes, str]]:
        """Wait for packets, and return all that have come, each with its sender's address."""
        found: list[tuple[tuple[int, ...], bytes, str]] = []
        while len(found) < _MAX_PACKETS and (ready := self._selector.select(timeout_s)):
            timeout_s = 0
            for key, _ in ready:
                with suppress(OSError):  # Raised once the socket is empty.
                    for _ in range(50):
                        found.append(_read(key.data))
        # A frame's universes and its sync may be on several sockets, and their order matters.
        found.sort(key=lambda arrival: arrival[0])
        return [(packet, sender) for _, packet, sender in found]

    def close(self) -> None:
        """Close every socket."""
        self._selector.close()
        for each in self._sockets:
            each.close()
