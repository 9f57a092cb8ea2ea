"""Light with a job to do."""

import numpy as np

from ..color import Floats
from .registry import effect
from .stage import Stage, chance, ease, swell

# Timed effects never go quite dark, since their light is still on.
_GLIMMER = 0.02


@effect("daybreak", length=600)
def sunrise(s: Stage) -> Floats:
    """A red glow in the middle grows into daylight. Intensity: how far the ends lag."""
    day = s.t ** (1 + s.between(0, 4) * np.abs(s.x - 0.5))
    return np.asarray(s.ramp(day * day) * (_GLIMMER + (1 - _GLIMMER) * day))


@effect("sunset", length=600)
def sunset(s: Stage) -> Floats:
    """Golden light sinks to the first pixel through red into night. Intensity: spread."""
    day = (1 - s.t) ** (0.6 + s.between(0, 2.4) * s.x)
    return s.ramp(day) * (_GLIMMER + (1 - _GLIMMER) * day)


@effect(uses_color=True, still=True)
def progress_bar(s: Stage) -> Floats:
    """Fills from the first pixel. Intensity: the percentage."""
    return s.upto(s.intensity)


@effect(uses_color=True, length=60)
def countdown(s: Stage) -> Floats:
    """A bar runs out, and pulses near the end. Intensity: glow of the spent part."""
    left = 1 - s.t
    pulse = 1 - 0.5 * swell(s.t * 40) * ease((s.t - 0.8) * 20)
    return np.asarray(np.maximum(s.upto(left) * pulse, s.between(_GLIMMER, 0.2)))


@effect(uses_color=True)
def alert(s: Stage) -> Floats:
    """Two firm pulses, then a rest. Intensity: depth."""
    depth = s.between(0.8, 1.1)
    return s.fill(1 - depth + depth * ease(2 * swell(min(s.turn(0.6) * 3, 2))))


@effect("neon")
def beacon(s: Stage) -> Floats:
    """Two colours take turns from either end. Intensity: reach."""
    turn = s.turn(0.8)
    beams = ease(2.5 * swell(np.array([turn, turn + 0.5])) - 1.2)
    reach = s.glow([0, 1], s.between(0.5, 1.2)) ** 0.5
    return (s.wheel(np.array([0, 0.5])) * beams) @ reach


@effect("pastel")
def tv_simulation(s: Stage) -> Floats:
    """The changing glow of a television, for an empty house. Intensity: action."""
    # Shots start on a grid, but some run on, so they differ in length.
    shot = s.turns(0.7)
    for _ in range(6):
        if chance(shot, 1) < s.between(0.25, 0.85):
            break
        shot -= 1
    sides = s.wheel(np.array([chance(shot, 2), chance(shot, 2) + 0.3 * chance(shot, 3)]))
    screen = np.array([[0.75], [0.85], [1]], np.float32)
    picture = (sides * screen).astype(np.float32) @ np.stack((1 - s.x, s.x))
    movement = 1 - s.between(0.1, 0.5) * s.noise(2, 1.2, salt=shot % 99)
    return np.asarray(picture * movement * (0.55 + 0.45 * float(chance(shot, 4))))
