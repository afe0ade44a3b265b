"""The week before the first start, worked through the real actions on a virtual clock."""

import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any

import yaml

from operations import service
from operations.clock import VirtualClock
from operations.demo.duties import change_shift, keep_routine
from operations.demo.traffic import KEPT_TRAIN, Traffic, kept_sections, timetabled
from operations.models import Deadline
from operations.rules.engine import parse_action
from operations.simulator.turn import Call, Pace
from registers.proof.seals import seal_days
from stations.words import IST, day_of

WEEK = timedelta(days=7)
#: Every train runs in the last hours. Before that only so many do each way in a day, so that the first start is quick.
IN_FULL, TRAINS_A_DAY = timedelta(hours=2), 1
#: No train outlasts this, from its time at the middle station.
JOURNEY = timedelta(minutes=45)
#: The last minutes are left to the trains that a newcomer will find at hand.
OPENING = timedelta(minutes=5)
SHIFTS, CLOCK_CHECK, SEALING = (time(8), time(20)), time(16, 2), time(0, 1)
PACE = Pace(reply=20, halt=100, track=None)


@dataclass(frozen=True)
class Incident:
    steps: list[tuple[datetime, dict[str, Any]]]
    busy: list[str]
    by_hand: list[str]

    def covers(self, moment: datetime, margin: timedelta = timedelta()) -> bool:
        return self.steps[0][0] - margin <= moment <= self.steps[-1][0] + margin


def incidents(today: date) -> Iterator[Incident]:
    for each in yaml.safe_load(Path(__file__).with_name("week.yaml").read_bytes()):
        day = today - timedelta(days=each["days_ago"])
        steps = [(datetime.combine(day, time.fromisoformat(step.pop("time")), IST), step) for step in each["steps"]]
        yield Incident(steps, each.get("busy", []), each.get("by_hand", []))


class History:
    def __init__(self, virtual: VirtualClock, end: datetime) -> None:
        self.clock, self.start, self.end = virtual, virtual.time, end
        self.traffic = Traffic(PACE)
        today = day_of(end)
        self.days = [today - timedelta(days=n) for n in range(WEEK.days, -2, -1)]
        self.incidents = list(incidents(today))
        self.files = {code: station.file for code, station in self.traffic.stations.items()}
        self.listed = {code: timetabled(file, self.days) for code, file in self.files.items()}
        self.kept = kept_sections(self.listed)
        self.calls: dict[str, list[Call]] = {code: [] for code in self.files}
        self.yards = [code for code, file in self.files.items() if file.yard]
        for code in self.yards:
            self._book_timetable(code)
            self._book_opening(code)

    def _book_timetable(self, code: str) -> None:
        last = self.end - JOURNEY if any(code in pair for pair in self.kept) else self.end + JOURNEY
        calls = [c for c in self.listed[code] if self.start + JOURNEY < c.at < last and c.train != KEPT_TRAIN]
        calls = [c for c in calls if not any(code in i.by_hand and i.covers(c.at, JOURNEY) for i in self.incidents)]
        runs = {c for c in calls if any(code in i.busy and i.covers(c.at) for i in self.incidents)}
        runs |= {call for call in calls if call.at > self.end - IN_FULL}
        for day, side in product(self.days, self.files[code].sections):
            of_day = [call for call in calls if (call.at.date(), call.comes_from) == (day, side)]
            runs.update(sorted(of_day, key=lambda c: zlib.crc32(f"{day} {c.train}".encode()))[:TRAINS_A_DAY])
        for call in (call for call in calls if call in runs):
            self.calls[code].append(call)
            for start in self.listed.get(call.comes_from or "", ()):
                in_time = call.at - JOURNEY < start.at < min(call.at, self.end - OPENING)
                if start.train == call.train and in_time:
                    self.calls[call.comes_from or ""].append(start)

    def _book_opening(self, code: str) -> None:
        """At the start a train is on its way from the nearer side. On double line, the other side is asking too."""
        sides = [n for n in self.files[code].neighbours if frozenset((code, n.code)) not in self.kept]
        sides.sort(key=lambda n: n.distance_back_km or n.distance_km or 0)
        for n, side in enumerate(sides):
            if n == 0 or side.double:
                at = self.end + timedelta(seconds=2 * PACE.reply - (5 if n else 100))
                self.calls[side.code].append(self.traffic.special(side.code, code, at))

    def _agenda(self) -> Iterator[tuple[datetime, Callable[[], object]]]:
        def moments(*times: time) -> list[datetime]:
            each = (datetime.combine(day, at, IST) for day in self.days for at in times)
            return [moment for moment in each if self.start < moment < self.end]

        shifts = moments(*SHIFTS)
        for code in self.files:
            # Counted back from the last, so that the week ends with the regular station master on duty.
            for back, at in enumerate(reversed(shifts if code in self.yards else shifts[-2:])):
                yield at, partial(change_shift, self.traffic, code, "sm2" if back % 2 else "sm")
            rounds = [at + timedelta(minutes=15) for at in shifts] + moments(CLOCK_CHECK) if code in self.yards else []
            for at in (*rounds, self.end):
                yield at, partial(keep_routine, self.traffic, code)
        yield from ((at, partial(seal_days, at)) for at in (*moments(SEALING), self.end))
        yield from ((at, partial(self._take, step)) for each in self.incidents for at, step in each.steps)

    def _take(self, step: dict[str, Any]) -> None:
        fields = dict(step)
        code, name, cosigner = fields.pop("at"), fields.pop("do"), fields.pop("cosigned_by", "")
        user = self.traffic.users[fields.pop("as")] if "as" in fields else self.traffic.on_duty(self.traffic.look(code))
        self.traffic.act(code, user, parse_action(name, fields), self.traffic.users.get(cosigner))
        for each in (code, *self.files[code].sections):
            self.traffic.player.wakes[each] = self.clock.time + timedelta(seconds=PACE.reply)

    def play(self) -> None:
        agenda = sorted((item for item in self._agenda() if item[0] <= self.end), key=lambda item: item[0])
        wakes = self.traffic.player.wakes
        wakes.update(dict.fromkeys(self.files, self.start))
        while agenda:
            deadline = Deadline.objects.order_by("due").values_list("due", "station_id").first()
            now = self.clock.time = min(filter(None, (agenda[0][0], deadline and deadline[0], *wakes.values())))
            if deadline and deadline[0] <= now:
                service.settle(self.traffic.stations[deadline[1]])
                wakes[deadline[1]] = now
            while agenda and agenda[0][0] <= now:
                agenda.pop(0)[1]()
            for code in [code for code, wake in wakes.items() if wake and wake <= now]:
                self._work(code, now)

    def _work(self, code: str, now: datetime) -> None:
        wakes = self.traffic.player.wakes
        if any(code in each.by_hand and each.covers(now) for each in self.incidents):
            wakes[code] = now + timedelta(minutes=1)
            return
        calls = [call for call in self.calls[code] if call.at > now - 2 * JOURNEY]
        quick = self.files[code].sections if now > self.end - OPENING else ()
        for entry in self.traffic.play(code, calls, attended=False, quick=quick, spared=()):
            if entry.station_id != code:
                wakes[entry.station_id] = now
