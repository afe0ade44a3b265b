"""Reading a working timetable: a CSV or xlsx table with one row for each train at each station."""

import re
import unicodedata
from collections import defaultdict
from contextlib import suppress
from datetime import date
from typing import IO, NamedTuple

from stations.cells import BadCell, MonthFirst, is_blank, read_date
from stations.tables import Row, Table, bad_file
from stations.timetable.draft import (
    DAY,
    EVERY_DAY,
    MAX_JOURNEY_DAYS,
    Calendar,
    Draft,
    Progress,
    Run,
    Stop,
    call_times,
    train_number,
)
from stations.words import _

MAX_ROWS = 250_000
#: km/h, stops included. It only serves to tell on which day of its journey a train arrives.
JOURNEY_SPEED = 55

COLUMNS = {
    "train": ("train no", "train number", "train num", "number", "गाड़ी संख्या", "ट्रेन संख्या", "गाड़ी"),
    "station code": ("stn code", "station", "stn", "code", "स्टेशन कोड", "स्टेशन"),
    "arrival": ("WTT STA", "arrival time", "arr time", "arr", "arrives", "STA", "scheduled arrival", "आगमन"),
    "departure": ("WTT STD", "departure time", "dep time", "dep", "departs", "STD", "scheduled departure", "प्रस्थान"),
    "time": ("passing time", "समय"),
    "train name": ("name", "गाड़ी का नाम"),
    "kind": ("train type", "type"),
    "days": ("days of run from source", "days of run", "running days", "run days", "runs on", "frequency"),
    "day": ("day of journey", "journey day", "day count", "day no"),
    "valid from": ("start date", "from date", "effective from"),
    "valid to": ("valid until", "valid till", "valid upto", "end date", "to date"),
    "sequence": ("serial number", "stop sequence", "seq"),
    "km": ("kms", "distance", "distance km"),
    "stops": ("public stop", "halts"),
    "previous station": ("prev station", "previous", "prev"),
    "next station": ("next",),
    "direction": ("dir", "up/down", "up/dn", "दिशा"),
}
_DAY_NAMES = (
    ("monday", "सोमवार"),
    ("tuesday", "मंगलवार"),
    ("wednesday", "बुधवार"),
    ("thursday", "गुरुवार"),
    ("friday", "शुक्रवार"),
    ("saturday", "शनिवार"),
    ("sunday", "रविवार"),
)
_DIRECTIONS = {"up": "up", "u": "up", "अप": "up", "down": "down", "dn": "down", "d": "down", "डाउन": "down"}


class _Line(NamedTuple):
    call: Stop
    sequence: float | None
    km: float | None
    #: Whether the row says on which day of the journey it falls.
    dated: bool


def _weekday(word: str) -> int:
    (day,) = [n for n, names in enumerate(_DAY_NAMES) if any(name.startswith(word) for name in names)]
    return day


def read_days(cell: str) -> int:
    """``Daily``, ``Mon,Thu``, ``Mon to Fri``, ``Except Sun`` or, from Monday, ``1001000``."""
    text = cell.lower()
    if re.fullmatch(r"[01yn]{7}", text):
        return sum(1 << day for day, mark in enumerate(text) if mark in "1y")
    usual, excepted = [*re.split(r"\b(?:except|exc?)\b", text, maxsplit=1), ""][:2]
    try:
        daily = usual.strip(" (,") in ("", "daily", "all", "all days", "every day", "everyday", "प्रतिदिन")
        return (EVERY_DAY if daily else _listed(usual)) & ~_listed(excepted)
    except ValueError:
        raise BadCell(_("“{value}” is not running days such as Daily or Mon,Thu", value=cell[:40])) from None


def _listed(text: str) -> int:
    days = 0
    for item in re.findall(r"[^\s,;/&|+.()]+", re.sub(r"\s*(?:-|–|\bto\b)\s*", "-", re.sub(r"\band\b", ",", text))):
        listed = [_weekday(word) for word in item.split("-")]
        if len(listed) == 2:
            listed = [(listed[0] + step) % 7 for step in range((listed[1] - listed[0]) % 7 + 1)]
        days |= sum(1 << day for day in set(listed))
    return days


def _number(cell: str) -> float | None:
    if is_blank(cell):
        return None
    text = re.sub(r"[, '](?=\d{3}(?!\d))|\.(?=\d{3},)", "", unicodedata.normalize("NFKC", cell))
    with suppress(ValueError):
        if 0 <= (number := float(text.replace(",", "."))) < 1_000_000:
            return number
    raise BadCell(_("“{value}” is not a number", value=cell[:40]))


def _code(cell: str) -> str:
    return "" if is_blank(cell) and not cell.isalpha() else unicodedata.normalize("NFKC", cell).upper().rstrip(".")[:40]


def _line(row: Row) -> _Line:
    if not re.fullmatch(r"[A-Z][A-Z0-9]{0,7}", station := _code(row["station code"])):
        raise BadCell(_("“{value}” is not a station code", value=row["station code"][:40]))
    times = call_times(row["arrival"] or row["time"], row["departure"] or row["time"])
    day = _number(row["day"])
    if day is not None and not 1 <= day <= MAX_JOURNEY_DAYS:
        raise BadCell(_("“{value}” is not a day of the journey, counted from 1", value=row["day"][:40]))
    stops = row["stops"].lower() not in ("0", "0.0", "no", "n", "false") if row["stops"] else times[0] != times[1]
    direction = _DIRECTIONS.get(row["direction"].lower(), "")
    call = Stop(0, station, *times, stops, _code(row["previous station"]), _code(row["next station"]), direction)
    if day and call.time < DAY:
        call = _later(call, int(day) - 1)
    return _Line(call, _number(row["sequence"]), _number(row["km"]), bool(day) or call.time >= DAY)


def _later(call: Stop, days: int) -> Stop:
    arrival, departure = (None if time is None else time + days * DAY for time in (call.arrival, call.departure))
    return call._replace(arrival=arrival, departure=departure)


def _validity(row: Row) -> tuple[date, date]:
    first = date.min if is_blank(row["valid from"]) else read_date(row["valid from"])
    last = date.max if is_blank(row["valid to"]) else read_date(row["valid to"])
    if last < first:
        raise BadCell(_("its validity ends before it begins"))
    return first, last


def _in_order(lines: list[_Line]) -> list[_Line]:
    if all(line.sequence is not None for line in lines):
        return sorted(lines, key=lambda line: line.sequence or 0)
    lines = sorted(lines, key=lambda line: line.call.time)
    if any(line.dated for line in lines):
        return lines
    # With only the clock to go by, the journey begins after the longest gap.
    start = max(range(len(lines)), key=lambda n: (lines[n].call.time - lines[n - 1].call.time) % DAY)
    return lines[start:] + lines[:start]


def _journey(km: float) -> int:
    return round(min(km, 10_000) / JOURNEY_SPEED * 3600)


def _fill(run: Run, lines: list[_Line]) -> None:
    """Put the calls in order, carrying their times past each midnight."""
    lines = _in_order(lines)
    dated = any(line.dated for line in lines)
    if not dated and lines[0].km and lines[0].call.arrival is not None:
        run.estimated_journey = _journey(lines[0].km)
    for position, line in enumerate(lines):
        call = line.call
        if position and not line.dated:
            last, km_before = run.calls[-1].time, lines[position - 1].km
            ahead = _journey(abs(line.km - km_before)) if line.km is not None and km_before is not None else 0
            # An hour's grace, so that a slip of a minute does not put the rest of the run on the next day.
            earliest = last + max(ahead - DAY // 2, -3600)
            call = _later(call, min(max(0, -((call.time - earliest) // DAY)), MAX_JOURNEY_DAYS))
        run.calls.append(call._replace(position=position))


def read_working(file: IO[bytes], name: str, progress: Progress) -> Draft:
    draft = Draft(name, "table")
    table = Table(file, name, COLUMNS, ("train", "station code"), max_rows=MAX_ROWS)
    runs: dict[tuple[object, ...], Run] = {}
    lines: defaultdict[tuple[object, ...], dict[tuple[str, int], _Line]] = defaultdict(dict)
    day_first = False
    for row in table:
        if not {"arrival", "departure", "time"} & table.found:
            raise bad_file(name, _("no row of headings has: {columns}", columns="arrival, departure"))
        if row.number % 2000 == 0:
            progress(table.progress)
        try:
            train, line = train_number(row["train"]), _line(row)
            calendar = Calendar(read_days(row["days"]), *_validity(row), {})
            key: tuple[object, ...] = (train, *calendar[:3])
            if (line.call.station, line.call.time) in lines[key]:
                raise BadCell(_("it repeats an earlier row"))
        except MonthFirst as error:
            raise bad_file(name, error.cause, row.number) from None
        except BadCell as error:
            draft.skip(name, row.number, error.cause)
            continue
        day_first |= any(re.match(r"\d\d?\W\d\d?\W", row[column]) for column in ("valid from", "valid to"))
        runs.setdefault(key, Run(train, row["train name"][:100], calendar, row["kind"].lower() in ("goods", "freight")))
        lines[key][line.call.station, line.call.time] = line
    for key, run in runs.items():
        _fill(run, [*lines.pop(key).values()])
    draft.runs, draft.notes = [*runs.values()], table.notes
    if day_first:
        draft.notes.append(_("Dates were read with the day first: 01/02/2026 is 1 February."))
    if "days" not in table.found:
        draft.notes.append(_("There is no column of running days, so every train is taken to run daily."))
    return draft
