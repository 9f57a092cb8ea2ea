"""Light that comes and goes in points and bursts."""

import numpy as np

from ..color import Floats
from .registry import effect
from .stage import Stage, chance, ease, swell, unit


@effect("gold")
def twinkle(s: Stage) -> Floats:
    """Stars softly come and go. Intensity: number of stars."""
    age, number = s.lives(s.size, 0.3)
    lit = chance(number) < max(s.between(0.1, 0.9), 1.5 / s.size)
    return s.ramp(chance(number, 2)) * (0.06 + 0.94 * swell(age) ** 2 * lit)


@effect("party")
def confetti(s: Stage) -> Floats:
    """Specks of colour pop up and fade. Intensity: number of specks."""
    age, number = s.lives(s.size, 0.45)
    lit = chance(number) < max(s.between(0.08, 0.8), 1.5 / s.size)
    return np.asarray(s.wheel(chance(number, 2)) * (np.minimum(age * 25, 1 - age) * lit))


@effect(uses_color=True)
def glitter(s: Stage) -> Floats:
    """Brief glints on a steady glow. Intensity: number of glints."""
    age, number = s.lives(s.size, 1.4)
    lit = chance(number) < max(s.between(0.02, 0.3), 0.5 / s.size)
    return 0.3 + 0.7 * unit(1 - np.abs(age - 0.3) * 4) * lit


@effect("spring")
def fireflies(s: Stage) -> Floats:
    """Points of light wander and wink. Intensity: number of fireflies."""
    age, number = s.lives(round(s.between(2, 14)), 0.16)
    path = 0.12 * (swell(age * 1.3 + chance(number, 3)) - 0.5) + 0.2 * age * (
        chance(number, 4) - 0.5
    )
    shine = swell(age) ** 0.5 * (0.45 + 0.55 * swell(age * 3 + 0.5))
    return np.asarray(
        (s.ramp(0.2 + 0.45 * chance(number, 2)) * shine) @ s.glow(chance(number) + path, 0.018)
    )


@effect("party")
def fireworks(s: Stage) -> Floats:
    """Rockets climb and burst into sparks. Intensity: number of rockets."""
    age, number = s.lives(round(s.between(1, 4.4)), 0.22)
    top = 0.3 + 0.55 * chance(number)
    climb, burst = unit(age / 0.3), unit((age - 0.3) / 0.6)
    rockets = (0.55 * (burst == 0) * ease(climb * 6)) @ s.glow(top * climb * (2 - climb), 0.012)
    shells = s.glow(top - 0.06 * burst * burst, 0.02 + 0.28 * np.sqrt(burst)) ** 0.5
    sparks = unit(1.3 - burst[:, None] * 2.4 * chance(s.index.astype(np.int64) + number[:, None]))
    colors = s.wheel(chance(number, 2)) * (ease(burst * 30) * (1 - burst * burst))
    return np.asarray(colors @ (shells * sparks) + rockets)


@effect("ice")
def rain(s: Stage) -> Floats:
    """Drops run down towards the first pixel. Intensity: number of drops."""
    age, number = s.lives(round(s.between(2, 14)), 0.45)
    places = chance(number) + 0.25 - age * (0.5 + age) * 0.3
    colors = s.ramp(0.7 * chance(number, 2)) * (ease(age * 6) * ease(3 - 3 * age))
    return colors @ s.glow(places, 0.012 + 0.02 * age) + s.ramp(0) * 0.12


@effect("ice")
def lightning(s: Stage) -> Floats:
    """Double strokes light up a brooding sky. Intensity: how often."""
    age, number = s.turn(1 / 3), s.turns(1 / 3)
    sky = s.ramp(0) * (0.1 + 0.14 * s.noise(4, 0.3, drift=0.2))
    if chance(number) > s.between(0.3, 1.1):
        return sky
    since = (age - 0.3 * float(chance(number, 2))) * 3
    stroke = sum(
        size * np.exp((start - since) * decay)
        for start, size, decay in ((0, 0.7, 12), (0.4, 1, 3.5))
        if since >= start
    )
    reach = s.glow(chance(number, 3), 0.3 + 0.5 * chance(number, 4))
    flash = unit(reach * float(stroke) * (0.75 + 0.5 * s.noise(16, 0, salt=number % 99)))
    return sky * (1 - flash) + s.ramp(0.9) * flash


@effect(uses_color=True)
def strobe(s: Stage) -> Floats:
    """Hard flashes, six a second. Not for people sensitive to them. Intensity: flash length."""
    return s.fill(float(s.turn(6) < s.between(0.15, 0.55)))
