"""The dialog that adds or reconfigures an output."""

from dataclasses import asdict, replace
from functools import partialmethod
from typing import Any, override
from uuid import uuid4

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    SOURCE_USER,
    ConfigEntryState,
    ConfigFlow,
    ConfigFlowResult,
    ConfigSubentryFlow,
    FlowType,
    SubentryFlowContext,
)
from homeassistant.core import callback
from homeassistant.helpers.service_info.usb import UsbServiceInfo

from ..const import DOMAIN, SUBENTRY_FIXTURE, SUBENTRY_SEGMENT
from ..outputs.patch import Patch
from ..outputs.pixel_lines import uart_chips
from ..outputs.settings import AUTO_ORDER, OutputSettings, SettingError
from ..outputs.types import DMX, OUTPUT_TYPES, PIXELS, frame_rate
from ..protocol.chips import CHIPS
from ..runtime import PixelwireConfigEntry, read_patch
from ..transport import ftdi, spi
from .checks import check_output, stable_path, user_of_port
from .color_order import StripSearch
from .fields import FIND_ORDER, Field, choice, found_or_typed
from .forms import output_form
from .parts import FixtureFlow, SegmentFlow

_PORT_FINDERS = {"spi_device": spi.list_devices, "ftdi_url": ftdi.list_devices}


class PixelwireConfigFlow(ConfigFlow, domain=DOMAIN):
    """A menu of output types, then one form."""

    VERSION = 1
    MINOR_VERSION = 1

    _search: StripSearch

    def __init__(self) -> None:
        """Start with nothing known."""
        self._values: dict[str, Any] = {}

    @classmethod
    @callback
    @override
    def async_get_supported_subentry_types(
        cls, config_entry: PixelwireConfigEntry
    ) -> dict[str, type[ConfigSubentryFlow]]:
        """Offer fixtures on DMX lines, and segments on strips."""
        if (kind := OUTPUT_TYPES.get(config_entry.data.get("type", ""))) is None:
            return {}  # An ignored discovery.
        return (
            {SUBENTRY_FIXTURE: FixtureFlow}
            if kind.family == DMX
            else {SUBENTRY_SEGMENT: SegmentFlow}
        )

    @override
    async def async_step_user(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Ask what kind of lights these are."""
        return self.async_show_menu(step_id="user", menu_options=[PIXELS, DMX])

    async def _async_step_family(self, family: str, _input: None = None) -> ConfigFlowResult:
        types = [key for key, kind in OUTPUT_TYPES.items() if kind.family == family]
        return self.async_show_menu(step_id=family, menu_options=types)

    @override
    async def async_step_usb(self, discovery_info: UsbServiceInfo) -> ConfigFlowResult:
        """Offer an adapter that calls itself a DMX device. It is not opened until the user says."""
        device = await self.hass.async_add_executor_job(stable_path, discovery_info.device)
        found = OutputSettings(type="open_dmx", device=device)
        if await self.hass.async_add_executor_job(user_of_port, found, self._other_outputs()):
            return self.async_abort(reason="already_configured")
        await self.async_set_unique_id(device)
        self._abort_if_unique_id_configured(reload_on_update=False)
        self._values = {"device": device, "name": discovery_info.description or "DMX"}
        self.context["title_placeholders"] = {"name": self._values["name"]}
        return await self.async_step_usb_confirm()

    async def async_step_usb_confirm(self, _input: None = None) -> ConfigFlowResult:
        """Ask which kind it is, since USB descriptors do not tell."""
        return self.async_show_menu(step_id="usb_confirm", menu_options=["enttec_pro", "open_dmx"])

    async def async_step_reconfigure(
        self, _input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show an output's form again."""
        entry = self._get_reconfigure_entry()
        self._values = {**entry.data, "name": entry.title}
        return await self._async_step_output(entry.data["type"])

    async def _async_step_output(
        self, output_type: str, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        kind = OUTPUT_TYPES[output_type]
        defaults = asdict(OutputSettings(type=output_type, cid=str(uuid4())))
        self._values = {**defaults, **kind.defaults, **self._values}
        if user_input is None:
            return await self._async_show(None)
        self._values = output_form(output_type).typed(self._values, user_input)
        return await self._async_submit()

    async def async_step_color_order(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask which colour the strip shows."""
        search = self._search
        try:
            order = await search.async_answer(user_input)
        except SettingError as error:
            await search.async_release()
            return await self._async_show(error)
        if order:
            self._values["color_order"] = order
            return await self._async_submit()
        return search.ask(self)

    @callback
    @override
    def async_remove(self) -> None:
        """Close the port if the dialog ends during the colour questions."""
        if hasattr(self, "_search"):
            self.hass.async_create_task(self._search.async_release())

    @override
    async def async_on_create_entry(self, result: ConfigFlowResult) -> ConfigFlowResult:
        """Go straight on to the first fixture, since a DMX line has no light without one."""
        if SUBENTRY_FIXTURE in self.async_get_supported_subentry_types(result["result"]):
            flow = await self.hass.config_entries.subentries.async_init(
                (result["result"].entry_id, SUBENTRY_FIXTURE),
                context=SubentryFlowContext(source=SOURCE_USER),
            )
            result["next_flow"] = (FlowType.CONFIG_SUBENTRIES_FLOW, flow["flow_id"])
        return result

    @property
    def _entry(self) -> PixelwireConfigEntry | None:
        return self._get_reconfigure_entry() if self.source == SOURCE_RECONFIGURE else None

    def _other_outputs(self) -> list[OutputSettings]:
        entries = self._async_current_entries(include_ignore=False)
        return [OutputSettings.of(e.title, e.data) for e in entries if e is not self._entry]

    async def _async_submit(self) -> ConfigFlowResult:
        values, entry, run = self._values, self._entry, self.hass.async_add_executor_job
        form = output_form(values["type"])
        old = read_patch(entry) if entry else None
        try:
            form.check(values)
            values["device"] = await run(stable_path, values["device"])
            settings = OutputSettings.of(values["name"], values)
            if finding := settings.color_order == FIND_ORDER:
                settings = replace(settings, color_order=AUTO_ORDER)
            patch = Patch("", settings, old.parts if old else {})
            line = await run(
                check_output, patch, self._other_outputs(), old.settings if old else None
            )
        except SettingError as error:
            return await self._async_show(error)
        if finding:
            self._search = StripSearch(self.hass, settings, entry)
            return await self.async_step_color_order()

        data = {"type": values["type"], "cid": values["cid"], **form.stored(values)}
        rate = {"frame_rate": f"{frame_rate(settings, line):.1f}".removesuffix(".0")}
        if entry:
            # The entry's listener reloads a running output.
            self.hass.config_entries.async_update_entry(entry, title=settings.name, data=data)
            if entry.state is not ConfigEntryState.LOADED and not entry.disabled_by:
                self.hass.config_entries.async_schedule_reload(entry.entry_id)
            return self.async_abort(reason="reconfigure_successful", description_placeholders=rate)
        # The port served to tell discoveries apart, but an entry may move to another.
        await self.async_set_unique_id(None)
        return self.async_create_entry(
            title=settings.name, data=data, description_placeholders=rate
        )

    async def _async_show(self, error: SettingError | None) -> ConfigFlowResult:
        values, run = self._values, self.hass.async_add_executor_job
        form, kind = output_form(values["type"]), OUTPUT_TYPES[values["type"]]
        errors, placeholders = await form.async_explain(self.hass, error)
        controls: dict[str, Field] = {} if kind.makes_waveform else {"chip": choice("chip", CHIPS)}
        for name in _PORT_FINDERS.keys() & form.fields:
            ports = await run(_PORT_FINDERS[name])
            controls[name] = found_or_typed(ports)
            values[name] = values[name] or next(iter(ports), "")
        if "adapter" in form.fields:
            placeholders["adapters"] = "\n".join(
                f"- **{adapter}**: {', '.join(chips) or '–'}"
                for adapter, chips in (await run(uart_chips)).items()
            )
        return self.async_show_form(
            step_id=values["type"],
            data_schema=form.schema(values, **controls),
            errors=errors,
            description_placeholders=placeholders,
        )


# Home Assistant finds each step by the name of its method.
for _step, _names in (
    (PixelwireConfigFlow._async_step_family, (PIXELS, DMX)),  # noqa: SLF001
    (PixelwireConfigFlow._async_step_output, OUTPUT_TYPES),  # noqa: SLF001
):
    for _name in _names:
        setattr(PixelwireConfigFlow, f"async_step_{_name}", partialmethod(_step, _name))
