"""The ``lineclear`` command: Django's ``manage.py``, failing with one plain message."""

import io
import os
import sys
import tempfile
from contextlib import ExitStack

#: Commands that must not touch the installation, and get an empty data folder of their own.
ON_SCRATCH = {"drill"}


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "lineclear.settings"
    command = sys.argv[1] if len(sys.argv) > 1 else ""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # A Hindi name must not stop a command on an ASCII terminal.
    with ExitStack() as stack:
        if command in ON_SCRATCH:
            os.environ["LINECLEAR_DATA_DIR"] = stack.enter_context(tempfile.TemporaryDirectory(prefix="lineclear-"))
            os.environ.pop("DATABASE_URL", None)
            os.environ.pop("REDIS_URL", None)
        _run(["lineclear", *sys.argv[1:]])


def _run(argv: list[str]) -> None:
    from django.core.management import execute_from_command_line
    from django.db import Error

    try:
        execute_from_command_line(argv)
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:
        sys.exit(1)
    except (Error, OSError) as error:
        if "--traceback" in argv:
            raise
        cause = str(error).strip().partition("\n")[0]
        sys.exit(f"The database cannot be used: {cause}" if isinstance(error, Error) else cause)
