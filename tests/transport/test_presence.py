"""Network nodes that go and come back, as seen across a router."""

import asyncio
import socket

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.pixelwire.transport.icmp import Ping
from tests.fakes.router import BROADCAST, FAR, FAR_V6, NEAR, NEAR_V6, SEARCH_TIME, Router
from tests.home import until

# An output that is on trial sends 20 frames a second, so it would send 66 in 3.3 s.
A_FEW_FRAMES = 15
CONNECTION = "binary_sensor.desk_connection"


@pytest.fixture
def router(socket_enabled, kernel, monkeypatch):
    return Router(monkeypatch)


async def lose(home, router, kind="ddp", host=FAR):
    await home.output(kind, host=host, pixels=4)
    await until(lambda: router.frames > 0)
    router.lose_node()
    await until(home.state, "unavailable")


async def returns_after_a_few_frames(home, router):
    router.node = "up"
    await until(home.state, "off")
    assert 0 < router.frames < A_FEW_FRAMES


@pytest.mark.parametrize(
    ("kind", "host", "ping_kind"),
    [
        ("ddp", FAR, socket.SOCK_DGRAM),
        ("artnet_pixels", FAR, socket.SOCK_RAW),
        ("sacn_pixels", FAR_V6, socket.SOCK_RAW),
    ],
)
async def test_a_node_behind_a_router_is_available_after_a_few_frames(
    router, home, kind, host, ping_kind
):
    router.ping_kinds = {ping_kind}
    await lose(home, router, kind, host)
    await returns_after_a_few_frames(home, router)
    router.frames = router.pings = 0
    await until(lambda: router.frames > 0)
    assert (router.pings, router.ping_sockets) == (0, 0)


@pytest.mark.parametrize("host", [NEAR, NEAR_V6])
async def test_a_node_in_our_network_needs_no_ping(router, home, host):
    await lose(home, router, "sacn_pixels", host)
    await asyncio.sleep(0.8)
    # A failed search empties the queue too, and its report may go to another output.
    router.drops_queue = True
    await until(lambda: router.drops_queue, False)
    await asyncio.sleep(0.2)
    assert home.state() == "unavailable"
    await returns_after_a_few_frames(home, router)
    assert router.pings == 0


async def test_a_node_that_is_away_when_our_network_returns_is_believed_only_once(router, home):
    await home.output("ddp", host=FAR, pixels=4)
    router.node = "down"
    await until(lambda: router.refused_connects > 0)
    await until(home.state, "unavailable")
    router.node = "away"
    await until(home.state, "off")
    await until(home.state, "unavailable")
    await asyncio.sleep(1)
    assert home.state() == "unavailable"


async def test_a_router_that_answers_for_a_lost_node_is_believed_only_once(router, home):
    router.has_proxy_arp = True
    await lose(home, router, host=NEAR)
    await until(home.state, "off")
    await until(home.state, "unavailable")
    await asyncio.sleep(1)
    assert home.state() == "unavailable"
    await returns_after_a_few_frames(home, router)


@pytest.mark.parametrize("host", [BROADCAST, FAR])
async def test_lights_are_available_a_few_frames_after_our_own_network(router, home, host):
    router.answers_pings = False
    await home.output("artnet_pixels", host=host, pixels=4)
    await until(lambda: router.frames > 4)
    router.node = "down"
    await until(lambda: router.refused_connects > 0)
    await until(home.state, "unavailable")
    router.frames = 0
    await returns_after_a_few_frames(home, router)
    assert router.pings == 0 or host == FAR


async def test_a_closed_port_shows_that_its_host_is_there(router, home):
    router.node, router.answers_pings = "closed", False
    await home.output("ddp", host=FAR, pixels=4)
    await until(home.state, "unavailable")
    router.node = "up"
    await until(home.state, "off")
    # It must outlast the second between two reports, but no search.
    assert 0 < router.frames < 2 * A_FEW_FRAMES


@pytest.mark.parametrize(("kind", "may_ping"), [("ddp", True), ("artnet_pixels", False)])
async def test_a_node_that_gives_no_echo_is_asked_in_its_own_protocol(router, home, kind, may_ping):
    router.answers_pings, router.answers_queries = False, True
    router.ping_kinds = {socket.SOCK_DGRAM} if may_ping else set()
    await lose(home, router, kind)
    await returns_after_a_few_frames(home, router)
    router.frames = router.queries = 0
    await until(lambda: router.frames > 0)
    assert (router.queries, router.ping_sockets) == (0, 0)


async def test_an_answer_counts_when_a_live_input_reads_it_first(router, home):
    router.answers_pings, router.answers_queries = False, True
    strip = await home.strip("Shelf")
    await home.input(strip.entry, protocol="artnet", advanced={"port": 6454})
    await lose(home, router, "artnet_pixels")
    # A desk on the same port says nothing about the node.
    for _ in range(20):
        router.say(b"Art-Net\0", 6454, sender="127.0.0.2")
        await asyncio.sleep(0.05)
    assert home.state() == "unavailable"
    await returns_after_a_few_frames(home, router)


def stored(hass_storage, entry):
    return hass_storage.get(f"pixelwire.{entry.entry_id}", {}).get("data", {})


async def known_as_mute(home, router, hass_storage):
    router.answers_pings = False
    entry = await home.output("sacn_pixels", host=FAR, pixels=4)
    await home.hass.config_entries.async_unload(entry.entry_id)
    stored(hass_storage, entry)["mute"] = True
    await home.reload(entry)
    return entry


async def test_the_lights_of_a_node_that_answers_nothing_never_wait(router, home, hass_storage):
    router.answers_pings = False
    entry = await home.output("sacn_pixels", host=FAR, pixels=4, gamma=1)
    await asyncio.sleep(2 * SEARCH_TIME)
    await until(lambda: stored(hass_storage, entry).get("mute"), True)
    assert 0 < router.pings <= 8
    assert router.ping_sockets == 0
    changes = async_capture_events(home.hass, "state_changed")

    router.lose_node()
    await until(lambda: home.state(CONNECTION), "off")
    await home.on(rgb_color=(10, 20, 30), brightness=255, transition=0)
    router.node = "up"
    await until(lambda: router.last_frame[-12:], bytes((10, 20, 30)) * 4)
    assert (home.state(), home.state(CONNECTION)) == ("on", "off")
    await until(lambda: home.state(CONNECTION), "on")
    assert "unavailable" not in {event.data["new_state"].state for event in changes}


async def test_a_silent_node_that_was_never_seen_waits_only_once(router, home, hass_storage):
    router.node, router.answers_pings = "firewall", False
    entry = await home.output("sacn_pixels", host=FAR, pixels=4)
    await until(home.state, "unavailable")
    router.node = "up"
    await until(home.state, "off")
    await until(lambda: stored(hass_storage, entry).get("mute"), True)
    router.node = "firewall"
    await until(lambda: home.state(CONNECTION), "off")
    assert home.state() == "off"


async def test_a_mute_node_is_remembered_until_it_answers(router, home, hass_storage):
    router.node = "firewall"
    entry = await known_as_mute(home, router, hass_storage)
    await until(lambda: home.state(CONNECTION), "off")
    assert home.state() != "unavailable"
    router.node, router.answers_pings = "up", True
    await until(lambda: stored(hass_storage, entry)["mute"], False)
    router.lose_node()
    await until(home.state, "unavailable")


@pytest.mark.parametrize("how", ["down", "closed"])
async def test_a_mute_node_is_unavailable_if_its_return_will_show(router, home, hass_storage, how):
    await known_as_mute(home, router, hass_storage)
    router.node = how
    await until(home.state, "unavailable")


@pytest.mark.parametrize(
    ("how", "kind", "rejects_pings"),
    [
        ("away", "sacn_pixels", False),
        ("away", "artnet_pixels", True),
        ("firewall", "sacn_pixels", False),
    ],
)
async def test_all_outputs_to_a_lost_node_stay_unavailable(router, home, how, kind, rejects_pings):
    router.ping_kinds, router.node = {socket.SOCK_RAW}, how
    router.rejects_pings, router.answers_queries = rejects_pings, True
    for number in (1, 2, 3):
        await home.output(kind, f"Desk {number}", host=FAR, universe=number, pixels=4)
    lights = [f"light.desk_{number}" for number in (1, 2, 3)]
    await until(lambda: set(map(home.state, lights)), {"unavailable"})
    changes = async_capture_events(home.hass, "state_changed")
    await asyncio.sleep(SEARCH_TIME + 1.5)
    assert [event for event in changes if event.data["entity_id"] in lights] == []
    # One for the start and for each of two searches, however the outputs take turns.
    assert router.pings <= 3 or not rejects_pings
    router.node = "up"
    await until(lambda: set(map(home.state, lights)), {"off"})
    # A firewall's next report takes a second, but none may wait for a search.
    assert router.frames < len(lights) * 2 * A_FEW_FRAMES


async def test_the_real_kernel_answers_our_ping(socket_enabled):
    for kind in (socket.SOCK_DGRAM, socket.SOCK_RAW):
        try:
            socket.socket(socket.AF_INET, kind, socket.IPPROTO_ICMP).close()
            break
        except PermissionError:
            continue
    else:
        pytest.skip("this user may not ping")
    ping = Ping(socket.AF_INET, ("127.0.0.1", 6454))
    ping.ask()
    await until(ping.is_answered)
    assert not ping.is_answered()
    ping.close()
