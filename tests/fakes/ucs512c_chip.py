"""UCS512C chips on a bus, written from the datasheet. They watch a serial port's events."""

from dataclasses import dataclass, field

# By the pins PT1 and PT0: which of its slots drives R, G, B and W.
MODES = {(1, 1): (0, 0, 0, 0), (1, 0): (0, 0, 1, 1), (0, 0): (0, 1, 2, None), (0, 1): (0, 1, 2, 3)}
PINS = {"ucs512c_1": (1, 1), "ucs512c_2": (1, 0), "ucs512c_3": (0, 0), "ucs512c_4": (0, 1)}


@dataclass
class Packet:
    low_at: float
    high_at: float = 0
    data_at: float = 0
    ends_at: float = 0
    baud: int = 0
    data: bytes = b""


def packets(events, addressing=False):
    """Return every packet that a later break has ended, failing on any timing fault."""
    found = []
    for event in list(events):
        if event.kind == "low":
            assert not found or event.time >= found[-1].ends_at, "the break cuts a packet short"
            found.append(Packet(event.time))
        elif found and event.kind == "high":
            found[-1].high_at = found[-1].high_at or event.time
        elif event.kind == "data":
            assert found, "data without a break"
            packet = found[-1]
            assert packet.high_at, "data during the break"
            assert event.frame == "8N2"
            packet.data_at, packet.baud = packet.data_at or event.time, event.baud
            packet.ends_at = max(packet.ends_at, event.time) + len(event.data) * 11 / event.baud
            packet.data += event.data
    for packet, after in zip(found, found[1:], strict=False):  # noqa: RUF007
        assert packet.high_at - packet.low_at >= 88e-6, "break too short"
        assert packet.data_at - packet.high_at >= 8e-6, "mark too short"
        assert 200_000 <= packet.baud <= 750_000
        if addressing and packet.high_at - packet.low_at >= 2:
            continue
        assert len(packet.data) * 11 / packet.baud >= 1024e-6, "packet too short"
        assert after.low_at - packet.low_at >= 4096e-6, "breaks too close"
        assert packet.data[0] == 0, "start code"
        assert len(packet.data) <= 4097
    return found[:-1]


@dataclass
class Chip:
    address: int  # From 0, as in the chip's memory.
    pins: tuple
    _first_pass: int | None = field(default=None, repr=False)

    def outputs(self, packet):
        """Return the grey levels on R, G, B and W."""
        slots = packet.data[1 + self.address :]
        return tuple(0 if n is None else slots[n] for n in MODES[self.pins])


def write_addresses(chain, events):
    """Each chip of a chain takes the record at its place, if both passes agree."""
    for packet in packets(events, addressing=True):
        if packet.high_at - packet.low_at < 2:
            continue
        assert packet.baud == 250_000
        records = [packet.data[n : n + 8] for n in range(1, len(packet.data), 8)]
        for chip, record in zip(chain, records, strict=False):
            assert record[:5] == b"\x55\x0f\x2c\xaa\x35"
            high, low = (sum((byte >> n & 1) << 7 - n for n in range(8)) for byte in record[6:])
            address = (high - 0x80) * 64 + low - 0x40
            if record[5] == 1:
                chip._first_pass = address
            elif record[5] == 3 and chip._first_pass == address:
                chip.address = address
