"""Bytes against published worked examples."""

import pytest

from custom_components.pixelwire.protocol import bridges, ucs512c

HEX = bytes.fromhex


def test_adalight_header_counts_from_zero():
    assert bridges.adalight(bytes(900), 3)[:6] == HEX("41 64 61 01 2B 7F")


def test_awa_never_ends_in_the_first_letter_of_a_header():
    assert bridges.awa(HEX("3E 00 00"), 3) == HEX("41 77 61 00 00 55 3E 00 00 3E BA AA")


def test_awa_index_wraps():
    frame = bridges.awa(bytes(i % 256 for i in range(300)), 3)
    assert (frame[:6], frame[-3:]) == (HEX("41 77 61 00 63 36"), HEX("B5 FA 00"))


@pytest.mark.parametrize(
    ("address", "ending"),
    [(0, "01 02"), (3, "01 C2"), (4, "01 22"), (64, "81 02"), (4095, "FD FE")],
)
def test_address_records(address, ending):
    steps = list(ucs512c.address_steps([address + 1]))
    assert [step.low > 2 for step in steps] == [True, False, False] * 2
    assert b"".join(step.data for step in steps) == HEX(
        f"00 55 0F 2C AA 35 01 {ending} 00 55 0F 2C AA 35 03 {ending}"
    )


@pytest.mark.parametrize(("ohms", "milliamps"), [(2423, 17), (1011, 34)])
def test_rext_examples_of_the_datasheet(ohms, milliamps):
    assert ucs512c.output_ma(ohms) == pytest.approx(milliamps, abs=0.05)
