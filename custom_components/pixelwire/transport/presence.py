"""Whether a UDP receiver is there, judged by the network's reports and by pings."""

from dataclasses import dataclass
import errno
import fcntl
from functools import cached_property
from ipaddress import ip_address
from math import inf
import os
import socket
import sys
import termios
from threading import Lock
from time import monotonic
from typing import Any
from weakref import WeakValueDictionary

from .addresses import is_neighbour
from .ping import Ping

# How long it may take to hear that nobody is there. A router looks for a silent host for three
# seconds, and a closed port or a firewall is reported once a second at most.
_SEARCH_TIME, _REPORT_TIME, _ROUND_TRIP = 3.3, 1.1, 0.1
# Far rarer than frames, so that a router's few reports are not all spent on pings.
_PING_TIME = 0.2


@dataclass
class _News:
    """What all our outputs have heard of one receiver. A report reaches only one of them."""

    error: int = 0
    # Too soon after opening to be the end of a search, so a firewall may have sent it.
    was_prompt: bool = False
    # Its address is in our network, but a router answers for it (proxy ARP).
    is_behind_proxy: bool = False
    failed_at: float = -inf
    asked_at: float = -inf
    answered_at: float = -inf


_NEWS: WeakValueDictionary[tuple[Any, ...], _News] = WeakValueDictionary()
_NEWS_LOCK = Lock()


class Presence:
    """Judges the receiver of a socket, from the time that the socket is opened."""

    def __init__(self, udp: socket.socket, address: tuple[Any, ...]) -> None:
        """Join the other outputs to this receiver. This sends nothing."""
        self._udp, self._opened_at = udp, monotonic()
        self._host, self._has_returned = ip_address(address[0]), False
        self._ping = Ping(udp.family, address)
        with _NEWS_LOCK:
            self._news = _NEWS.setdefault(address, _News())

    def report(self, error: OSError) -> None:
        """Tell every output to this receiver of an error, from any thread."""
        news, now = self._news, monotonic()
        news.error = error.errno or errno.EIO
        news.was_prompt = now - self._opened_at < _REPORT_TIME
        if self._has_returned and error.errno == errno.EHOSTUNREACH:
            # Linux trusts a neighbour's answer for far longer, so the search was not ours.
            news.is_behind_proxy |= now - self._opened_at < 2 * _SEARCH_TIME
        news.failed_at = now

    def check(self) -> None:
        """Raise the error that any output has met since we opened."""
        if self._news.failed_at > self._opened_at:
            raise OSError(self._news.error, os.strerror(self._news.error))

    def is_back(self, working_for: float) -> bool:
        """Return whether bad news would have come by now, after sending for so many seconds."""
        self._has_returned = working_for >= self._time_for_bad_news()
        if self._has_returned:
            self.close()
        return self._has_returned

    def _time_for_bad_news(self) -> float:
        if self._host.is_multicast or self._host.is_loopback:
            return _ROUND_TRIP
        # Packets for a neighbour that does not answer wait here, where we can see them.
        if sys.platform != "linux" or any(fcntl.ioctl(self._udp, termios.TIOCOUTQ, bytes(4))):
            self._news.is_behind_proxy = False
            return _SEARCH_TIME
        if self._news.error == errno.ECONNREFUSED:
            return _REPORT_TIME
        would_wait_here = self._is_neighbour and not self._news.is_behind_proxy
        if not (would_wait_here or self._has_answered()):
            return _SEARCH_TIME
        return _REPORT_TIME if self._news.was_prompt else _ROUND_TRIP

    @cached_property
    def _is_neighbour(self) -> bool:
        return is_neighbour(str(self._host))

    def _has_answered(self) -> bool:
        news, now = self._news, monotonic()
        if news.answered_at > self._opened_at:
            # A host that has just started may yet report that its port is closed.
            return now - news.answered_at >= _ROUND_TRIP
        if self._ping.is_answered():
            news.answered_at = now
        elif now - news.asked_at >= _PING_TIME:
            news.asked_at = now
            self._ping.ask()
        return False

    def close(self) -> None:
        """Stop listening for answers."""
        self._ping.close()
