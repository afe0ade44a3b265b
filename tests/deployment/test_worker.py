"""Timers on a real worker and a real Redis, with no web server to sweep for them."""

import json
import shutil
import subprocess
import time

import pytest
import redis

from stations.files.reader import locate
from tests.conftest import unavailable
from tests.servers import MANAGE, Server, free_port, wait_for

pytestmark = pytest.mark.redis

RELEASE_SECONDS = 6
OPEN = "from operations.drills.runner import Railway; Railway([{path!r}])"
RELEASE = """
from operations import service
from operations.rules.engine import parse_action
from stations.models import Station
for name, fields in [("set-route", {"line": "2"}), ("cancel-signal", {}), ("release-route", {"reason": "Test"})]:
    service.perform(None, Station.objects.get(), parse_action(name, {"signal": "S2", **fields}))
"""
DELIVER = "from lineclear.celery import app; [app.send_task('settle', ['BGHU'], countdown=n) for n in (0, 0, 6, 6)]"
TIMES = """
import json
from registers.models import Entry
entries = Entry.objects.filter(action__in=["release-route", "timer"], events__contains="route-release")
print(json.dumps([(entry.action, entry.at.timestamp()) for entry in entries.order_by("seq")]))
"""


class Division:
    def __init__(self, folder):
        self.port, self.processes = free_port(), {}
        self.installation = Server(folder, REDIS_URL=f"redis://127.0.0.1:{self.port}/0")
        self.redis = redis.Redis(port=self.port, retry=None)
        source = locate("BGHU").read_text().replace("timings: {", f"timings: {{route_release: {RELEASE_SECONDS}, ")
        (folder / "quick.yaml").write_text(source)
        self.installation.run("migrate")
        self.shell(OPEN.format(path=str(folder / "quick.yaml")))

    def shell(self, code):
        return self.installation.run("shell", "--no-imports", "--command", code).stdout

    def start_redis(self):
        command = ["redis-server", "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        self.processes["redis"] = subprocess.Popen(command, stdout=subprocess.DEVNULL, cwd=self.installation.folder)

    def start_worker(self):
        self.processes["worker"] = subprocess.Popen([*MANAGE, "worker"], env=self.installation.env)

    def kill(self, name):
        self.processes[name].kill()
        self.processes.pop(name).wait()

    def recovered(self):
        """The time at which the worker is next seen to have swept."""

        def beating():
            try:
                return self.redis.keys("*:worker")
            except redis.ConnectionError:
                return False

        wait_for(beating, "the worker")
        return time.time()

    def released(self):
        """When the release was due and when it happened, once it has happened, which it must have only once."""
        wait_for(lambda: "timer" in self.shell(TIMES), "the release")
        time.sleep(1.5)
        (asked, asked_at), (timer, timer_at) = json.loads(self.shell(TIMES))
        assert (asked, timer) == ("release-route", "timer")
        self.installation.run("verify")
        return asked_at + RELEASE_SECONDS, timer_at


@pytest.fixture
def division(tmp_path):
    if not shutil.which("redis-server"):
        unavailable("redis-server is not on PATH")
    made = Division(tmp_path)
    try:
        made.start_redis()
        made.start_worker()
        made.recovered()
        made.shell(RELEASE)
        yield made
    finally:
        for name in list(made.processes):
            made.kill(name)
        made.installation.close()


def test_a_task_delivered_twice_and_early_releases_once_and_on_time(division):
    division.shell(DELIVER)
    due, happened = division.released()
    assert due <= happened <= due + 2


def test_a_killed_worker_releases_on_recovery(division):
    division.kill("worker")
    time.sleep(RELEASE_SECONDS)
    assert "timer" not in division.shell(TIMES)
    division.redis.delete(*division.redis.keys("*:worker"), "none")
    division.start_worker()
    recovered = division.recovered()
    due, happened = division.released()
    assert due <= happened <= max(due, recovered) + 2


def test_a_redis_that_restarts_empty_loses_no_release(division):
    division.kill("redis")
    division.start_redis()
    recovered = division.recovered()
    due, happened = division.released()
    assert due <= happened <= max(due, recovered) + 2


def test_there_is_no_worker_without_redis(tmp_path):
    done = subprocess.run(
        [*MANAGE, "worker"], env={"LINECLEAR_DATA_DIR": str(tmp_path)}, capture_output=True, text=True, check=False
    )
    assert (done.returncode, "REDIS_URL is not set" in done.stderr) == (1, True)
