"""Flashes and test patterns. They are overlays only, and in no light's list of effects."""

import numpy as np

from ..color import Floats
from .registry import Effect
from .stage import Stage

WALK_RATE = 2
_RED, _GREEN, _BLUE = np.eye(3, dtype=np.float32)[:, :, None]
ALL_ON = (255,) * 5


def flash(s: Stage) -> Floats:
    """Dark, lit, dark once a second, so that it shows whatever the light was doing."""
    return s.fill(float(0.25 <= s.turn(1) < 0.75))


def red(s: Stage) -> Floats:
    """Only the red emitters."""
    return s.fill(_RED)


def green(s: Stage) -> Floats:
    """Only the green emitters."""
    return s.fill(_GREEN)


def blue(s: Stage) -> Floats:
    """Only the blue emitters."""
    return s.fill(_BLUE)


def all_on(s: Stage) -> Floats:
    """Every emitter."""
    return s.fill(1)


def cycle(s: Stage) -> Floats:
    """Red, green, blue and white for a second each."""
    return s.fill((_RED, _GREEN, _BLUE, _RED + _GREEN + _BLUE)[s.turns(1) % 4])


def walk(s: Stage) -> Floats:
    """One pixel or fixture at a time."""
    return np.equal(s.index, s.turns(WALK_RATE) % s.size).astype(np.float32)


def ruler(s: Stage) -> Floats:
    """The first pixel white, every fifth blue, tenth green and hundredth red; the rest dim."""
    picture = np.full((3, s.size), 0.15, np.float32)
    for every, color in ((5, _BLUE), (10, _GREEN), (100, _RED)):
        picture[:, every - 1 :: every] = color
    picture[:, 0] = 1
    return picture


FLASH = Effect(flash, uses_color=True)
PATTERNS: dict[str, Effect] = {
    pattern.name: pattern
    for pattern in (
        Effect(cycle),
        Effect(red),
        Effect(green),
        Effect(blue),
        Effect(all_on, uses_color=True),
        Effect(walk, uses_color=True),
        Effect(ruler),
    )
}
