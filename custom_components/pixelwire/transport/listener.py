"""Receive datagrams on the event loop. All who listen to one port share one socket."""

import asyncio
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from itertools import batched
import socket

from .udp import SOURCE_PORT, UdpTransport

# Is given a datagram, and the address and port that it came from.
type Handler = Callable[[bytes, tuple[str, int]], None]

# Then others get their turn of the event loop.
_AT_ONCE = 64
_LONGEST = 9216
# What Linux lets one socket join.
_GROUPS_OF_A_SOCKET = 20
# For the burst of a large frame, which may come while the loop is busy.
_BUFFER = 1 << 20
_LISTENERS: dict[int, Listener] = {}


def listen(port: int, handler: Handler) -> Listener:
    """Hand a port's datagrams to a handler until it leaves. Raises OSError."""
    if port not in _LISTENERS:
        _LISTENERS[port] = Listener(port)
    _LISTENERS[port].handlers += (handler,)
    return _LISTENERS[port]


@contextmanager
def joined(groups: Sequence[str]) -> Iterator[None]:
    """Have multicast groups delivered to this machine's listeners, where there is a route."""
    with ExitStack() as members:
        for some in batched(groups, _GROUPS_OF_A_SOCKET, strict=False):
            member = members.enter_context(socket.socket(socket.AF_INET, socket.SOCK_DGRAM))
            for group in some:
                with suppress(OSError):
                    request = socket.inet_aton(group) + bytes(4)
                    member.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, request)
        yield


class Listener:
    """One open port."""

    def __init__(self, port: int) -> None:
        """Bind to every interface, since senders broadcast."""
        self._loop, self._port = asyncio.get_running_loop(), port
        self.handlers: tuple[Handler, ...] = ()
        self._borrowed: list[socket.socket] = []
        self.socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM | socket.SOCK_NONBLOCK)
        try:
            self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)
            self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, _BUFFER)
            self.socket.bind(("", port))
        except OSError:
            self.socket.close()
            raise
        self._loop.add_reader(self.socket, self._read, self.socket, None)
        SOURCE_PORT.watch(port, lambda: self._loop.call_soon_threadsafe(self._borrow))
        self._borrow()

    def send(self, packet: bytes, host: str, port: int) -> None:
        """Send from this port, if there is a route."""
        with suppress(OSError):
            self.socket.sendto(packet, (host, port))

    def leave(self, handler: Handler) -> None:
        """Stop handing over. The port closes with its last handler."""
        self.handlers = tuple(other for other in self.handlers if other != handler)
        if not self.handlers:
            del _LISTENERS[self._port]
            SOURCE_PORT.watch(self._port, None)
            self._drop(self.socket)
            self._borrow()

    def _borrow(self) -> None:
        """Read our outputs' sockets too: the kernel gives them what their nodes send us."""
        while self._borrowed:
            self._drop(self._borrowed.pop())
        if self.socket.fileno() >= 0:
            for output, copy in SOURCE_PORT.copies(self._port):
                self._borrowed.append(copy)
                self._loop.add_reader(copy, self._read, copy, output)

    def _drop(self, udp: socket.socket) -> None:
        self._loop.remove_reader(udp)
        udp.close()

    def _read(self, udp: socket.socket, output: UdpTransport | None) -> None:
        for count in range(_AT_ONCE):
            try:
                packet, sender = udp.recvfrom(_LONGEST, socket.MSG_DONTWAIT)
            except OSError as error:
                is_empty = isinstance(error, BlockingIOError)
                if output and not (is_empty and count):
                    # Its node is gone. That news is the output's, which then opens a new socket.
                    self._loop.remove_reader(udp)
                    if not is_empty:
                        output.presence.report(error)
                return
            if output:
                output.presence.hear(sender)
            for handler in self.handlers:
                handler(packet, sender)
