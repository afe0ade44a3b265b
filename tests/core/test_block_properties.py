"""Whatever two station masters ask for, in whatever order, one line never holds two authorities."""

from contextlib import suppress
from datetime import timedelta

from hypothesis import given, settings
from hypothesis import strategies as st

from operations.drills.script import START
from operations.rules.block.state import reverse, section
from operations.rules.context import Place, Setting
from operations.rules.engine import decide, parse_action
from operations.rules.events import dump_events, load_events
from operations.rules.refusals import Refused
from operations.rules.state import State
from stations.files.reader import parse_station

FILES = {
    "AAA": parse_station("code: AAA\nname: A\nneighbours: [{code: BBB, name: B, direction: up}]"),
    "BBB": parse_station("code: BBB\nname: B\nneighbours: [{code: AAA, name: A, direction: down}]"),
}
STEPS = ["ask-line-clear", "grant-line-clear", "train-left", "train-arrived", "close-section", "cancel-line-clear"]


def is_lawful(name, passages, train):
    """Facts are never refused, so only those that could lawfully happen are entered."""
    if name == "train-left":
        return any(
            (p.train, p.way, p.clearance, p.position) == (train, "going", "granted", "waiting") for p in passages
        )
    return name != "train-arrived" or any(p.train == train and p.running for p in passages)


@settings(max_examples=60)
@given(st.lists(st.tuples(st.sampled_from(list(FILES)), st.sampled_from(STEPS), st.sampled_from("12")), min_size=60))
def test_one_train_at_a_time_and_both_ends_agree(steps):
    states, replayed, now = dict.fromkeys(FILES, State()), dict.fromkeys(FILES, State()), START
    for here, name, train in steps:
        (there,) = FILES[here].sections
        if not is_lawful(name, section(states[here], there).passages, train):
            continue
        fields = {"ask-line-clear": {"to": there}, "cancel-line-clear": {"reason": "Not ready"}}.get(name, {})
        setting = Setting(neighbours={there: Place(FILES[there], states[there])})
        now += timedelta(minutes=1)
        with suppress(Refused):
            decision = decide(FILES[here], states[here], parse_action(name, {"train": train, **fields}), now, setting)
            states |= decision.states
            for each in decision.recorded:
                (stored,) = load_events(dump_events([each.event]))
                replayed[each.station.code] = stored.apply(replayed[each.station.code], each.at)
        ours, theirs = section(states[here], there).passages, section(states[there], here).passages
        assert len(ours) <= 1
        assert [(p.train, p.way, p.clearance, p.position) for p in ours] == [
            (p.train, reverse(p.way), p.clearance, p.position) for p in theirs
        ]
    assert replayed == states == {code: State.from_json(state.to_json()) for code, state in states.items()}
