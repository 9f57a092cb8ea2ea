"""The table of output types. Menus, forms and checks follow from it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
import os
from typing import Any

from ..protocol import dmx, network
from ..transport import ftdi
from . import dmx_lines, pixel_lines
from .line import Line
from .settings import AUTO_ORDER, OutputSettings

PIXELS, DMX = "pixels", "dmx"


@dataclass(frozen=True, slots=True)
class OutputType:
    """One way to reach lights."""

    label: str
    family: str
    build: Callable[[OutputSettings], Line]
    # The fields of its own form; the first says where the port is.
    fields: tuple[str, ...] = ()
    advanced: tuple[str, ...] = ()
    defaults: Mapping[str, Any] = field(default_factory=dict)
    limits: Mapping[str, tuple[int, int]] = field(default_factory=dict)
    # False where a controller behind the port knows the chip's timing and colour order.
    makes_waveform: bool = False
    # Without a host it uses multicast.
    host_optional: bool = False


def _limits(universes: range) -> dict[str, tuple[int, int]]:
    return {"universe": (universes[0], universes[-1])}


_NETWORK = ("host", "port")
_SERIAL = ("device", "baud_rate")

OUTPUT_TYPES: dict[str, OutputType] = {
    "spi": OutputType("SPI", PIXELS, pixel_lines.spi_line, ("spi_device",), makes_waveform=True),
    "ftdi": OutputType(
        "FTDI USB to SPI", PIXELS, pixel_lines.ftdi_line, ("ftdi_url",), makes_waveform=True
    ),
    "awa": OutputType(
        "HyperSerial (AWA)",
        PIXELS,
        pixel_lines.awa_line,
        _SERIAL,
        ("start_delay",),
        {"baud_rate": 2_000_000, "start_delay": 0},
    ),
    "adalight": OutputType(
        "Adalight",
        PIXELS,
        pixel_lines.adalight_line,
        _SERIAL,
        ("start_delay",),
        {"baud_rate": 115_200},
    ),
    "tpm2": OutputType(
        "TPM2", PIXELS, pixel_lines.tpm2_line, _SERIAL, ("start_delay",), {"baud_rate": 460_800}
    ),
    "uart": OutputType(
        "USB serial adapter",
        PIXELS,
        pixel_lines.uart_line,
        ("device", "adapter", "accept_timing"),
        makes_waveform=True,
    ),
    "ddp": OutputType(
        "DDP", PIXELS, pixel_lines.ddp_line, _NETWORK, defaults={"port": network.DDP_PORT}
    ),
    "virtual_pixels": OutputType("Virtual strip", PIXELS, pixel_lines.virtual_line),
    "open_dmx": OutputType(
        "Open DMX",
        DMX,
        dmx_lines.open_dmx_line,
        _SERIAL,
        ("rts",),
        limits={"baud_rate": (200_000, 750_000), "slots": (1, dmx.MAX_SLOTS)},
    ),
    "enttec_pro": OutputType("Enttec DMX USB Pro", DMX, dmx_lines.enttec_pro_line, _SERIAL),
    "artnet": OutputType(
        "Art-Net",
        DMX,
        dmx_lines.artnet_line,
        (*_NETWORK, "universe"),
        defaults={"port": network.ARTNET_PORT},
        limits=_limits(network.ARTNET_UNIVERSES),
    ),
    "sacn": OutputType(
        "sACN",
        DMX,
        dmx_lines.sacn_line,
        (*_NETWORK, "universe"),
        ("priority", "interface"),
        {"port": network.SACN_PORT, "universe": 1},
        _limits(network.SACN_UNIVERSES),
        host_optional=True,
    ),
    "virtual_dmx": OutputType("Virtual DMX line", DMX, pixel_lines.virtual_line),
}


def type_of(settings: OutputSettings) -> OutputType:
    """Return an output's entry in the table."""
    return OUTPUT_TYPES[settings.type]


def wire_order(settings: OutputSettings) -> str:
    """Return the order in which a pixel's colours are sent."""
    if settings.color_order != AUTO_ORDER:
        return settings.color_order
    if type_of(settings).makes_waveform:
        return settings.chip_sheet.color_order
    return "rgbw"[: settings.channels]


def frame_rate(settings: OutputSettings, line: Line) -> float:
    """Return the frames a second at which an output is rendered."""
    return line.frame_rate(dmx.MAX_RATE if type_of(settings).family == DMX else settings.max_fps)


def port_identity(settings: OutputSettings) -> tuple[object, ...] | None:
    """Return what two outputs must not share, or None if there is no port. May block."""
    if path := settings.device or settings.spi_device:
        return (os.path.realpath(path),)
    if settings.ftdi_url:
        return (ftdi.parse_url(settings.ftdi_url),)
    if settings.port:
        return (settings.type, settings.host.lower(), settings.port, settings.universe)
    return None


def bytes_kept(old: OutputSettings, new: OutputSettings) -> int:
    """Return how many bytes of the old frames still go to the same lights with new settings."""
    places = ("device", "spi_device", "ftdi_url", "host", "port", "universe")
    if any(getattr(old, place) != getattr(new, place) for place in places):
        return 0
    return new.slots if type_of(new).family == DMX else new.pixels * new.channels


def port_name(settings: OutputSettings) -> str:
    """Return the port as the user knows it."""
    return settings.device or settings.spi_device or settings.ftdi_url or settings.host
