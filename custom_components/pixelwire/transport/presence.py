"""Whether a UDP receiver is there, judged by the network's reports and by its own answers."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
import errno
import fcntl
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
from .icmp import Ping

# How long it may take to hear that nobody is there. A router looks for a silent host for three
# seconds, and a closed port or a firewall is reported once a second at most.
_SEARCH_TIME, _REPORT_TIME, _ROUND_TRIP = 3.3, 1.1, 0.1
# Far rarer than frames, so that a router's few reports are not all spent on questions.
_ASK_TIME = 0.2
# A working receiver is in no hurry, and is given longer than a search whose report is late.
_CALM_ASK_TIME, _MUTE_TIME = 1, 2 * _SEARCH_TIME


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
    # When the socket was opened whose ping was refused. The end of a search refuses pings too,
    # and may be read after the failure that it causes.
    pings_refused_since: float = -inf


_NEWS: WeakValueDictionary[tuple[Any, ...], _News] = WeakValueDictionary()
_NEWS_LOCK = Lock()


class Presence:
    """Judges the receiver of a socket, from the time that the socket is opened."""

    def __init__(self, udp: socket.socket, address: tuple[Any, ...], query: bytes) -> None:
        """Join the other outputs to this receiver. This sends nothing."""
        self._udp, self._query = udp, query
        self._host = ip_address(address[0])
        self._is_never_sought = self._host.is_multicast or self._host.is_loopback
        self._is_neighbour = self._is_never_sought or is_neighbour(address[0])
        self._opened_at, self._first_answer_at = monotonic(), inf
        self._waited_at = -inf
        self._has_returned = self._is_known = self.was_cut_off = False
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

    def hear(self, sender: tuple[Any, ...]) -> None:
        """Note a datagram on the socket, from any thread."""
        # Between binding and connecting, a socket takes anybody's.
        if ip_address(sender[0]) == self._host:
            self._news.answered_at = monotonic()

    def check(self) -> None:
        """Raise the error that any output has met since we opened."""
        if self._has_failed:
            raise OSError(self._news.error, os.strerror(self._news.error))

    @property
    def _has_failed(self) -> bool:
        return self._news.failed_at > self._opened_at

    def is_back(self, working_for: float) -> bool:
        """Return whether bad news would have come by now, after sending for so many seconds."""
        self._has_returned = working_for >= self._time_for_bad_news()
        return self._has_returned

    def learn_if_mute(self) -> bool | None:
        """Ask a receiver behind a router, until it is clear whether it answers. Say that once."""
        if self._is_known or not self._is_behind_router:
            return None
        has_answered = self._has_answered(_CALM_ASK_TIME)
        if not has_answered and (self._has_failed or monotonic() - self._opened_at < _MUTE_TIME):
            return None
        self._is_known = True
        self.close()
        return not has_answered

    @property
    def needs_answer(self) -> bool:
        """Return whether only an answer would show the lost receiver's return in good time."""
        return self._is_behind_router and self._news.error != errno.ECONNREFUSED

    def _time_for_bad_news(self) -> float:
        if self._is_never_sought:
            return _ROUND_TRIP
        # Packets for a neighbour that does not answer wait here, where we can see them.
        if sys.platform != "linux" or any(fcntl.ioctl(self._udp, termios.TIOCOUTQ, bytes(4))):
            self._waited_at, self._news.is_behind_proxy = monotonic(), False
        # A search that fails empties the queue too, and its report may go to another output.
        if monotonic() - self._waited_at < _ROUND_TRIP:
            return _SEARCH_TIME
        # We had no route or no address, which says nothing against the receiver.
        if self.was_cut_off:
            return _ROUND_TRIP
        if self._news.error == errno.ECONNREFUSED:
            return _REPORT_TIME
        if self._is_behind_router and not self._has_answered_a_while_ago():
            return _SEARCH_TIME
        return _REPORT_TIME if self._news.was_prompt else _ROUND_TRIP

    @property
    def _is_behind_router(self) -> bool:
        return self._news.is_behind_proxy or not self._is_neighbour

    def _has_answered_a_while_ago(self) -> bool:
        # A host that has just started may yet report that its port is closed.
        return self._has_answered(_ASK_TIME) and monotonic() - self._first_answer_at >= _ROUND_TRIP

    def _has_answered(self, ask_time: float) -> bool:
        news = self._news
        if news.answered_at <= self._opened_at:
            self._look_for_answers()
        if news.answered_at <= self._opened_at:
            self._ask(ask_time)
            return False
        self._first_answer_at = min(self._first_answer_at, news.answered_at)
        return True

    def _look_for_answers(self) -> None:
        try:
            if self._ping.is_answered():
                self._news.answered_at = monotonic()
        except OSError:
            self._news.pings_refused_since = max(self._news.pings_refused_since, self._opened_at)
        with self._passing_on_errors():
            # Left in the socket, since a listener of ours may want it.
            self.hear(self._udp.recvfrom(1, socket.MSG_PEEK | socket.MSG_DONTWAIT)[1])

    def _ask(self, ask_time: float) -> None:
        if self._has_failed or monotonic() - self._news.asked_at < ask_time:
            return
        self._news.asked_at = monotonic()
        # More refusals would use up the router's reports, and a lost node would seem to work.
        if self._news.pings_refused_since <= self._news.failed_at:
            self._ping.ask()
        if self._query:
            # It takes the way of the frames, so it passes a firewall that stops pings.
            with self._passing_on_errors():
                self._udp.send(self._query, socket.MSG_DONTWAIT)

    @contextmanager
    def _passing_on_errors(self) -> Iterator[None]:
        """Keep the network's report, which the kernel gives only to the socket's next call."""
        try:
            yield
        except OSError as error:
            if error.errno not in (errno.EAGAIN, errno.ENOBUFS):
                self.report(error)

    def close(self) -> None:
        """Stop listening for answers."""
        self._ping.close()
