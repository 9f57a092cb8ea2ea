"""DMX profiles and custom layouts."""

from itertools import pairwise

import pytest

BAR = (
    "red, green, blue, level Strobe, mode Program (Manual=0, Fade=120, Sound=240), fixed=77, dimmer"
)


@pytest.mark.parametrize(
    ("fixture", "command", "slots"),
    [
        ({"profile": "onoff"}, {"brightness": 3, "transition": 99}, [255, 0]),
        ({"profile": "dimmer"}, {"brightness": 3}, [3, 0]),
        ({"profile": "dimmer", "advanced": {"gamma": 2}}, {"brightness": 51}, [10]),
        ({"profile": "dimmer", "advanced": {"min_level": 20}}, {"brightness": 1}, [52]),
        ({"profile": "tunable_white"}, {"color_temp_kelvin": 2700}, [255, 0]),
        (
            {"profile": "ucs512c_2", "advanced": {"swap_white": True}},
            {"color_temp_kelvin": 2700},
            [0, 255],
        ),
        # Half the light from each, through the chip's gamma.
        ({"profile": "ucs512c_2"}, {"color_temp_kelvin": 3815}, [186, 186]),
        ({"profile": "rgb", "leds": {"balance_green": 40}}, {}, [255, 102, 255]),
        ({"profile": "ucs512c_3", "color_order": "brg"}, {"rgb_color": (255, 2, 3)}, [3, 255, 2]),
        ({"profile": "rgbw", "color_order": "grb"}, {"rgbw_color": (255, 2, 3, 4)}, [2, 255, 3, 4]),
        # Home Assistant lists the cold white first.
        ({"profile": "rgbww"}, {"rgbww_color": (255, 2, 3, 4, 5)}, [255, 2, 3, 5, 4]),
        (
            {"profile": "custom", "layout": "\ufeffBlue\r\n unused ; RED,red_fine,\n\ngreen,"},
            {"rgb_color": (255, 0, 255), "brightness": 2},
            [2, 0, 2, 2, 0],
        ),
    ],
)
async def test_profiles(home, fixture, command, slots):
    line = await home.line()
    await home.part(line.entry, "Desk", **fixture)
    await home.on(**command)
    assert await line.slots(len(slots)) == slots
    assert home.attributes().items() >= {k: v for k, v in command.items() if "color" in k}.items()
    await home.off()
    assert not any(await line.read())


async def test_two_dimmers(home):
    line = await home.line()
    await home.part(
        line.entry, "Desk", profile="ucs512c_2", count=2, advanced={"two_dimmers": True}
    )
    await home.on("light.desk_a", brightness=10)
    await home.on("light.desk_b", brightness=20)
    assert await line.slots(5) == [10, 20, 10, 20, 0]


async def test_sixteen_bits_never_rise_in_a_fade_out(home, clock):
    line = await home.line()
    await home.part(line.entry, "Desk", profile="custom", layout="dimmer, dimmer fine")
    await home.on()
    await home.off(transition=1)
    seen = []
    for _ in range(46):
        seen.append(int.from_bytes(await line.slots(2)))
        clock.advance(1 / 44)
    assert (seen[0], seen[-1]) == (65535, 0)
    assert all(0 <= a - b < 1500 for a, b in pairwise(seen))
    assert any(value % 257 for value in seen)


async def test_a_bar_with_programs(home, clock):
    line = await home.line(fade=10)
    await home.part(line.entry, "Desk", profile="custom", layout=BAR)
    assert await line.slots(7) == [0, 0, 0, 0, 0, 77, 0]

    await home.on(rgb_color=(255, 80, 0), brightness=10, transition=0)
    await home.call("select.select_option", "select.desk_program", option="Sound")
    await home.call("number.set_value", "number.desk_strobe", value=33)
    assert await line.slots(7) == [255, 80, 0, 33, 240, 77, 10]
    assert {frame[4] for frame in line.receiver.frames} == {0, 240}

    await home.off(transition=0)
    await home.reload(line.entry)
    assert await line.slots(7) == [0, 0, 0, 33, 240, 77, 0]
    assert (home.state("select.desk_program"), home.state("number.desk_strobe")) == ("Sound", "33")

    await home.change_part(line.entry, "Desk", layout="dimmer, mode Program (Slow=5, Fast=9)")
    assert await line.slots(3) == [0, 5, 0]
    assert (home.state("select.desk_program"), home.state("number.desk_strobe")) == ("Slow", None)
