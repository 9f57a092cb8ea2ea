"""Lines to DMX fixtures. Building one raises SettingError if it cannot work."""

from ipaddress import IPv4Address
from uuid import UUID

from ..protocol import dmx, network
from ..transport.serial_port import OpenDmxTransport, SerialTransport
from ..transport.udp import UdpTransport
from .line import Encoder, Line
from .settings import OutputSettings, SettingError

_FRAME_TIME = 1 / dmx.MAX_RATE
# Some drivers report a packet as sent while the adapter still holds its tail.
_USB_GUARD = 0.001
_ENTTEC_FRAME_TIME = 1 / 40
_KEEP_ALIVE = 0.8


def open_dmx_line(settings: OutputSettings) -> Line:
    """Make the DMX waveform on a plain RS-485 adapter."""
    rate = settings.baud_rate
    size = len(dmx.packet(bytes(settings.slots), rate))
    wire_time = dmx.BREAK_TIME + dmx.MARK_TIME + size * dmx.BITS_PER_SLOT / rate
    return Line(
        OpenDmxTransport(
            settings.device, rate, rts=settings.rts, low=dmx.BREAK_TIME, high=dmx.MARK_TIME
        ),
        lambda frame: [dmx.packet(frame, rate)],
        wire_time,
        pause=max(_USB_GUARD, _FRAME_TIME - wire_time),
        repeat=0,
    )


def enttec_pro_line(settings: OutputSettings) -> Line:
    """Hand frames to an Enttec Pro. Nothing is asked of it, so write-only ones work too."""
    wire_time = len(dmx.enttec_message(b"")) * 10 / settings.baud_rate
    return Line(
        SerialTransport(settings.device, settings.baud_rate),
        lambda frame: [dmx.enttec_message(frame)],
        wire_time,
        pause=max(_USB_GUARD, _ENTTEC_FRAME_TIME - wire_time),
        repeat=0,
    )


def _network_line(transport: UdpTransport, encode: Encoder, farewell: Encoder | None) -> Line:
    # The clock sets the pace. The pause is shorter, so that a late frame delays no other.
    return Line(
        transport, encode, pause=_FRAME_TIME * 0.8, repeat=_KEEP_ALIVE, echoes=2, farewell=farewell
    )


def artnet_line(settings: OutputSettings) -> Line:
    """Send one universe to an Art-Net node."""
    transport = UdpTransport(settings.host, settings.port)
    return _network_line(transport, network.ArtNetEncoder(settings.universe), None)


def sacn_line(settings: OutputSettings) -> Line:
    """Send one universe by sACN, to its multicast group unless a host is given."""
    try:
        IPv4Address(settings.interface or 0)
    except ValueError:
        raise SettingError("base", "bad_interface") from None
    host = settings.host or network.sacn_group(settings.universe)
    encoder = network.SacnEncoder(
        settings.universe, settings.priority, UUID(settings.cid), settings.name
    )
    transport = UdpTransport(host, settings.port, settings.interface)
    return _network_line(transport, encoder, encoder.terminate)
