"""UCS512C figures, and the sequence that writes its addresses."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

GAMMA = 2.2
IDLE_MA = 4
TYPICAL_MA = 17
MIN_MA, MAX_MA = 3, 80

_RECORD_HEAD = bytes.fromhex("550f2caa35")
_PASSES = (0x01, 0x03)
_LONG_LOW = 2.1
_HIGH_AFTER_LOW = 144e-6
_GAP = 187e-6


def output_ma(rext_ohm: float) -> float:
    """Return the current of one output for the resistor on the REXT pin."""
    return 48_000 / (400 + rext_ohm)


class Step(NamedTuple):
    """Hold the line low, or send bytes; then stay high. Times are in seconds."""

    low: float = 0
    data: bytes = b""
    high: float = _GAP


def _mirrored(byte: int) -> int:
    return int(f"{byte:08b}"[::-1], 2)


def address_steps(first_slots: Sequence[int]) -> Iterator[Step]:
    """Yield the steps that give each chip in chain order its first slot, counted from 1."""
    for number in _PASSES:
        yield Step(low=_LONG_LOW, high=_HIGH_AFTER_LOW)
        yield Step(data=b"\x00")
        for slot in first_slots:
            high, low = divmod(slot - 1, 64)
            record = bytes((number, _mirrored(0x80 + high), _mirrored(0x40 + low)))
            yield Step(data=_RECORD_HEAD + record)
