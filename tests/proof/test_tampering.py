"""Each kind of tampering, planted with the triggers dropped."""

import pytest
from django.core.management import CommandError, call_command
from django.db import connection, transaction

from operations.drills.runner import play
from operations.drills.script import SCRIPTS, read_drill
from operations.verification import verify
from registers.books.diary import DiaryNote
from registers.models import Entry, Head
from registers.proof import stored

ENTRY = "registers_entry"
DIARY = "registers_diarynote"
AT_BGHU = "WHERE station_id = 'BGHU'"
COPY_ROW = f"INSERT INTO {DIARY} (entry_id, n, station_id, at, thread, follows, red, text) SELECT"
REST_OF_ROW = f"station_id, at, thread, follows, red, 'x' FROM {DIARY} WHERE entry_id = {{a}}"

#: What is done, what it is called, and the entry that must be named. {a} and {b} are two diary entries in a row.
PLANTS = {
    "author": ([f"UPDATE {ENTRY} SET actor_name = 'x' WHERE id = {{a}}"], "entry-changed", "a"),
    "time": ([f"UPDATE {ENTRY} SET at = '2026-01-01 00:00:00' WHERE id = {{a}}"], "entry-changed", "a"),
    "events": ([f"UPDATE {ENTRY} SET events = 'not json' WHERE id = {{a}}"], "entry-changed", "a"),
    "hash": ([f"UPDATE {ENTRY} SET hash = 'x' WHERE id = {{b}}"], "entry-changed", "b"),
    "entry deleted": (
        [f"DELETE FROM {DIARY} WHERE entry_id = {{a}}", f"DELETE FROM {ENTRY} WHERE id = {{a}}"],
        "out-of-sequence",
        "a",
    ),
    "entries swapped": (
        [
            f"UPDATE {ENTRY} SET seq = 9999 WHERE id = {{a}}",
            f"UPDATE {ENTRY} SET seq = seq - 1 WHERE id = {{b}}",
            f"UPDATE {ENTRY} SET seq = {{b_seq}} WHERE id = {{a}}",
        ],
        None,
        "a",
    ),
    "entry inserted": (
        [
            f"UPDATE {ENTRY} SET seq = seq + 1000 {AT_BGHU} AND seq >= {{b_seq}}",
            f"UPDATE {ENTRY} SET seq = seq - 999 {AT_BGHU} AND seq > 1000",
            f"INSERT INTO {ENTRY} (station_id, seq, {{rest}}) SELECT station_id, seq + 1, {{rest}} FROM {ENTRY} "
            "WHERE id = {a}",
        ],
        None,
        "b",
    ),
    "last entry deleted": (
        ["DELETE FROM registers_correction", f"DELETE FROM {ENTRY} WHERE id = {{last}}"],
        "shortened",
        "last",
    ),
    "row edited": ([f"UPDATE {DIARY} SET text = 'x' WHERE entry_id = {{b}}"], "rows-changed", "b"),
    "row reddened": ([f"UPDATE {DIARY} SET red = true WHERE entry_id = {{b}}"], "rows-changed", "b"),
    "row deleted": ([f"DELETE FROM {DIARY} WHERE entry_id = {{b}}"], "rows-changed", "b"),
    "row inserted": ([f"{COPY_ROW} entry_id, 1, {REST_OF_ROW}"], "rows-changed", "a"),
    "row to another entry": ([f"UPDATE {DIARY} SET entry_id = {{b}} WHERE entry_id = {{a}}"], "rows-changed", "a"),
    "row to another station": ([f"UPDATE {DIARY} SET station_id = 'CMDP' WHERE entry_id = {{a}}"], "rows-changed", "a"),
    "rows reordered": ([f"UPDATE {DIARY} SET id = -1 WHERE entry_id = {{b}}"], "rows-reordered", "b"),
    "orphan": ([f"{COPY_ROW} 987654321, 0, {REST_OF_ROW}"], "orphan-row", None),
    "head moved back": ([f"UPDATE registers_head SET seq = seq - 1 {AT_BGHU}"], "beyond-head", "last"),
    "head hash": ([f"UPDATE registers_head SET hash = 'x' {AT_BGHU}"], "head-changed", "last"),
    "head gone": ([f"DELETE FROM registers_head {AT_BGHU}"], "head-gone", None),
    "state": (
        [f"UPDATE registers_head SET state = replace(state, '58501', '58502') {AT_BGHU}"],
        "state-changed",
        "last",
    ),
    "state garbage": ([f"UPDATE registers_head SET state = '[1' {AT_BGHU}"], "state-changed", "last"),
    "head digest": ([f"UPDATE registers_head SET digest = 'x' {AT_BGHU}"], "station-changed", None),
    "station digest": (["UPDATE stations_station SET digest = 'x' WHERE code = 'BGHU'"], "station-changed", None),
    "station name": (["UPDATE stations_station SET name = 'x' WHERE code = 'BGHU'"], "station-changed", None),
    "station file": ([f"UPDATE stations_revision SET source = source || '#' {AT_BGHU}"], "revision-changed", None),
    "station file gone": ([f"DELETE FROM stations_revision {AT_BGHU}"], "revision-changed", None),
    "deadline gone": (["DELETE FROM operations_deadline"], "deadline-changed", None),
    "deadline moved": (["UPDATE operations_deadline SET due = '2026-01-01 00:00:00'"], "deadline-changed", None),
    "seal": ([f"UPDATE registers_seal SET seq = 1 {AT_BGHU}"], "seal-changed", None),
}


def entries():
    a, b = (note.entry for note in DiaryNote.objects.filter(text__in=["=1+1", "गाड़ी समय पर"]).order_by("pk"))
    return {"a": a, "b": b, "last": Entry.objects.filter(station="BGHU").latest("seq")}


def planted(tamper, statements, station):
    """What ``verify`` finds after these statements, which are then undone."""
    with transaction.atomic():
        tamper(*statements)
        breaches = verify(station).breaches
        transaction.set_rollback(True)
    return breaches


@pytest.mark.parametrize("station", [None, "BGHU"])
def test_each_plant_is_found_at_its_first_entry(tamper, station, monkeypatch, subtests):
    monkeypatch.setattr(stored, "BATCH", 11)
    named = entries()
    rest = ", ".join(f.column for f in Entry._meta.concrete_fields if f.name not in ("id", "station", "seq"))
    keys = {**{name: entry.pk for name, entry in named.items()}, "b_seq": named["b"].seq, "rest": rest}
    for name, (statements, code, first) in PLANTS.items():
        with subtests.test(name):
            breach, *_others = planted(tamper, [statement.format(**keys) for statement in statements], station)
            assert breach.entry == (named[first].seq if first else None)
            assert code in (None, breach.code)
    assert verify(station).intact


def test_an_untouched_record_is_intact_and_all_of_it_is_counted(worked, monkeypatch):
    monkeypatch.setattr(stored, "BATCH", 5)
    verdict = verify()
    assert (verdict.breaches, verdict.warnings) == ([], [])
    assert verdict.entries == Entry.objects.count()
    assert verdict.rows == sum(model.objects.count() for model in stored.row_models())


def test_dropped_triggers_are_a_warning(tamper):
    verdict = verify()
    assert verdict.intact
    assert ENTRY in str(verdict.warnings[0])


def test_a_station_removed_whole_is_missed_by_its_neighbour(tamper):
    others = [ENTRY, "registers_head", "registers_seal", "stations_revision", "operations_deadline"]
    tamper(*(f"DELETE FROM {t} {AT_BGHU}" for t in [*(m._meta.db_table for m in stored.row_models()), *others]))
    assert [(b.station, b.code) for b in verify().breaches] == [("BGHU", "journal-gone")]
    tamper("DELETE FROM stations_station WHERE code = 'BGHU'")
    assert [(b.station, b.code) for b in verify().breaches] == [("BGHU", "journal-gone")]


def test_garbage_in_any_column_is_named(tamper):
    key = entries()["a"].pk
    for model, where in {Entry: f"id = {key}", DiaryNote: f"entry_id = {key}", Head: "station_id = 'BGHU'"}.items():
        for field in (field for field in model._meta.concrete_fields if field.name != "id"):
            if connection.vendor == "sqlite":
                garbage = ["'junk'", "x'ff00'", "CAST(x'ff' AS TEXT)", "7.5"]
            elif field.get_internal_type() == "DateTimeField":
                garbage = ["'infinity'", f"({field.column}::text || ' BC')::timestamptz"]
            else:
                garbage = []
            for value in garbage:
                change = f'UPDATE {model._meta.db_table} SET "{field.column}" = {value} WHERE {where}'
                for station in (None, "BGHU"):
                    assert "BGHU" in " ".join(map(str, planted(tamper, [change], station))), change


def test_the_command_fails_naming_the_entry(tamper, capsys):
    call_command("verify")
    assert "Intact" in capsys.readouterr().out
    edited = entries()["b"]
    tamper(f"UPDATE {DIARY} SET text = 'x' WHERE entry_id = {edited.pk}")
    with pytest.raises(CommandError, match=f"BGHU entry {edited.seq}: A register row was edited"):
        call_command("verify")


@pytest.mark.parametrize("path", sorted(SCRIPTS.glob("*.yaml")), ids=lambda path: path.stem)
def test_a_drill_leaves_a_record_that_verifies(db, path):
    play(read_drill(path))
    assert verify().breaches == []
