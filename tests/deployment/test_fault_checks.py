"""The fault run's checks pass a sound record, and each fails when its fault is planted."""

import json
import shutil
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import fields, replace
from datetime import timedelta

import psycopg
import pytest

from benchmarks.faults.checks import NOT_MADE, RELEASE_SECONDS, Attempt, Evidence, Outage, Stored, breaches
from benchmarks.faults.installation import deadlocks
from benchmarks.services import Postgres
from registers.models import Entry
from tests.conftest import unavailable

STEPS = [
    ("CMDP", "ask-line-clear", {"train": "1", "to": "BGHU"}),
    ("BGHU", "grant-line-clear", {"train": "1"}),
    ("CMDP", "train-left", {"train": "1"}),
    ("BGHU", "train-arrived", {"train": "1", "line": "1"}),
    ("BGHU", "close-section", {"train": "1"}),
    ("BGHU", "set-route", {"signal": "S2", "line": "2"}),
    ("BGHU", "cancel-signal", {"signal": "S2"}),
    ("BGHU", "release-route", {"signal": "S2", "reason": "Test"}),
]


@pytest.fixture
def seen(railway):
    """Real entries, with the answers that a sound run would have had."""
    line = railway("BGHU", "CMDP")
    opened, attempts = Entry.objects.latest("pk").pk, []
    for n, (code, action, given) in enumerate(STEPS):
        written = [{"station": e.station_id, "entry": e.seq, "hash": e.hash} for e in line.do(code, action, **given)]
        attempts.append(Attempt(f"key-{n}", action, 1, 2, 201, json.dumps({"entries": written})))
    line.do("CMDP", "write-diary", text="note-1.")
    line.wait(120)
    attempts += [
        Attempt("note-1.", "write-diary", 1, 2, 200, by_form=True),
        Attempt("note-2.", "write-diary", 11, 12, 503, NOT_MADE, by_form=True),
        Attempt("note-3.", "write-diary", 11, 12, 503, NOT_MADE),
        Attempt("key-0", "ask-line-clear", 21, 22, 0),
    ]
    journal = Entry.objects.filter(pk__gt=opened).order_by("pk").values_list(*(f.name for f in fields(Stored)))
    outages = [
        Outage(kind, kind, n * 10, n * 10 + 9, 1, 1) for n, kind in enumerate(["working", "not made", "no answer"])
    ]
    return Evidence([Stored(*row) for row in journal], attempts, outages, verified=True)


def last(seen, action):
    return next(entry for entry in reversed(seen.journal) if entry.action == action)


def early(seen):
    seen.journal.remove(timer := last(seen, "timer"))
    at = last(seen, "release-route").entered_at + timedelta(seconds=RELEASE_SECONDS - 0.001)
    seen.journal.append(replace(timer, entered_at=at))


def again(action, **changes):
    return lambda seen: seen.journal.append(replace(last(seen, action), seq=999, **changes))


def without(action):
    return lambda seen: seen.journal.remove(last(seen, action))


def answered(*attempt):
    return lambda seen: seen.attempts.append(Attempt("other", "train-left", *attempt))


PLANTED = [
    ("lost", without("cancel-signal")),
    ("lost", without("write-diary")),
    ("not once", again("set-route")),
    ("not once", again("write-diary", events="note-2.")),
    ("not once", lambda seen: seen.attempts.append(replace(seen.attempts[0], key="other"))),
    ("half written", without("grant-line-clear")),
    ("timer early", early),
    ("timer twice", again("timer")),
    ("timer lost", without("timer")),
    ("not working", answered(1, 2, 503, NOT_MADE)),
    ("not working", lambda seen: seen.attempts.pop(2)),
    ("not plain", answered(11, 12, 500, "Server Error")),
    ("not told", answered(11, 12, 0)),
    ("not told", lambda seen: seen.attempts.pop(-3)),
    ("no fault", lambda seen: seen.attempts.pop()),
    ("stuck", lambda seen: setattr(seen.outages[0], "resumed", None)),
    ("stale", lambda seen: setattr(seen.outages[0], "caught_up", None)),
    ("deadlock", lambda seen: setattr(seen, "deadlocks", 1)),
    ("not verified", lambda seen: setattr(seen, "verified", False)),
]


@pytest.mark.parametrize(("breach", "plant"), PLANTED, ids=[name for name, _plant in PLANTED])
def test_a_planted_fault_is_found(seen, breach, plant):
    assert breaches(seen) == []
    plant(seen)
    assert breach in [found.partition(":")[0] for found in breaches(seen)]


@pytest.mark.postgres
def test_a_real_deadlock_is_counted_even_after_a_crash():
    if not shutil.which("psql"):
        unavailable("PostgreSQL is not installed")

    def lock(link, number):
        with suppress(psycopg.errors.DeadlockDetected):
            link.execute("SELECT pg_advisory_xact_lock(%s)", [number])

    with Postgres(deadlock_timeout="200ms", lc_messages="C") as postgres:
        assert deadlocks(postgres) == 0
        with psycopg.connect(postgres.url) as one, psycopg.connect(postgres.url) as other, ThreadPoolExecutor() as pool:
            lock(one, 1)
            lock(other, 2)
            list(pool.map(lock, [one, other], [2, 1]))
        postgres.kill()
        postgres.start()
        assert deadlocks(postgres) == 1
