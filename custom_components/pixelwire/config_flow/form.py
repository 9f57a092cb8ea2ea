"""A form over flat settings: its schema, reading it back, and showing its errors."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.data_entry_flow import section
from homeassistant.helpers.translation import async_get_translations
import voluptuous as vol

from ..const import DOMAIN
from ..outputs.settings import SettingError
from .fields import FIELDS, Field, Number

_LONGEST_NAME = 100


@dataclass(frozen=True, slots=True)
class Form:
    """Some fields in view, and others in collapsed sections."""

    # Where its texts are in the translations.
    texts: str
    fields: tuple[str, ...]
    sections: Mapping[str, tuple[str, ...]]
    required: tuple[str, ...] = ("name",)
    limits: Mapping[str, tuple[int, int]] = field(default_factory=dict)

    @property
    def names(self) -> list[str]:
        """Return every field."""
        return [*self.fields, *(name for names in self.sections.values() for name in names)]

    def schema(self, values: Mapping[str, Any], **controls: Field) -> vol.Schema:
        """Return the schema, filled in. `controls` replace those of the table."""

        def entries(names: tuple[str, ...]) -> dict[Any, Any]:
            found = [controls.get(name) or FIELDS[name] for name in names]
            return {
                self._marker(name, values[name]): c.selector if isinstance(c, Number) else c
                for name, c in zip(names, found, strict=True)
            }

        schema = entries(self.fields)
        for key, names in self.sections.items():
            schema[vol.Optional(key)] = section(vol.Schema(entries(names)), {"collapsed": True})
        return vol.Schema(schema)

    def _marker(self, name: str, value: Any) -> vol.Marker:
        if value != "" and (name in self.required or not _is_text(name)):
            return vol.Required(name, default=value)
        # A default would come back in a text that the user has cleared.
        marker = vol.Required if name in self.required else vol.Optional
        return marker(name, description={"suggested_value": value} if value else None)

    def typed(self, values: Mapping[str, Any], user_input: Mapping[str, Any]) -> dict[str, Any]:
        """Return the settings with what was entered, flat and not yet checked."""
        result = dict(values)
        groups = [(self.fields, user_input)]
        groups += [
            (names, user_input[key]) for key, names in self.sections.items() if key in user_input
        ]
        for names, given in groups:
            for name in names:
                value = given.get(name, "" if _is_text(name) else values[name])
                if isinstance(value, float) and value.is_integer():
                    value = int(value)
                result[name] = value.strip() if isinstance(value, str) else value
        return result

    def stored(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """Return the data to store. The name is stored as the title instead."""
        return {name: values[name] for name in self.names if name != "name"}

    def check(self, values: Mapping[str, Any]) -> None:
        """Raise SettingError for the first value that is missing or out of range."""
        for name in self.names:
            control, value = FIELDS[name], values[name]
            if name in self.required and not value:
                raise SettingError(name, "required")
            if isinstance(control, Number):
                low, high = self.limits.get(name, (control.low, control.high))
                if not low <= value <= high:
                    raise SettingError(name, "out_of_range", low=low, high=high)
                if control.whole and not isinstance(value, int):
                    raise SettingError(name, "not_whole")
        if len(values["name"]) > _LONGEST_NAME:
            raise SettingError("name", "name_too_long", most=_LONGEST_NAME)

    async def async_explain(
        self, hass: HomeAssistant, error: SettingError | None
    ) -> tuple[dict[str, str], dict[str, str]]:
        """Return the errors and placeholders that show an error."""
        if error is None:
            return {}, {}
        where, path = error.field, self.texts
        for key, names in self.sections.items():
            if error.field in names:
                # The dialog shows no errors inside a section, so the text names the field.
                where, path = "base", f"{path}.sections.{key}"
        if where not in self.fields:
            where = "base"
        texts = await async_get_translations(
            hass, hass.config.language, path.split(".")[0], [DOMAIN]
        )
        label = texts.get(f"component.{DOMAIN}.{path}.data.{error.field}", error.field)
        return {where: error.key}, {"field": label, **error.values}


def _is_text(name: str) -> bool:
    return name in ("host", "interface", "layout")
