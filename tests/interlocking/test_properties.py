"""Whatever is pressed and whatever the tracks report, the interlocking stays safe and can be made free again."""

import contextlib
import random

import pytest

from operations.rules.display import open_items
from operations.rules.events import dump_events, load_events
from operations.rules.interlocking.queries import holds, locks, occupied, position, routes_cleared
from operations.rules.interlocking.state import PointMoved
from operations.rules.refusals import Refused
from operations.rules.state import State
from tests.interlocking.panel import Panel


def any_action(panel, rng):
    yard, train = panel.yard, rng.choice("123")
    held = [route for _lock, route in locks(panel.ctx)]
    route = rng.choice(held if held and rng.random() < 0.6 else list(yard.routes.values()))
    fresh = rng.choice(list(yard.routes.values()))
    neighbour, line = rng.choice(list(panel.station.sections)), rng.choice(list(yard.lines))
    signal = {"signal": route.signal}
    point = {"point": rng.choice(list(yard.points)), "position": rng.choice(["normal", "reverse"])}
    detected = sorted(occupied(panel.ctx)) or route.tracks
    actions = [
        *[("set-route", {"signal": fresh.signal, "route": fresh.id})] * 5,
        ("cancel-signal", signal),
        (rng.choice(["release-route", "release-sub-route", "release-overlap"]), {**signal, "reason": "Test"}),
        ("move-point", {**point, "emergency": rng.random() < 0.3, "reason": "Test"}),
        *[("track-changed", {"track": rng.choice(route.tracks), "occupied": True})] * 2,
        *[("track-changed", {"track": rng.choice(detected), "occupied": False})] * 3,
        ("train-at-signal", {"train": train, **signal}),
        ("shunt-completed", signal),
        ("train-gone", {"train": train}),
        ("train-arrived", {"train": train, "line": rng.choice([line, None])}),
        ("train-left", {"train": train, rng.choice(["to", "heard_from"]): neighbour}),
        ("train-passed-ibs", {"train": train}),
        ("ask-line-clear", {"train": train, rng.choice(["to", "heard_from"]): neighbour}),
        ("grant-line-clear", {"train": train, "heard_from": rng.choice([neighbour, None]), "pn": rng.randrange(99)}),
        ("close-section", {"train": train, "heard_from": rng.choice([neighbour, None])}),
        rng.choice([("block-line", {"line": line, "reason": "Test"}), *[("unblock-line", {"line": line})] * 4]),
        *[(rng.choice(["gate-closed", "gate-closed", "open-gate"]), {"gate": gate}) for gate in yard.gates],
        *[(rng.choice(["release-siding-key", "restore-siding-key"]), {"key": key}) for key in yard.siding_keys],
    ]
    return rng.choice(actions)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("code", ["BGHU", "GRBL", "DMNJ", "STLI"])
def test_random_working_is_safe_replays_and_can_be_undone(code, seed):
    panel, rng, signals_seen_off = Panel(code), random.Random(seed), 0
    for _step in range(400):
        before, start = panel.ctx, len(panel.recorded)
        name, fields = any_action(panel, rng)
        with contextlib.suppress(Refused):
            panel.do(name, **fields)
        panel.wait(rng.choice([0, 0, 0, 70]))
        ctx = panel.ctx
        for moved in (r.event.point for r in panel.recorded[start:] if isinstance(r.event, PointMoved)):
            assert not any(moved in hold.points for _lock, hold in holds(before))
        cleared = routes_cleared(ctx)
        signals_seen_off += len(cleared)
        assert name == "set-route" or set(cleared) <= set(routes_cleared(before))
        for route in cleared:
            assert occupied(ctx).isdisjoint(route.proved)
            assert all(position(ctx, point) == lie for point, lie in route.points.items())
            assert all(other is route or not set(other.tracks) & set(route.tracks) for other in cleared)
        if _step % 10 == 0:
            shown = [*panel.alarms, *panel.view, *(str(item.text) for item in open_items(ctx))]
            assert all(shown + [str(step.label) for n in panel.station.sections for step in panel.steps(n)])
    assert signals_seen_off

    replayed = State()
    for recorded, event in zip(panel.recorded, load_events(dump_events(r.event for r in panel.recorded)), strict=True):
        replayed = event.apply(replayed, recorded.at)
    assert replayed == panel.state == State.from_json(panel.state.to_json())

    for _round in range(15):
        for _lock, route in locks(panel.ctx):
            panel.do("cancel-signal", signal=route.signal)
            for release in ("release-route", "release-sub-route"):
                with contextlib.suppress(Refused):
                    panel.do(release, signal=route.signal, reason="Test")
        panel.wait(120)
    assert locks(panel.ctx) == []
