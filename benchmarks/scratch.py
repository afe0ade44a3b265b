"""Measuring in a process and an embedded installation of one's own, so that no real one is touched."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path


def measure_apart(module: str) -> dict[str, float]:
    """The figures that a module's ``measure_here`` prints as JSON, once Django is set up there."""
    with tempfile.TemporaryDirectory(prefix="lineclear-bench-") as folder:
        environment = {name: value for name, value in os.environ.items() if name not in ("DATABASE_URL", "REDIS_URL")}
        environment.update(LINECLEAR_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="lineclear.settings")
        command = [sys.executable, "-c", f"import django, {module}; django.setup(); {module}.measure_here()"]
        output = subprocess.check_output(command, env=environment, cwd=Path(__file__).parent.parent)
    figures: dict[str, float] = json.loads(output)
    return figures
