"""The whole way: flows over HTTP, light.turn_on, bytes on a pseudo-terminal, and a restart."""

from scripts.lib.instance import DEMO_PYTHON, Instance
from tests.home import until
from tests.outside import need

from .conftest import our_complaints


async def test_a_light_becomes_bytes_and_survives_a_restart(tmp_path, make_tty, socket_enabled):
    need(DEMO_PYTHON)
    cable, bridge = make_tty(), make_tty()
    packet = bytes([0, 0, 0, 120, 38, 0, 0]) + bytes(506)
    # 255 * (120 / 255) ** 2.2 is 49, and a level of 37.6 gives 4.
    pixels = bytes.fromhex("C9 DA 00 06 31 04 00 31 04 00 36")

    async with Instance(tmp_path / "config") as home:
        line = await home.add_output("dmx", "open_dmx", name="Line", device=cable.path)
        await home.add_part(line, "fixture", name="Wall", profile="ucs512c_4", address=3)
        await home.add_output("pixels", "tpm2", name="Desk", device=bridge.path, pixels=2)
        await home.wait_for("light.wall")
        await home.call("light.turn_on", entity_id="all", rgb_color=[255, 80, 0], brightness=120)
        await until(lambda: cable.received.endswith(packet) and bridge.received.endswith(pixels))

    assert cable.received.endswith(packet)
    assert bridge.received.endswith(pixels)
    cable.received.clear()
    bridge.received.clear()

    async with Instance(tmp_path / "config") as home:
        assert (await home.wait_for("light.wall"))["attributes"]["brightness"] == 120
        await until(lambda: (cable.received[:513], bridge.received[:11]), (packet, pixels))

        await home.post("/api/conversation/process", text="Start rainbow on the desk")
        assert (await home.wait_for("light.desk"))["attributes"]["effect"] == "rainbow"
    assert our_complaints(home) == []
