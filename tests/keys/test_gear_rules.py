"""Naming gear, and what must hold whatever is taken out, disconnected or reset."""

import contextlib
import random

import pytest

from operations.rules.axle_counters.state import AxleCounters
from operations.rules.counters.readings import CounterAdvanced
from operations.rules.display import open_items
from operations.rules.events import dump_events, load_events
from operations.rules.failures.bars import why_defective
from operations.rules.failures.prompts import repeatedly_failing
from operations.rules.failures.state import Faults
from operations.rules.interlocking.queries import routes_cleared
from operations.rules.keys.state import Keys
from operations.rules.refusals import Malformed, Refused
from operations.rules.state import State
from tests.interlocking.panel import Panel


@pytest.mark.parametrize(
    ("code", "typed", "gear"),
    [
        ("GRBL", "21", "21"),
        ("BGHU", "21", "S21"),
        ("BGHU", "Signal s-2", "S2"),
        ("BGHU", "Point No. 32A/B", "32"),
        ("BGHU", "track circuit 1T", "1T1"),
        ("BGHU", "LC KK-20", "KK-20"),
        ("BGHU", "BGHU-KVLS TLBI", "block-instrument-KVLS"),
        ("BGHU", "Block instrument to Chimidipalli", "block-instrument-CMDP"),
        ("BGHU", "LVCD KVLS", "axle-counter-KVLS"),
        ("STLI", "axle counter 210 AXT", "210AXT"),
        ("CMDP", "Up home", "Up home"),
    ],
)
def test_gear_answers_to_the_names_that_people_use(code, typed, gear):
    panel = Panel(code)
    panel.do("report-failure", gear=typed, reason="Test")
    assert list(panel.view["failures"]) == [gear]


@pytest.mark.parametrize("typed", ["S99", "block instrument", "block instrument GWL"])
def test_unknown_or_ambiguous_gear_is_malformed(typed):
    with pytest.raises(Malformed, match="not known here"):
        Panel("BGHU").do("report-failure", gear=typed, reason="Test")


@pytest.mark.parametrize(("days", "pointed_out"), [(14, True), (16, False)])
def test_only_failures_within_thirty_days_are_repeated(days, pointed_out):
    panel = Panel("BGHU")
    for _time in range(3):
        panel.wait(days * 86400)
        panel.do("report-failure", gear="33", reason="Flashing")
        panel.do("reconnect", gear="33", memo="1")
        panel.do("gear-tested", gear="33")
    assert bool(repeatedly_failing(panel.ctx)) == pointed_out


def test_a_signal_is_defective_only_for_the_lines_that_need_the_gear():
    panel = Panel("BGHU")
    panel.do("report-failure", gear="L3T2", reason="Bobbing")
    assert [refusal.code for refusal in why_defective(panel.ctx, "S1", "3")] == ["gear-failed"]
    assert why_defective(panel.ctx, "S1", "2") == why_defective(panel.ctx, "C1", "3") == []


def any_action(panel, rng):
    yard, train, why = panel.yard, rng.choice("12"), {"reason": "Test"}
    route, code = rng.choice(list(yard.routes.values())), rng.choice(list(panel.station.sections))
    gear = rng.choice([route.signal, *route.points, *route.tracks, code, f"axle counter {code}"])
    faulty = rng.choice([*panel.view["failures"]] or [gear])
    handle = rng.choice([name for name, at in panel.view["keys"].items() if at != "in" and "CH" in name] or ["CH1"])
    heard = rng.choice([{}, {"heard_from": code, "pn": rng.randrange(99)}])
    actions = [
        *[("set-route", {"signal": route.signal, "route": route.id})] * 5,
        *[("cancel-signal", {"signal": each.signal}) for each in routes_cleared(panel.ctx)[:1]],
        ("take-crank-handle", {"handle": rng.choice(list(yard.crank_handles)), "emergency": train == "1", **why}),
        *[("return-crank-handle", {"handle": handle})] * 2,
        ("give-key", {"key": "relay-room", "to": "ESM", "interferes": rng.random() < 0.3, **why}),
        *[("return-key", {"key": "relay-room"})] * 2,
        rng.choice([("report-failure", {"gear": gear, **why}), ("disconnect", {"gear": gear, "memo": 1})]),
        *[("reconnect", {"gear": faulty, "memo": 2}), ("gear-tested", {"gear": faulty})] * 2,
        ("clamp-points", {"train": train, "signal": route.signal, "line": route.line}),
        ("unclamp-points", {"train": train}),
        ("axle-counter-failed", {"neighbour": code, "line": rng.choice([None, "up", "down"])}),
        *[("reset-axle-counter", {"neighbour": code, **heard, **why})] * 3,
        ("train-left", {"train": train, "to": code}),
        (rng.choice(["train-passed-ibs", "ibs-passed-at-on"]), {"train": train}),
        *[("close-section", {"train": train, "heard_from": code})] * 2,
        *[("gate-closed", {"gate": gate}) for gate in yard.gates],
    ]
    return rng.choice(actions)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("code", ["BGHU", "GRBL", "DMNJ", "STLI"])
def test_no_signal_is_off_over_anything_that_is_out(code, seed):
    panel, rng, signals_seen_off = Panel(code), random.Random(seed), 0
    for _step in range(300):
        name, fields = any_action(panel, rng)
        with contextlib.suppress(Refused, Malformed):
            panel.do(name, **fields)
        panel.wait(rng.choice([0, 0, 70]))
        keys, out = panel.state[Keys], {fault.gear for fault in panel.state[Faults].open}
        out |= {p for h, use in keys.handles.items() if use.status != "in" for p in panel.yard.crank_handles[h].points}
        unproved = {each.neighbour for each in panel.state[AxleCounters].outages if each.way != "coming"}
        for route in routes_cleared(panel.ctx):
            signals_seen_off += 1
            assert out.isdisjoint([route.signal, *route.points, *route.proved])
            assert not any(loan.interferes for loan in keys.loans.values())
            assert route.kind not in ("advanced-starter", "ibs") or route.neighbour not in unproved
        assert all([*panel.alarms, *(str(item.text) for item in open_items(panel.ctx))])
    assert signals_seen_off

    readings, replayed = {}, State()
    for recorded, event in zip(panel.recorded, load_events(dump_events(r.event for r in panel.recorded)), strict=True):
        replayed = event.apply(replayed, recorded.at)
        if isinstance(event, CounterAdvanced):
            assert (event.before, event.after - 1) == (readings.get(event.counter, 0),) * 2
            readings[event.counter] = event.after
    assert replayed == panel.state == State.from_json(panel.state.to_json())
