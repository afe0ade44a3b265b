"""A PostgreSQL and a Redis of our own, on loopback in a temporary folder, that can be killed and started again."""

import os
import pwd
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, Self

import psycopg
import redis

PATIENCE_SECONDS = 120


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


def program(name: str) -> str:
    """Debian keeps PostgreSQL's programs off the PATH, in a folder for each version."""
    versions = sorted(Path("/usr/lib/postgresql").glob(f"*/bin/{name}"), key=lambda path: float(path.parts[-3]))
    if found := str(versions[-1]) if versions else shutil.which(name):
        return found
    raise SystemExit(f"{name} is not installed. This needs PostgreSQL and Redis.")


def family_of(pid: int) -> list[int]:
    """A process and all its descendants."""
    children: list[str] = []
    for listing in Path(f"/proc/{pid}/task").glob("*/children"):
        with suppress(OSError):
            children += listing.read_text().split()
    return [pid, *(each for child in children for each in family_of(int(child)))]


class Service:
    """One server process. As a context manager it is started, and at the end killed and its folder removed."""

    def __init__(self) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix=f"lineclear-{type(self).__name__.lower()}-"))
        self.log = self.folder / "log"
        self.port = free_port()
        self.process: subprocess.Popen[bytes] | None = None

    def start(self) -> None:
        raise NotImplementedError

    def _launch(self, command: list[str], answers: Callable[[], bool], **options: Any) -> None:
        with self.log.open("ab") as log:
            self.process = subprocess.Popen(
                command, stdout=log, stderr=log, cwd=self.folder, start_new_session=True, **options
            )
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not answers():
            if self.process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"{command[0]} did not start:\n{self.log.read_text()[-2000:]}")
            time.sleep(0.05)

    def kill(self) -> None:
        """End the process and its children with no chance to tidy up, as a power cut would."""
        if self.process and self.process.poll() is None:
            self.process.send_signal(signal.SIGSTOP)
            for pid in family_of(self.process.pid):
                with suppress(ProcessLookupError):
                    os.kill(pid, signal.SIGKILL)
            self.process.wait()

    def close(self) -> None:
        self.kill()
        shutil.rmtree(self.folder, ignore_errors=True)

    def __enter__(self) -> Self:
        try:
            self.start()
        except BaseException:
            self.close()
            raise
        return self

    def __exit__(self, *error: object) -> None:
        self.close()


class Postgres(Service):
    """Trusts every connection from loopback. ``settings`` go to the server, such as ``shared_buffers="1GB"``."""

    def __init__(self, **settings: object) -> None:
        super().__init__()
        self.url = f"postgresql://postgres@127.0.0.1:{self.port}/postgres"
        self.data = self.folder / "data"
        self.settings = {"port": self.port, "listen_addresses": "127.0.0.1", "unix_socket_directories": "", **settings}
        self.owner: dict[str, Any] = {}
        if os.geteuid() == 0:
            # PostgreSQL refuses to run as root.
            account = pwd.getpwnam("postgres")
            self.owner = {"user": account.pw_uid, "group": account.pw_gid, "extra_groups": []}
            os.chown(self.folder, account.pw_uid, account.pw_gid)

    def start(self) -> None:
        if not self.data.exists():
            initdb = [program("initdb"), str(self.data), "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-sync"]
            subprocess.run(
                [*initdb, "--locale=C.UTF-8"], check=True, stdout=subprocess.DEVNULL, cwd=self.folder, **self.owner
            )
        command = [program("postgres"), "-D", str(self.data), *(f"--{k}={v}" for k, v in self.settings.items())]
        try:
            self._launch(command, self._answers, **self.owner)
        except RuntimeError:
            # Just after a kill, the old server's children may not yet have let go of its shared memory.
            self.kill()
            time.sleep(1)
            self._launch(command, self._answers, **self.owner)

    def _answers(self) -> bool:
        with suppress(psycopg.OperationalError), psycopg.connect(self.url, connect_timeout=3):
            return True
        return False

    def close(self) -> None:
        if self.process and self.process.poll() is None:
            # An immediate shutdown, unlike a kill, gives the shared memory back.
            self.process.send_signal(signal.SIGQUIT)
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(20)
        super().close()


class Redis(Service):
    """Keeps nothing on disk."""

    def __init__(self) -> None:
        super().__init__()
        self.url = f"redis://127.0.0.1:{self.port}/0"

    def start(self) -> None:
        command = [program("redis-server"), "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        self._launch(command, self._answers)

    def _answers(self) -> bool:
        with suppress(redis.RedisError), socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", self.port)) == 0:
                with redis.Redis.from_url(self.url) as client:
                    return bool(client.ping())
        return False


@contextmanager
def servers(**postgres_settings: object) -> Iterator[dict[str, str]]:
    """DATABASE_URL and REDIS_URL: the environment's, and for each that it lacks a server of our own."""
    with ExitStack() as stack:
        yield {
            "DATABASE_URL": os.environ.get("DATABASE_URL") or stack.enter_context(Postgres(**postgres_settings)).url,
            "REDIS_URL": os.environ.get("REDIS_URL") or stack.enter_context(Redis()).url,
        }
