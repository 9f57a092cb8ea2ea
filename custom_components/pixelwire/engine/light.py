"""A light: the zones that its commands reach."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ..outputs.plan import LightPlan
from ..render.color import RGB
from ..render.command import NO_EFFECT, Command
from ..render.look import Look, Pace, Span
from ..render.zone import Zone
from .fitting import fitted_color
from .listeners import Listeners

if TYPE_CHECKING:
    from .output import Output

_MARK = 1


class Light:
    """A strip, which has all the zones of its output, or a segment or fixture, which has one."""

    def __init__(self, output: Output, plan: LightPlan) -> None:
        """Start without zones; the rig hands them out."""
        self.output = output
        self.plan = plan
        self.zones: list[Zone] = []
        self.changed = Listeners()

    @property
    def is_strip(self) -> bool:
        """Return whether this is a whole strip."""
        return self.plan.subentry_id is None

    @property
    def size(self) -> int:
        """Return the number of pixels."""
        return len(self.plan.pixels)

    @property
    def look(self) -> Look:
        """Return the look. A strip has that of its first lit part."""
        looks = [zone.look for zone in self.zones if len(zone.pixels)]
        return next((look for look in looks if look.on), looks[0])

    def command(self, command: Command, transition: float | None = None) -> None:
        """Change the look. An effect that is named runs over this light alone."""
        if command.effect not in (None, NO_EFFECT) and not self._only_adjusts(command):
            self.start_effect(command, transition, Span(), self.look)
            return
        now = self.output.clock.command_time()
        # Adaptive lighting dims all day, and must not cut an alert short.
        dimming = Command(self.look.on, command.brightness)
        only_dims = command.brightness is not None and command == dimming
        looks = [command.apply(zone.look, now, None) for zone in self.zones]
        self._show(looks, transition, keep_overlay=only_dims)

    def start_effect(
        self, command: Command, transition: float | None, span: Span, like: Look
    ) -> None:
        """Begin an effect on a canvas, with the settings of `like` where the command has none."""
        now = self.output.clock.command_time()
        span = replace(span, whole_strip=self.is_strip)
        command = replace(command, color=fitted_color(command.color, self.plan.emitters))
        for zone in self.zones:
            zone.effect_began = now
        looks = [command.apply(zone.look.tuned_like(like), now, span) for zone in self.zones]
        self._show(looks, transition)

    def cover(self, look: Look, duration: float, edge: float, span: Span) -> None:
        """Show a look's effect from its beginning for a while, leaving the light's own alone."""
        now = self.output.clock.command_time()
        timed = look.effect.length if look.effect else 0
        pace = Pace(timed / duration if timed else look.pace.rate, now)
        look = replace(look, pace=pace, span=replace(span, whole_strip=self.is_strip))
        color = fitted_color(look.color, self.plan.emitters)
        for zone in self.zones:
            colored = replace(look, color=color or zone.look.color)
            self.output.rig.mixer.cover(zone, colored, now, duration, edge)
        self.output.wake()

    def paint(
        self,
        ranges: Sequence[tuple[slice, RGB]],
        command: Command,
        transition: float | None,
        *,
        clear: bool,
    ) -> None:
        """Colour ranges of pixels. The others keep a plain colour, or else go dark."""
        now = self.output.clock.command_time()
        new = np.zeros((self.size, 4), np.uint8)
        for pixels, color in ranges:
            new[pixels] = (*color, _MARK)
        looks = []
        for zone in self.zones:
            ours = new[zone.where] if self.is_strip and not zone.is_rest else new
            old = zone.look.painted(len(ours))
            if clear or zone.look.effect or not zone.look.on:
                old[:] = (0, 0, 0, _MARK)
            paint = np.where(ours[:, 3:], ours, old).tobytes()
            looks.append(replace(command.apply(zone.look.stopped(), now, None), paint=paint))
        self._show(looks, transition)

    def _only_adjusts(self, command: Command) -> bool:
        """Return whether a command names the running effect in passing, as scenes do."""
        lead = self.look
        return (
            (command.brightness is not None or command.color is not None)
            and lead.effect is not None
            and lead.effect.name == command.effect
            and (lead.span.whole_strip or not self.is_strip)
            and all(
                (zone.look.on, zone.look.effect, zone.look.pace, zone.look.span)
                == (True, lead.effect, lead.pace, lead.span)
                for zone in self.zones
            )
        )

    def _show(
        self, looks: Sequence[Look], transition: float | None, *, keep_overlay: bool = False
    ) -> None:
        output = self.output
        duration = output.patch.settings.transition if transition is None else transition
        now = output.clock.command_time()
        for zone, look in zip(self.zones, looks, strict=True):
            if not keep_overlay:
                output.rig.mixer.uncover(zone, now, min(duration, output.patch.settings.transition))
            output.rig.mixer.show(zone, look, now, duration)
        output.looks_changed(self.zones)
