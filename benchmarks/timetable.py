"""Importing a generated feed the size of the national one, twice, with the real command."""

import os
import random
import subprocess
import tempfile
import time
import zipfile
from pathlib import Path

from tests.servers import MANAGE, Server

TRIPS, STOPS_EACH, STATIONS = 10_500, 20, 8_500


def write_feed(path: Path) -> None:
    chance = random.Random(1)
    stop_times = ["trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,drop_off_type"]
    for trip in range(TRIPS):
        minute = chance.randrange(1440)
        for sequence, stop in enumerate(chance.sample(range(STATIONS), STOPS_EACH), 1):
            minute += chance.randrange(5, 120)
            arrives, departs = (f"{each // 60:02}:{each % 60:02}:00" for each in (minute, minute + 2))
            stop_times.append(f"{trip:05},{arrives},{departs},S{stop},{sequence},0,0")
    files = {
        "calendar.txt": [
            "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date",
            *(f"{days},{','.join(f'{days:07b}')},20260101,20261231" for days in range(1, 128)),
        ],
        "stops.txt": ["stop_id,stop_code", *(f"S{stop},S{stop}" for stop in range(STATIONS))],
        "routes.txt": ["route_id,route_short_name,route_long_name", *(f"{n},{n:05},Train {n}" for n in range(TRIPS))],
        "trips.txt": ["route_id,service_id,trip_id", *(f"{n},{n % 127 + 1},{n:05}" for n in range(TRIPS))],
        "stop_times.txt": stop_times,
    }
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, lines in files.items():
            archive.writestr(name, "\n".join(lines))


def _import(installation: Server, feed: Path) -> tuple[float, float]:
    """Seconds, and peak megabytes."""
    began = time.perf_counter()
    command = [*MANAGE, "timetable", "import", str(feed)]
    with subprocess.Popen(command, env=installation.env, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
        output = process.stdout.read().decode() if process.stdout else ""
        _pid, status, usage = os.wait4(process.pid, 0)
    if status or f"{TRIPS * STOPS_EACH:,} calls" not in output:
        raise RuntimeError(output)
    return time.perf_counter() - began, usage.ru_maxrss / 1024


def measure() -> dict[str, float]:
    """On a scratch database: PostgreSQL if DATABASE_URL is set. The targets are 30 s and 300 MB."""
    with tempfile.TemporaryDirectory() as folder:
        write_feed(feed := Path(folder) / "feed.zip")
        installation = Server(folder)
        try:
            installation.run("migrate")
            first, again = _import(installation, feed), _import(installation, feed)
        finally:
            installation.close()
    return {
        "timetable_import_seconds": round(first[0], 1),
        "timetable_reimport_seconds": round(again[0], 1),
        "timetable_import_peak_mb": round(max(first[1], again[1])),
    }


if __name__ == "__main__":
    print(measure())
