"""Slow light to live with."""

import numpy as np

from ..color import Floats
from .registry import effect
from .stage import Stage, chance, ease, swell, unit


@effect(uses_color=True)
def breathe(s: Stage) -> Floats:
    """Swells and sinks like calm breath. Intensity: depth."""
    depth = s.between(0.55, 0.97)
    return s.fill(1 - depth + depth * swell(s.turn(1 / 5)) ** 1.3)


@effect(uses_color=True)
def heartbeat(s: Stage) -> Floats:
    """A double pulse spreads from the middle. Intensity: depth."""
    beat = s.turn(0.75) - 0.25 * np.abs(s.x - 0.5)
    pulse = np.exp(-(((beat - 0.15) / 0.07) ** 2)) + 0.6 * np.exp(-(((beat - 0.4) / 0.09) ** 2))
    depth = s.between(0.6, 1)
    return np.asarray(1 - depth + depth * pulse)


@effect("candle")
def candle(s: Stage) -> Floats:
    """A row of flames that gutter in a draught. Intensity: draught."""
    draught = 0.35 + 0.65 * s.wander(0.4, 1) ** 2
    dip = (0.65 * s.noise(12, 4) + 0.35 * s.noise(5, 1.3, salt=2)) * draught * s.between(0.4, 1.4)
    return s.ramp(1 - 1.3 * dip) * (1 - 0.7 * dip)


@effect("fire")
def fire(s: Stage) -> Floats:
    """Flames lick up from the first pixel. Intensity: height."""
    tongues = 0.65 * s.noise(7, 1.2, drift=3) + 0.35 * s.noise(19, 2, drift=7, salt=3)
    height = s.between(0.5, 1.9) * (0.85 + 0.3 * s.wander(1.1))
    heat = unit((1 - s.x / height) * (0.35 + 0.95 * tongues))
    return s.ramp(heat * heat * 1.1) * ease(heat * 2.6)


@effect("ember")
def embers(s: Stage) -> Floats:
    """A bed of coals that brightens where the air reaches it. Intensity: heat."""
    air = s.noise(3, 0.25, drift=0.3, salt=4)
    heat = s.noise(60, 0.35) ** 2 * (0.35 + air * s.between(0.5, 1.7))
    return s.ramp(heat) * (0.3 + 0.7 * unit(heat * 1.5))


@effect("aurora")
def aurora(s: Stage) -> Floats:
    """Curtains of polar light fold and drift. Intensity: cover."""
    folds = swell(s.x * 2.2 + s.noise(4, 0.15, drift=0.15) - s.turn(0.04))
    curtains = ease((folds - s.between(0.45, -0.45)) * 1.1)
    rays = s.noise(30, 0.5, drift=-0.8, salt=5)
    hue = s.noise(3, 0.09, salt=6)
    return np.asarray(s.ramp(hue * hue * 1.2) * (0.12 + 0.88 * curtains * (0.6 + 0.4 * rays)))


@effect("ocean")
def ocean(s: Stage) -> Floats:
    """Swells roll through each other and break into foam. Intensity: foam."""
    bend = s.noise(3, 0.15) * 0.5
    height = 0.6 * swell(s.x * 2 + bend - s.turn(0.14)) + 0.4 * swell(s.x * 4.7 + s.turn(0.09))
    foam = ease((height - s.between(0.98, 0.62)) * 4) * 0.75
    return s.ramp(height) * (0.55 + 0.45 * height) * (1 - foam) + foam


@effect("lagoon")
def pool(s: Stage) -> Floats:
    """The bright net that sunlight draws under water. Intensity: sharpness."""
    fold = np.abs(s.noise(9, 0.45, drift=0.3) - s.noise(13, 0.35, drift=-0.4, salt=7))
    lines = unit(1 - fold * s.between(1.5, 5)) ** 2
    return s.ramp(lines * 0.85) * (0.45 + 0.55 * lines)


@effect("sky")
def clouds(s: Stage) -> Floats:
    """Clouds sail across a blue sky. Intensity: cover."""
    density = 0.7 * s.noise(3, 0.03, drift=0.2) + 0.3 * s.noise(11, 0.08, drift=0.8, salt=8)
    return s.ramp(ease((density - s.between(0.65, 0.1)) * 2.6))


@effect("lava")
def lava(s: Stage) -> Floats:
    """Blobs rise, merge and part as in a lava lamp. Intensity: size."""
    centres = [0.05 + 0.9 * swell(s.turn(0.021 + 0.0113 * n) + n * 0.37) for n in range(5)]
    mass = s.glow(centres, s.between(0.07, 0.2)).sum(axis=0)
    return s.ramp(ease(mass * 1.6) * 0.6 + mass * 0.2)


@effect("neon")
def plasma(s: Stage) -> Floats:
    """Bands of colour stretch and fold. Intensity: number of bands."""
    x = s.x * s.between(0.4, 2.6)
    folds = swell(x + s.turn(0.05)) + swell(x * 1.7 - s.turn(0.083) + 0.4 * swell(s.turn(0.031)))
    return s.wheel(folds * 0.55 + s.turn(0.02))


@effect()
def color_loop(s: Stage) -> Floats:
    """The whole light goes through the palette. Intensity: richness."""
    pale = max(0, 0.5 - s.intensity)
    return s.fill(s.wheel(s.turn(1 / 20)) * (1 - pale) + pale)


@effect("tropical")
def mosaic(s: Stage) -> Floats:
    """Tiles change colour, each in its own time. Intensity: number of tiles."""
    tiles = round(s.between(2, 22))
    age, number = s.lives(tiles, 0.2)
    before, after = s.ramp(chance(number)), s.ramp(chance(number + 263))
    colors: Floats = before + (after - before) * ease(age * 4 - 3)
    return colors.take((s.x * tiles).astype(np.intp), axis=1)
