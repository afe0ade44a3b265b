"""Jobs run inside an installation: ``python -m benchmarks.division.inside JOB ARGUMENTS``, JSON in and out."""

# ruff: noqa: E402

import json
import sys
from typing import Any

import django

django.setup()

from django.conf import settings
from django.db import connection, transaction
from django.db.models import F
from django.test import Client
from django.test.utils import CaptureQueriesContext

from benchmarks.division import bare, plan
from benchmarks.division.history import ROOM
from operations.commissioning import load_station
from operations.opening import open_stations
from registers.models import Head
from stations.commands import prepare_database
from stations.models import Token, User


def build(stations: int) -> dict[str, Any]:
    """Open the stations, and return what the clients need."""
    prepare_database()
    with transaction.atomic():
        loaded = [load_station(plan.station_file(n, line)) for line in plan.lines(stations) for n in line]
        accounts = open_stations(loaded, "000000")
        # Leave room in the numbering for the history that is later copied in behind the real entries.
        Head.objects.update(seq=F("seq") + ROOM)
        masters = {station.code: accounts[f"sm.{station.code.lower()}"] for station in loaded}
        tokens = {code: Token.issue(user) for code, user in masters.items()}
        sessions = {name: session(user.username) for name, user in {**masters, "officer": accounts["officer"]}.items()}
    bare.create_tables(list(masters))
    return {"tokens": tokens, "sessions": sessions, "redis_prefix": settings.REDIS_PREFIX}


def session(username: str) -> str:
    client = Client()
    client.force_login(User.objects.get(username=username), "django.contrib.auth.backends.ModelBackend")
    return client.cookies[settings.SESSION_COOKIE_NAME].value


def token(username: str) -> str:
    return Token.issue(User.objects.get(username=username))


def count_queries(pages: dict[str, tuple[str, str]]) -> dict[str, int]:
    """For each page, as its path and a session, the queries of its second showing."""
    counts = {}
    for name, (path, key) in pages.items():
        client = Client(headers={"Host": "127.0.0.1"})
        client.cookies[settings.SESSION_COOKIE_NAME] = key
        client.get(path)
        with CaptureQueriesContext(connection) as queries:
            status = client.get(path).status_code
        if status != 200:
            raise SystemExit(f"{path} answered {status}.")
        counts[name] = len(queries)
    return counts


if __name__ == "__main__":
    job = {"build": build, "session": session, "token": token, "count_queries": count_queries}[sys.argv[1]]
    print(json.dumps(job(*json.loads(sys.argv[2]))))
