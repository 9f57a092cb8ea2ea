"""Plan the fixtures of a DMX line."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from ..protocol import ucs512c
from ..protocol.layout import (
    BLUE,
    COLD,
    GREEN,
    LEVEL,
    MODE,
    RED,
    WARM,
    WHITE,
    Layout,
    LayoutError,
    parse_layout,
)
from ..protocol.packing import SlotPacker, Unit
from ..protocol.profiles import CUSTOM_PROFILE, PROFILES
from ..render.color import EMITTERS, KINDS, Emitters
from ..render.drive import Driver
from .plan import ControlPlan, LightPlan, Plan, white
from .settings import AUTO_ORDER, FixtureSettings, SettingError

COLOR_LETTERS = {"r": RED, "g": GREEN, "b": BLUE, "w": WHITE}
_DIMMER = parse_layout("dimmer")


def fixture_layout(fixture: FixtureSettings) -> Layout:
    """Return the slots of one device, with its colours in the order it is wired in."""
    custom = fixture.profile == CUSTOM_PROFILE
    try:
        layout = parse_layout(fixture.layout if custom else PROFILES[fixture.profile].layout)
    except LayoutError as error:
        raise SettingError("layout", error.key, entry=error.text, number=error.number) from error

    moves = {WARM: COLD, COLD: WARM} if fixture.swap_white else {}
    if fixture.color_order != AUTO_ORDER:
        wired = [COLOR_LETTERS[letter] for letter in fixture.color_order]
        if custom or not layout.colors.issuperset(wired):
            raise SettingError("color_order", "order_does_not_fit")
        moves |= zip(COLOR_LETTERS.values(), wired, strict=False)
    return Layout(tuple(replace(c, role=moves.get(c.role, c.role)) for c in layout.channels))


def fixture_range(fixture: FixtureSettings) -> range:
    """Return the slots that a fixture takes, counted from 1."""
    width = len(fixture_layout(fixture).channels)
    return range(fixture.address, fixture.address + width * fixture.count)


def check_fixture(fixture: FixtureSettings) -> None:
    """Raise SettingError if a fixture's settings contradict each other."""
    if fixture.layout and fixture.profile != CUSTOM_PROFILE:
        raise SettingError("layout", "layout_needs_custom")
    fixture_layout(fixture)
    if fixture.warm_kelvin >= fixture.cold_kelvin:
        raise SettingError("base", "kelvin_order")
    if fixture.two_dimmers and PROFILES[fixture.profile].layout != "warm, cold":
        raise SettingError("base", "two_dimmers_needs_two")
    if fixture.rext and not ucs512c.MIN_MA <= ucs512c.output_ma(fixture.rext) <= ucs512c.MAX_MA:
        raise SettingError("base", "rext_range")


def plan_fixtures(slots: int, fixtures: Mapping[str, FixtureSettings]) -> Plan:
    """Return the lights of a line in the order of their addresses."""
    units: list[Unit] = []
    drivers, lights, controls = [], [], []
    for subentry_id, fixture in sorted(fixtures.items(), key=lambda item: item[1].address):
        layout = _DIMMER if fixture.two_dimmers else fixture_layout(fixture)
        roles = tuple(channel.name or channel.role for channel in layout.channels)
        for parts, starts in _lights(fixture):
            key, suffix = "_".join((subentry_id, *parts)), " ".join(parts) or None
            pixels = np.arange(len(starts)) + len(units)
            units += [Unit(start, layout) for start in starts]
            drivers.append(_driver(fixture, units[-1], len(starts)))
            held = tuple(start + n for start in starts for n in range(len(layout.channels)))
            lights.append(
                LightPlan(
                    key, subentry_id, suffix, drivers[-1], pixels, fixture.at_start, held, roles
                )
            )
            controls += [
                ControlPlan(
                    f"{key}_{channel.role}_{channel.name.casefold()}",
                    subentry_id,
                    " ".join((*parts, channel.name)),
                    channel,
                    tuple(start + offset for start in starts),
                )
                for offset, channel in enumerate(layout.channels)
                if channel.role in (LEVEL, MODE)
            ]
    return Plan(EMITTERS, SlotPacker(slots, units), drivers, lights, controls)


def _lights(fixture: FixtureSettings) -> Iterator[tuple[tuple[str, ...], list[int]]]:
    """Yield what each light adds to the fixture's name, and its devices' first slots from 0."""
    taken = fixture_range(fixture)
    starts = [slot - 1 for slot in taken[:: len(taken) // fixture.count]]
    groups: dict[tuple[str, ...], list[int]] = {(): starts}
    if fixture.separate:
        groups = {(str(number),): [start] for number, start in enumerate(starts, 1)}
    for parts, group in groups.items():
        if fixture.two_dimmers:
            yield (*parts, "A"), group
            yield (*parts, "B"), [start + 1 for start in group]
        else:
            yield parts, group


def _driver(fixture: FixtureSettings, unit: Unit, count: int) -> Driver:
    profile, kind = PROFILES[fixture.profile], KINDS[unit.layout.kind]
    two_whites = COLD in unit.layout.colors
    warm = white(fixture.warm_kelvin if two_whites else fixture.white_kelvin)
    emitters = Emitters(
        kind, warm, white(fixture.cold_kelvin), fixture.gamma * profile.device_gamma
    )
    output_ma = fixture.channel_current or profile.channel_ma
    if fixture.rext:
        output_ma = ucs512c.output_ma(fixture.rext)
    if not kind.dims:
        # A relay is on or off: nothing may scale it.
        return Driver(count, emitters, gamma=1)
    return Driver(
        count,
        emitters,
        fixture.gamma,
        fixture.balance,
        fixture.min_level / 100,
        unit.steps,
        output_ma * profile.outputs_per_slot,
        profile.idle_ma / (2 if fixture.two_dimmers else 1),
        profile.device_gamma,
    )
