"""Which fields each dialog has."""

from ..outputs.types import DMX, OUTPUT_TYPES
from .fields import BALANCE, WINDOWS
from .form import Form

_PORTS = ("device", "spi_device", "ftdi_url", "host")
_STRIP = ("chip", "pixels", "color_order", "max_current", "gamma", "max_fps", "invert")
_LEDS = ("white_kelvin", *BALANCE, "min_level", "channel_current")


def output_form(output_type: str) -> Form:
    """Return the form of one type of output."""
    kind = OUTPUT_TYPES[output_type]
    advanced = (*kind.advanced, "transition", "voltage")
    fields: tuple[str, ...]
    if kind.family == DMX:
        fields, sections = ("slots", "max_current"), {"advanced": advanced}
    else:
        fields, sections = _STRIP, {"advanced": (*advanced, "at_start"), "leds": _LEDS}
        if kind.makes_waveform:
            sections["timing"] = (*WINDOWS, "period_min", "reset_time")
    return Form(
        f"config.step.{output_type}",
        ("name", *kind.fields, *fields),
        sections,
        ("name",) if kind.host_optional else ("name", *_PORTS),
        kind.limits,
    )


def segment_form(step: str) -> Form:
    """Return the form of a segment."""
    fields = ("name", "start", "length", "reverse", "at_start")
    return Form(f"config_subentries.segment.step.{step}", fields, {})


def fixture_form(step: str) -> Form:
    """Return the form of a fixture."""
    return Form(
        f"config_subentries.fixture.step.{step}",
        ("name", "profile", "address", "count", "separate", "color_order", "layout"),
        {
            "advanced": ("at_start", "swap_white", "two_dimmers", "gamma", "min_level"),
            "leds": (
                "white_kelvin",
                "warm_kelvin",
                "cold_kelvin",
                *BALANCE,
                "balance_cold",
                "channel_current",
                "rext",
            ),
        },
    )
