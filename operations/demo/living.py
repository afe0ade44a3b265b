"""The railway at work: the simulator, on a thread beside the demo's server."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta

from django.db.models import F, Max

from operations import clock
from operations.demo.duties import keep_routine, repair
from operations.demo.presence import presence
from operations.demo.traffic import KEPT_TRAIN, Traffic, kept_sections, timetabled
from operations.rules.block.state import passages, section
from operations.rules.context import Context
from operations.rules.interlocking.state import Interlocking
from operations.rules.refusals import Malformed, Refused
from operations.simulator.master import GIVEN_UP
from operations.simulator.turn import Call, Pace
from operations.sweep import repeat
from registers.models import Entry, Head
from stations.roles import STATION_MASTERS
from stations.words import day_of

log = logging.getLogger(__name__)

TICK_SECONDS = 0.5
#: Every station is looked at this often, even if nothing has changed. The staff's rounds are rarer.
LOOK, ROUND = timedelta(seconds=5), timedelta(seconds=30)
#: After a start, the trains at hand wait this long for someone to pick a role.
OPENING = timedelta(seconds=30)
#: The kept section is left alone for this long after the start, and after a person sits down at either end.
KEPT_FOR = timedelta(minutes=10)


class Living:
    def __init__(self, *, opening: bool = False) -> None:
        self.began = clock.now()
        self.traffic = Traffic(Pace(), first_special=10 + int(self.began.timestamp()) // 60 % 400)
        self.opens = self.began + OPENING if opening else self.began
        self.calls: dict[str, list[Call]] = {}
        self.kept: set[frozenset[str]] = set()
        #: For each person's station, the latest special run for them, and where it starts.
        self.specials: dict[str, tuple[str, Call]] = {}
        self.heads: dict[str, int] = {}
        self.latest_entry: int = Entry.objects.aggregate(latest=Max("pk"))["latest"] or 0
        self.next_look = self.next_round = self.began

    def tick(self) -> None:
        now = clock.now()
        self._notice_people()
        if now >= self.next_round:
            self.next_round = now + ROUND
            self._round(now)
        if everywhere := now >= self.next_look:
            self.next_look = now + LOOK
        heads, wakes = dict(Head.objects.values_list("pk", "seq")), self.traffic.player.wakes
        for code in self.traffic.stations:
            if everywhere or heads[code] != self.heads.get(code) or ((wake := wakes.get(code)) and wake <= now):
                with _giving_way(code):
                    self._work(code, now)
        self.heads = heads

    def _notice_people(self) -> None:
        """A station master's entry that the simulator did not make is a person's."""
        own = Entry.objects.filter(pk__gt=self.latest_entry, origin=F("station_id")).order_by("pk")
        for key, code, role in own.values_list("pk", "origin", "actor_role"):
            self.latest_entry = key
            if key not in self.traffic.written and role in STATION_MASTERS:
                presence.wrote(code)
        self.traffic.written.clear()

    def _round(self, now: datetime) -> None:
        self.traffic.reload()
        days = [day_of(now) + timedelta(days=n) for n in (-1, 0, 1)]
        listed = {code: timetabled(station.file, days) for code, station in self.traffic.stations.items()}
        self.kept = kept_sections(listed) or self.kept
        for code, station in self.traffic.stations.items():
            # A train that was booked to start before this process did may have been worked already.
            due = (c for c in listed[code] if c.train != KEPT_TRAIN and (c.comes_from or c.at > self.began))
            self.calls[code] = [call for call in due if abs(call.at - now) < timedelta(hours=2)]
            if presence.stay(code) is None:
                with _giving_way(code):
                    keep_routine(self.traffic, code)
                    # What a person next door has broken is theirs to deal with.
                    if all(presence.stay(each) is None for each in station.file.sections):
                        repair(self.traffic, code)

    def _work(self, code: str, now: datetime) -> None:
        ctx, attended = self.traffic.look(code), presence.stay(code) is not None
        if attended:
            self._keep_busy(ctx)
        sides = ctx.station.sections
        kept = [side for side in sides if frozenset((code, side)) in self.kept]
        quick = {side for side in sides if attended or side in kept or presence.stay(side) is not None}
        quick |= {call.goes_to for origin, call in self.specials.values() if origin == code and call.goes_to}
        spared = [side for side in kept if now - self.began < KEPT_FOR or _is_newcomer(side)]
        spared += [side for side in sides if _is_newcomer(side) and _would_be_in_the_way(ctx, side)]
        calls = [*self.calls.get(code, ()), *(call for origin, call in self.specials.values() if origin == code)]
        waits = now < self.opens and ctx.station.yard is not None
        for _entry in self.traffic.play(code, calls, attended=attended or waits, quick=quick, spared=spared):
            if not attended and presence.stay(code) is not None:
                return

    def _keep_busy(self, ctx: Context) -> None:
        """Start a special towards a person who has no train to deal with."""
        if ctx.state[Interlocking].trains or any(p.way == "coming" for _code, p in passages(ctx.state)):
            return
        last_origin, last = self.specials.get(ctx.code, ("", None))
        came = {section(ctx.state, side).last.get("coming", ("",))[0] for side in ctx.station.sections}
        if last and last.train not in came and ctx.now - last.at < GIVEN_UP:
            return
        if ways := sorted(self._origins(ctx), key=lambda way: way[0] == last_origin):
            origin, to = ways[0]
            self.specials[ctx.code] = (origin, self.traffic.special(origin, to, ctx.now))
            self.traffic.player.wakes[origin] = ctx.now

    def _origins(self, ctx: Context) -> Iterator[tuple[str, str]]:
        """Where a special may start, nearest first, and its first section. It starts where there is no yard."""
        for side in sorted(ctx.station.neighbours, key=lambda n: n.distance_back_km or n.distance_km or 0):
            place = ctx.setting.neighbours.get(side.code)
            if not place or frozenset((ctx.code, side.code)) in self.kept or presence.stay(side.code) is not None:
                continue
            if place.station.yard is None:
                yield side.code, ctx.code
                continue
            for far in place.station.sections.keys() & self.traffic.stations.keys() - {ctx.code}:
                if presence.stay(far) is None and frozenset((far, side.code)) not in self.kept:
                    yield far, side.code


def _is_newcomer(code: str) -> bool:
    return (stay := presence.stay(code)) is not None and stay < KEPT_FOR.total_seconds()


def _would_be_in_the_way(ctx: Context, side: str) -> bool:
    """Whether the next station has a train to send over this single line. A first train should meet no crossing."""
    if ctx.station.sections[side].double or (there := ctx.setting.neighbours.get(side)) is None:
        return False
    coming = (code != ctx.code and passage.way == "coming" for code, passage in passages(there.state))
    return bool(there.state[Interlocking].trains) or any(coming)


@contextmanager
def _giving_way(code: str) -> Iterator[None]:
    """A person may act between the simulator's look and its move. It looks again on the next tick."""
    try:
        yield
    except (Refused, Malformed) as error:
        log.debug("the simulator gave way at %s: %s", code, error)


@contextmanager
def running() -> Iterator[None]:
    stopped = threading.Event()
    job = Living(opening=True).tick
    threading.Thread(target=repeat, args=[job, TICK_SECONDS, stopped], name="simulator", daemon=True).start()
    presence.has_trains = True
    try:
        yield
    finally:
        stopped.set()
