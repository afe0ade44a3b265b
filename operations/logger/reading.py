"""Reading a logger's export, whose columns and relay names differ from maker to maker."""

import io
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime, time, timedelta
from fnmatch import fnmatchcase
from functools import cache
from itertools import islice

from operations.logger.kinds import DOOR, HANDLE, RELEASE
from operations.logger.live import FRESH, Reported
from operations.rules.fields import MAX_NAME
from stations.cells import BadCell, is_blank, read_date, read_moment, read_time
from stations.files.text import BadFile, Fault
from stations.tables import MAX_COLUMNS, Row, Table, bad_file, check_size, heading
from stations.words import IST, Text, _, fold

MAX_BYTES = 10_000_000
MAX_ROWS = 200_000
MAX_FAULTS = 10
SAMPLE = 6

_USUAL_HEADINGS = {
    "time": ("datetime", "dateandtime", "timestamp", "eventtime", "signaltime", "logtime", "time", "at"),
    "date": ("date", "eventdate", "logdate"),
    "name": ("signalname", "relayname", "relay", "inputname", "input", "name", "gear", "event", "description"),
    "state": ("signalstatus", "relaystatus", "status", "state", "value"),
}
USUAL_NAMES = {DOOR: "*door*, *relay room*", RELEASE: "*route release*, EUUYN*", HANDLE: "*crank*"}
USUAL_STATES = {DOOR: "open, opened", RELEASE: "operated, pressed, up", HANDLE: "out"}


class Export(Table):
    """A table whose headings are not known beforehand. Its header is the first row made only of words."""

    def __init__(self, content: bytes, name: str, narrowest: int) -> None:
        super().__init__(io.BytesIO(content), name, {}, [], max_rows=MAX_ROWS)
        self.narrowest = narrowest
        self.headings: list[str] = []

    def _places(self, cells: Sequence[str]) -> dict[str, int] | None:
        words = [(" ".join(cell[:MAX_NAME].split()), place) for place, cell in enumerate(cells[:MAX_COLUMNS])]
        words = [(word, place) for word, place in words if heading(word)]
        if len(words) < self.narrowest or any(re.search(r"\d[-/:.]\d|^\d+$", word) for word, _place in words):
            return None
        places: dict[str, int] = {}
        for word, place in words:
            places[f"{word} ({place + 1})" if word in places else word] = place
        self.headings = list(places)
        return places


@dataclass(frozen=True)
class Glance:
    headings: list[str]
    rows: list[list[str]]
    narrowest: int

    def guess(self, column: str) -> str:
        by_spelling = {heading(each): each for each in self.headings}
        return next((by_spelling[usual] for usual in _USUAL_HEADINGS[column] if usual in by_spelling), "")


def glance(content: bytes, name: str) -> Glance:
    """A file's headings and first rows. Raises BadFile."""
    check_size(io.BytesIO(content), name, MAX_BYTES)
    # A title such as "Station, BGHU" is words too, so a wider header is preferred.
    for narrowest in (3, 2):
        table = Export(content, name, narrowest)
        try:
            rows = list(islice(table, SAMPLE))
        except BadFile as error:
            if table.found or not error.faults[0].cause.endswith(": "):
                raise
            continue
        if not rows:
            raise bad_file(name, _("it has headings, but no rows"))
        headings = list(max(rows, key=lambda row: len(row.cells)).cells)
        return Glance(headings, [[row[each] for each in headings] for row in rows], narrowest)
    raise bad_file(name, _("it has no row of headings"))


@dataclass(frozen=True)
class Mapping:
    """The headings of the columns. Then, for each kind, its names and the states that mean active, with commas."""

    time: str
    name: str
    names: dict[str, str]
    states: dict[str, str]
    date: str = ""
    #: With none, every row is an opening, a release or a removal.
    state: str = ""


@dataclass
class History:
    since: datetime
    until: datetime
    events: list[Reported] = field(default_factory=list)
    #: The names that meant nothing to the mapping, with how many rows each had.
    passed_over: Counter[str] = field(default_factory=Counter)
    #: How many rows each name had in each state: kind, name, state as written, and whether that is active.
    tally: Counter[tuple[str, str, str, bool]] = field(default_factory=Counter)
    notes: list[Text] = field(default_factory=list)


def _plain(word: str) -> str:
    return fold(unicodedata.normalize("NFKC", word)).rstrip(".")


def _listed(text: str) -> list[str]:
    return [_plain(item) for item in text.split(",") if _plain(item)]


def _moment(row: Row, mapping: Mapping, now: datetime) -> datetime:
    cell = re.sub(r"(\d:\d\d:\d\d):\d{1,3}\b", r"\1", row[mapping.time])  # Some put a colon before the milliseconds.
    if mapping.date:
        at = datetime.combine(read_date(row[mapping.date]), time(), IST) + timedelta(seconds=read_time(cell))
    else:
        at = read_moment(cell)
    if at.year < 2000 or at > now + FRESH:
        raise BadCell(_("{moment} is in the future, or before 2000", moment=at.isoformat(" ")[:16]))
    return at


def read_history(content: bytes, name: str, mapping: Mapping, now: datetime) -> History:
    """Every event that the mapping names, and the period from the first row to the last. Raises BadFile."""
    patterns = [(kind, each.replace("[", "[[]")) for kind, names in mapping.names.items() for each in _listed(names)]
    active = {kind: _listed(states) for kind, states in mapping.states.items()}

    @cache
    def kind_of(relay: str) -> str | None:
        return next((kind for kind, pattern in patterns if fnmatchcase(_plain(relay), pattern)), None)

    table = Export(content, name, glance(content, name).narrowest)
    history, faults, timed = History(now, now), [], False
    moments: list[datetime] = []
    for row in table:
        relay, state = row[mapping.name][:MAX_NAME], row[mapping.state]
        if is_blank(relay):
            continue
        kind = kind_of(relay)
        try:
            moments.append(at := _moment(row, mapping, now))
            if kind and mapping.state and not state:
                raise BadCell(_("{name} has no state", name=relay))
        except (BadCell, OverflowError) as error:
            faults.append(Fault(row.number, str(error)))
            if len(faults) == MAX_FAULTS:
                break
            continue
        timed = timed or at.time() != time()
        if kind:
            is_active = not mapping.state or _plain(state) in active[kind]
            history.events.append(Reported(at, kind, relay, is_active))
            history.tally[kind, relay, state[:MAX_NAME], is_active] += 1
        else:
            history.passed_over[relay] += 1
    if faults:
        raise BadFile(name, faults)
    if not moments:
        raise bad_file(name, _("no row has anything in the column “{column}”", column=mapping.name))
    if not timed:
        raise bad_file(name, _("the column “{column}” has dates, but no times", column=mapping.time))
    history.since, history.until, history.notes = min(moments), max(moments), table.notes
    return history
