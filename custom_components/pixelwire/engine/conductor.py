"""The one owner of what runs across lights and outputs."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate
from uuid import uuid4

from ..render.canvas import Canvases
from ..render.command import Command
from ..render.look import Look, Span
from .clock import Clock
from .light import Light
from .output import Output


def without_covered(lights: Sequence[Light]) -> list[Light]:
    """Leave out segments whose whole strip is there too, as happens with an area."""
    strips = {light.output for light in lights if light.is_strip}
    return [light for light in lights if light.is_strip or light.output not in strips]


def _spans(lights: Sequence[Light], *, joined: bool) -> Iterator[tuple[Light, Span]]:
    total, span_id = sum(light.size for light in lights), uuid4().hex
    for light, end in zip(lights, accumulate(light.size for light in lights), strict=True):
        yield light, Span(end - light.size, total - end, id=span_id) if joined else Span()


def start_effect(
    lights: Sequence[Light], command: Command, transition: float | None, *, joined: bool
) -> None:
    """Run an effect on lights in step, or end to end as one canvas. The first sets the tuning."""
    like = lights[0].look
    for light, span in _spans(lights, joined=joined):
        light.start_effect(command, transition, span, like)


def cover(
    lights: Sequence[Light], look: Look, duration: float, edge: float | None, *, joined: bool
) -> None:
    """Lay an effect over lights for a while."""
    for light, span in _spans(lights, joined=joined):
        fade = light.output.patch.settings.transition if edge is None else edge
        light.cover(look, duration, fade, span)


class Conductor:
    """The clock and canvases that all outputs share."""

    def __init__(self) -> None:
        """Start with no outputs."""
        self.clock = Clock()
        self.canvases = Canvases()
        self.outputs: dict[str, Output] = {}
        # Outputs that have run since Home Assistant started: a reload is not a start.
        self.started: set[str] = set()

    def tune(self, light: Light, command: Command) -> None:
        """Change speed, intensity or palette, for all the lights of a joined canvas."""
        now = self.clock.command_time()
        span_id = light.look.span.id
        for output in self.outputs.values() if span_id else (light.output,):
            zones = [
                zone
                for zone in (output.rig.zones.values() if span_id else light.zones)
                if zone in light.zones or zone.look.span.id == span_id
            ]
            for zone in zones:
                look = command.apply(zone.look, now, None)
                if not span_id and not light.is_strip:
                    look = replace(look, span=Span())
                if look.effect and zone.effect_began == now:
                    # A scene sets effect and speed in either order, and both must end up in step.
                    look = look.started(look.effect.name, now, look.span)
                # A long fade that is under way keeps its end.
                duration = max(output.patch.settings.transition, zone.fade_ends - now)
                output.rig.mixer.show(zone, look, now, duration)
            if zones:
                output.looks_changed(zones)
