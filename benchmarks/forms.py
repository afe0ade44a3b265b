"""How long a station master waits for a form's PDF, from the request to the last byte.

Run alone with ``python -m benchmarks.forms``. It uses an embedded database of its own.
"""

import json
import statistics
import time

from benchmarks.scratch import measure_apart

PRINTS = 30


def measure() -> dict[str, float]:
    return measure_apart("benchmarks.forms")


def measure_here() -> None:
    from django.test import Client

    from operations.clock import use_clock
    from operations.drills.runner import Railway
    from stations.commands import prepare_database

    prepare_database()
    railway = Railway(["BGHU"])
    client = Client(headers={"Host": "127.0.0.1"})
    client.force_login(railway.user("sm.bghu"), "django.contrib.auth.backends.ModelBackend")

    def printings(restrictions: range, first: int) -> list[float]:
        for n in restrictions:
            km = f"{74 + n // 5}/{n % 5 + 1}"
            railway.do(
                "BGHU", "impose-caution", neighbour="KVLS", from_km=km, to_km=km, speed=30, reason="Rail renewal"
            )
        times = []
        for serial in range(first, first + PRINTS):
            railway.do("BGHU", "issue-form", form="T/409", train="58501", to="KVLS")
            start = time.perf_counter()
            response = client.get(f"/stations/BGHU/forms/t409/{serial}/pdf/")
            times.append((time.perf_counter() - start) * 1000)
            if not response.content.startswith(b"%PDF"):
                raise SystemExit(f"The form did not print: {response.status_code}")
        return times

    with use_clock(railway.clock):
        client.get("/stations/BGHU/forms/")
        short, long = printings(range(2), 1), printings(range(2, 40), 1 + PRINTS)
    figures = {
        "form_pdf_first_ms": short[0],
        "form_pdf_ms": statistics.median(short[1:]),
        "form_pdf_40_restrictions_ms": statistics.median(long),
    }
    print(json.dumps({name: round(value, 1) for name, value in figures.items()}))


if __name__ == "__main__":
    print(json.dumps(measure()))
