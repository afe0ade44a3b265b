"""Opens the stations of the fault run in an empty installation, and prints each one's token and sign-in."""

import json

import django

from benchmarks.faults.checks import RELEASE_SECONDS, RING, YARD

STATION = """
code: {0}
name: Station {0}
division: Fault run
neighbours:
  - {{code: {1}, name: Station {1}, direction: up, distance_km: 8, running_minutes: {{passenger: 10, goods: 15}}}}
  - {{code: {2}, name: Station {2}, direction: down, distance_km: 8, running_minutes: {{passenger: 10, goods: 15}}}}
"""


def main() -> None:
    django.setup()
    from django.test import Client

    from operations.commissioning import load_station
    from operations.opening import open_stations
    from stations.commands import prepare_database
    from stations.files.reader import locate, read_text
    from stations.models import Token

    prepare_database()
    sources = [STATION.format(code, RING[(n + 1) % len(RING)], RING[n - 1]) for n, code in enumerate(RING)]
    sources.append(read_text(locate(YARD)).replace("timings: {", f"timings: {{route_release: {RELEASE_SECONDS}, "))
    stations = [load_station(source) for source in sources]
    accounts, keys = open_stations(stations, "246810"), {}
    for station in stations:
        user, browser = accounts[f"sm.{station.code.lower()}"], Client()
        browser.force_login(user, "django.contrib.auth.backends.ModelBackend")
        keys[station.code] = {"token": Token.issue(user), "session": browser.cookies["sessionid"].value}
    print(json.dumps(keys))


if __name__ == "__main__":
    main()
