"""``python -m benchmarks``: a table for each part, then every figure on one line of JSON."""

import argparse
import asyncio
import json
import operator
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

from benchmarks.division import run

#: Modules with a ``measure()``. Each runs in a process of its own, so that none inherits another's memory.
MODULES = ("memory", "forms", "decisions", "timetable", "verify", "first_start", "prover")

TARGETS = {
    "action_vs_bare_view": ("at least", 0.6),
    "page_time_at_10x_history": ("at most", 1.2),
    "page_queries_added_at_10x": ("at most", 0),
    "stream_p99_ms": ("under", 250),
    "stream_database_connections": ("at most", 0),
    "embedded_peak_mb": ("under", 200),
    "form_pdf_ms": ("under", 200),
    "decision_median_ms": ("under", 1),
    "timetable_import_seconds": ("under", 30),
    "timetable_import_peak_mb": ("under", 300),
}
_HOLDS = {"at least": operator.ge, "at most": operator.le, "under": operator.lt}


class Report:
    def __init__(self) -> None:
        self.figures: dict[str, float] = {}
        self.began = time.monotonic()

    def add(self, part: str, figures: dict[str, float]) -> None:
        print(f"{part} (after {time.monotonic() - self.began:.0f} s; load average {os.getloadavg()[0]:.1f})")
        for name, value in figures.items():
            self.figures[name] = round(value, 3 if value < 10 else 1 if value < 1000 else None)
            verdict = ""
            if name in TARGETS:
                words, limit = TARGETS[name]
                verdict = f"   {'met' if _HOLDS[words](value, limit) else 'MISSED'}: {words} {limit}"
            print(f"  {name:<40}{self.figures[name]:>12,}{verdict}")
        print(flush=True)


async def _division(report: Report, parts: list[str], scale: run.Scale) -> None:
    async for part, figures in run.measure(parts, scale):
        report.add(part, figures)


def _module(name: str) -> dict[str, float]:
    code = f"import json; from benchmarks.{name} import measure; print(json.dumps(measure()))"
    output = subprocess.check_output([sys.executable, "-c", code], cwd=Path(__file__).parent.parent)
    return dict(json.loads(output.splitlines()[-1]))


def main() -> None:
    known = (*run.PARTS, *MODULES)
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description="Measure speed and memory.")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(known)}; all by default")
    parser.add_argument("--scale", choices=run.SCALES, default="full", help="of the division; targets are for full")
    options = parser.parse_args()
    parts = options.parts or known
    if unknown := [part for part in parts if part not in known]:
        parser.error(f"there is no part named {unknown[0]}. Choose from {', '.join(known)}.")
    # Being told to stop must remove the servers and their data too.
    for stop in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(stop, signal.default_int_handler)
    report = Report()
    if of_division := [part for part in parts if part in run.PARTS]:
        asyncio.run(_division(report, of_division, run.SCALES[options.scale]))
    for name in MODULES:
        if name in parts:
            report.add(name, _module(name))
    print(json.dumps(report.figures))


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit("Stopped.")
