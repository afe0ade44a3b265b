"""Whatever is tried and whatever fails, no two trains are given one line but as Chapter VI provides."""

from collections import Counter

import pytest

from operations.rules.abnormal import double_line, opening
from operations.rules.actions import ACTIONS, RULES
from operations.rules.block.line_clear import AskLineClear, GrantLineClear
from operations.rules.display import open_items
from tests.simulation.railway import Simulation

#: Two with yards, then those without. A change to the rules changes each run, so there are seeds to spare.
SEEDS, STEPS = (0, 1, *(seed for seed in range(140) if seed // 7 % 2)), 600
MODES = (
    *("ran on single line", "ran on double line", "ran on the system", "ran with paper", "ran on line clear"),
    *("ran on T/A 602", "ran on T/B 602", "ran on T/C 602", "T/D 602", "T/E 602", "T/F 602", "T/I 602"),
    *("ran on T/G 602", "ran on T/H 602", "T/A 1425", "T/369(3b)", "met", "followed"),
    *("ran on the wrong line", "ran on one line, cut off", "accept-normal-working"),
    *("set-route", "take-crank-handle", "report-failure", "axle-counter-failed"),
)


def test_no_line_is_given_twice_in_any_mode():
    reached = Counter()
    for seed in SEEDS:
        reached += Simulation(seed).run(STEPS)
        if all(reached[mode] for mode in MODES):
            break
    assert [mode for mode in MODES if not reached[mode]] == []


def test_false_reports_break_nothing():
    reached = sum((Simulation(seed, honest=False).run(250) for seed in range(4)), Counter())
    assert len(ACTIONS.keys() & reached.keys()) > len(ACTIONS) / 2


def test_a_seed_gives_the_same_run():
    one, two = Simulation(8), Simulation(8)
    one.run(100)
    two.run(100)
    assert (one.net.steps, one.net.states) == (two.net.steps, two.net.states)


def _run_all():
    for seed in SEEDS[2:]:
        Simulation(seed).run(STEPS)


@pytest.mark.parametrize("module", [double_line, opening], ids=["T/C 602", "T/B 602"])
def test_it_notices_an_authority_given_too_freely(monkeypatch, module):
    monkeypatch.setattr(module, "line_is_free_to_follow", lambda *_: ())
    with pytest.raises(AssertionError, match=" meets "):
        _run_all()


def test_it_notices_line_clear_given_on_an_occupied_line(monkeypatch):
    for action in (AskLineClear, GrantLineClear):
        kept = [rule for rule in RULES[action] if rule.__name__ not in ("section_is_closed", "line_is_still_clear")]
        monkeypatch.setitem(RULES, action, kept)
    with pytest.raises(AssertionError, match=" meets "):
        _run_all()


def test_a_failure_names_its_seed_and_its_steps(monkeypatch):
    simulation = Simulation(8)
    monkeypatch.setattr(open_items, "answers", [lambda ctx: [1 / 0]])
    with pytest.raises(ZeroDivisionError) as failure:
        simulation.run(100)
    assert failure.value.__notes__[0].startswith("Simulation(8, honest=True), as a drill:\ntitle: ")
