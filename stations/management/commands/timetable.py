import json
import sys
from datetime import date, datetime
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser
from django.utils import timezone

from stations import commands
from stations.cells import BadCell, read_date
from stations.models import Station
from stations.models.timetable import Call
from stations.timetable.importing import import_path
from stations.timetable.workings import workings_on


class ProgressBar:
    """Redrawn in place on a terminal. In a log it is a line for each quarter of a long import."""

    WIDTH = 40

    def __init__(self) -> None:
        self.shown = -1
        self.terminal = sys.stderr.isatty()

    def __call__(self, done: float) -> None:
        step = int(done * (100 if self.terminal else 4))
        if step > self.shown:
            self.shown = step
            bar = f"[{'#' * int(done * self.WIDTH):-<{self.WIDTH}}] {done:4.0%}"
            print(f"\r{bar}" if self.terminal else bar, end="" if self.terminal else "\n", file=sys.stderr, flush=True)

    def close(self) -> None:
        if self.terminal and self.shown >= 0:
            print(file=sys.stderr)


def _clock(moment: datetime | None) -> str | None:
    return f"{moment:%H:%M}" if moment else None


class Command(commands.Command):
    help = "Import a timetable, or show a station's trains on a day."

    def add_arguments(self, parser: CommandParser) -> None:
        verbs = parser.add_subparsers(dest="verb", required=True)
        importing = verbs.add_parser("import", help="read GTFS (a zip or a folder), CSV or xlsx")
        importing.add_argument("file", type=Path, metavar="FILE")
        showing = verbs.add_parser("show", help="list a station's trains in time order")
        showing.add_argument("code", metavar="CODE")
        showing.add_argument("--date", metavar="YYYY-MM-DD", help="today by default")
        showing.add_argument("--json", action="store_true")

    def handle(self, *args: Any, **options: Any) -> None:
        commands.prepare_database()
        if options["verb"] == "import":
            self._import(options["file"])
        else:
            self._show(options["code"].strip().upper(), self._day(options["date"]), options["json"])

    def _import(self, path: Path) -> None:
        bar = ProgressBar()
        try:
            summary = import_path(path, bar)
        finally:
            bar.close()
        for line in summary:
            self.stdout.write(str(line))

    def _day(self, typed: str | None) -> date:
        try:
            day = timezone.localdate() if typed is None else read_date(typed)
        except BadCell:
            raise CommandError(f"{typed} is not a date. Write it as YYYY-MM-DD.") from None
        if not 1900 < day.year < 3000:
            raise CommandError(f"The year {day.year} is out of range.")
        return day

    def _show(self, code: str, day: date, as_json: bool) -> None:
        if not (Station.objects.filter(pk=code).exists() or Call.objects.filter(station=code).exists()):
            raise CommandError(f"No station or timetable has the code {code}.")
        workings = workings_on(code, [day])
        if as_json:
            rows = [
                {"train": w.train, "arrival": _clock(w.arrival), "departure": _clock(w.departure)} for w in workings
            ]
            self.stdout.write(json.dumps(rows))
            return
        self.stdout.write("Train    Arr    Dep    Name" if workings else f"No train is due at {code} on {day}.")
        for w in workings:
            self.stdout.write(f"{w.train:<8} {_clock(w.arrival) or '':<6} {_clock(w.departure) or '':<6} {w.name}")
