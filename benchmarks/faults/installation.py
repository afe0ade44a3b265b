"""The installation under test: its processes, its disk, and a view of its database from outside."""

import json
import os
import resource
import sqlite3
import subprocess
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from datetime import datetime
from pathlib import Path
from typing import Any

import httpx
import psycopg

from benchmarks.faults.checks import Stored
from benchmarks.services import Postgres, Service, family_of

ROOT = Path(__file__).resolve().parents[2]
LINECLEAR = [sys.executable, str(ROOT / "manage.py")]


class Installation:
    """It takes no database or Redis from the environment, so it can only ever reach those that it is given."""

    def __init__(self, data: Path, **urls: str) -> None:
        self.data, self.database = data, urls.get("DATABASE_URL")
        inherited = {name: value for name, value in os.environ.items() if name not in ("DATABASE_URL", "REDIS_URL")}
        own = {"LINECLEAR_DATA_DIR": str(data), "DJANGO_SETTINGS_MODULE": "lineclear.settings"}
        self.env = inherited | own | urls

    def open(self) -> dict[str, dict[str, str]]:
        command = [sys.executable, "-m", "benchmarks.faults.opening"]
        return dict(json.loads(subprocess.check_output(command, env=self.env, cwd=ROOT)))

    def verify(self) -> tuple[bool, str]:
        done = subprocess.run([*LINECLEAR, "verify"], env=self.env, capture_output=True, text=True, check=False)
        return done.returncode == 0, (done.stdout + done.stderr).strip()

    def query(self, sql: str) -> list[Any]:
        link = psycopg.connect(self.database) if self.database else sqlite3.connect(self.data / "lineclear.sqlite3")
        with closing(link):
            return list(link.execute(sql).fetchall())

    def heads(self) -> dict[str, int]:
        return dict(self.query("SELECT station_id, seq FROM registers_head"))

    def journal(self, after: dict[str, int]) -> list[Stored]:
        rows = self.query("SELECT station_id, seq, hash, action, origin, entered_at, events FROM registers_entry")
        return [
            Stored(code, seq, digest, action, origin, datetime.fromisoformat(str(at)), events)
            for code, seq, digest, action, origin, at, events in rows
            if seq > after[code]
        ]


class Web(Service):
    def __init__(self, installation: Installation, workers: int) -> None:
        super().__init__()
        self.env, self.url = installation.env, f"http://127.0.0.1:{self.port}"
        self.command = [*LINECLEAR, "serve", "--port", str(self.port), "--workers", str(workers)]

    def start(self) -> None:
        self._launch(self.command, lambda: self.healthy("database"), env=self.env)

    def healthy(self, part: str) -> bool:
        with suppress(httpx.TransportError):
            return bool(httpx.get(f"{self.url}/healthz", trust_env=False).json().get(part))
        return False


class Worker(Service):
    def __init__(self, web: Web) -> None:
        super().__init__()
        self.web = web

    def start(self) -> None:
        self._launch([*LINECLEAR, "worker"], lambda: self.web.healthy("worker"), env=self.web.env)


def deadlocks(postgres: Postgres) -> int:
    """PostgreSQL's own count. A crash clears its statistics but not its log, so the larger of the two is taken."""
    with psycopg.connect(postgres.url) as link:
        counted = link.execute("SELECT sum(deadlocks) FROM pg_stat_database").fetchall()[0][0]
    return max(int(counted), postgres.log.read_text(errors="replace").count("deadlock detected"))


@contextmanager
def small_disk(folder: Path, megabytes: int) -> Iterator[bool]:
    """Mount a tmpfs on an empty folder, if this user may. Yields whether it was mounted."""
    command = ["mount", "-t", "tmpfs", "-o", f"size={megabytes}m", "tmpfs", str(folder)]
    mounted = os.geteuid() == 0 and subprocess.run(command, capture_output=True, check=False).returncode == 0
    try:
        yield mounted
    finally:
        if mounted:
            subprocess.run(["umount", "--lazy", str(folder)], check=True)


@contextmanager
def filled(disk: Path) -> Iterator[None]:
    """Every write that needs room on a small disk fails with ENOSPC."""
    if not disk.is_mount():
        raise RuntimeError(f"{disk} is not a disk of its own.")
    with (disk / "ballast").open("wb", buffering=0) as ballast, suppress(OSError):
        while True:
            ballast.write(bytes(1 << 20))
    yield
    (disk / "ballast").unlink()


@contextmanager
def unable_to_write(service: Service) -> Iterator[None]:
    """The stand-in for a full disk where none can be mounted: every write to a file fails with EFBIG."""
    assert service.process
    pids, usual = family_of(service.process.pid), resource.getrlimit(resource.RLIMIT_FSIZE)
    for pid in pids:
        resource.prlimit(pid, resource.RLIMIT_FSIZE, (0, usual[1]))
    yield
    for pid in pids:
        resource.prlimit(pid, resource.RLIMIT_FSIZE, usual)
