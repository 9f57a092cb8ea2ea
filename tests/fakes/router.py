"""A node that is not on loopback, behind the socket calls. Nothing for it is really sent."""

import errno
import fcntl
import os
import socket
import struct
import termios
from threading import Lock
from time import monotonic

import ifaddr

FAR, FAR_V6, BROADCAST = "198.51.100.10", "2001:db8::10", "192.0.2.255"
NEAR, NEAR_V6 = "192.0.2.10", "2001:db8:1::10"
NODES = (FAR, FAR_V6, NEAR, NEAR_V6, BROADCAST)
OURS = [ifaddr.IP("192.0.2.1", 24, "eth0"), ifaddr.IP(("2001:db8:1::1", 0, 0), 64, "eth0")]
# Linux asks three times for a host, a second apart, and sends one other report a second.
SEARCH_TIME, REPORT_TIME = 3, 1
# RFC 792 and RFC 4443: the protocol number, then the types of echo request and reply.
ECHO = {1: (8, 0), 58: (128, 129)}
REFUSALS = {"closed": errno.ECONNREFUSED, "firewall": errno.EHOSTUNREACH}
# By the node's port: an ArtPoll or a DDP status query, and how its reply begins.
QUERIES = {
    6454: (b"Art-Net\0" + bytes.fromhex("0020 000e 0000"), b"Art-Net\0\x00\x21"),
    4048: (bytes.fromhex("42 00 00 fb 00000000 0000"), bytes.fromhex("45 00 00 fb")),
}
STAND_IN = "127.0.0.77"
IPV4_HEADER = b"\x45" + bytes(19)


def fail(number):
    raise OSError(number, os.strerror(number))


def has_right_checksum(packet):
    return sum(struct.unpack(f"!{len(packet) // 2}H", packet)) % 0xFFFF == 0


class Router:
    """`node` is up, away, closed, behind a firewall that rejects frames, or its network is down."""

    def __init__(self, monkeypatch):
        self.node, self.answers_pings, self.has_proxy_arp = "up", True, False
        self.ping_kinds = {socket.SOCK_DGRAM, socket.SOCK_RAW}
        self.answers_queries = self.rejects_pings = self.drops_queue = False
        self.frames = self.pings = self.queries = self.ping_sockets = self.refused_connects = 0
        self.last_frame, self.waiting_pings = b"", set()
        self._search_ends, self._next_report, self._lock = None, 0, Lock()
        monkeypatch.setattr(socket, "socket", type("Routed", (RoutedSocket,), {"router": self}))
        monkeypatch.setattr(ifaddr, "get_adapters", lambda: [ifaddr.Adapter("eth0", "eth0", OURS)])
        self._real_ioctl = fcntl.ioctl
        monkeypatch.setattr(fcntl, "ioctl", self._ioctl)

    def _ioctl(self, file, request, *arguments):
        """Packets wait on our machine while it looks for a neighbour."""
        is_near = getattr(file, "peer", None) and file.peer[0] in (NEAR, NEAR_V6)
        if request == termios.TIOCOUTQ and is_near and not self.has_proxy_arp:
            is_dropped, self.drops_queue = self.drops_queue, False
            return struct.pack("i", 768 * (self.node == "away" and not is_dropped))
        return self._real_ioctl(file, request, *arguments)

    def lose_node(self):
        """Its search is under way already, which spares tests most of the wait."""
        self._search_ends = monotonic() + REPORT_TIME + 0.2
        self.node, self.frames = "away", 0

    def take_packet(self, udp, packet):
        query, reply = QUERIES.get(udp.peer[1], (None, None))
        self.queries += packet == query
        if self.node != "up":
            self.report()
        elif packet != query:
            self.frames, self.last_frame = self.frames + 1, bytes(packet)
        elif self.answers_queries:
            self.say(reply.ljust(239, b"\0"), udp.getsockname()[1])

    def say(self, packet, port, sender=STAND_IN):
        """Send over loopback, so that a real event loop wakes. Readers see STAND_IN as FAR."""
        with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as node:
            node.bind((sender, 0))
            node.sendto(packet, ("127.0.0.1", port))

    def report(self):
        """A report goes to one call on one socket, however many are sending."""
        with self._lock:
            now = monotonic()
            if self.node == "down":
                fail(errno.ENETUNREACH)
            elif self.node in REFUSALS and now >= self._next_report:
                self._next_report = now + REPORT_TIME
                fail(REFUSALS[self.node])
            elif self.node == "away":
                self._search_ends = self._search_ends or now + SEARCH_TIME
                if now >= self._search_ends:
                    self._search_ends = None
                    if now >= self._next_report:
                        while self.waiting_pings:
                            self.waiting_pings.pop().unread.append(errno.EHOSTUNREACH)
                        fail(errno.EHOSTUNREACH)

    def take_ping(self, packet, protocol, kind):
        """Return what the socket then has to read: packets, or the number of an error."""
        self.pings += 1
        if self.rejects_pings:
            self._next_report = monotonic() + REPORT_TIME
            return [errno.ECONNREFUSED]
        request, reply = ECHO[protocol]
        is_raw_v4 = (protocol, kind) == (1, socket.SOCK_RAW)
        is_valid = packet[:2] == bytes((request, 0)) and (
            not is_raw_v4 or has_right_checksum(packet)
        )
        header = IPV4_HEADER if is_raw_v4 else b""
        if is_valid and self.answers_pings and self.node in ("up", *REFUSALS):
            return [header + bytes((reply,)) + packet[1:]]
        # A raw socket hears other messages too, such as "unreachable".
        return [header + b"\x03\x01" + bytes(6)] if is_raw_v4 else []


class RoutedSocket(socket.socket):
    """Is an ordinary socket, unless it is for pings or is connected to the node."""

    peer = echo = None

    def __init__(self, family=-1, kind=-1, protocol=-1, fileno=None):
        if protocol in ECHO:
            if kind not in self.router.ping_kinds:
                fail(errno.EPERM)
            self.router.ping_sockets += 1
            self.echo, self.unread = (protocol, kind), []
            kind, protocol = socket.SOCK_DGRAM, 0
        super().__init__(family, kind, protocol, fileno)

    @property
    def type(self):
        return self.echo[1] if self.echo else super().type

    def connect(self, address):
        if address[0] not in NODES:
            super().connect(address)
        elif number := self.connect_ex(address):
            self.router.refused_connects += 1
            fail(number)

    def connect_ex(self, address):
        if address[0] not in NODES:
            return super().connect_ex(address)
        if self.router.node == "down":
            return errno.ENETUNREACH
        if address[0] == BROADCAST and not self.getsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST):
            return errno.EACCES
        self.peer = address
        if not (self.echo or self.getsockname()[1]):
            self.bind(("", 0))
        return 0

    def send(self, packet, flags=0):
        if not self.peer:
            return super().send(packet, flags)
        if self.echo:
            self.unread += self.router.take_ping(packet, *self.echo)
            if self.router.node == "away":
                self.router.waiting_pings.add(self)
        else:
            self.router.take_packet(self, packet)
        return len(packet)

    def recvfrom(self, size, flags=0):
        if not self.echo:
            if self.peer:
                self.router.report()
            packet, sender = super().recvfrom(size, flags)
            return packet, (FAR, sender[1]) if sender[0] == STAND_IN else sender
        if not self.unread:
            fail(errno.EAGAIN)
        if isinstance(unread := self.unread.pop(0), int):
            fail(unread)
        return unread[:size], self.peer

    def close(self):
        self.router.ping_sockets -= bool(self.echo and self.fileno() >= 0)
        super().close()
