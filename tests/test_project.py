"""Hassfest's rules, the direction of imports, and that texts and docs agree with the code."""

import ast
from importlib.metadata import requires
import json
from pathlib import Path
import re
from string import Formatter

import homeassistant
from homeassistant.const import Platform
from homeassistant.helpers import config_validation as cv, entity_registry as er, selector
from packaging.requirements import Requirement
from PIL import Image
import pytest
import yaml

from custom_components.pixelwire.config_flow.fields import FIELDS
from custom_components.pixelwire.render.effects import EFFECTS
from custom_components.pixelwire.transport.base import Fault
from scripts.lib.generated import INTEGRATION, ROOT, generated

CORE = Path(homeassistant.__file__).parent
MANIFEST, ICONS, TEXTS = (
    json.loads((INTEGRATION / f"{name}.json").read_text())
    for name in ("manifest", "icons", "translations/en")
)
MODULES = {
    path.relative_to(INTEGRATION): ast.parse(path.read_text()) for path in INTEGRATION.rglob("*.py")
}


def imports(path):
    """Yield what a module imports; our own modules start with a dot and their top folder."""
    for node in ast.walk(MODULES[path]):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = ["", *path.parts[: -node.level]] if node.level else []
            for alias in node.names:
                yield ".".join([*base, *([node.module] if node.module else []), alias.name])


def leaves(tree, path=()):
    for key, value in tree.items():
        yield from (
            leaves(value, (*path, key)) if isinstance(value, dict) else [((*path, key), value)]
        )


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name is not None}


def calls(name):
    for tree in MODULES.values():
        for node in ast.walk(tree):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == name:
                yield node


@pytest.mark.parametrize(
    ("layer", "may_use"),
    [
        ("protocol", set()),
        ("render", set()),
        ("transport", set()),
        ("outputs", {"protocol", "render", "transport", "const"}),
        ("engine", {"protocol", "render", "transport", "const", "outputs"}),
    ],
)
def test_imports_point_one_way(layer, may_use):
    used = {name for path in MODULES if path.parts[0] == layer for name in imports(path)}
    assert {name.split(".")[1] for name in used if name[0] == "."} <= {layer, *may_use}
    if not may_use:
        assert [name for name in used if name.startswith(("homeassistant", "voluptuous"))] == []


def test_one_module_imports_pyserial():
    users = [str(path) for path in MODULES if "serial" in {n.split(".")[0] for n in imports(path)}]
    assert users == ["transport/serial_port.py"]


def test_generated_files_are_current():
    stale = [path.name for path, content in generated().items() if path.read_text() != content]
    assert stale == [], "run scripts/generate"
    pictures = {path.stem for path in (ROOT / "docs/gallery").iterdir()}
    assert {name for name in pictures if not name.startswith("palette_")} == EFFECTS.keys()


def test_docs_name_every_setting_and_have_no_dead_link():
    pages = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
    text = "".join(page.read_text() for page in pages)
    assert [name for name in FIELDS if f"`{name}`" not in text] == []
    links = [
        p.parent / link for p in pages for link in re.findall(r"\]\(([^):#]+)[#)]", p.read_text())
    ]
    assert [link for link in links if not link.exists()] == []


def test_manifest():
    assert list(MANIFEST) == ["domain", "name", *sorted(list(MANIFEST)[2:])]
    assert MANIFEST.keys() >= {
        "version",
        "documentation",
        "issue_tracker",
        "codeowners",
        "iot_class",
    }
    for matcher in MANIFEST["usb"]:
        assert re.fullmatch(r"[0-9A-F]{8}", matcher["vid"] + matcher["pid"])
        assert matcher["description"].islower()

    used = {
        n.split(".")[2]
        for p in MODULES
        for n in imports(p)
        if n.startswith("homeassistant.components.")
    }
    ours = {path.stem for path in MODULES if len(path.parts) == 1}
    declared = {*MANIFEST["dependencies"], *MANIFEST["after_dependencies"]}
    assert used - declared - ours == {"homeassistant"}
    for name, size in (("icon", 256), ("icon@2x", 512)):
        with Image.open(INTEGRATION / f"brand/{name}.png") as icon:
            assert icon.size == (size, size)


def test_requirements_leave_home_assistants_own_alone():
    core = {Requirement(line).name for line in requires("homeassistant")} | {"pyserial"}
    pinned = re.findall(
        r"^([\w-]+)==", (CORE / "package_constraints.txt").read_text(), re.MULTILINE
    )
    for line in MANIFEST["requirements"]:
        assert Requirement(line).name not in core
        assert ("==" in line) == (Requirement(line).name not in pinned)
        assert "==" not in line or line in (ROOT / "requirements_test.txt").read_text()


def test_texts_keep_hassfests_rules():
    sections = "title common config config_subentries selector entity exceptions issues services"
    assert TEXTS.keys() == set(sections.split())
    assert TEXTS["config"].keys() <= {
        "flow_title",
        "initiate_flow",
        "step",
        "error",
        "abort",
        "create_entry",
    }
    for path, text in leaves(TEXTS):
        assert all(re.fullmatch(r"[a-z0-9]+([_-][a-z0-9]+)*", key) for key in path), path
        assert cv.string_with_no_html(text) == text.strip() != "", path
        assert not re.search(r"://|www\.|\[%|'\{\w+\}'", text), path
        assert all(name.isidentifier() for name in placeholders(text)), path


def test_every_error_has_a_text_with_its_values():
    flows = [TEXTS["config"], *TEXTS["config_subentries"].values()]
    errors = {key: text for flow in flows for key, text in flow["error"].items()}
    exceptions = {key: value["message"] for key, value in TEXTS["exceptions"].items()}
    for name, place, texts in (("SettingError", 1, errors), ("refusal", 0, exceptions)):
        for call in calls(name):
            if isinstance(key := call.args[place], ast.Constant):
                assert placeholders(texts[key.value]) <= {"field", *(k.arg for k in call.keywords)}
    keys = {c.args[0].value for c in calls("LayoutError") if isinstance(c.args[0], ast.Constant)}
    assert keys | set(Fault) <= errors.keys()

    source = "".join(map(ast.unparse, MODULES.values()))
    unused = [key for key in (*errors, *exceptions, *TEXTS["issues"]) if f"'{key}'" not in source]
    assert unused == ["pixels_in_use", "slots_in_use"]  # Built from the name of the field.


async def test_actions_exist_without_an_output_and_agree_with_their_descriptions(home):
    await home.hass.config_entries.async_remove((await home.output("virtual_dmx")).entry_id)
    described = yaml.safe_load((INTEGRATION / "services.yaml").read_text())
    actions = home.hass.services.async_services_for_domain("pixelwire")
    assert (
        actions.keys() == described.keys() == TEXTS["services"].keys() == ICONS["services"].keys()
    )
    for name, action in actions.items():
        schema = action.schema.schema
        while not isinstance(schema, dict):
            schema = schema.validators[0].schema
        fields = set(map(str, schema)) - {*map(str, cv.ENTITY_SERVICE_FIELDS), "metadata"}
        assert (
            fields == described[name]["fields"].keys() == TEXTS["services"][name]["fields"].keys()
        )
        for field in described[name]["fields"].values():
            choices = selector.validate_selector(field["selector"]).get("select")
            if choices:
                assert TEXTS["selector"][choices["translation_key"]]["options"].keys() == set(
                    choices["options"]
                )


async def test_entities_have_their_texts_and_icons(home):
    line = await home.output("virtual_dmx")
    layout, leds = "dimmer, level A, mode B (C=1)", {"channel_current": 9}
    await home.part(line, "Bar", profile="custom", layout=layout, leds=leds)
    entities = er.async_get(home.hass).entities.values()
    used = {(e.domain, e.translation_key) for e in entities if e.translation_key}
    named, pictured = ({path[:2] for path, _ in leaves(tree["entity"])} for tree in (TEXTS, ICONS))
    # Levels and modes are named by the user.
    assert used == named | {(Platform.NUMBER, "level"), (Platform.SELECT, "mode")}
    classed = {(e.domain, e.translation_key) for e in entities if e.original_device_class}
    assert pictured == used - classed


def test_quality_scale_answers_every_rule():
    ours = yaml.safe_load((INTEGRATION / "quality_scale.yaml").read_text())["rules"]
    theirs = yaml.safe_load((CORE / "components/wled/quality_scale.yaml").read_text())["rules"]
    assert ours.keys() == theirs.keys()
    assert all(rule == "done" or rule["comment"] for rule in ours.values())
