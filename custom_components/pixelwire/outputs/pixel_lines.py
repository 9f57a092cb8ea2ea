"""Lines to pixel strips. Building one may block, and raises SettingError if it cannot work."""

from collections.abc import Callable
from math import ceil

from ..protocol import bridges, rz
from ..protocol.chips import CHIPS
from ..protocol.clocks import ADAPTERS, FTDI_CLOCKS, SPI_CLOCKS, Clock
from ..protocol.network import DdpEncoder
from ..protocol.waveform import Waveform, solve
from ..transport import ftdi, spi
from ..transport.base import VirtualTransport
from ..transport.serial_port import BridgeTransport, SerialTransport
from ..transport.udp import UdpTransport
from .line import Line
from .settings import OutputSettings, SettingError

# USB hands bytes to an adapter up to a millisecond late.
_USB_DELAY = 0.001
# An Arduino is deaf while it writes its strip: 30 µs a pixel and a reset.
_BRIDGE_BYTE_TIME = 10e-6


def _fitting(settings: OutputSettings, clocks: tuple[Clock, ...], key: str) -> Waveform:
    waveform = solve(settings.chip_sheet.timing, clocks)
    if not waveform.fits:
        pulse, margin = waveform.tightest
        raise SettingError("chip", key, pulse=pulse, miss=ceil(-margin))
    return waveform


def _spi_encoder(
    settings: OutputSettings, waveform: Waveform, buffer: int, longest: int
) -> rz.SpiEncoder:
    def most_pixels(size: int) -> int:
        return rz.spi_capacity(waveform, reset_us, size) // settings.channels

    reset_us = settings.chip_sheet.reset_us
    if settings.pixels > most_pixels(longest):
        raise SettingError("pixels", "transfer_too_long", most=most_pixels(longest))
    if settings.pixels > most_pixels(buffer):
        raise SettingError("pixels", "spi_buffer_too_small", most=most_pixels(buffer))
    return rz.SpiEncoder(waveform, reset_us, settings.pixels * settings.channels, buffer)


def spi_line(settings: OutputSettings) -> Line:
    """Drive a strip from the host's SPI pins."""
    waveform = _fitting(settings, SPI_CLOCKS, "no_waveform")
    encoder = _spi_encoder(settings, waveform, spi.buffer_size(), spi.LONGEST_TRANSFER)
    transport = spi.SpiTransport(settings.spi_device, waveform.clock.request_hz)
    return Line(transport, encoder, encoder.wire_time, encoder.pause, waveform=waveform)


def ftdi_line(settings: OutputSettings) -> Line:
    """Drive a strip from an FTDI USB-to-SPI bridge."""
    waveform = _fitting(settings, FTDI_CLOCKS, "no_waveform")
    encoder = _spi_encoder(settings, waveform, ftdi.LONGEST_TRANSFER, ftdi.LONGEST_TRANSFER)
    transport = ftdi.FtdiTransport(settings.ftdi_url, waveform.clock.request_hz)
    return Line(transport, encoder, encoder.wire_time, encoder.pause, waveform=waveform)


def uart_line(settings: OutputSettings) -> Line:
    """Drive a strip from a serial adapter with inverted TX."""
    chip, clocks = settings.chip_sheet, ADAPTERS[settings.adapter].clocks
    if settings.accept_timing:
        waveform = solve(chip.timing, clocks)
    else:
        waveform = _fitting(settings, clocks, "timing_missed")
    encoder = rz.UartEncoder(waveform, settings.pixels * settings.channels)
    clock = waveform.clock
    transport = SerialTransport(settings.device, clock.request_hz, data_bits=clock.data_bits)
    # Every byte makes a pulse, so the reset has to be idle time.
    pause = max(rz.RESET_US, chip.reset_us) / 1e6 + _USB_DELAY + encoder.stretch_time
    return Line(transport, encoder, encoder.wire_time, pause, waveform=waveform)


def uart_chips() -> dict[str, list[str]]:
    """Return the chips that each adapter family drives inside their windows."""
    return {
        adapter.label: [c.label for c in CHIPS.values() if solve(c.timing, adapter.clocks).fits]
        for adapter in ADAPTERS.values()
    }


def _bridge_line(
    settings: OutputSettings,
    framing: Callable[[bytes, int], bytes],
    *,
    greeting: bytes = b"",
    deaf_while_showing: bool = True,
) -> Line:
    channels = settings.channels
    size = settings.pixels * channels
    showing = size * _BRIDGE_BYTE_TIME + rz.RESET_US / 1e6
    wire_time = len(framing(bytes(size), channels)) * 10 / settings.baud_rate
    return Line(
        BridgeTransport(settings.device, settings.baud_rate, settings.start_delay, greeting),
        lambda frame: [framing(frame, channels)],
        wire_time,
        showing + _USB_DELAY if deaf_while_showing else max(0, showing - wire_time),
    )


def adalight_line(settings: OutputSettings) -> Line:
    """Drive a strip through an Adalight sketch."""
    if settings.channels != len("rgb"):
        raise SettingError("color_order", "no_white_channel")
    return _bridge_line(settings, bridges.adalight, greeting=bridges.ADALIGHT_GREETING)


def awa_line(settings: OutputSettings) -> Line:
    """Drive a strip through HyperSerial, which receives while it shows."""
    if settings.pixels > bridges.AWA_MAX_PIXELS:
        raise SettingError("pixels", "transfer_too_long", most=bridges.AWA_MAX_PIXELS)
    return _bridge_line(settings, bridges.awa, deaf_while_showing=False)


def tpm2_line(settings: OutputSettings) -> Line:
    """Drive a strip through a TPM2 sketch."""
    if settings.pixels > (most := bridges.TPM2_MAX_BYTES // settings.channels):
        raise SettingError("pixels", "transfer_too_long", most=most)
    return _bridge_line(settings, bridges.tpm2)


def ddp_line(settings: OutputSettings) -> Line:
    """Send pixels to a DDP receiver."""
    return Line(UdpTransport(settings.host, settings.port), DdpEncoder(settings.channels))


def virtual_line(_settings: OutputSettings) -> Line:
    """Render for nobody but the dashboard."""
    return Line(VirtualTransport(), lambda frame: [frame])
