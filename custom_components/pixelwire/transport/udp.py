"""UDP, unicast or multicast."""

from contextlib import ExitStack
import errno
from ipaddress import ip_address
import socket
import struct
import sys
from time import monotonic
from typing import Any

from .base import Fault, PortError, Transport

_MULTICAST_HOPS = 8
# Without these Linux options, "host unreachable" never reaches a UDP socket.
_RECEIVE_ERRORS = {
    socket.AF_INET: (socket.IPPROTO_IP, 11),
    socket.AF_INET6: (socket.IPPROTO_IPV6, 25),
}


class UdpTransport(Transport):
    """Sends datagrams, and fails when the network reports that nobody takes them."""

    # Linux looks for a silent neighbour for three seconds before it says so.
    probation = 3.3
    _socket: socket.socket

    def __init__(self, host: str, port: int, interface: str = "") -> None:
        """Remember the receiver, and the address of the interface for multicast."""
        super().__init__()
        self._host, self._port, self._interface = host, port, interface
        self._opened = ExitStack()
        self._group: tuple[Any, ...] | None = None

    def open(self) -> None:
        """Look the name up, anew each time in case the receiver has moved."""
        try:
            found = socket.getaddrinfo(self._host, self._port, type=socket.SOCK_DGRAM)
        except (socket.gaierror, ValueError) as error:
            raise PortError(Fault.UNKNOWN_HOST, str(error)) from error
        # Lighting nodes rarely listen on IPv6.
        family, kind, _, _, address = min(found, key=lambda entry: entry[0] != socket.AF_INET)
        self._socket = udp = self._opened.enter_context(socket.socket(family, kind))
        # The kernel's own time-out, since Python's costs a second system call for each packet.
        udp.setsockopt(socket.SOL_SOCKET, socket.SO_SNDTIMEO, struct.pack("ll", 1, 0))
        self._group = address if ip_address(address[0]).is_multicast else None
        if self._group:
            udp.setsockopt(socket.IPPROTO_IP, socket.IP_MULTICAST_TTL, _MULTICAST_HOPS)
            if self._interface:
                interface = socket.inet_aton(self._interface)
                udp.setsockopt(socket.IPPROTO_IP, socket.IP_MULTICAST_IF, interface)
            return
        udp.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)
        if sys.platform == "linux":
            udp.setsockopt(*_RECEIVE_ERRORS[family], 1)
        udp.connect(address)

    def write(self, data: bytes) -> float:
        """Send one datagram."""
        try:
            if self._group:
                self._socket.sendto(data, self._group)
            else:
                self._socket.send(data)
        except BlockingIOError as error:
            raise PortError(Fault.STALLED, "the network takes no data") from error
        except OSError as error:
            # A full queue drops this packet, as UDP may; the receiver is still there.
            if error.errno != errno.ENOBUFS:
                raise
        return monotonic()

    def close(self) -> None:
        """Close the socket."""
        self._opened.close()
