"""Print the packages that Home Assistant would install one by one at its first start."""

import json
from pathlib import Path
import sys

from homeassistant import bootstrap
from homeassistant.auth.mfa_modules import totp

CORE = Path(bootstrap.__file__).parent / "components"
OURS = Path(__file__).parents[2] / "custom_components/pixelwire/manifest.json"


def main() -> None:
    """Walk the manifests of the default integrations and of Pixelwire."""
    ours = json.loads(OURS.read_text())
    packages = set() if "--without-ours" in sys.argv else set(ours["requirements"])
    packages.update(totp.REQUIREMENTS)  # Needed for logging in, but in no manifest.
    waiting = {
        *bootstrap.CORE_INTEGRATIONS,
        *bootstrap.DEFAULT_INTEGRATIONS,
        *ours["dependencies"],
        *ours["after_dependencies"],
    }
    seen = set()
    while waiting:
        domain = waiting.pop()
        seen.add(domain)
        manifest = json.loads((CORE / domain / "manifest.json").read_text())
        packages.update(manifest.get("requirements", ()))
        waiting.update(manifest.get("dependencies", ()), manifest.get("after_dependencies", ()))
        waiting -= seen
    print("\n".join(sorted(packages)))


if __name__ == "__main__":
    main()
