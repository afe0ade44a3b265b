"""The benchmark still runs. Its figures at this scale mean nothing, so none is compared with a target."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def bench(*arguments):
    return subprocess.run([sys.executable, "-m", "benchmarks", *arguments], cwd=ROOT, capture_output=True, text=True)


@pytest.mark.postgres
def test_a_tiny_division_gives_every_ratio():
    done = bench("actions", "streams", "pages", "--scale", "tiny")
    assert done.returncode == 0, done.stderr
    figures = json.loads(done.stdout.splitlines()[-1])
    assert min(figures[name] for name in ("action_vs_bare_view", "action_vs_pgbench", "page_time_at_10x_history")) > 0
    assert figures["entries_10x"] > 9 * figures["entries_1x"]
    assert figures["page_queries_added_at_10x"] == 0
    assert figures["stream_deliveries"] > 0
    assert figures["stream_database_connections"] == 0


def test_an_unknown_part_is_named():
    done = bench("trains")
    assert (done.returncode, "no part named trains" in done.stderr) == (2, True)
