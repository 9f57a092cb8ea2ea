"""Where packets for a host would go."""

from ipaddress import ip_address, ip_network
import socket
from typing import Any

import ifaddr

from .base import Fault, PortError

_EVERYONE = "255.255.255.255"


def resolve(host: str, port: int) -> tuple[socket.AddressFamily, tuple[Any, ...]]:
    """Return the family and the address that packets for a host go to."""
    try:
        found = socket.getaddrinfo(host, port, type=socket.SOCK_DGRAM)
    except (socket.gaierror, ValueError) as error:
        raise PortError(Fault.UNKNOWN_HOST, str(error)) from error
    # Lighting nodes rarely listen on IPv6.
    family, _, _, _, address = min(found, key=lambda entry: entry[0] != socket.AF_INET)
    return family, address


def is_neighbour(host: str) -> bool:
    """Return whether an address is in one of this machine's own networks. This sends nothing."""
    # The routes would not tell: that of a VPN names no router, though one is at its far end.
    for adapter in ifaddr.get_adapters():
        for ours in adapter.ips:
            address = ours.ip if isinstance(ours.ip, str) else ours.ip[0]
            if ip_address(host) in ip_network((address, ours.network_prefix), strict=False):
                return True
    return host == _EVERYONE


def address_towards(host: str) -> str | None:
    """Return our IPv4 address towards a host, if there is a route. This sends nothing."""
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as trial:
        trial.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)
        return None if trial.connect_ex((host, 9)) else str(trial.getsockname()[0])


def is_ourselves(family: socket.AddressFamily, address: tuple[Any, ...], port: int) -> bool:
    """Return whether a socket on a port would receive what it sends. This sends nothing."""
    if address[1] != port:
        return False
    with socket.socket(family, socket.SOCK_DGRAM) as trial:
        is_routed = trial.connect_ex(address) == 0
        return ip_address(address[0]).is_loopback or (
            is_routed and trial.getsockname()[0] == address[0]
        )
