"""ICMP errors and echoes, as RFC 792 and RFC 4443 define them."""

from contextlib import suppress
import socket
import sys
from typing import Any

# The protocol, a request, and the type of its reply. Identifier and sequence number are always 1,
# so the IPv4 checksum is a constant. The kernel fills in that of IPv6.
_ECHO = {
    socket.AF_INET: (socket.IPPROTO_ICMP, bytes.fromhex("0800 f7fd 0001 0001"), b"\x00"),
    socket.AF_INET6: (socket.IPPROTO_ICMPV6, bytes.fromhex("8000 0000 0001 0001"), b"\x81"),
}
_PADDING = bytes(24)
_MOST_READS = 64
# Without these Linux options, "host unreachable" never reaches a socket.
_RECEIVE_ERRORS = {
    socket.AF_INET: (socket.IPPROTO_IP, 11),
    socket.AF_INET6: (socket.IPPROTO_IPV6, 25),
}


def receive_errors(sender: socket.socket) -> None:
    """Have each of the network's reports fail the socket's next call."""
    if sys.platform == "linux":
        sender.setsockopt(*_RECEIVE_ERRORS[sender.family], 1)


class Ping:
    """Asks one host for an echo. It never blocks. A ping that cannot be sent gets no answer."""

    def __init__(self, family: socket.AddressFamily, address: tuple[Any, ...]) -> None:
        """Remember the host. The first request opens the socket."""
        self._family, self._address = family, (address[0], 0, *address[2:])
        self._protocol, self._request, self._reply = _ECHO[family]
        self._socket: socket.socket | None = None

    def ask(self) -> None:
        """Send one request."""
        with suppress(OSError):
            self._socket = self._socket or self._open()
            receive_errors(self._socket)
            self._socket.connect(self._address)
            self._socket.send(self._request + _PADDING, socket.MSG_DONTWAIT)

    def _open(self) -> socket.socket:
        # Linux gives the first kind to the groups in ping_group_range, and the second to root.
        try:
            return socket.socket(self._family, socket.SOCK_DGRAM, self._protocol)
        except OSError:
            return socket.socket(self._family, socket.SOCK_RAW, self._protocol)

    def is_answered(self) -> bool:
        """Return whether a reply has come since the last look. Raises OSError on a refusal."""
        if not self._socket:
            return False
        has_ip_header = self._socket.type == socket.SOCK_RAW and self._family == socket.AF_INET
        with suppress(BlockingIOError):
            for _ in range(_MOST_READS):
                packet, sender = self._socket.recvfrom(128, socket.MSG_DONTWAIT)
                start = 4 * (packet[0] & 0x0F) if has_ip_header else 0
                if sender[0] == self._address[0] and packet.startswith(self._reply, start):
                    return True
        return False

    def close(self) -> None:
        """Close the socket, if there is one."""
        if self._socket:
            self._socket.close()
            self._socket = None
