"""Plan a strip and its segments."""

from collections.abc import Mapping

import numpy as np

from ..protocol.packing import StripPacker
from ..render.color import KINDS, Emitters
from ..render.drive import Driver
from .plan import LightPlan, Plan, white
from .settings import OutputSettings, SegmentSettings, SettingError
from .types import type_of, wire_order


def check_strip(settings: OutputSettings) -> None:
    """Raise SettingError if the chip cannot make such a strip."""
    chip = settings.chip_sheet
    # A network receiver may share the pixels among several chains.
    if chip.max_chain and settings.pixels > chip.max_chain and not settings.port:
        raise SettingError("pixels", "chain_too_long", chip=chip.label, most=chip.max_chain)
    if type_of(settings).makes_waveform and settings.channels < len(chip.color_order):
        raise SettingError("color_order", "order_needs_white", chip=chip.label)


def segment_range(segment: SegmentSettings) -> range:
    """Return a segment's pixels, counted from 1."""
    return range(segment.start, segment.start + segment.length)


def plan_strip(key: str, settings: OutputSettings, segments: Mapping[str, SegmentSettings]) -> Plan:
    """Return the strip's light first, then one for each segment along it."""
    chip, order = settings.chip_sheet, wire_order(settings)
    die = white(settings.white_kelvin)
    emitters = Emitters(KINDS["rgbw"[: len(order)]], die, die, settings.gamma)
    driver = Driver(
        settings.pixels,
        emitters,
        settings.gamma,
        settings.balance,
        settings.min_level / 100,
        channel_ma=settings.channel_current or chip.channel_ma,
        idle_ma=chip.idle_ma,
    )
    lights = [LightPlan(key, None, None, driver, np.arange(settings.pixels), settings.at_start)]
    for subentry_id, segment in sorted(segments.items(), key=lambda item: item[1].start):
        pixels = np.array(segment_range(segment))[:: -1 if segment.reverse else 1] - 1
        lights.append(LightPlan(subentry_id, subentry_id, None, driver, pixels, segment.at_start))
    packer = StripPacker(settings.pixels, order, invert=settings.invert)
    return Plan(len(order), packer, [driver], lights)
