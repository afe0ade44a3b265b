"""How fast ``verify`` reads a journal that real actions wrote, and whether its memory grows with the journal.

Run alone with ``python -m benchmarks.verify``. It uses an embedded database of its own.
"""

import json
import time
import tracemalloc
from typing import TYPE_CHECKING

from benchmarks.scratch import measure_apart

if TYPE_CHECKING:
    from operations.drills.runner import Railway

ENTRIES = 12_000


def measure() -> dict[str, float]:
    return measure_apart("benchmarks.verify")


def work_trains(railway: "Railway", entries: int) -> None:
    """Pass trains each way between two stations until the journals hold this many entries."""
    from django.db import transaction

    from registers.models import Head

    ends = list(railway.stations)
    with transaction.atomic():
        while (written := sum(Head.objects.values_list("seq", flat=True))) < entries:
            ends.reverse()
            (rear, advance), train = ends, f"{written:05}"
            railway.do(rear, "ask-line-clear", train=train, to=advance)
            railway.do(advance, "grant-line-clear", train=train)
            railway.do(rear, "train-left", train=train)
            railway.wait(600)
            railway.do(advance, "train-arrived", train=train)
            railway.do(advance, "close-section", train=train)
            railway.wait(120)


def _peak_megabytes() -> float:
    from operations.verification import verify

    tracemalloc.start()
    verify()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return round(peak / 2**20, 1)


def measure_here() -> None:
    from operations.drills.runner import Railway
    from operations.verification import verify
    from stations.commands import prepare_database

    prepare_database()
    railway = Railway(["BGHU", "CMDP"])
    work_trains(railway, ENTRIES // 3)
    small = _peak_megabytes()
    work_trains(railway, ENTRIES)
    wall, processor = time.perf_counter(), time.process_time()
    verdict = verify()
    wall, processor = time.perf_counter() - wall, time.process_time() - processor
    if not verdict.intact:
        raise SystemExit(f"The benchmark's journal does not verify: {verdict.breaches[0]}")
    figures = {
        "verify_entries": verdict.entries,
        "verify_entries_per_second": round(verdict.entries / wall),
        "verify_entries_per_cpu_second": round(verdict.entries / processor),
        "verify_peak_mb_at_a_third": small,
        "verify_peak_mb": _peak_megabytes(),
    }
    print(json.dumps(figures))


if __name__ == "__main__":
    print(json.dumps(measure()))
