"""Two station masters try anything at all, while the crews and the line behave truthfully."""

import random
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

import pytest

from operations.rules.abnormal import authority, conditional, opening
from operations.rules.abnormal.state import working
from operations.rules.block.departure import has_authority
from operations.rules.block.state import direction_of, section
from operations.rules.context import Context, Place, Setting
from operations.rules.display import alarms, open_items, section_notes, section_steps, state_views
from operations.rules.engine import decide, expire, parse_action, why_not
from operations.rules.forms.state import FormIssued
from operations.rules.refusals import Malformed, Refused
from operations.rules.state import State
from operations.rules.timers import due_timers
from stations.files.schema import StationFile

FORMS = ["T/B 602", "T/C 602", "T/D 602", "T/E 602", "T/F 602", "T/G 602", "T/H 602", "T/C 1425", "T/D 1425"]
SEEDS = 20
OTHER = {"AAA": "BBB", "BBB": "AAA"}
#: The only authorities whose holders are told to expect something coming the other way.
MAY_MEET = {"T/A 602", "T/B 602"}


@dataclass
class Running:
    train: str
    origin: str
    line: str
    authority: str
    left: datetime
    papers: list


class World:
    def __init__(self, line, seed):
        self.random, self.double = random.Random(seed), line == "double"
        self.files = {
            code: StationFile(
                code=code,
                name=code,
                neighbours=[{"code": OTHER[code], "name": OTHER[code], "direction": way, "line": line}],
            )
            for code, way in (("AAA", "up"), ("BBB", "down"))
        }
        self.states, self.now = dict.fromkeys(OTHER, State()), datetime(2026, 1, 5, tzinfo=UTC)
        self.running, self.papers, self.seen = [], {code: [] for code in OTHER}, Counter()
        self.standing = {code: [f"{code[0]}{n}" for n in range(3)] for code in OTHER}

    def setting(self, at):
        return Setting(neighbours={OTHER[at]: Place(self.files[OTHER[at]], self.states[OTHER[at]])}, secret=b"seed")

    def ctx(self, at):
        return Context(self.files[at], self.states[at], self.now, self.setting(at))

    def do(self, at, name, **fields):
        try:
            decision = decide(self.files[at], self.states[at], parse_action(name, fields), self.now, self.setting(at))
        except (Refused, Malformed):
            return
        self.states.update(decision.states)
        self.seen[fields["form"] if name == "issue-form" else name] += 1
        issued = [r.event.paper for r in decision.recorded if isinstance(r.event, FormIssued)]
        self.papers[at] += [p for p in issued if "602" in p.form and p.form != "T/I 602"]

    def wait(self, minutes):
        self.now += timedelta(minutes=minutes)
        for at in OTHER:
            for timer in due_timers(self.states[at], self.now):
                self.states.update(
                    expire(self.files[at], self.states[at], timer.key, self.now, self.setting(at)).states
                )

    def depart(self, at):
        for passage in section(self.states[at], OTHER[at]).passages:
            if passage.way == "going" and has_authority(passage) and passage.train in self.standing[at]:
                line = direction_of(self.files[at].neighbours[0], passage.line) if self.double else ""
                new = Running(passage.train, at, line, passage.authority, self.now, self.papers[at])
                self.check(new)
                self.papers[at] = []
                self.standing[at].remove(passage.train)
                self.running.append(new)
                self.do(at, "train-left", train=passage.train, to=OTHER[at])
                return

    def check(self, new):
        for old in self.running:
            if old.line != new.line or "T/A 602" in (old.authority, new.authority):
                continue
            if old.origin != new.origin:
                assert {old.authority, new.authority} <= MAY_MEET, f"{new} is sent against {old}"
            else:
                assert new.left - old.left >= timedelta(minutes=30), f"{new} is sent close behind {old}"
                assert new.authority in ("T/B 602", "T/C 602", "T/G 602", "T/H 602"), f"{new} follows {old}"

    def arrive(self):
        """The leading train on a line comes in. Engines that meet both go to one end, the nearest first."""
        lead = self.random.choice(self.running)
        same = [each for each in self.running if each.line == lead.line]
        at = lead.origin if lead.authority == "T/A 602" else OTHER[lead.origin]
        back = [each for each in reversed(same) if each.origin == at]
        for each in [*back, *(each for each in same if each.origin != at)] if back else same[:1]:
            self.running.remove(each)
            self.standing[at].append(each.train)
            self.do(at, "train-arrived", train=each.train, origin=OTHER[at])
            for paper in each.papers if each.origin != at or each.authority in MAY_MEET else ():
                if paper.form == each.authority or (paper.form in ("T/E 602", "T/F 602") and each.origin != at):
                    self.do(at, "collect-form", form=paper.form, train=each.train)
            self.do(at, "close-section", train=each.train)

    def upset(self, at):
        choose, to = self.random.choice, {"neighbour": OTHER[at]}
        name, fields = choose(
            [
                ("communication-failed", {}),
                ("communication-failed", {}),
                ("communication-failed", {"means": ["block-instrument"]}),
                ("communication-restored", {}),
                ("report-obstruction", {"km": "5/1", "cause": "Boulders", "line": choose(["up", "down"])}),
            ]
        )
        self.do(at, name, **to, **fields)

    def attempt(self, at):
        choose, to = self.random.choice, OTHER[at]
        train = choose(self.standing[at] or ["X"])
        asked = [p.train for p in section(self.states[at], to).passages if p.clearance == "asked"]
        self.do(at, "issue-identification-sheets")
        for form in self.random.sample(FORMS, 5) if self.standing[at] else ():
            waiting = self.random.sample(self.standing[at], min(len(self.standing[at]), choose([0, 1, 1, 2])))
            self.do(at, "issue-form", form=form, train=train, to=to, waiting=waiting if form[2] in "BE" else [])
        name, fields = choose(
            [
                ("ask-line-clear", {"train": train, "to": to}),
                ("grant-line-clear", {"train": choose(asked or ["X"])}),
                ("concur-obstruction", {"neighbour": to}),
                ("issue-form", {"form": "T/A 602", "train": train, "to": to}),
                ("propose-single-line", {"neighbour": to, "line": choose(["up", "down"]), "source": "JE"}),
                ("accept-single-line", {"neighbour": to}),
                ("propose-normal-working", {"neighbour": to, "certificate": choose([None, None, "JE"])}),
                ("accept-normal-working", {"neighbour": to}),
            ]
        )
        if fields.get("train") != "X":
            self.do(at, name, **fields)

    def look(self, at):
        """Whatever the state, the desk can be drawn and the state stored."""
        ctx = self.ctx(at)
        assert State.from_json(ctx.state.to_json()) == ctx.state
        for shown in (*alarms(ctx), *open_items(ctx)):
            assert str(shown.text)
        assert all(map(str, section_notes(ctx, OTHER[at])))
        assert dict(state_views(ctx))["working"]
        for step in section_steps(ctx, OTHER[at]):
            assert {*step.fields, *step.asks} <= {"from", *step.action.model_fields}
            with suppress(Malformed):
                why_not(ctx, parse_action(step.action.NAME, {k: v for k, v in step.fields.items() if v is not None}))

    def run(self, steps):
        for step in range(steps):
            at, roll = self.random.choice(list(OTHER)), self.random.random()
            if roll < 0.05:
                self.upset(at)
            elif roll < 0.6:
                self.attempt(at)
            elif roll < 0.78:
                self.depart(at)
            elif roll < 0.9 and self.running:
                self.wait(1)
                self.arrive()
            else:
                self.wait(self.random.choice([5, 29, 31]))
            if step % 10 == 0:
                self.look(at)
        return self

    def recover(self):
        """However tangled it has become, the ordinary steps lead back to normal working."""
        self.do("AAA", "communication-restored", neighbour="BBB")
        while self.running:
            self.arrive()
        for at, to in OTHER.items():
            for passage in section(self.states[at], to).passages:
                if passage.way == "going" and passage.authority:
                    self.do(at, "collect-form", form=passage.authority, train=passage.train)
                self.do(at, "cancel-line-clear", train=passage.train, reason="Not needed")
        self.do("AAA", "propose-normal-working", neighbour="BBB", certificate="JE")
        self.do("BBB", "accept-normal-working", neighbour="AAA")


@pytest.mark.parametrize("line", ["single", "double"])
def test_no_train_is_sent_against_another_or_close_behind_it(line):
    seen = Counter()
    for seed in range(SEEDS):
        world = World(line, seed).run(200)
        seen += world.seen
        world.recover()
        for at, to in OTHER.items():
            now = working(world.ctx(at), to)
            assert (now.suspended, now.obstructions) == (False, ()), (seed, section(world.states[at], to).passages)
    common = {"T/A 602", "T/B 602", "grant-line-clear", "accept-normal-working"}
    assert common | ({"T/F 602", "T/G 602", "T/H 602"} if line == "single" else {"T/C 602"}) <= set(seen)


@pytest.mark.parametrize("guard", ["it_is_our_turn", "timer"])
def test_the_check_fails_when_a_guard_is_taken_away(monkeypatch, guard):
    for module in (opening, conditional) if guard == "it_is_our_turn" else (authority,):
        monkeypatch.setattr(module, guard, lambda *args: ())
    with pytest.raises(AssertionError, match="is sent"):
        all(World("single", seed).run(200) for seed in range(200))
