# SPDX-FileCopyrightText: 2026 circuitpython-sk6812 contributors
# SPDX-License-Identifier: MIT

"""The sockets. They only ever receive."""

import errno
import functools
import selectors
import socket
import struct
import sys
from collections.abc import Iterator, Sequence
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
_IP_MULTICAST_ALL = 49  # Linux has it, and Python has no name for it.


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
        new.setblocking(False)
        new.bind((address, port))
        self._selector.register(new, selectors.EVENT_READ, len(self._sockets))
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

    def receive(self, timeout_s: float) -> Iterator[tuple[bytes, str]]:
        """Wait for packets, then yield each with its sender's address until none is left.

        It also stops after a while under a flood, so that the caller gets its turn.
        """
        for _ in range(500):
            ready = self._selector.select(timeout_s)
            if not ready:
                return
            timeout_s = 0
            # One packet from each, in the order of joining, keeps a frame's universes together.
            for key, _ in sorted(ready, key=lambda event: event[0].data):
                try:
                    packet, (sender, _) = key.fileobj.recvfrom(_MAX_PACKET_BYTES)  # type: ignore[union-attr]
                except OSError:
                    continue
                yield packet, sender

    def close(self) -> None:
        """Close every socket."""
        self._selector.close()
        for each in self._sockets:
            each.close()
