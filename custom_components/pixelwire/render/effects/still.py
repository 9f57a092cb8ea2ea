"""Pictures that do not move."""

from ..color import Floats
from .registry import effect
from .stage import Stage, ease, swell


@effect("sunset", still=True)
def gradient(s: Stage) -> Floats:
    """The palette from end to end. Intensity: where its middle lies."""
    return s.ramp(s.x ** (4 ** s.between(-1, 1)))


@effect("party", still=True)
def stripes(s: Stage) -> Floats:
    """Bands of the palette's colours. Intensity: number of bands."""
    return s.pick(s.x * min(round(s.between(2, 22)), s.size))


@effect(uses_color=True, still=True)
def spots(s: Stage) -> Floats:
    """Pools of light, as from a row of downlights. Intensity: number of pools."""
    return ease(swell(s.x * round(s.repeats(1, 9))) * 1.3 - 0.2)
