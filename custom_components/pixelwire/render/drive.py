"""From levels to what the hardware is told: gamma, balance, minimum and the power limit."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .color import EMITTERS, Emitters, Floats

# From half of the dimmest brightness up, a pixel counts as lit.
_LIT = 0.5 / 255
# Powers of zero take a slow path on some processors.
_TINY = 1e-9


@dataclass(frozen=True, slots=True)
class Driver:
    """The electrics of a run of like pixels."""

    pixels: int
    emitters: Emitters
    gamma: float
    balance: tuple[float, ...] = (1,) * EMITTERS
    # The lowest share of full drive at which an emitter still lights.
    minimum: float = 0
    steps: int = 255
    channel_ma: float = 0
    idle_ma: float = 0
    # The curve that the hardware applies after us.
    device_gamma: float = 1

    @property
    def least_budget(self) -> float:
        """Return the current below which not even the dimmest light can be promised."""
        return self.pixels * self.idle_ma + 2 * self.rounding_ma

    @property
    def full_ma(self) -> float:
        """Return the current of all emitters at full."""
        return self.pixels * len(self.emitters.kind.rows) * self.channel_ma

    @property
    def rounding_ma(self) -> float:
        """Return the most that rounding and lifting dim pixels can add."""
        return self.full_ma * self.device_gamma / self.steps

    def light(self, drive: Floats) -> Floats:
        """Return the red, green and blue light that these pixels give, from 0 to 1."""
        # White balance corrects the LEDs, so the eye does not see it.
        full = np.array(self.balance[: len(drive)])[:, None] * self.steps
        light = self.emitters.tints[:, : len(drive)] @ (np.rint(drive) / full) ** self.device_gamma
        return np.asarray(light / np.maximum(light.max(axis=0), 1))


class Drive:
    """Turns the levels of one output into steps of drive, still unrounded."""

    def __init__(self, drivers: Sequence[Driver], rows: int, max_ma: float) -> None:
        """Lay the drivers side by side. A `max_ma` of 0 sets no limit."""
        counts = [driver.pixels for driver in drivers]

        def spread(values: Sequence[Any]) -> Any:
            # One value does for all where they agree, which is always so on a strip.
            columns = np.array(values, np.float32).T
            if len(np.unique(columns)) <= 1:
                return float(columns.max(initial=0))
            return columns.repeat(counts, axis=-1)

        self._gamma = spread([d.gamma for d in drivers])
        self._steps = spread([d.steps for d in drivers])
        self._minimum = spread([d.minimum * d.steps for d in drivers])
        self._device_gamma = spread([d.device_gamma for d in drivers])
        self._channel_ma = spread([d.channel_ma for d in drivers])
        self._gain = spread([d.balance[:rows] for d in drivers]) * self._steps
        self._has_gamma = any(d.gamma != 1 for d in drivers)
        self._has_minimum = any(d.minimum for d in drivers)
        self._is_linear = all(d.device_gamma == 1 for d in drivers)

        self._idle_ma = sum(d.pixels * d.idle_ma for d in drivers)
        self.has_estimate = any(d.channel_ma for d in drivers)
        self._allowance: float | None = None
        if 0 < max_ma < self._idle_ma + sum(d.full_ma for d in drivers):
            self._allowance = max(0, max_ma - self._idle_ma - sum(d.rounding_ma for d in drivers))
        self.limiting = False
        self._darkens = self._has_gamma or any(min(d.balance) < 1 for d in drivers)

    def __call__(self, levels: Floats) -> Floats:
        """Return the drive of every emitter."""
        drive = levels + _TINY
        if self._has_gamma:
            drive **= self._gamma
        drive *= self._gain
        if self._has_minimum:
            raised = self._minimum + drive * (1 - self._minimum / self._steps)
            drive = np.where(levels >= _LIT, raised, drive)

        if self._allowance is not None:
            wanted = self._light_ma(drive)
            self.limiting = wanted > max(self._allowance, 1e-3)
            if self.limiting:
                # Fixtures whose current is not known add nothing, so they stay as they are.
                exponent = (self._channel_ma > 0) / self._device_gamma
                drive *= (self._allowance / wanted) ** exponent

        if self._darkens or self.limiting:
            # A lit pixel keeps its strongest emitter at one step or more.
            peak = drive.max(axis=0)
            if peak.min() < 1:
                drive *= np.where(levels.max(axis=0) >= _LIT, 1 / peak.clip(1e-30, 1), 1)
        return drive

    def current_ma(self, drive: Floats) -> float:
        """Return the estimated current of a frame as it is sent."""
        return self._idle_ma + self._light_ma(np.rint(drive))

    def _light_ma(self, drive: Floats) -> float:
        if self._is_linear:
            return float((drive.sum(axis=0) * (self._channel_ma / self._steps)).sum())
        return float(((drive / self._steps) ** self._device_gamma * self._channel_ma).sum())
