"""Fetch what the release tests install, since those run without a network."""

import json
import subprocess
import sys
from tempfile import TemporaryDirectory

from .start_requirements import CORE, OURS

if __name__ == "__main__":
    packages = [*json.loads(OURS.read_text())["requirements"], "hatchling"]
    constraints = CORE.parent / "package_constraints.txt"
    with TemporaryDirectory() as target:
        command = [
            "uv",
            "pip",
            "install",
            "--quiet",
            "--target",
            target,
            "--constraint",
            constraints,
        ]
        subprocess.run([sys.executable, "-m", *command, *packages], check=True)
