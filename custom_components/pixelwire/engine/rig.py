"""The render path of one output, from looks to the bytes of a frame."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ..outputs.plan import Plan
from ..protocol.packing import SlotPacker
from ..render.canvas import Canvases
from ..render.color import Floats
from ..render.drive import Drive
from ..render.look import Look
from ..render.mixer import Mixer
from ..render.zone import Zone
from .fitting import fitted


class Rig:
    """The zones of a plan, and what turns them into frames. A new plan gets a new rig."""

    def __init__(self, plan: Plan, max_ma: float, canvases: Canvases) -> None:
        """Lay out the zones, all dark."""
        self.plan = plan
        self.zones = {
            light.key: Zone(light.key, light.emitters, light.pixels) for light in plan.lights
        }
        self._rest: Zone | None = None
        if plan.lights and (strip := plan.lights[0]).subentry_id is None:
            free = np.ones(plan.size, bool)
            for segment in plan.lights[1:]:
                free[segment.pixels] = False
            self._rest = Zone(strip.key, strip.emitters, strip.pixels[free], is_rest=True)
            self.zones[strip.key] = self._rest
        self._canvases = canvases
        dark = np.zeros((plan.rows, plan.size), np.float32)
        self.mixer = Mixer(dark, canvases)
        self.drive = Drive(plan.drivers, plan.rows, max_ma)
        self.driven: Floats = dark
        self.values: dict[str, int] = {}

    def restore(self, looks: Mapping[str, Look], now: float) -> None:
        """Show stored looks at once."""
        for key, zone in self.zones.items():
            self.mixer.show(zone, fitted(looks.get(key, Look()), zone.emitters), now, 0)

    def take_over(self, old: Rig, now: float) -> None:
        """Go on from another rig's picture, fades and effects, so that nothing blinks."""
        shown = old.mixer.plain_levels(now)
        levels = shown if self._rest else np.zeros((self.plan.rows, self.plan.size), np.float32)
        for key, zone in self.zones.items():
            before = old.zones.get(key)
            if before and not self._rest and len(before.pixels) == len(zone.pixels):
                levels[:, zone.where] = shown[:, before.where]
        self.mixer = Mixer(levels, self._canvases)

        for key, zone in self.zones.items():
            # A new segment starts as the part of the strip that it was.
            before = old.zones.get(key) or old._rest or zone
            look = before.look
            if look.paint and before.is_rest and not zone.is_rest:
                look = replace(look, paint=look.painted(self.plan.size)[zone.pixels].tobytes())
            zone.layers = list(before.layers)
            zone.overlay = before.overlay and replace(before.overlay)
            self.mixer.show(zone, fitted(look, zone.emitters), now, max(0, before.fade_ends - now))

    def hold(self, values: Mapping[str, int]) -> None:
        """Set level and mode channels. Those not given keep their value."""
        packer = self.plan.packer
        for control in self.plan.controls:
            channel = control.channel
            value = values.get(control.key, self.values.get(control.key, channel.value))
            if channel.choices and all(value != choice for _, choice in channel.choices):
                value = channel.value
            self.values[control.key] = value
            if isinstance(packer, SlotPacker):
                packer.held[list(control.slots)] = value

    def frame(self, t: float) -> bytes:
        """Render the frame for a time."""
        self.driven = self.drive(self.mixer.render(t))
        return self.plan.packer(self.driven)
