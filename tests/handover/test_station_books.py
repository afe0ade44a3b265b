"""Any order of the smaller registers' actions keeps their promises, and replays to the same state."""

from contextlib import suppress
from datetime import timedelta

from hypothesis import given, settings
from hypothesis import strategies as st

from operations.drills.script import START
from operations.entries import rows_for
from operations.rules.context import Context
from operations.rules.engine import decide, parse_action
from operations.rules.events import dump_events, load_events
from operations.rules.interlocking.queries import line_is_blocked, routes_cleared
from operations.rules.refusals import Malformed, Refused
from operations.rules.state import State
from operations.rules.station_books.power_blocks import PowerBlocks
from operations.rules.station_books.power_supply import Power
from operations.rules.station_books.stabling import Stabled
from stations.files.reader import locate, parse_station, read_text

DMNJ = parse_station(read_text(locate("DMNJ")), "DMNJ")


def steps():
    for line in "15":
        yield "set-route", {"signal": "S1", "line": line}
        yield "unblock-line", {"line": line}
        for name in ("grant-power-block", "emergency-power-block"):
            yield name, {"lines": [line], "reason": "Work"}
        for train in "AB":
            yield "stable-load", {"train": train, "line": line, "securing": ["chains"]}
            yield "admit-siding-train", {"train": train, "line": line}
    for pn, train in enumerate("AB", 10):
        yield from ((name, {"train": train}) for name in ("clear-stabled-load", "siding-train-arrived"))
        for offset, name in enumerate(("siding-train-ready", "send-to-siding", "train-reached-siding")):
            yield name, {"train": train, "pn": pn + 10 * offset}
        yield "cancel-siding-train", {"train": train, "reason": "No engine"}
        yield "sign-complete-arrival", {"train": train, "signed_by": "Train manager"}
        yield "admit-non-electric", {"train": train, "block": "1"}
    yield "cancel-power-block", {"block": "1"}
    yield "power-failed", {"signals_dark": True}
    yield "follow-up-power-failure", {"supply": "at", "signals_lit": True, "done": ["attended"]}
    yield "power-restored", {"supply": "at"}
    yield from (("fog-began", {}), ("fog-cleared", {"used": 2}), ("receive-detonators", {"quantity": 3}))


@settings(max_examples=100)
@given(st.lists(st.sampled_from([parse_action(*step) for step in steps()]), min_size=10, max_size=30))
def test_any_order_is_safe_and_replays(actions):
    state, recorded = State(), []
    for hour, action in enumerate(actions):
        now = START + timedelta(hours=hour)
        with suppress(Refused, Malformed):
            decision = decide(DMNJ, state, action, now)
            state = decision.states.get("DMNJ", state)
            recorded += decision.recorded
        ctx = Context(DMNJ, state, now)
        signalled = {route.line for route in routes_cleared(ctx)}
        stabled = {load.line for load in state[Stabled].loads.values()}
        dead = {line for block in state[PowerBlocks].in_force.values() if not block.admits for line in block.lines}
        assert all(line_is_blocked(ctx, line) for line in stabled)
        assert not signalled & (stabled | dead)
        assert not (signalled and any(outage.signals_dark for outage in state[Power].failed.values()))

    replayed, opened = State(), set()
    for each, event in zip(recorded, load_events(dump_events(each.event for each in recorded)), strict=True):
        replayed = event.apply(replayed, each.at)
        for row in (row for row in rows_for(each) if row.thread):
            assert ((type(row), row.thread) in opened) == row.follows
            opened.add((type(row), row.thread))
    assert replayed == state == State.from_json(state.to_json())
