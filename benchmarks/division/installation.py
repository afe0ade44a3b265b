"""An installation in a temporary folder, and its web server."""

import json
import os
import socket
import subprocess
import sys
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import psycopg

from benchmarks.services import Service, family_of

ROOT = Path(__file__).parents[2]
WORKERS = 2


class Installation(Service):
    """``command`` is how it is served. With no DATABASE_URL among ``environment`` it is embedded."""

    def __init__(self, *command: str, **environment: str) -> None:
        super().__init__()
        self.command = command or ("serve", "--workers", str(WORKERS))
        self.env = {name: value for name, value in os.environ.items() if name not in ("DATABASE_URL", "REDIS_URL")}
        self.env |= {
            "PYTHONPATH": str(ROOT),
            "LINECLEAR_DATA_DIR": str(self.folder / "data"),
            "DJANGO_SETTINGS_MODULE": "benchmarks.division.settings",
            **environment,
        }

    def start(self) -> None:
        # The ``lineclear`` command would insist on its own settings, which lack the bare view.
        command = [sys.executable, "-m", "django", *self.command, "--port", str(self.port)]
        self._launch(command, self._answers, env=self.env)

    def _answers(self) -> bool:
        with suppress(OSError), socket.create_connection(("127.0.0.1", self.port), 5) as probe:
            probe.sendall(b"GET /healthz HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n")
            return probe.recv(12).endswith(b"200")
        return False

    def inside(self, job: str, *arguments: object) -> Any:
        command = [sys.executable, "-m", "benchmarks.division.inside", job, json.dumps(arguments)]
        return json.loads(subprocess.check_output(command, env=self.env))

    def processes(self) -> list[int]:
        return family_of(self.process.pid) if self.process else []


def processor_seconds(pids: list[int]) -> float:
    """The time that these processes, and their children that have ended, have spent on a processor."""
    ticks = 0
    for pid in pids:
        with suppress(OSError):
            ticks += sum(map(int, Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[11:15]))
    return ticks / os.sysconf("SC_CLK_TCK")


def megabytes(pids: list[int], measure: str = "VmRSS") -> float:
    """Resident memory, in millions of bytes. ``VmHWM`` is each process's peak."""
    kilobytes = 0
    for pid in pids:
        with suppress(OSError, IndexError):
            kilobytes += int(Path(f"/proc/{pid}/status").read_text().partition(f"{measure}:")[2].split()[0])
    return kilobytes * 1024 / 1e6


def sql(url: str, statement: str) -> list[tuple[Any, ...]]:
    with psycopg.connect(url, autocommit=True) as connection:
        cursor = connection.execute(statement)
        return cursor.fetchall() if cursor.description else []


@contextmanager
def database(server: str, copy_of: str = "") -> Iterator[str]:
    """The URL of a new database on this server, which is dropped afterwards."""
    name, parts = f"lineclear_bench_{uuid.uuid4().hex}", urlsplit(server)
    sql(server, f"CREATE DATABASE {name}" + (f" TEMPLATE {urlsplit(copy_of).path[1:]}" if copy_of else ""))
    try:
        yield f"{parts.scheme}://{parts.netloc}/{name}?{parts.query}".removesuffix("?")
    finally:
        sql(server, f"DROP DATABASE {name} WITH (FORCE)")
