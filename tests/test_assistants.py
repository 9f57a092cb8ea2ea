"""Assist, HomeKit, Google and Alexa, each through its real code."""

from unittest.mock import Mock, patch

from homeassistant.components import conversation
from homeassistant.components.alexa import smart_home as alexa
from homeassistant.components.google_assistant import trait
from homeassistant.components.homekit.accessories import HomeDriver
from homeassistant.components.homekit.iidmanager import AccessoryIIDStorage
from homeassistant.components.homekit.type_lights import Light as HomeKitLight
from homeassistant.core import Context
from homeassistant.setup import async_setup_component
import pytest

from tests.home import until


@pytest.fixture
async def wire(home):
    return await home.strip(width=4)


async def test_assists_own_sentences(home, wire):
    assert await async_setup_component(home.hass, "conversation", {})
    for sentence, color in (
        ("turn on the desk", (0, 0, 0, 255)),
        ("set the desk to red", (255, 0, 0, 0)),
        ("set desk brightness to 20 percent", (51, 0, 0, 0)),
        ("set desk temperature to 4000 kelvin", (0, 0, 0, 51)),
        ("turn off the desk", (0, 0, 0, 0)),
    ):
        await conversation.async_converse(home.hass, sentence, None, Context())
        assert await wire.color() == color, sentence


async def test_homekit_white_wheel(home, wire):
    storage = AccessoryIIDStorage(home.hass, "test")
    await storage.async_initialize()
    with patch("pyhap.accessory_driver.AccessoryDriver.persist"):
        driver = HomeDriver(
            home.hass, "", "Bridge", "Test", iid_storage=storage, loop=home.hass.loop,
            address="127.0.0.1", async_zeroconf_instance=Mock(),
        )  # fmt: skip
        accessory = HomeKitLight(home.hass, driver, "Desk", "light.desk", 1, {})
        driver.add_accessory(accessory)
    wheel, seen = accessory.char_color_temp, []
    for mired in (wheel.properties["maxValue"], wheel.properties["minValue"]):
        change = {"aid": 1, "iid": wheel.to_HAP()["iid"], "value": mired}
        driver.set_characteristics({"characteristics": [change]}, "client")
        await until(
            lambda mired=mired: abs((home.look("color_temp_kelvin")[0] or 0) - 1e6 / mired) < 60
        )
        seen.append(await wire.color())
    (warm_red, _, warm_blue, _), (cool_red, _, cool_blue, _) = seen
    assert warm_red > warm_blue
    assert cool_blue > cool_red


async def test_google_white_colour_and_effect(home, wire):
    async def execute(kind, command, params):
        adapter = kind(
            home.hass, home.hass.states.get("light.desk"), Mock(should_report_state=False)
        )
        data = Mock(context=Context(), config=Mock(should_report_state=False))
        await adapter.execute(f"action.devices.commands.{command}", data, params, {})
        return await wire.pixels()

    warm = await execute(trait.ColorSettingTrait, "ColorAbsolute", {"color": {"temperature": 2700}})
    assert warm[0][3] > 0
    red = await execute(
        trait.ColorSettingTrait, "ColorAbsolute", {"color": {"spectrumRGB": 0xFF0000}}
    )
    assert red[0] == (255, 0, 0, 0)
    striped = await execute(
        trait.ModesTrait, "SetModes", {"updateModeSettings": {"effect": "stripes"}}
    )
    assert len(set(striped)) == 4


async def test_alexa_white_and_colour(home, wire):
    config = alexa.AlexaConfig(home.hass, {"filter": Mock(empty_filter=False), "locale": "en-US"})
    await config.async_initialize()

    async def directive(space, name, payload):
        header = {
            "namespace": f"Alexa.{space}",
            "name": name,
            "messageId": "1",
            "payloadVersion": "3",
        }
        request = {"header": header, "endpoint": {"endpointId": "light#desk"}, "payload": payload}
        answer = await alexa.async_handle_message(home.hass, config, {"directive": request})
        assert answer["event"]["header"]["name"] == "Response"
        await home.hass.async_block_till_done()
        return await wire.color()

    warm = {"colorTemperatureInKelvin": 2700}
    assert (await directive("ColorTemperatureController", "SetColorTemperature", warm))[3] > 0
    red = {"color": {"hue": 0, "saturation": 1, "brightness": 1}}
    assert await directive("ColorController", "SetColor", red) == (255, 0, 0, 0)
    config.async_deinitialize()
