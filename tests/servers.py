"""Real ``lineclear`` processes on loopback, each with its own data folder and database."""

import os
import signal
import socket
import subprocess
import sys
import time
import uuid
from pathlib import Path
from urllib.parse import urlsplit

import httpx
import psycopg

MANAGE = [sys.executable, str(Path(__file__).parent.parent / "manage.py")]


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_for(condition, what, seconds=90):
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        if result := condition():
            return result
        time.sleep(0.05)
    raise AssertionError(f"gave up waiting for {what}")


class Server:
    """An installation: on a fresh PostgreSQL database if DATABASE_URL is set, and otherwise embedded."""

    def __init__(self, folder, **environment):
        self.folder = Path(folder)
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.log = self.folder / "server.log"
        self.process = None
        self.database = None
        self.tokens = {}
        self.env = {**os.environ, "LINECLEAR_DATA_DIR": str(self.folder / "data"), **environment}
        if "DATABASE_URL" not in environment and (url := os.environ.get("DATABASE_URL")):
            self.database = f"lineclear_test_{uuid.uuid4().hex}"
            self._sql(f"CREATE DATABASE {self.database}")
            parts = urlsplit(url)
            self.env["DATABASE_URL"] = f"{parts.scheme}://{parts.netloc}/{self.database}?{parts.query}"

    def _sql(self, statement):
        with psycopg.connect(os.environ["DATABASE_URL"], autocommit=True) as connection:
            connection.execute(statement)

    def run(self, *arguments, check=True):
        """Run a ``lineclear`` command on this installation."""
        done = subprocess.run([*MANAGE, *map(str, arguments)], env=self.env, capture_output=True, text=True)
        assert not check or done.returncode == 0, done.stdout + done.stderr
        return done

    def start(self, *arguments):
        command = [*MANAGE, *(arguments or ("demo", "--no-trains")), "--port", str(self.port)]
        with self.log.open("a") as log:
            self.process = subprocess.Popen(command, env=self.env, stdout=log, stderr=log, start_new_session=True)
        wait_for(self._healthy, "the server")
        return self

    def _healthy(self):
        assert self.process.poll() is None, self.log.read_text()
        try:
            return httpx.get(f"{self.url}/healthz", trust_env=False).status_code == 200
        except httpx.TransportError:
            return False

    def kill(self):
        if self.process and self.process.poll() is None:
            os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()

    def close(self):
        self.kill()
        if self.database:
            self._sql(f"DROP DATABASE {self.database} WITH (FORCE)")

    def password(self, username):
        return next(w[1] for line in self.log.read_text().splitlines() if (w := line.split())[:1] == [username])

    @property
    def pin(self):
        return self.log.read_text().partition("the PIN ")[2][:6]

    def api(self, username):
        """An HTTP client with this user's token, based at /api/v1/."""
        if username not in self.tokens:
            self.tokens[username] = self.run("token", username).stdout.split()[-1]
        headers = {"Authorization": f"Token {self.tokens[username]}"}
        return httpx.Client(base_url=f"{self.url}/api/v1/", headers=headers, timeout=60, trust_env=False)

    def do(self, code, action, /, by=None, **fields):
        """Take an action through the API, by default as ``sm.<code>``. It must succeed."""
        with self.api(by or f"sm.{code.lower()}") as client:
            response = client.post(f"stations/{code}/actions/{action}/", json=fields)
        assert response.status_code == 201, response.text
        return response.json()
