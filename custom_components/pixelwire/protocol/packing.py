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
        # Slots that are not rendered keep what is put here: fixed values, levels and modes.
        self.held = np.zeros(slots, np.uint8)
        self.dark = bytes(slots)
        self._steps = np.array([unit.steps for unit in units], np.float32)
        self._mastered = np.array([unit.layout.has_master for unit in units], bool)
        self._any_master = bool(self._mastered.any())
        table = []
        for pixel, unit in enumerate(units):
            layout = unit.layout
            for slot, channel in enumerate(layout.channels, unit.first_slot):
                if channel.role not in ROWS:
                    self.held[slot] = channel.value
                    continue
                master = layout.has_master and channel.role == DIMMER
                row = _MASTER_ROW if master else ROWS[channel.role]
                steps = layout.steps(channel.role)
                shift = 8 if steps > 0xFF and not channel.fine else 0
                table.append((slot, row * len(units) + pixel, steps, unit.steps, shift))
        self._slots, self._sources, steps_out, steps_in, self._shifts = (
            np.array(table, np.intp).reshape(-1, 5).T
        )
        self._scales = (steps_out / steps_in).astype(np.float32)

    def __call__(self, drive: NDArray[np.floating[Any]]) -> bytes:
        """Return the frame."""
        if self._any_master:
            # The master dims, so the colours keep their full resolution.
            peak = drive.max(axis=0)
            full = self._steps * (peak > 0.5) / np.maximum(peak, 0.5)
            drive = np.vstack((drive * np.where(self._mastered, full, 1), peak))
        values = np.rint(drive.take(self._sources) * self._scales).astype(np.intp)
        frame = self.held.copy()
        frame[self._slots] = (values >> self._shifts) & 0xFF
        return frame.tobytes()
