"""The one path: idempotency, stale senders, countersignatures, timers and the triggers."""

from contextlib import nullcontext
from datetime import timedelta

import pytest
from django.db import DatabaseError, connection, transaction

from operations import deadlines, service
from operations.clock import Clock, use_clock
from operations.rules.engine import parse_action
from operations.rules.refusals import Malformed, Refused
from operations.sweep import sweep
from registers.books.tsr import TsrRow
from registers.models import Entry, Head
from registers.triggers import append_only_tables
from stations.credentials import BadPin, check_pin
from stations.models import User


def ask(line, train="58501", **options):
    action = parse_action("ask-line-clear", {"train": train, "to": "BGHU"})
    return service.perform(line.accounts["sm.cmdp"], line.stations["CMDP"], action, **options)


def test_one_action_writes_at_both_ends(railway):
    assert [entry.station_id for entry in ask(railway("BGHU", "CMDP"))] == ["CMDP", "BGHU"]
    assert set(TsrRow.objects.filter(train="58501").values_list("station", flat=True)) == {"BGHU", "CMDP"}


def test_a_repeated_key_gets_the_first_answer_and_writes_nothing(railway):
    line = railway("BGHU", "CMDP")
    first, count = ask(line, key="k"), Entry.objects.count()
    assert ask(line, key="k") == first
    with pytest.raises(service.KeyReused):
        ask(line, "58503", key="k")
    assert Entry.objects.count() == count


def test_a_repeated_key_gets_the_first_refusal_even_once_the_line_is_clear(railway):
    line = railway("BGHU", "CMDP")
    ask(line)
    with pytest.raises(Refused):
        ask(line, "58503", key="k")
    line.do("CMDP", "cancel-line-clear", train="58501", reason="Not ready")
    with pytest.raises(Refused, match="58501"):
        ask(line, "58503", key="k")
    assert ask(line, "58503", key="another")


def test_old_answers_are_forgotten(railway):
    line = railway("BGHU", "CMDP")
    ask(line, key="k")
    line.wait(timedelta(days=8).total_seconds())
    service.forget_old_answers()
    with pytest.raises(Refused):
        ask(line, key="k")


def test_a_stale_sender_is_refused(railway):
    line = railway("BGHU", "CMDP")
    seen = Head.objects.get(pk="CMDP").seq
    line.do("CMDP", "write-diary", text="Something newer")
    with pytest.raises(Refused, match="since you last saw"):
        ask(line, seen=seen)
    assert ask(line, seen=seen + 1)


@pytest.mark.parametrize(
    ("meanwhile", "fields", "stale"),
    [
        ("send-bell", {"neighbour": "CMDP", "code": "1"}, False),
        ("cancel-line-clear", {"train": "58501", "reason": "No"}, True),
    ],
)
def test_a_neighbours_message_makes_a_press_stale_only_if_it_bears_on_it(railway, meanwhile, fields, stale):
    line = railway("BGHU", "CMDP")
    ask(line)
    line.do("BGHU", "grant-line-clear", train="58501")
    seen = Head.objects.get(pk="CMDP").seq
    line.do("BGHU", meanwhile, **fields)
    left = parse_action("train-left", {"train": "58501"})
    with pytest.raises(Refused, match="since you last saw") if stale else nullcontext():
        service.perform(line.accounts["sm.cmdp"], line.stations["CMDP"], left, seen=seen)
    assert TsrRow.objects.filter(left_at__isnull=False).exists() != stale


def test_a_late_entry_keeps_both_times(railway):
    line = railway("CMDP")
    line.wait(600)
    (entry,) = line.do("CMDP", "write-diary", text="Power back", happened_at="2026-01-07 10:02")
    assert (entry.late, entry.entered_at - entry.at) == (True, timedelta(minutes=8))


@pytest.mark.parametrize("when", ["2026-01-07 10:01", "2025-11-01 10:00", "yesterday"])
def test_a_late_entry_is_in_the_recent_past(railway, when):
    with pytest.raises(Malformed, match="happened_at"):
        railway("CMDP").do("CMDP", "write-diary", text="Power back", happened_at=when)


def test_a_failure_while_writing_leaves_nothing(railway, monkeypatch):
    line = railway("BGHU", "CMDP")
    before = Entry.objects.count(), list(Head.objects.values())
    monkeypatch.setattr(service, "remember", lambda *args: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        ask(line)
    monkeypatch.undo()
    assert (Entry.objects.count(), list(Head.objects.values())) == before
    assert ask(line)


@pytest.mark.parametrize("statement", ["UPDATE {} SET id = id", "DELETE FROM {}"])
@pytest.mark.parametrize("table", ["registers_entry", "registers_tsrrow", "stations_revision"])
def test_the_database_refuses_to_change_what_was_written(railway, table, statement):
    ask(railway("BGHU", "CMDP"))
    with pytest.raises(DatabaseError, match="cannot be changed"), transaction.atomic():
        connection.cursor().execute(statement.format(table))


@pytest.mark.postgres
def test_postgresql_refuses_to_truncate_any_register(db):
    for table in append_only_tables():
        with pytest.raises(DatabaseError, match="cannot be changed"), transaction.atomic():
            connection.cursor().execute(f"TRUNCATE {table} CASCADE")


def test_wrong_pins_lock_a_signature_for_a_while(railway):
    line = railway("CMDP")
    signer = line.accounts["esm.cmdp"]
    check_pin(signer, line.pin)
    for _attempt in range(5):
        with pytest.raises(BadPin, match="wrong-pin"):
            check_pin(signer, "x")
    with pytest.raises(BadPin, match="pin-locked"):
        check_pin(signer, line.pin)
    signer.refresh_from_db()
    User.objects.filter(pk=signer.pk).update(pin_tried_at=signer.pin_tried_at - timedelta(minutes=16))
    check_pin(signer, line.pin)


class Machine(Clock):
    """A machine whose time of day and uptime can be moved apart."""

    def __init__(self, time, uptime, boot):
        self.time, self.uptime, self.boot = time, uptime, boot

    def now(self):
        return self.time

    def steady(self):
        return self.uptime


@pytest.fixture
def releasing(railway):
    line = railway("BGHU")
    line.do("BGHU", "set-route", signal="S2", line="1", overlap="isolated")
    line.do("BGHU", "cancel-signal", signal="S2")
    line.do("BGHU", "release-route", signal="S2", reason="Change of line")
    return line.clock


@pytest.mark.parametrize(
    ("time_moves", "steady_moves", "released"), [(3600, 119, False), (-3600, 120, True), (120, 120, True)]
)
def test_setting_the_clock_does_not_move_a_release(releasing, time_moves, steady_moves, released):
    now = releasing.now() + timedelta(seconds=time_moves)
    with use_clock(Machine(now, releasing.steady() + steady_moves, releasing.boot)):
        assert deadlines.due().filter(key__startswith="route-release").exists() == released


@pytest.mark.parametrize(("time_moves", "uptime", "released"), [(3600, 60, False), (60, 900, False), (120, 120, True)])
def test_after_a_restart_both_clocks_must_agree(releasing, time_moves, uptime, released):
    with use_clock(Machine(releasing.now() + timedelta(seconds=time_moves), uptime, "another boot")):
        assert deadlines.due().filter(key__startswith="route-release").exists() == released


def test_a_timer_fires_once_however_often_it_is_prompted(releasing):
    releasing.time += timedelta(seconds=120)
    assert [sweep(), sweep()] == [1, 0]
