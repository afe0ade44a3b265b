"""The ``lineclear`` command: Django's ``manage.py``, failing with one plain message."""

import io
import os
import sys
import tempfile
from contextlib import ExitStack

from lineclear.addresses import FirstConnection, check_addresses


def _needs_no_installation(words: list[str]) -> bool:
    """Such a command gets an empty data folder of its own, so that it cannot touch the installation."""
    return words[:1] == ["drill"] or (words[:1] == ["verify"] and any(word.startswith("--b") for word in words))


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "lineclear.settings"
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # A Hindi name must not stop a command on an ASCII terminal.
    with ExitStack() as stack:
        if _needs_no_installation(sys.argv[1:]):
            os.environ["LINECLEAR_DATA_DIR"] = stack.enter_context(tempfile.TemporaryDirectory(prefix="lineclear-"))
            os.environ.pop("DATABASE_URL", None)
            os.environ.pop("REDIS_URL", None)
        _run(["lineclear", *sys.argv[1:]])


def _run(argv: list[str]) -> None:
    from django.core.management import execute_from_command_line
    from django.db import Error

    check_addresses()
    first_connection = FirstConnection()
    try:
        execute_from_command_line(argv)
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:
        sys.exit(1)
    except (Error, OSError) as error:
        if "--traceback" in argv:
            raise
        cause = (first_connection.cause or str(error)).strip().partition("\n")[0]
        if isinstance(error, Error) and ("permission denied" in cause or "must be owner" in cause):
            cause += ". As the database's owner, run: lineclear grant ROLE"
        sys.exit(f"The database cannot be used: {cause}" if isinstance(error, Error) else cause)
