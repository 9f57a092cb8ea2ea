"""Every field of the forms: its control, and the values that it takes."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import permutations
from typing import Any

from homeassistant.helpers import selector

from ..const import MAX_PIXELS
from ..outputs.settings import AUTO_ORDER, START_LAST, START_OFF, START_ON
from ..protocol import dmx
from ..protocol.chips import CHIPS, CUSTOM_CHIP
from ..protocol.clocks import ADAPTERS
from ..protocol.profiles import PROFILES

FIND_ORDER = "find"
COLOR_ORDERS = ["".join(order) for letters in ("rgb", "rgbw") for order in permutations(letters)]


@dataclass(frozen=True, slots=True)
class Number:
    """A number box. We check the range ourselves, so that the error is translated."""

    low: float
    high: float
    unit: str = ""
    whole: bool = True

    @property
    def selector(self) -> selector.NumberSelector:
        """Return the control."""
        config = selector.NumberSelectorConfig(
            mode=selector.NumberSelectorMode.BOX, step=1 if self.whole else "any"
        )
        if self.unit:
            config["unit_of_measurement"] = self.unit
        return selector.NumberSelector(config)


type Field = Number | selector.Selector[Any]


def choice(key: str, options: Iterable[str]) -> selector.SelectSelector:
    """Return a drop-down list of translated options."""
    return selector.SelectSelector(
        selector.SelectSelectorConfig(
            options=list(options), translation_key=key, mode=selector.SelectSelectorMode.DROPDOWN
        )
    )


def found_or_typed(options: list[str]) -> selector.Selector[Any]:
    """Return a list of the ports that were found, which also takes a typed one."""
    if not options:
        return selector.TextSelector()
    return selector.SelectSelector(
        selector.SelectSelectorConfig(
            options=options, custom_value=True, mode=selector.SelectSelectorMode.DROPDOWN
        )
    )


_TEXT, _SWITCH = selector.TextSelector(), selector.BooleanSelector()
_KELVIN = Number(1000, 12000, "K")
_BALANCE = Number(1, 100, "%", whole=False)

BALANCE = ("balance_red", "balance_green", "balance_blue", "balance_white")
WINDOWS = tuple(
    f"{pulse}_{end}" for pulse in ("t0h", "t1h", "t0l", "t1l") for end in ("min", "max")
)

FIELDS: dict[str, Field] = {
    "name": _TEXT,
    "at_start": choice("at_start", (START_LAST, START_ON, START_OFF)),
    # Ports
    "device": selector.SerialPortSelector(),
    "spi_device": _TEXT,
    "ftdi_url": _TEXT,
    "baud_rate": Number(9600, 12_000_000, "bit/s"),
    "rts": _SWITCH,
    "start_delay": Number(0, 10, "s", whole=False),
    "adapter": choice("adapter", ADAPTERS),
    "accept_timing": _SWITCH,
    "host": _TEXT,
    "port": Number(1, 65535),
    "interface": _TEXT,
    "universe": Number(0, 63999),
    "priority": Number(0, 200),
    # Outputs
    "slots": Number(1, dmx.UNIVERSE_SLOTS),
    "chip": choice("chip", (*CHIPS, CUSTOM_CHIP)),
    "pixels": Number(1, MAX_PIXELS),
    "invert": _SWITCH,
    "max_fps": Number(1, 240, "fps"),
    "max_current": Number(0, 1_000_000, "mA"),
    "voltage": Number(1, 60, "V", whole=False),
    "transition": Number(0, 60, "s", whole=False),
    **dict.fromkeys(WINDOWS, Number(1, 100_000, "ns")),
    "period_min": Number(0, 100_000, "ns"),
    "reset_time": Number(1, 2000, "µs"),
    # LEDs
    "color_order": choice("color_order", (AUTO_ORDER, FIND_ORDER, *COLOR_ORDERS)),
    "gamma": Number(1, 3, whole=False),
    "white_kelvin": _KELVIN,
    "warm_kelvin": _KELVIN,
    "cold_kelvin": _KELVIN,
    **dict.fromkeys((*BALANCE, "balance_cold"), _BALANCE),
    "min_level": Number(0, 50, "%", whole=False),
    "channel_current": Number(0, 100_000, "mA", whole=False),
    "rext": Number(0, 100_000, "Ω"),
    # Segments and fixtures
    "start": Number(1, MAX_PIXELS),
    "length": Number(1, MAX_PIXELS),
    "reverse": _SWITCH,
    "profile": choice("profile", PROFILES),
    "address": Number(1, dmx.MAX_SLOTS),
    "count": Number(1, dmx.MAX_SLOTS),
    "separate": _SWITCH,
    "layout": selector.TextSelector(selector.TextSelectorConfig(multiline=True)),
    "swap_white": _SWITCH,
    "two_dimmers": _SWITCH,
}
