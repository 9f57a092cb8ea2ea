"""The stored settings, with their defaults. The field names are those of the forms."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any, Self

from ..protocol.chips import CHIPS, CUSTOM_CHIP, Chip, Timing

AUTO_ORDER = "auto"
START_LAST, START_ON, START_OFF = "last", "on", "off"


class SettingError(Exception):
    """A setting that cannot work: its field, a translation key and that text's values."""

    def __init__(self, field: str, key: str, **values: object) -> None:
        """Keep the values as text."""
        super().__init__(field, key, values)
        self.field, self.key = field, key
        self.values = {name: str(value) for name, value in values.items()}


@dataclass(frozen=True, kw_only=True)
class Settings:
    """What every output, segment and fixture has."""

    name: str = ""
    at_start: str = START_LAST

    @classmethod
    def of(cls, name: str, data: Mapping[str, Any]) -> Self:
        """Read stored data."""
        known = {field.name for field in fields(cls)}
        return cls(**{key: value for key, value in data.items() if key in known} | {"name": name})


@dataclass(frozen=True, kw_only=True)
class LedSettings(Settings):
    """What strips and fixtures both say about their LEDs."""

    color_order: str = AUTO_ORDER
    gamma: float = 2.2
    white_kelvin: int = 4000
    balance_red: float = 100
    balance_green: float = 100
    balance_blue: float = 100
    balance_white: float = 100
    balance_cold: float = 100
    min_level: float = 0
    channel_current: float = 0

    @property
    def balance(self) -> tuple[float, ...]:
        """Return the share of full drive that each emitter gets."""
        colors = (self.balance_red, self.balance_green, self.balance_blue)
        return tuple(share / 100 for share in (*colors, self.balance_white, self.balance_cold))


@dataclass(frozen=True, kw_only=True)
class OutputSettings(LedSettings):
    """A config entry. Each type of output uses some of these."""

    type: str
    transition: float = 0.3
    max_current: int = 0
    voltage: float = 5

    device: str = ""
    spi_device: str = ""
    ftdi_url: str = ""
    baud_rate: int = 250_000
    rts: bool = False
    start_delay: float = 2
    adapter: str = "ft232r"
    accept_timing: bool = False
    host: str = ""
    port: int = 0
    interface: str = ""
    universe: int = 0
    priority: int = 100
    cid: str = ""

    slots: int = 512

    chip: str = "ws2811"
    pixels: int = 60
    invert: bool = False
    max_fps: int = 60
    t0h_min: int = 220
    t0h_max: int = 380
    t1h_min: int = 580
    t1h_max: int = 1000
    t0l_min: int = 580
    t0l_max: int = 1000
    t1l_min: int = 580
    t1l_max: int = 1000
    period_min: int = 0
    reset_time: int = 300

    @property
    def chip_sheet(self) -> Chip:
        """Return the chosen chip, or the one that the user described."""
        if self.chip != CUSTOM_CHIP:
            return CHIPS[self.chip]
        windows = {
            "T0H": (self.t0h_min, self.t0h_max),
            "T1H": (self.t1h_min, self.t1h_max),
            "T0L": (self.t0l_min, self.t0l_max),
            "T1L": (self.t1l_min, self.t1l_max),
        }
        for pulse, (shortest, longest) in windows.items():
            if shortest > longest:
                raise SettingError("chip", "window_reversed", pulse=pulse)
        if self.t0h_max >= self.t1h_min:
            raise SettingError("chip", "windows_overlap")
        t0h, t1h, t0l, t1l = windows.values()
        timing = Timing(t0h, t1h, t0l, t1l, (self.period_min, float("inf")))
        return Chip("Custom", timing, self.reset_time)

    @property
    def channels(self) -> int:
        """Return how many bytes one pixel takes."""
        auto = self.color_order == AUTO_ORDER
        return len(self.chip_sheet.color_order if auto else self.color_order)


@dataclass(frozen=True, kw_only=True)
class SegmentSettings(Settings):
    """A segment subentry."""

    start: int = 1
    length: int = 1
    reverse: bool = False


@dataclass(frozen=True, kw_only=True)
class FixtureSettings(LedSettings):
    """A fixture subentry."""

    profile: str = "ucs512c_3"
    address: int = 1
    count: int = 1
    separate: bool = False
    layout: str = ""
    # Fixtures apply their own curve.
    gamma: float = 1
    swap_white: bool = False
    two_dimmers: bool = False
    warm_kelvin: int = 2700
    cold_kelvin: int = 6500
    rext: int = 0
