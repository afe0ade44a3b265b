"""The prover passes a sound yard, and finds the fault when any one lock is taken out."""

from dataclasses import replace
from io import StringIO
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from operations.drills.runner import run
from operations.drills.script import parse_drill, read_drill
from operations.prover.search import prove
from operations.rules.actions import RULES, UPKEEP
from operations.rules.interlocking import locking, release, signals, tracks
from operations.rules.interlocking.hooks import point_bars, setting_bars, signal_bars
from operations.rules.interlocking.queries import holds
from operations.rules.timers import EXPIRIES, start_timer
from stations.files.reader import locate, parse_station, read_station, shipped
from stations.files.text import BadFile
from stations.models import Station
from stations.yard import routes
from stations.yard.model import yard_of

HALT = Path(__file__).with_name("halt.yaml")


@pytest.fixture
def without():
    """``without(name)`` takes a rule out of every table that lists it, and ``without()`` puts all back."""
    tables = [signal_bars.answers, setting_bars.answers, point_bars.answers, UPKEEP, *RULES.values()]
    whole = [list(table) for table in tables]

    def take_out(name=None):
        for table, rules in zip(tables, whole, strict=True):
            table[:] = [rule for rule in rules if name is None or getattr(rule, "__name__", "") != name]
        assert name is None or tables != whole, f"no rule is named {name}"

    yield take_out
    take_out()


def fresh(text):
    """A station whose yard has not been derived before."""
    return parse_station.__wrapped__(text)


def test_a_sound_yard_is_proved_and_the_limits_are_stated():
    out = StringIO()
    call_command("station", "prove", str(HALT), stdout=out)
    assert "No unsafe state among" in out.getvalue()
    assert "13 routes and their 78 pairs" in out.getvalue()
    assert "Not covered:\n  - Whether the station file matches the ground" in out.getvalue()


@pytest.mark.parametrize(
    ("lock", "fault", "stops_at"),
    [
        ("no_route_shares_its_track", "shared-track", "set-route was refused: The route from"),
        ("no_train_is_called_on_and_signalled_through", "called-on-through", "a train that is called on must stop"),
        ("points_can_be_set", "point-under-train", "set-route was refused: .*over point"),
        ("point_is_not_locked", "point-in-route", "is locked by the route"),
        ("point_is_free", "point-in-route", "move-point was refused: Point"),
        ("nothing_stands_on_the_point", "point-under-train", "over point"),
        ("tracks_are_clear", "track-occupied", "is at-on, red, not taken-off|The route is not clear"),
        ("line_is_not_blocked", "condition-lost", "is blocked"),
        ("siding_keys_are_in", "condition-lost", "Siding key K1 is out"),
        ("train_stands_at_the_calling_on_signal", "condition-lost", "No train stands at C1"),
        ("last_stop_signal_has_line_clear", "condition-lost", "There is no line clear"),
        ("no_special_restriction_applies", "condition-lost", "This route is barred"),
        ("gates_are_closed", "condition-lost", "Gate G1 is open"),
        ("gate_is_not_locked_by_a_route", "gate-opens", "Gate G1 is locked"),
        ("no_train_is_on_the_crossing", "gate-opens", "over gate G1"),
        ("signals_keep_their_conditions", "condition-lost", "not taken-off"),
        ("route_can_be_set", "point-in-route", "set-route was refused"),
    ],
)
def test_a_missing_lock_is_found_and_its_drill_stops_where_the_lock_is(db, without, lock, fault, stops_at):
    without(lock)
    proof = prove(read_station(HALT))
    assert not proof.safe
    assert proof.fault.code == fault
    drill = parse_drill(proof.drill(str(HALT)), Path("counterexample.yaml"))
    run(drill)
    without()
    with pytest.raises(BadFile, match=stops_at):
        run(drill)


def _hasty(ctx, kind, subject, seconds):
    start_timer(ctx, kind, subject, seconds - 1)


def _ahead_of_the_train(ctx, lock, route, **how):
    locking.advance(ctx, replace(lock, freed=min(lock.seen, route.home_step)), route, **how)


def _clears_again(ctx):
    for lock, hold in list(holds(ctx)):
        waits = lock.phase == "put-back" and hold.route.kind == "home" and ctx.state[signals.Interlocking].detected
        if waits and not any(signal_bars(ctx, hold.route)):
            ctx.record(signals.RouteChanged(replace(lock, phase="off"), "test"))


@pytest.mark.parametrize(
    ("module", "name", "broken", "faults"),
    [
        (signals, "put_back", lambda ctx, lock, route, cause: locking.release(ctx, route, cause), "point-in-route"),
        (release, "start_timer", _hasty, "point-in-route shared-track"),
        (locking, "start_timer", _hasty, "point-in-route shared-track gate-opens"),
        (signals, "start_timer", _hasty, "clears-unbidden"),
        (tracks, "advance", _ahead_of_the_train, "point-in-route shared-track"),
        (tracks, "stop_timers", lambda *_: None, "point-in-route shared-track"),
    ],
    ids=["approach", "release delay", "overlap delay", "calling-on delay", "sectional", "release behind a failure"],
)
def test_a_lock_that_lets_go_early_is_found(monkeypatch, module, name, broken, faults):
    monkeypatch.setattr(module, name, broken)
    assert prove(read_station(HALT)).fault.code in faults.split()


def test_a_signal_that_clears_again_is_found(without):
    UPKEEP.append(_clears_again)
    assert prove(read_station(HALT)).fault.code == "clears-unbidden"


def test_a_route_that_nothing_releases_is_found(monkeypatch):
    monkeypatch.delitem(EXPIRIES, locking.ROUTE_RELEASE)
    monkeypatch.delitem(EXPIRIES, locking.OVERLAP_RELEASE)
    monkeypatch.setattr(tracks, "advance", lambda ctx, lock, route, done: locking.advance(ctx, lock, route, done=False))
    assert prove(read_station(HALT)).fault.code == "locked-for-good"


def test_a_signal_that_no_longer_waits_for_another_is_found(without):
    without("releasing_signal_is_off")
    assert str(prove(shipped("STLI")).fault.message) == "SH17 is off with SH5 at ON."


@pytest.mark.parametrize(
    ("forget", "fault"),
    [
        (lambda step: replace(step, points=tuple(p for p in step.points if p[1] == "normal")), "derails"),
        (lambda step: replace(step, points=tuple(p for p in step.points if p[1] == "reverse")), "point-in-route"),
        (lambda step: replace(step, gates=()), "condition-lost"),
    ],
    ids=["reversed points", "normal points", "gates"],
)
def test_a_wrong_route_table_is_found_from_the_rails(monkeypatch, forget, fault):
    derive = routes._steps
    monkeypatch.setattr(routes, "_steps", lambda *walk: tuple(map(forget, derive(*walk))))
    text = HALT.read_text(encoding="utf-8")
    assert prove(fresh(text[: text.index("  siding_keys")].replace("plain siding", "track siding"))).fault.code == fault


def test_a_table_without_isolation_is_found_from_the_rails(monkeypatch):
    monkeypatch.setattr(routes, "_isolation", lambda *_: ())
    station = fresh(locate("DMNJ").read_text(encoding="utf-8"))
    assert not any(step.isolation for route in yard_of(station).routes.values() for step in route.steps)
    assert prove(station).fault.code == "point-in-route"


def test_the_command_fails_with_a_drill_that_can_be_run(db, without, tmp_path):
    without("point_is_not_locked")
    out, saved = StringIO(), tmp_path / "fault.yaml"
    with pytest.raises(CommandError, match="HLT is not safe"):
        call_command("station", "prove", str(HALT), drill=saved, stdout=out)
    assert saved.read_text(encoding="utf-8") in out.getvalue()
    run(read_drill(saved))


def test_an_unsafe_yard_is_not_loaded(db, without):
    without("line_is_not_blocked")
    with pytest.raises(CommandError, match=r"Nothing was loaded.*is off with line"):
        call_command("station", "load", str(HALT))
    assert not Station.objects.exists()


def test_a_proof_that_runs_out_of_time_is_not_called_safe():
    proof = prove(shipped("DMNJ"), seconds=0.05)
    assert (proof.safe, proof.complete, proof.fault, proof.drill()) == (False, False, None, "")
    assert str(proof.verdict).startswith("Not proved")


def test_a_station_with_no_yard_has_nothing_to_prove():
    assert prove(shipped("KVLS")).states == 0
    with pytest.raises(CommandError, match="has no yard"):
        call_command("station", "prove", "KVLS")
