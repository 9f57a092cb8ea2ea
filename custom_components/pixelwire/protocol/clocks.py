"""The bit clocks that each kind of bridge can really make."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import ceil

_PI_SOURCES_HZ = (200_000_000, 250_000_000, 400_000_000, 500_000_000)
_ANY_SLOTS = frozenset(range(3, 17))


@dataclass(frozen=True, slots=True)
class Clock:
    """One rate that a driver can be asked for, and what then comes out.

    A slot is one SPI or UART bit. A few slots make one bit for the chip.
    """

    request_hz: int
    shortest_ns: float
    longest_ns: float
    slots_per_bit: frozenset[int] = _ANY_SLOTS
    data_bits: int = 8
    # How much longer than planned a low may last.
    stretch_ns: float = 0


def _pi_clock(request_hz: int) -> Clock:
    # Both Raspberry Pi drivers round their divider up to an even number.
    slots_ns = [2 * ceil(source / request_hz / 2) * 1e9 / source for source in _PI_SOURCES_HZ]
    return Clock(request_hz, min(slots_ns), max(slots_ns))


SPI_CLOCKS = tuple(
    _pi_clock(request)
    for request in sorted(
        {
            ceil(source / divider)
            for source in _PI_SOURCES_HZ
            for divider in range(2, 1000, 2)
            if 500_000 <= source / divider <= 16_000_000
        }
    )
)

FTDI_CLOCKS = tuple(Clock(round(30e6 / n), n * 1e3 / 30, n * 1e3 / 30) for n in range(60, 1, -1))


@dataclass(frozen=True, slots=True)
class Adapter:
    """A family of USB serial adapters."""

    label: str
    clocks: tuple[Clock, ...]


def _adapter(
    label: str, rates: Iterable[float], word_sizes: Iterable[int], stop_ns: float = 0
) -> Adapter:
    return Adapter(
        label,
        tuple(
            Clock(
                round(rate),
                1e9 / rate,
                1e9 / rate,
                # Start bit, data and stop bit must hold a whole number of the chip's bits.
                frozenset(slots for slots in _ANY_SLOTS if (size + 2) % slots == 0),
                size,
                max(0, stop_ns - 1e9 / rate),
            )
            for rate in rates
            for size in word_sizes
        ),
    )


ADAPTERS: dict[str, Adapter] = {
    "ft232r": _adapter("FT232R, FT-X", (2e6, 3e6), (8, 7)),
    "ft232h": _adapter(
        "FT232H, FT2232H", (*(96e6 / eighths for eighths in range(96, 15, -1)), 8e6), (8, 7)
    ),
    "cp2102n": _adapter("CP2102N", (24e6 / n for n in range(24, 7, -1)), (8, 7, 6, 5)),
    "ch340": _adapter("CH340, CH341", (2e6, 3e6), (8, 7, 6, 5), stop_ns=2000),
    "ch343": _adapter("CH343", (2e6, 2.4e6, 3e6, 4e6, 6e6), (8, 7, 6, 5)),
    "pl2303": _adapter("PL2303", (2_457_600, 3e6, 6e6), (8, 7, 6, 5)),
}
