"""Check an output's settings against its lights, the other outputs and the port itself."""

from collections.abc import Sequence
import os

from homeassistant.components import usb

from ..outputs.line import Line
from ..outputs.patch import Patch
from ..outputs.settings import OutputSettings, SettingError
from ..outputs.strips import check_strip
from ..outputs.types import port_identity, type_of
from ..transport.base import PortError


def stable_path(device: str) -> str:
    """Return the name of a serial port that survives replugging, if it has one. Blocks."""
    try:
        real = os.path.realpath(device)
        by_id = usb.get_serial_by_id(real)
    except OSError, ValueError:
        return device
    # A link that the user chose is kept: adapters without a serial number share one id.
    return by_id if real == device else device


def user_of_port(settings: OutputSettings, others: Sequence[OutputSettings]) -> str | None:
    """Return the name of the output that already has this port. Blocks."""
    identity = port_identity(settings)
    return next((o.name for o in others if identity and port_identity(o) == identity), None)


def check_output(
    patch: Patch, others: Sequence[OutputSettings], old: OutputSettings | None
) -> Line:
    """Return the line that these settings make, or raise SettingError. Blocks."""
    settings, kind = patch.settings, type_of(patch.settings)
    if not patch.is_dmx:
        check_strip(settings)
    patch.check_size("slots" if patch.is_dmx else "pixels")
    line = kind.build(settings)
    try:
        if other := user_of_port(settings, others):
            raise SettingError(kind.fields[0], "port_in_use", other=other)
        # A port that stays the same is ours already, or may be unplugged for now.
        if old is None or port_identity(old) != port_identity(settings):
            line.transport.probe()
    except (PortError, ValueError) as error:
        fault = PortError.of(error).fault
        raise SettingError(kind.fields[0], fault.value, detail=error) from error
    return line
