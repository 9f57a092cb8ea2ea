"""UDP, unicast or multicast."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack, closing, suppress
import errno
from ipaddress import ip_address
import socket
import struct
import sys
from threading import Lock
from time import monotonic
from typing import Any

from .addresses import is_ourselves, resolve
from .base import Fault, PortError, Transport
from .icmp import receive_errors
from .presence import Presence

_MULTICAST_HOPS = 8
_UDP_SEGMENT = (socket.IPPROTO_UDP, 103)
# So many of our longest datagrams fit the 64 KB of one call.
_MOST_SEGMENTS = 44
# From a network card without checksums, or a path with a small MTU.
_CANNOT_SEGMENT = (errno.EIO, errno.EINVAL, errno.EMSGSIZE, errno.ENOPROTOOPT, errno.EOPNOTSUPP)


class SourcePort:
    """Our outputs that send from a fixed port, which a listener of ours may have too."""

    def __init__(self) -> None:
        """Start with none."""
        self._lock = Lock()
        self._outputs: set[UdpTransport] = set()
        self._watchers: dict[int, Callable[[], object]] = {}

    def join(self, output: UdpTransport, port: int) -> None:
        """Bind an output's socket, unless another program has the port."""
        with self._lock, suppress(OSError):
            if not self._outputs and port not in self._watchers:
                with socket.socket(output.udp.family, socket.SOCK_DGRAM) as trial:
                    trial.bind(("", port))
            output.udp.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            output.udp.bind(("", port))
            self._outputs.add(output)
            self._tell()

    def leave(self, output: UdpTransport, close: Callable[[], None]) -> None:
        """Close an output's socket while no other can mistake it for another program's."""
        with self._lock:
            close()
            if output in self._outputs:
                self._outputs.remove(output)
                self._tell()

    def watch(self, port: int, changed: Callable[[], object] | None) -> None:
        """Have a listener told, from any thread, when outputs come or go. None ends that."""
        with self._lock:
            self._watchers.pop(port, None)
            self._watchers |= {port: changed} if changed else {}

    def copies(self, port: int) -> list[tuple[UdpTransport, socket.socket]]:
        """Return the outputs on a port, each with a second handle of its socket."""
        with self._lock:
            ours = (o for o in self._outputs if o.udp.getsockname()[1] == port)
            return [(output, output.udp.dup()) for output in ours]

    def _tell(self) -> None:
        for changed in self._watchers.values():
            changed()


SOURCE_PORT = SourcePort()


class UdpTransport(Transport):
    """Sends datagrams, and fails when the network reports that nobody takes them."""

    can_hurry = True
    udp: socket.socket
    presence: Presence

    def __init__(
        self,
        host: str,
        port: int,
        *,
        interface: str = "",
        source_port: int = 0,
        group_of: Callable[[bytes], str] | None = None,
        query: bytes = b"",
    ) -> None:
        """Remember the receiver, and a port to send from if it is free.

        Multicast leaves by `interface`, and `group_of` may give each packet a group of its own.
        A receiver behind a router is sent `query`, if its protocol has a packet that asks.
        """
        super().__init__()
        self._host, self._port, self._interface = host, port, interface
        self._source_port, self._group_of = source_port, group_of
        self._query, self._is_cut_off = query, False
        self._opened = ExitStack()
        self._can_segment = sys.platform == "linux"
        self._source: tuple[str, int] | None = None
        self._group: tuple[Any, ...] | None = None

    def is_back(self, working_for: float) -> bool:
        """Return whether the receiver is there, which a write alone does not show."""
        return self.presence.is_back(working_for)

    @property
    def may_return_unseen(self) -> bool:
        """Return whether we would have to wait for a router's search to end."""
        return self.is_mute and not self._is_cut_off and self.presence.needs_answer

    def open(self) -> None:
        """Look the name up, anew each time in case the receiver has moved."""
        was_cut_off, self._is_cut_off = self._is_cut_off, True
        self._connect()
        self.presence.was_cut_off, self._is_cut_off = was_cut_off, False

    def _connect(self) -> None:
        family, address = resolve(self._host, self._port)
        self.udp = udp = self._opened.enter_context(socket.socket(family, socket.SOCK_DGRAM))
        self.presence = self._opened.enter_context(closing(Presence(udp, address, self._query)))
        # The kernel's own time-out, since Python's costs a second system call for each packet.
        udp.setsockopt(socket.SOL_SOCKET, socket.SO_SNDTIMEO, struct.pack("ll", 1, 0))
        self._group = address if ip_address(address[0]).is_multicast else None
        if self._group:
            udp.bind(("", 0))
            self._source = ("", udp.getsockname()[1])
            udp.setsockopt(socket.IPPROTO_IP, socket.IP_MULTICAST_TTL, _MULTICAST_HOPS)
            if self._interface:
                interface = socket.inet_aton(self._interface)
                udp.setsockopt(socket.IPPROTO_IP, socket.IP_MULTICAST_IF, interface)
            return
        udp.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)
        receive_errors(udp)
        if self._source_port and not is_ourselves(family, address, self._source_port):
            SOURCE_PORT.join(self, self._source_port)
        udp.connect(address)
        self._source = udp.getsockname()[:2]

    def sends_from(self, sender: tuple[str, int]) -> bool:
        """Return whether our packets come from there. Multicast may leave by any address."""
        return self._source in (sender, ("", sender[1]))

    def write(self, data: bytes) -> float:
        """Send one datagram."""
        try:
            self._send((data,), 0)
        except BlockingIOError as error:
            raise PortError(Fault.STALLED, "the network takes no data") from error
        return monotonic()

    def hurry(self, packets: Sequence[bytes]) -> None:
        """Send datagrams, unless the socket is full."""
        self._send(packets, socket.MSG_DONTWAIT)

    def _send(self, packets: Sequence[bytes], flags: int) -> None:
        self.presence.check()
        try:
            if self._group:
                for packet in packets:
                    group = (self._group_of(packet), self._port) if self._group_of else self._group
                    self.udp.sendto(packet, flags, group)
            elif not self._send_together(packets, flags):
                for packet in packets:
                    self.udp.send(packet, flags)
        except BlockingIOError:
            raise
        except OSError as error:
            # A full queue drops this packet, as UDP may; the receiver is still there.
            if error.errno != errno.ENOBUFS:
                self.presence.report(error)
                raise
        if (is_mute := self.presence.learn_if_mute()) is not None:
            self.is_mute = is_mute

    def _send_together(self, packets: Sequence[bytes], flags: int) -> bool:
        """Let Linux cut one buffer into datagrams, if all but a shorter last are of one length."""
        if not (self._can_segment and 1 < len(packets) <= _MOST_SEGMENTS):
            return False
        size = len(packets[0])
        if len(packets[-1]) > size or any(len(packet) != size for packet in packets[1:-1]):
            return False
        try:
            self.udp.sendmsg(packets, [(*_UDP_SEGMENT, struct.pack("H", size))], flags)
        except OSError as error:
            if error.errno not in _CANNOT_SEGMENT:
                raise
            self._can_segment = False
        return self._can_segment

    def close(self) -> None:
        """Close the socket."""
        SOURCE_PORT.leave(self, self._opened.close)
