"""A command that is given rubbish fails with one plain message."""

import io
import random

import pytest
from django.core.management import CommandError, call_command

from tests.limits.test_fuzzed_readers import zipped
from tests.servers import Server, free_port

RUBBISH = {
    "empty": b"",
    "noise": random.Random(1).randbytes(3000),
    "prose": b"Dear Sir,\nPlease find the file attached.\n",
    "nested": b"[" * 5000,
    "other-json": b'{"station": 1, "entry": [], "signature": null}',
    "cut-zip": zipped({"manifest.json": "{}"})[:-9],
    "other-zip": zipped({"manifest.json": "[" * 5000, "stop_times.txt": "\0"}),
}
COMMANDS = ["drill", "station check", "station load", "timetable import", "restore", "verify --seal", "verify --bundle"]


@pytest.mark.django_db
@pytest.mark.parametrize("command", COMMANDS)
def test_a_file_of_rubbish(command, tmp_path):
    for name, content in RUBBISH.items():
        (tmp_path / name).write_bytes(content)
    (tmp_path / "folder").mkdir()
    for name in [*RUBBISH, "folder", "absent"]:
        # lineclear.cli prints an OSError as one line.
        with pytest.raises(CommandError if name in RUBBISH else (CommandError, OSError)) as failure:
            call_command(*command.split(), str(tmp_path / name), stdout=(printed := io.StringIO()))
        assert name in printed.getvalue() + str(failure.value)


@pytest.mark.parametrize(
    ("variable", "url", "cause"),
    [
        ("DATABASE_URL", "postgresql://sm:hidden@[127.0.0.1/x", "must look like"),
        ("DATABASE_URL", "postgresql://sm:hidden@127.0.0.1:port/x", "must look like"),
        ("DATABASE_URL", "postgresql://sm:hidden@127.0.0.1:{port}/", "must look like"),
        ("DATABASE_URL", "postgresql://sm:hidden@127.0.0.1:{port}/x", "Connection refused"),
        ("REDIS_URL", "127.0.0.1:{port}", "must look like"),
    ],
)
def test_an_address_that_is_malformed_or_closed(tmp_path, variable, url, cause):
    installation = Server(tmp_path, **{"DATABASE_URL": "", variable: url.format(port=free_port())})
    done = installation.run("serve", "--port", installation.port, check=False)
    (message,) = (done.stdout + done.stderr).splitlines()
    assert (done.returncode, cause in message, "hidden" in message) == (1, True, False)
