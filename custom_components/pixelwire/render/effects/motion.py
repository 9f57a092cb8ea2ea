"""Light that travels."""

from math import isqrt

import numpy as np

from ..color import Floats
from .registry import effect
from .stage import Stage, chance, ease, swell, unit, wrap


def _tail(s: Stage, behind: Floats, length: float) -> Floats:
    """Return a head with a soft front edge, and a tail that fades over a length."""
    front = max(1 / s.size, 0.01)
    streak: Floats = unit(1 + behind / front) * unit(1 - behind / max(length, 1.5 / s.size)) ** 2
    return streak


@effect()
def rainbow(s: Stage) -> Floats:
    """The palette flows along the light. Intensity: how often it repeats."""
    return s.wheel(s.x * 4 ** s.between(-1, 1) - s.turn(1 / 8))


@effect(uses_color=True)
def chase(s: Stage) -> Floats:
    """Evenly spaced dots march as on a theatre sign. Intensity: spacing."""
    gap = max(s.between(3, 11), s.size / s.between(40, 8))
    return ease(swell(s.index / gap - s.turn(1.1)) * 2.2 - 1.1)


@effect(uses_color=True)
def comet(s: Stage) -> Floats:
    """One bright head circles with a long tail. Intensity: tail."""
    lead = min(0.3, max(1 / s.size, 0.01))
    behind = wrap(s.turn(1 / 4) - s.x + lead) - lead
    return unit(1 + behind / lead) * unit(1 - behind / s.between(0.15, 0.7)) ** 2


@effect(uses_color=True)
def scanner(s: Stage) -> Floats:
    """An eye sweeps to and fro and leaves an afterglow. Intensity: width."""
    echoes = np.arange(5, dtype=np.float32)
    spots = s.glow(swell(s.turn(0.3) - echoes * 0.018), s.between(0.03, 0.16))
    return np.asarray((spots * (0.68**echoes)[:, None]).max(axis=0))


@effect("party")
def wipe(s: Stage) -> Floats:
    """Each colour is drawn over the last. Intensity: softness of the edge."""
    edge = max(s.between(0, 0.2), 1 / s.size)
    new = ease((s.turn(1 / 3) * (1 + edge) - s.x) / edge)
    number = s.turns(1 / 3)
    return s.pick(number) * new + s.pick(number - 1) * (1 - new)


@effect("ice")
def meteor(s: Stage) -> Floats:
    """Meteors gather speed and leave crumbling trails. Intensity: trail."""
    age, number = s.lives(2, 0.22)
    length = s.between(0.15, 0.6)
    behind = (age * (0.4 + 0.6 * age) * (1.2 + length) - 0.1)[:, None] - s.x
    crumbs = chance(s.index.astype(np.int64) + number[:, None])
    trails = _tail(s, behind, length) * unit(1.25 - behind / length * 2.6 * crumbs)
    heat = trails.max(axis=0)
    return np.asarray(s.ramp(heat) * np.sqrt(heat))


@effect(uses_color=True)
def wave(s: Stage) -> Floats:
    """Smooth crests roll along. Intensity: number of crests."""
    return 0.1 + 0.9 * swell(s.x * s.repeats(1, 5) - s.turn(0.35))


@effect(uses_color=True)
def shimmer(s: Stage) -> Floats:
    """Two waves meet and make a shifting moiré. Intensity: fineness."""
    crests = s.repeats(4, 16)
    one, other = swell(s.x * crests - s.turn(0.45)), swell(s.x * (crests + 2) + s.turn(0.3))
    return 0.12 + 0.22 * (one + other) ** 2


@effect()
def bouncing_balls(s: Stage) -> Floats:
    """Balls are thrown up and bounce ever lower. Intensity: number of balls."""
    count, keep = round(s.between(1, 7)), 0.8
    age, _ = s.lives(count, 0.09)
    # Each flight lasts `keep` times as long as the one before, so a logarithm finds it.
    left = 1 - age * (1 - keep**6)
    flight = keep ** np.floor(np.log(left) / np.log(keep))
    part = (flight - left) / (flight * (1 - keep))
    heights = 0.02 + 0.96 * flight * flight * 4 * part * (1 - part)
    return s.wheel(np.arange(count) / count) @ s.glow(heights, 0.03)


@effect("lagoon")
def ripple(s: Stage) -> Floats:
    """Rings spread where drops land. Intensity: number of drops."""
    age, number = s.lives(round(s.between(1, 5)), 0.25)
    centre, reach = chance(number), age * 0.33
    rings = s.glow(centre - reach, 0.02 + age * 0.04) + s.glow(centre + reach, 0.02 + age * 0.04)
    colors = s.ramp(0.3 + 0.7 * chance(number, 2)) * (ease(age * 12) * (1 - age))
    return colors @ rings + s.ramp(0) * 0.16


@effect()
def pendulums(s: Stage) -> Floats:
    """Swinging dots fall out of step and find each other again. Intensity: number."""
    count = round(s.between(3, 11))
    each = np.arange(count)
    places = 0.04 + 0.92 * swell(s.turn(1 / 60) * (each + 10))
    return s.wheel(each / count) @ s.glow(places, 0.035) * 0.9


@effect("candy")
def stack(s: Stage) -> Floats:
    """Blocks slide in and pile up until the light is full. Intensity: number of blocks."""
    count = max(1, min(round(s.between(4, 16)), s.size))
    rate = 1 / (count + 2)
    part, batch = s.turn(rate) * 1.15, s.turns(rate)
    # Blocks move at one speed, so later ones arrive sooner.
    steps = count * (count + 1) / 2
    left = max(0, 1 - part) * steps
    waiting = (isqrt(int(8 * left) + 1) - 1) // 2
    landed = count - waiting - 1
    place = (landed + left - waiting * (waiting + 1) / 2) / count
    sliding = s.upto(place + 1 / count) - s.upto(place)
    pile = s.pick(np.floor(s.x * count).astype(np.int64) + batch) * s.upto(landed / count)
    return (pile + s.pick(landed + batch) * sliding) * ease((1.15 - part) * 14)


@effect(uses_color=True)
def curtain(s: Stage) -> Floats:
    """Opens from the middle and closes again. Intensity: softness of the edge."""
    edge = max(s.between(0.02, 0.3), 1 / s.size)
    return ease((swell(s.turn(1 / 6)) * (0.5 + edge) - np.abs(s.x - 0.5)) / edge)


@effect("party")
def parade(s: Stage) -> Floats:
    """Coloured wagons roll by with gaps between them. Intensity: number of wagons."""
    place = s.x * s.repeats(2, 10) - s.turn(0.6)
    wagon = np.floor(place).astype(np.int64) - s.turns(0.6)
    return s.pick(wagon) * ease(swell(place) * 3.5 - 0.6)


@effect("neon")
def helix(s: Stage) -> Floats:
    """Two strands wind round each other. Intensity: twist."""
    twist = s.x * s.repeats(1, 6) * (0.6 + 0.4 * swell(s.turn(0.07))) + s.turn(0.25)
    front = swell(twist)
    hue = s.turn(0.015)
    return s.wheel(hue) * front * front + s.wheel(hue + 0.5) * (1 - front) ** 2
