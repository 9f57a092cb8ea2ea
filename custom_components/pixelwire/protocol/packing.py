"""Round drive values once, and put them where the hardware expects them.

Drive values come as one row per emitter and one column per pixel, counted in steps.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .layout import BLUE, COLD, DIMMER, GREEN, RED, SWITCH, WARM, WHITE, Layout

ROWS = {RED: 0, GREEN: 1, BLUE: 2, WHITE: 3, WARM: 3, DIMMER: 3, SWITCH: 3, COLD: 4}
_MASTER_ROW = 5


class StripPacker:
    """Packs a strip's pixels in its colour order."""

    def __init__(self, pixels: int, color_order: str, *, invert: bool) -> None:
        """Prepare a frame buffer."""
        self._frame = np.zeros((pixels, len(color_order)), np.uint8)
        self._columns = [self._frame[:, color_order.index(c)] for c in "rgbw"[: len(color_order)]]
        self._invert = invert
        self.dark = bytes([0xFF if invert else 0]) * self._frame.size

    def __call__(self, drive: NDArray[np.floating[Any]]) -> bytes:
        """Return the frame."""
        for column, row in zip(self._columns, np.rint(drive).astype(np.uint8), strict=True):
            column[:] = row
        return (~self._frame if self._invert else self._frame).tobytes()


@dataclass(frozen=True, slots=True)
class Unit:
    """One device on a DMX line, which the renderer sees as one pixel."""

    first_slot: int  # From 0.
    layout: Layout

    @property
    def steps(self) -> int:
        """Return the resolution of whatever dims this device."""
        roles = (DIMMER,) if self.layout.has_master else self.layout.colors
        return min(map(self.layout.steps, roles))


class SlotPacker:
    """Packs the devices of a DMX line into its slots."""

    def __init__(self, slots: int, units: Sequence[Unit]) -> None:
        """Work out once where each slot takes its value from."""
        self.dark = bytes(slots)
        # Every slot is read from one pool: the rows of drive, the masters, then held values.
        rendered = (_MASTER_ROW + 1) * len(units)
        self._pool = np.zeros(rendered + slots, np.float32)
        self._drive = self._pool[: _MASTER_ROW * len(units)].reshape(_MASTER_ROW, len(units))
        self._masters = self._pool[self._drive.size : rendered]
        # Fixed values, levels and modes.
        self.held = self._pool[rendered:]
        self._sources = np.arange(slots) + rendered
        self._scales = np.ones(slots, np.float32)
        self._shifts = np.zeros(slots, np.uint16)
        for pixel, unit in enumerate(units):
            self._place(unit, pixel, len(units))
        self._steps = np.array([unit.steps for unit in units], np.float32)
        self._mastered = np.array([unit.layout.has_master for unit in units], bool)
        self._any_master, self._any_wide = bool(self._mastered.any()), bool(self._shifts.any())

    def _place(self, unit: Unit, pixel: int, pixels: int) -> None:
        layout = unit.layout
        for slot, channel in enumerate(layout.channels, unit.first_slot):
            if channel.role not in ROWS:
                self.held[slot] = channel.value
                continue
            master = layout.has_master and channel.role == DIMMER
            steps = layout.steps(channel.role)
            self._sources[slot] = (_MASTER_ROW if master else ROWS[channel.role]) * pixels + pixel
            self._scales[slot] = steps / unit.steps
            self._shifts[slot] = 8 if steps > 0xFF and not channel.fine else 0

    def __call__(self, drive: NDArray[np.floating[Any]]) -> bytes:
        """Return the frame."""
        self._drive[:] = drive
        if self._any_master:
            # The master dims, so the colours keep their full resolution.
            self._masters[:] = peak = drive.max(axis=0)
            full = self._steps * (peak > 0.5) / np.maximum(peak, 0.5)
            self._drive *= np.where(self._mastered, full, 1)
        values = self._pool[self._sources]
        if self._any_wide:
            wide = np.rint(values * self._scales).astype(np.uint16)
            return bytes((wide >> self._shifts).astype(np.uint8))
        return np.rint(values).astype(np.uint8).tobytes()
