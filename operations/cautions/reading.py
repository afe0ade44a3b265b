"""A division's list of restrictions, read from CSV or xlsx and matched to the stations that it concerns."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import datetime, time, timedelta
from typing import IO, Any, TypeVar

from operations.rules.actions import marked
from operations.rules.cautions.ahead import stations_between
from operations.rules.cautions.listing import is_held
from operations.rules.cautions.restrictions import ImposeCaution
from operations.rules.context import Context
from operations.rules.engine import parse_action
from operations.rules.fields import Label
from operations.rules.refusals import Malformed
from stations.cells import BadCell, is_blank, read_date, read_moment
from stations.tables import Row, Table, bad_file, check_size
from stations.words import IST, Text, _, fold, plain_digits

MAX_ROWS = 2_000
MAX_BYTES = 5_000_000

COLUMNS = {
    "from_station": ("station from", "from stn", "station"),
    "to_station": ("station to", "to stn", "neighbour"),
    "section": ("between stations", "between", "block section"),
    "from_km": ("km from",),
    "to_km": ("km to",),
    "speed": ("speed km/h", "speed kmph", "kmph", "speed limit"),
    "reason": ("cause",),
    "line": ("direction",),
    "kind": ("type",),
    "hours": (),
    "starts": ("in force from", "valid from"),
    "until": ("in force until", "valid until", "valid to"),
    "imposed_by": (),
    "via": (),
}
_EVERY_LINE = ("", "BOTH", "ALL", "SINGLE", "SL", "UP&DN", "UP/DN", "UPANDDOWN")
_KINDS = {"": False, "T": False, "TSR": False, "TEMPORARY": False, "P": True, "PSR": True, "PERMANENT": True}

T = TypeVar("T")


@dataclass(frozen=True)
class Listed:
    """One row as one station will enter it."""

    row: int
    station: str
    section: str
    caution: ImposeCaution
    #: It is in force already, or an earlier row says the same.
    held: bool


@dataclass
class Reading:
    listed: list[Listed] = field(default_factory=list)
    errors: list[tuple[int, Text]] = field(default_factory=list)
    #: The rows for sections that none of these stations works, with what they name.
    elsewhere: list[tuple[int, str]] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)


def _cell(row: Row, column: str) -> str:
    return "" if is_blank(row[column]) else row[column]


def _moment(cell: str, days: int) -> datetime:
    """A date with no time runs from the start of that day, or to its end."""
    if ":" in cell:
        return read_moment(cell)
    return datetime.combine(read_date(cell) + timedelta(days=days), time(), IST)


def _speed(cell: str) -> str | None:
    text = re.sub(r"\s*(km/?h|kmph)\.?$", "", plain_digits(cell).lower())
    if not text:
        raise BadCell(_("Give a speed, or write caution."))
    return {"stop": "0", "stop dead": "0", "dead stop": "0", "caution": None}.get(text, text)


def _read(row: Row, column: str, reader: Callable[[str], T]) -> T:
    try:
        return reader(_cell(row, column))
    except BadCell as bad:
        raise Malformed(column, bad.cause) from None


def _fields(row: Row) -> dict[str, Any]:
    if (kind := fold(_cell(row, "kind"))) not in _KINDS:
        raise Malformed("", _("The kind must be permanent or temporary."))
    fields: dict[str, Any] = {name: _cell(row, name) for name in ("from_km", "to_km", "reason", "hours", "imposed_by")}
    fields |= {
        "speed": _read(row, "speed", _speed),
        "line": "" if fold(_cell(row, "line")) in _EVERY_LINE else row["line"],
        "permanent": _KINDS[kind],
        "starts": _read(row, "starts", lambda cell: cell and _moment(cell, 0)),
        "until": _read(row, "until", lambda cell: cell and _moment(cell, 1)),
    }
    return {name: value for name, value in fields.items() if value}


def _ends(row: Row) -> tuple[str, str]:
    ends = [_cell(row, "from_station"), _cell(row, "to_station")]
    if not all(ends):
        ends = re.split(r"\s*[-–/]\s*|\s+(?:to|and)\s+", _cell(row, "section"))
    if len(ends) != 2 or not all(ends):
        raise Malformed("", _("Name the stations at both ends of the section."))
    return ends[0], ends[1]


def _neighbour(ctx: Context, typed: str) -> str | None:
    return next((n.code for n in ctx.station.neighbours if fold(typed) in (n.code, fold(n.name))), None)


def _places(row: Row, stations: Mapping[str, Context]) -> Iterator[tuple[Context, str, str]]:
    """Each station that enters the row, its neighbour that way, and the stations between if they lie beyond."""
    ends = _ends(row)
    own = [
        (ctx, other)
        for here, other in (ends, ends[::-1])
        for ctx in stations.values()
        if fold(here) in (ctx.code, fold(ctx.station.name))
    ]
    if sections := [(ctx, code, "") for ctx, other in own if (code := _neighbour(ctx, other))]:
        yield sections[0]
    elif own:
        ctx, other = own[0]
        raise Malformed("", _("{name} is not a neighbour of {station}.", name=other, station=ctx.station.name))
    for ctx in stations.values() if _cell(row, "via") else ():
        if ctx.station.notice_station and (code := _neighbour(ctx, row["via"])) and all(ctx is not c for c, _o in own):
            yield ctx, code, stations_between(*ends)


def _problems(error: Malformed) -> Iterator[Text]:
    labels = marked(ImposeCaution, Label)
    for name, message in error.problems.items():
        yield (
            _("{column}: {message}", column=labels[name].text, message=message)
            if name in labels
            else _("{text}", text=message)
        )


def _listed(row: Row, stations: Mapping[str, Context]) -> Iterator[tuple[Context, ImposeCaution]]:
    for ctx, neighbour, between in _places(row, stations):
        caution = parse_action(ImposeCaution.NAME, {**_fields(row), "neighbour": neighbour, "between": between or None})
        assert isinstance(caution, ImposeCaution)
        if caution.terms.until and caution.terms.until <= ctx.now:
            raise Malformed("until", _("That time has passed."))
        for query in ctx.objections(caution):
            raise Malformed("", query.message)
        yield ctx, caution


def read_list(file: IO[bytes], name: str, stations: Mapping[str, Context]) -> Reading:
    """Raises BadFile if the file as a whole cannot be used. Nothing is entered."""
    check_size(file, name, MAX_BYTES)
    table = Table(file, name, COLUMNS, ["from_km", "to_km", "speed", "reason"], max_rows=MAX_ROWS)
    reading, seen = Reading(), set()
    for row in table:
        try:
            found = list(_listed(row, stations))
        except Malformed as error:
            reading.errors += [(row.number, problem) for problem in _problems(error)]
            continue
        if not found:
            reading.elsewhere.append((row.number, stations_between(*_ends(row))))
        for ctx, caution in found:
            same = (frozenset((ctx.code, caution.neighbour)), caution.between, caution.terms.key)
            section = caution.between or stations_between(ctx.station.name, ctx.name_of(caution.neighbour))
            reading.listed.append(Listed(row.number, ctx.code, section, caution, same in seen or is_held(ctx, caution)))
            seen.add(same)
    if not (reading.listed or reading.errors or reading.elsewhere):
        raise bad_file(name, _("it lists no restrictions"))
    reading.notes = table.notes
    return reading
