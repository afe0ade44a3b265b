"""Checking everything that is stored against the journal, and the journal against itself and its seals."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime

from django.db import connection

from operations.models import Deadline
from operations.rules.events import load_events
from operations.rules.revisions import InForce, StationRevised
from operations.rules.state import State
from operations.rules.timers import Timers
from registers import chain
from registers.models import Entry, Head
from registers.models.proof import Seal
from registers.proof.links import AT, EVENTS, ORIGIN, STATION, Breach, Chain
from registers.proof.seals import check_seals, check_stored_seals, trusted_keys
from registers.proof.signed import Signed
from registers.proof.stored import Journal, Stored, Table, snapshot, unguarded_tables
from registers.triggers import append_only_tables
from stations.files.text import BadFile
from stations.models import Division, Revision, Station
from stations.models.network import digest_of, station_file
from stations.words import Text, _


@dataclass
class Verdict:
    stations: int = 0
    entries: int = 0
    rows: int = 0
    seals: int = 0
    #: For each station, the first comes first.
    breaches: list[Breach] = field(default_factory=list)
    #: Protection that is lacking, though nothing need have been changed.
    warnings: list[Text] = field(default_factory=list)

    @property
    def intact(self) -> bool:
        return not self.breaches


class _Replay:
    """One station's journal as far as it has been read. Its size does not grow with the journal's."""

    def __init__(self, code: str) -> None:
        self.chain = Chain(code)
        self.state = State()
        self.revisions: dict[int, str] = {}
        self.origins: set[str] = set()
        self.rows = 0
        self.breach: Breach | None = None
        self._last_ids: dict[str, int] = {}

    def take(self, stored: Stored) -> Breach | None:
        link, code = stored.link, self.chain.station
        if breach := self.chain.follow(link):
            return breach
        for (table, _columns), key in zip(link.rows, stored.row_ids, strict=True):
            if key < self._last_ids.get(table, key):
                message = _("Its row in {table} was put before an earlier one.", table=table)
                return Breach("rows-reordered", code, self.chain.seq, message)
            self._last_ids[table] = key
        self.rows += len(link.rows)
        self.origins.add(link.values[ORIGIN])
        try:
            at = datetime.fromisoformat(link.values[AT])
            for event in load_events(link.values[EVENTS]):
                self.state = event.apply(self.state, at)
                if type(event) is StationRevised:
                    self.revisions[event.number] = event.digest
        except Exception as error:  # A forged event can make any ``apply`` fail in any way.
            message = _("Its events cannot be replayed: {cause}", cause=str(error).partition("\n")[0][:200])
            return Breach("unreadable-events", code, self.chain.seq, message)
        return None


def verify(station: str | None = None, seals: Sequence[Signed] = ()) -> Verdict:
    """Check one station, or the whole installation, as it stands at one moment. ``seals`` were kept elsewhere."""
    verdict = Verdict()
    with snapshot():
        if lost := sorted(set(append_only_tables()) - set(connection.introspection.table_names())):
            verdict.breaches += [Breach("table-gone", "", None, _("The table {table} is gone.", table=t)) for t in lost]
            return verdict
        journal, trusted = Journal(), trusted_keys()
        replays = _replay(journal, station)
        for code, replay in sorted(replays.items()):
            breach = replay.breach or next(_against_the_end(code, replay), None)
            held, broken_seal = check_stored_seals(code, trusted)
            verdict.breaches += [each for each in (breach, broken_seal) if each]
            verdict.stations += 1
            verdict.entries += replay.chain.seq
            verdict.rows += replay.rows
            verdict.seals += held
        for table, (key, code) in journal.orphans.items():
            message = _("Row {id} of {table} belongs to no entry of this station.", id=key, table=table)
            verdict.breaches.append(Breach("orphan-row", code, None, message))
        verdict.breaches += [each for each in check_seals(seals, trusted) if each not in verdict.breaches]
        if unguarded := unguarded_tables(append_only_tables()):
            tables = ", ".join(unguarded)
            message = _("Triggers are missing from {tables}. `lineclear migrate` puts them back.", tables=tables)
            verdict.warnings.append(message)
        if (verdict.seals or seals) and not trusted:
            verdict.warnings.append(_("The data folder has no seal key, so it is not known who signed the seals."))
    return verdict


def _replay(journal: Journal, only: str | None) -> dict[str, _Replay]:
    replays = {code: _Replay(code) for code in ([only] if only else _stations_named())}
    for stored in journal.of_station(only) if only else journal.everything():
        code = str(stored.link.values[STATION])
        replay = replays.get(code) or replays.setdefault(code, _Replay(code))
        if not replay.breach:
            replay.breach = replay.take(stored)
    if only:
        journal.find_orphans(only)
    else:
        # A station that was removed whole is still named by the entries that it caused at its neighbours.
        origins = {str(origin) for replay in replays.values() for origin in replay.origins if origin}
        replays.update({code: _Replay(code) for code in origins - replays.keys()})
    return replays


def _stations_named() -> set[str]:
    tables = [Table.of(Station, "code"), *(Table.of(model, "station_id") for model in (Head, Revision, Seal, Deadline))]
    return {str(code) for table in tables for (code,) in table.read("GROUP BY 1")}


def _against_the_end(code: str, replay: _Replay) -> Iterator[Breach]:
    """What a sound chain says must be so. Each check relies on those before it."""
    end = replay.chain
    heads = Table.of(Head, "seq", "hash", "digest", "state").read("WHERE station_id = %s", code)
    if not end.seq:
        yield end.breach("journal-gone", _("The station's whole journal is gone."))
    if not heads:
        yield Breach("head-gone", code, None, _("The head of its journal is gone."))
    seq, last_hash, digest, state = heads[0]
    if isinstance(seq, int) and seq > end.seq:
        yield end.breach("shortened", _("It was deleted: the journal should run to entry {last}.", last=seq))
    if isinstance(seq, int) and 0 <= seq < end.seq:
        yield Breach("beyond-head", code, seq + 1, _("It was inserted: the journal should end before it."))
    if (seq, last_hash) != (end.seq, end.hash) or Table.of(Entry, "id").read(
        "WHERE station_id = %s AND seq > %s LIMIT 1", code, end.seq
    ):
        yield Breach("head-changed", code, end.seq, _("It is not the entry at which the journal should end."))
    if parts := _differences(replay.state, state):
        message = _("The current state is not what the journal leads to. It differs in: {parts}.", parts=parts)
        yield Breach("state-changed", code, end.seq, message)
    yield from _station_files(code, replay, digest)
    stored = Table.of(Deadline, "key", "seconds", "due").read("WHERE station_id = %s", code)
    running = replay.state[Timers].running.items()
    if {chain.canonical([key, timer.seconds, timer.due]) for key, timer in running} != {
        chain.canonical([str(key), seconds if isinstance(seconds, int) else None, due]) for key, seconds, due in stored
    }:
        yield Breach("deadline-changed", code, None, _("Its deadlines are not those of its running timers."))


def _differences(replayed: State, text: str) -> str:
    try:
        return ", ".join(replayed.differences(State.from_json(text)))
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return "JSON"


def _station_files(code: str, replay: _Replay, head_digest: str) -> Iterator[Breach]:
    expected = dict(replay.revisions)
    for number, digest, source in Table.of(Revision, "number", "digest", "source").read("WHERE station_id = %s", code):
        if expected.pop(number, None) != digest or digest_of(str(source)) != digest:
            message = _("Revision {number} of its station file was edited or inserted.", number=number)
            yield Breach("revision-changed", code, None, message)
    for number in expected:
        yield Breach("revision-changed", code, None, _("Revision {number} of its station file is gone.", number=number))
    digest = replay.state[InForce].digest
    found = Table.of(Station, "digest", "name", "division_id").read("WHERE code = %s", code)
    if not (found and replay.revisions and found[0][0] == head_digest == digest):
        yield Breach("station-changed", code, None, _("The station file in force is not the one in the journal."))
    try:
        file = station_file(digest)
    except BadFile as error:
        yield Breach("station-changed", code, None, _("Its station file cannot be read: {cause}", cause=str(error)))
        return
    if found[0][1] != file.name or Table.of(Division, "name").read("WHERE id = %s", found[0][2]) != [[file.division]]:
        yield Breach("station-changed", code, None, _("Its name or division is not that of its station file."))
