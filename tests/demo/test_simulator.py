"""The player against the bare rules: it keeps trains moving, and never raises an irregularity."""

import random
from collections import Counter
from datetime import UTC, datetime, timedelta

import pytest

from operations.rules.block.state import Block, passages
from operations.rules.context import Context, IrregularityRaised, Place, Setting
from operations.rules.engine import decide, expire, parse_action
from operations.rules.gates.prompts import gates_out_of_normal
from operations.rules.interlocking.lines import lines_unprotected
from operations.rules.interlocking.state import Interlocking
from operations.rules.refusals import Malformed, Refused
from operations.rules.state import State
from operations.rules.timers import due_timers
from operations.simulator.player import Player
from operations.simulator.turn import Call, Pace
from stations.files.reader import locate, parse_station, read_text
from stations.yard.model import yard_of

START = datetime(2026, 1, 7, 4, 30, tzinfo=UTC)
YARDS = ["BGHU", "GRBL", "DMNJ", "STLI"]


def shipped(code):
    return parse_station(read_text(locate(code)), code)


class Line:
    """A station and its two neighbours, in memory."""

    def __init__(self, code, pace=None):
        self.code, self.now, self.player = code, START, Player(pace)
        self.files = {each: shipped(each) for each in (code, *shipped(code).sections)}
        self.ends = list(self.files)[1:]
        self.states = dict.fromkeys(self.files, State())
        self.calls = {each: [] for each in self.files}
        self.attended, self.taken, self.irregular = set(), [], []

    def book(self, train, origin, minutes=0, **how):
        at, end = START + timedelta(minutes=minutes), self.ends[1 - origin]
        self.calls[self.ends[origin]].append(Call(train, at, None, self.code, **how))
        self.calls[self.code].append(Call(train, at, self.ends[origin], end, **how))

    def ctx(self, code):
        others = {each: Place(self.files[each], self.states[each]) for each in self.files[code].sections}
        return Context(self.files[code], self.states[code], self.now, Setting(neighbours=others, secret=b"k"))

    def keep(self, decision):
        self.states.update(decision.states)
        self.irregular += [r.event for r in decision.recorded if isinstance(r.event, IrregularityRaised)]

    def take(self, code, action):
        ctx = self.ctx(code)
        self.keep(decide(ctx.station, ctx.state, action, self.now, ctx.setting))
        self.taken.append((code, action))

    def do(self, name, **fields):
        self.take(self.code, parse_action(name, fields))

    def run(self, minutes):
        until = self.now + timedelta(minutes=minutes)
        while self.now < until:
            before = len(self.taken)
            for code, file in self.files.items():
                for timer in due_timers(self.states[code], self.now):
                    self.keep(expire(file, self.states[code], timer.key, self.now, self.ctx(code).setting))
                how = {"attended": code in self.attended, "quick": self.files}
                while move := self.player.next_move(self.ctx(code), self.calls[code], **how):
                    self.take(code, move.action)
                    assert len(self.taken) - before < 100, self.taken[-6:]
            if len(self.taken) == before:
                self.now = min([self.now + timedelta(seconds=30), *filter(None, self.player.wakes.values())])

    def delivered(self):
        return {s.train for end in self.ends for s in self.states[end][Block].standing}

    def count(self, code):
        return Counter(action.NAME for at, action in self.taken if at == code)

    def assert_at_rest(self):
        here = self.states[self.code]
        yard = here[Interlocking]
        assert (yard.locks, yard.detected, yard.trains, [*passages(here)]) == ((), (), (), [])
        assert not [*gates_out_of_normal(self.ctx(self.code))]


@pytest.mark.parametrize("track", [2, None])
@pytest.mark.parametrize("code", YARDS)
def test_trains_from_both_sides_get_through(code, track):
    line, chance = Line(code, Pace(track=track)), random.Random(code)
    for n in range(8):
        how = {"stops": n < 2 or (n < 6 and chance.random() < 0.5), "kind": chance.choice(["passenger", "goods"])}
        line.book(f"7{n}", n % 2, minutes=n // 2 * 14 + (n == 7) * 25, **how)
    line.run(90)
    assert line.irregular == []
    assert line.delivered() == {f"7{n}" for n in range(8)}
    line.assert_at_rest()
    done = line.count(code)
    assert done["set-route"] >= 24
    assert done["train-ran-through"]
    assert bool(done["track-changed"]) == bool(track)
    assert not done["release-route"]


def test_points_are_set_against_a_train_that_waits():
    line = Line("BGHU")
    line.attended = {line.ends[1]}
    line.book("71", 0)
    line.run(12)
    assert line.states["BGHU"][Interlocking].watched
    assert not [*lines_unprotected(line.ctx("BGHU"))]


def test_a_train_is_given_its_caution_order():
    line = Line("DMNJ")
    line.do("impose-caution", neighbour="DMRT", from_km="12/1", to_km="12/5", speed=30, reason="Track work")
    line.book("71", 0)
    line.run(20)
    assert (line.delivered(), line.irregular) == ({"71"}, [])
    assert line.count("DMNJ")["issue-form"] == line.count("DMRT")["acknowledge-caution"] == 1


def test_at_a_persons_station_only_trains_and_gatemen_move():
    line = Line("GRBL")
    line.attended = {"GRBL"}
    line.book("71", 1)
    line.run(2)
    line.do("grant-line-clear", train="71")
    line.run(5)
    assert line.states["GRBL"][Interlocking].trains[0].signal
    line.do("set-route", signal=yard_of(line.files["GRBL"]).signal_for("home", "GTLM").name, line="3")
    line.run(2)
    assert line.states["GRBL"][Interlocking].detected == ("DMT1",)
    own = {"grant-line-clear", "set-route"}
    assert set(line.count("GRBL")) - own == {"gate-closed", "train-at-signal", "track-changed"}


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("code", YARDS)
def test_a_new_player_takes_up_whatever_was_left(code, seed):
    line, chance = Line(code), random.Random(f"{code}{seed}")
    line.book("71", 0)
    line.book("72", 1, minutes=1)
    line.run(chance.uniform(2, 6))
    routes = list(yard_of(line.files[code]).routes.values())
    for route in chance.sample(routes, 6):
        try:
            line.do("set-route", signal=route.signal, route=route.id)
            line.do("cancel-signal", signal=chance.choice(routes).signal)
        except (Refused, Malformed):
            continue
    line.do("lock-panel")
    line.player = Player()
    line.now += timedelta(days=seed * 10)
    line.run(40)
    assert (line.delivered(), line.irregular) == ({"71", "72"}, [])
    line.assert_at_rest()
