"""The effects. Importing a module puts its effects in the registry."""

from . import ambient, motion, sparkle, still, useful
from .registry import EFFECTS, Effect, find_name
from .stage import Stage

__all__ = [
    "EFFECTS",
    "Effect",
    "Stage",
    "ambient",
    "find_name",
    "motion",
    "sparkle",
    "still",
    "useful",
]
