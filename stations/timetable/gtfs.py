"""Reading a GTFS feed, from a zip or a folder."""

import sys
from collections.abc import Callable, Iterator, Mapping
from datetime import date
from typing import IO

from stations.cells import BadCell, read_date
from stations.tables import ZIP_ERRORS, Row, Table, bad_file
from stations.timetable.draft import (
    MAX_CALLS,
    MAX_RUNS,
    Calendar,
    Draft,
    Progress,
    Run,
    Stop,
    call_times,
    train_number,
)
from stations.words import _

#: A feed's files by name, each with its size and a way to open it.
Members = Mapping[str, tuple[int, Callable[[], IO[bytes]]]]

_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")


class _Feed:
    def __init__(self, members: Members, name: str, progress: Progress) -> None:
        self.members, self.progress, self.draft = members, progress, Draft(name, "gtfs")

    def rows(self, name: str, required: tuple[str, ...], *optional: str, limit: int = MAX_RUNS) -> Iterator[Row]:
        if name not in self.members or not self.members[name][0]:
            return
        size, opener = self.members[name]
        try:
            file = opener()
        except (*ZIP_ERRORS, ValueError, OSError):
            raise bad_file(name, _("the file is damaged or incomplete")) from None
        with file:
            table = Table(file, name, dict.fromkeys((*required, *optional), ()), required, size=size, max_rows=limit)
            for row in table:
                if name == "stop_times.txt" and row.number % 2000 == 0:
                    self.progress(table.progress)
                yield row
            self.draft.notes += table.notes

    def calendars(self) -> dict[str, Calendar]:
        found: dict[str, Calendar] = {}
        for row in self.rows("calendar.txt", ("service_id", *_WEEKDAYS, "start_date", "end_date")):
            marks = [row[day].removesuffix(".0") for day in _WEEKDAYS]
            weekdays = sum(1 << bit for bit, mark in enumerate(marks) if mark == "1")
            try:
                if set(marks) - {"0", "1", ""}:
                    raise BadCell(_("each weekday must be 0 or 1"))
                found[row["service_id"]] = Calendar(
                    weekdays, read_date(row["start_date"]), read_date(row["end_date"]), {}
                )
            except BadCell as error:
                self.draft.skip("calendar.txt", row.number, error.cause)
        for row in self.rows("calendar_dates.txt", ("service_id", "date", "exception_type"), limit=MAX_CALLS):
            try:
                day = read_date(row["date"])
                if row["exception_type"] not in ("1", "2"):
                    raise BadCell(_("exception_type must be 1 or 2"))
            except BadCell as error:
                self.draft.skip("calendar_dates.txt", row.number, error.cause)
                continue
            calendar = found.setdefault(row["service_id"], Calendar(0, date.max, date.min, {}))
            calendar.exceptions[day.isoformat()] = row["exception_type"] == "1"
            if not calendar.weekdays:
                span = {"first_day": min(calendar.first_day, day), "last_day": max(calendar.last_day, day)}
                found[row["service_id"]] = Calendar(0, exceptions=calendar.exceptions, **span)
        return found

    def trips(self) -> dict[str, Run]:
        calendars = self.calendars()
        routes = {
            row["route_id"]: (row["route_short_name"], row["route_long_name"][:100])
            for row in self.rows("routes.txt", ("route_id",), "route_short_name", "route_long_name")
        }
        runs = {}
        for row in self.rows("trips.txt", ("trip_id", "service_id"), "route_id", "trip_short_name", "trip_headsign"):
            short, long = routes.get(row["route_id"], ("", ""))
            # Feeds put the train's number in any of these. The first that looks like one is taken.
            names = [name for name in (row["trip_short_name"], short, row["trip_id"]) if name]
            try:
                if row["service_id"] not in calendars:
                    raise BadCell(_("the service “{value}” is in no calendar", value=row["service_id"][:40]))
                train = train_number(min(names, key=lambda name: not (name.isdigit() and len(name) <= 5), default=""))
            except BadCell as error:
                self.draft.skip("trips.txt", row.number, error.cause)
                continue
            runs[row["trip_id"]] = Run(train, long or row["trip_headsign"][:100], calendars[row["service_id"]])
        return runs

    def stations(self) -> dict[str, str]:
        """The station code of each stop. A platform belongs to its station."""
        codes, parents = {}, {}
        for row in self.rows("stops.txt", ("stop_id",), "stop_code", "parent_station"):
            codes[row["stop_id"]] = (row["stop_code"] or row["stop_id"]).upper()[:40]
            parents[row["stop_id"]] = row["parent_station"]
        return {stop: codes.get(parents[stop], code) for stop, code in codes.items()}

    def read(self) -> Draft:
        runs, stations = self.trips(), self.stations()
        columns = ("trip_id", "stop_id", "stop_sequence", "arrival_time", "departure_time")
        for row in self.rows("stop_times.txt", columns, "pickup_type", "drop_off_type", limit=MAX_CALLS):
            try:
                if (run := runs.get(row["trip_id"])) is None:
                    raise BadCell(_("the trip “{value}” is unknown or was skipped", value=row["trip_id"][:40]))
                sequence = row["stop_sequence"].removesuffix(".0")
                if not (row["stop_id"] and sequence.isdecimal() and len(sequence) < 10):
                    raise BadCell(_("it needs a stop_id and a whole number as stop_sequence"))
                times = call_times(row["arrival_time"], row["departure_time"])
            except BadCell as error:
                self.draft.skip("stop_times.txt", row.number, error.cause)
                continue
            station = stations.get(row["stop_id"]) or sys.intern(row["stop_id"].upper()[:40])
            stops = not row["pickup_type"] == row["drop_off_type"] == "1"
            run.calls.append(Stop(int(sequence), station, *times, stops))
        self.draft.runs = [_linked(run) for run in runs.values() if run.calls]
        if empty := len(runs) - len(self.draft.runs):
            self.draft.notes.append(_("Trips left out for having no stop times: {count}.", count=empty))
        if self.members.get("frequencies.txt"):
            self.draft.notes.append(_("frequencies.txt is not read: each trip is taken once, at its own times."))
        return self.draft


def _linked(run: Run) -> Run:
    calls = sorted({call.position: call for call in run.calls}.values(), key=lambda call: call.position)
    places = ["", *(call.station for call in calls), ""]
    run.calls = [
        Stop(n, c.station, c.arrival, c.departure, c.stops, places[n], places[n + 2]) for n, c in enumerate(calls)
    ]
    return run


def read_gtfs(members: Members, name: str, progress: Progress) -> Draft:
    missing = [file for file in ("trips.txt", "stop_times.txt") if file not in members]
    if not {"calendar.txt", "calendar_dates.txt"} & members.keys():
        missing.append("calendar.txt")
    if missing:
        raise bad_file(name, _("this is not a whole GTFS feed: it lacks {files}", files=", ".join(missing)))
    return _Feed(members, name, progress).read()
