"""The time that the rules take to decide an action at the largest yard. The target is a median under 1 ms.

Trains cross on each pair of lines, from "is line clear" to "train out of section", with every track reported.
Each action is parsed and decided for the station master on duty. Refusals are timed with the rest.
"""

import statistics
import time
from datetime import UTC, datetime, timedelta
from itertools import count, pairwise, permutations
from typing import Any

from operations.rules.context import Setting
from operations.rules.duty import Duty
from operations.rules.engine import decide, expire, parse_action
from operations.rules.interlocking.state import Interlocking
from operations.rules.refusals import Refused
from operations.rules.state import State
from operations.rules.timers import due_timers
from stations.files.reader import shipped
from stations.roles import Person, Role
from stations.yard.model import yard_of

CODE = "DMNJ"


class _Station:
    def __init__(self) -> None:
        self.file, self.state, self.now = shipped(CODE), State(), datetime(2026, 1, 7, 4, 30, tzinfo=UTC)
        yard = yard_of(self.file)
        assert yard
        self.yard = yard
        on_duty = Person("sm", "Station master", Role.SM)
        self.state = self.state.put(Duty(on_duty, self.now))
        self.setting = Setting(actor=on_duty, secret=b"benchmark")
        self.microseconds: list[float] = []
        self.numbers = (10 + n % 90 for n in count())

    def do(self, name: str, /, *, refused: bool = False, **fields: Any) -> None:
        began = time.process_time_ns()
        try:
            decision = decide(self.file, self.state, parse_action(name, fields), self.now, self.setting)
        except Refused:
            if not refused:
                raise
        else:
            assert not refused, name
            self.state = decision.states.get(CODE, self.state)
        self.microseconds.append((time.process_time_ns() - began) / 1000)

    def wait(self, minutes: int) -> None:
        self.now += timedelta(minutes=minutes)
        while due := due_timers(self.state, self.now):
            self.state = expire(self.file, self.state, due[0].key, self.now).states[CODE]

    def run(self, *tracks: str) -> None:
        for rear, front in pairwise(tracks):
            self.do("track-changed", track=front, occupied=True)
            self.do("track-changed", track=rear, occupied=False)

    def receive(self, train: str, neighbour: str, line: str) -> None:
        home = self.yard.signal_for("home", neighbour)
        assert home
        assert home.approach
        self.do("ask-line-clear", train=train, heard_from=neighbour)
        self.do("grant-line-clear", train=train)
        self.do("train-left", train=train, heard_from=neighbour)
        self.do("set-route", signal=home.name, line=line)
        route = self.yard.routes[self.state[Interlocking].locks[0].route]
        self.do("move-point", point=next(iter(route.points)), position="reverse", refused=True)
        self.wait(20)
        self.do("track-changed", track=home.approach, occupied=True)
        self.run(home.approach, *route.tracks)
        self.do("train-arrived", train=train, line=line)
        self.do("close-section", train=train)
        self.wait(3)

    def despatch(self, train: str, neighbour: str, line: str) -> None:
        outward = [route for route in self.yard.routes.values() if route.neighbour == neighbour]
        starter = next(route for route in outward if route.kind == "starter" and route.from_line == line)
        last = next(route for route in outward if route.kind == "advanced-starter")
        self.do("set-route", signal=last.signal, refused=True)
        self.do("ask-line-clear", train=train, to=neighbour)
        self.do("grant-line-clear", train=train, heard_from=neighbour, pn=next(self.numbers))
        self.do("set-route", signal=last.signal)
        self.do("set-route", signal=starter.signal)
        self.run(*self.yard.lines[line].tracks, *starter.tracks, *last.tracks)
        self.do("track-changed", track=last.tracks[-1], occupied=False)
        self.do("train-left", train=train)
        self.wait(20)
        self.do("close-section", train=train, heard_from=neighbour, pn=next(self.numbers))


def measure() -> dict[str, float]:
    station = _Station()
    one, two = station.file.sections
    lines = [name for name, line in station.yard.lines.items() if line.kind != "siding"]
    for n, (first, second) in enumerate(permutations(lines, 2)):
        station.receive(f"{n}1", one, first)
        station.receive(f"{n}2", two, second)
        station.despatch(f"{n}1", two, first)
        station.despatch(f"{n}2", one, second)
    times = station.microseconds
    return {
        "decisions_timed": len(times),
        "decision_median_ms": round(statistics.median(times) / 1000, 3),
        "decision_p99_ms": round(statistics.quantiles(times, n=100)[-1] / 1000, 3),
    }


if __name__ == "__main__":
    print(measure())
