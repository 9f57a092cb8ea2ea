"""Colours, and how each kind of light makes them.

Levels run from 0 to 1 as the eye sees them. Arrays of them have one column per pixel
and one row per emitter: red, green, blue, white or warm white, cold white.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

type Floats = NDArray[np.floating[Any]]
type RGB = tuple[int, int, int]

EMITTERS = 5
# Light grows as this power of a level.
EYE_GAMMA = 2.2
_LUMA = np.array([0.3, 0.55, 0.15], np.float32)


def strength(levels: Floats) -> Floats:
    """Return the level at which one emitter would give as much light as each pixel."""
    # The tiny addition keeps black from dividing by zero.
    light: Floats = ((levels + 1e-12) ** EYE_GAMMA).sum(axis=0)
    return light ** (1 / EYE_GAMMA)


def at_strength(levels: Floats, wanted: Floats) -> Floats:
    """Return the same colours, scaled to give the wanted light as far as they can."""
    return np.minimum(levels * (wanted / strength(levels)), 1)


@dataclass(frozen=True, slots=True)
class White:
    """A white temperature, with the RGB colour that looks like it."""

    kelvin: int
    rgb: RGB

    @property
    def light(self) -> Floats:
        """Return the red, green and blue light in it."""
        return (np.array(self.rgb, np.float32) / 255) ** EYE_GAMMA


# Plain tuples hold 0 to 255 for each emitter, in the order of the rows.
type Color = White | tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Kind:
    """What a kind of light can do."""

    rows: tuple[int, ...]
    default: tuple[int, ...]
    mix_white: Callable[[Emitters, White], Floats]
    # Fills the rows from the colours of an effect.
    from_rgb: Callable[[Floats, Floats], None]
    dims: bool = True

    @property
    def has_color(self) -> bool:
        """Return whether there are red, green and blue emitters."""
        return 0 in self.rows

    @property
    def has_two_whites(self) -> bool:
        """Return whether there are a warm and a cold emitter."""
        return EMITTERS - 1 in self.rows


@dataclass(frozen=True, slots=True)
class Emitters:
    """The emitters of one light."""

    kind: Kind
    # The only white emitter, or the warmer of two.
    warm: White
    cold: White
    # From a level to the light that comes out, counting the fixture's own curve.
    gamma: float

    def levels(self, color: Color | None) -> Floats:
        """Return a colour at full brightness, as a column."""
        if isinstance(color, White):
            return self.kind.mix_white(self, color).astype(np.float32)[:, None]
        column = np.zeros((EMITTERS, 1), np.float32)
        for values in (color or (), self.kind.default):
            for row in self.kind.rows:
                column[row] = values[row] / 255 if row < len(values) else 0
            if column.any():
                break
        return column

    def from_rgb(self, rgb: Floats, rows: int) -> Floats:
        """Return the nearest that these emitters come to the colours of an effect."""
        if rows == len(rgb):
            return rgb
        levels = np.zeros((rows, rgb.shape[1]), np.float32)
        self.kind.from_rgb(rgb, levels)
        return levels

    @property
    def tints(self) -> Floats:
        """Return the red, green and blue light of each emitter, as columns."""
        return np.column_stack((np.eye(3), self.warm.light, self.cold.light))


def _white_by_one(_emitters: Emitters, _white: White) -> Floats:
    return np.array([0.0, 0, 0, 1, 0])


def _white_by_two(emitters: Emitters, white: White) -> Floats:
    # Mixing is even in reciprocal Kelvin, and the total light stays the same.
    warm, cold = 1 / emitters.warm.kelvin, 1 / emitters.cold.kelvin
    share = min(1, max(0, (warm - 1 / white.kelvin) / (warm - cold)))
    return np.asarray(np.array([0.0, 0, 0, 1 - share, share]) ** (1 / emitters.gamma))


def _white_by_rgb(_emitters: Emitters, white: White) -> Floats:
    return np.asarray(np.array([*white.rgb, 0, 0]) / 255)


def _white_by_rgbw(emitters: Emitters, white: White) -> Floats:
    # The white die gives all it can, and the colours make up the difference.
    wanted, die = white.light.astype(float), np.maximum(emitters.warm.light.astype(float), 1e-9)
    share = float((np.maximum(wanted, 1e-9) / die).min())
    light = np.array([*np.maximum(wanted - share * die, 0).round(6), share, 0])
    return np.asarray((light / light.max()) ** (1 / EYE_GAMMA))


def _shade(rgb: Floats) -> Floats:
    # Part luma, so that a change of hue alone still shows without colour.
    return np.asarray((rgb.max(axis=0) + _LUMA @ rgb) / 2)


def _to_switch(rgb: Floats, levels: Floats) -> None:
    levels[3] = rgb.max(axis=0) > 0.5


def _to_dimmer(rgb: Floats, levels: Floats) -> None:
    levels[3] = _shade(rgb)


def _to_tunable(rgb: Floats, levels: Floats) -> None:
    shade, cold = _shade(rgb), (rgb[2] + 1e-6) / (rgb[0] + rgb[2] + 2e-6)
    levels[3] = shade * np.sqrt(np.abs(1 - cold))
    levels[4] = shade * np.sqrt(cold)


def _to_rgb(rgb: Floats, levels: Floats) -> None:
    levels[:3] = rgb


def _to_rgbw(rgb: Floats, levels: Floats) -> None:
    # Subtract light, not levels; squares are near enough to the eye's curve and far cheaper.
    levels[3] = rgb.min(axis=0)
    levels[:3] = np.sqrt(rgb * rgb - levels[3] * levels[3])


def _to_rgbww(rgb: Floats, levels: Floats) -> None:
    _to_rgbw(rgb, levels)
    levels[3:] = levels[3] * 0.5**0.5


KINDS: dict[str, Kind] = {
    "onoff": Kind((3,), (0, 0, 0, 255), _white_by_one, _to_switch, dims=False),
    "dimmer": Kind((3,), (0, 0, 0, 255), _white_by_one, _to_dimmer),
    "tunable_white": Kind((3, 4), (0, 0, 0, 255, 255), _white_by_two, _to_tunable),
    "rgb": Kind((0, 1, 2), (255, 255, 255), _white_by_rgb, _to_rgb),
    "rgbw": Kind((0, 1, 2, 3), (0, 0, 0, 255), _white_by_rgbw, _to_rgbw),
    "rgbww": Kind((0, 1, 2, 3, 4), (0, 0, 0, 255, 255), _white_by_two, _to_rgbww),
}
