"""What a fault run saw, and the judgement of it. Each check yields its breaches."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

#: A ring has no end station, so locks taken in any order but one would deadlock in it.
RING = ("RA", "RB", "RC", "RD")
YARD = "BGHU"
RELEASE_SECONDS = 3
BLOCK_ACTIONS = ("ask-line-clear", "grant-line-clear", "train-left", "train-arrived", "close-section")
#: These write at both ends of the section.
BOTH_ENDS = ("ask-line-clear", "grant-line-clear", "train-left", "close-section")
NOT_MADE, NOT_KNOWN = "The entry was not made", "may not have been made"


@dataclass(frozen=True)
class Stored:
    """A journal entry, as the database has it at the end."""

    station: str
    seq: int
    hash: str
    action: str
    origin: str
    entered_at: datetime
    events: str


@dataclass(frozen=True)
class Attempt:
    """One request. Its status is 0 if no answer came."""

    key: str
    action: str
    sent: float
    answered: float
    status: int
    body: str = ""
    by_form: bool = False

    @property
    def acknowledged(self) -> bool:
        return self.status in (200, 201)

    @property
    def settled(self) -> bool:
        return self.acknowledged or self.status == 409

    @property
    def not_made(self) -> bool:
        return self.status == 503 and NOT_MADE in self.body


@dataclass
class Outage:
    name: str
    #: What a station master must meet meanwhile.
    expect: Literal["working", "not made", "no answer"]
    began: float = 0
    ended: float = 0
    #: The seconds from its end until every driver had an answer again, and then until every stream was current.
    resumed: float | None = None
    caught_up: float | None = None


@dataclass
class Evidence:
    journal: list[Stored] = field(default_factory=list)
    attempts: list[Attempt] = field(default_factory=list)
    outages: list[Outage] = field(default_factory=list)
    deadlocks: int = 0
    verified: bool = False
    verdict: str = ""

    def during(self, outage: Outage) -> list[Attempt]:
        return [each for each in self.attempts if outage.began <= each.sent and each.answered <= outage.ended]


def exactly_once(seen: Evidence) -> Iterator[str]:
    """Every request is repeated until it is settled or plainly not made, so answers and journals must match."""
    stored = {(each.station, each.seq, each.hash): each for each in seen.journal if each.action != "timer"}
    claims: Counter[tuple[str, int, str]] = Counter()
    for attempt in {each.key: each for each in seen.attempts if each.acknowledged}.values():
        if attempt.by_form:
            named = [place for place, each in stored.items() if attempt.key in each.events][:1]
        else:
            named = [(each["station"], each["entry"], each["hash"]) for each in json.loads(attempt.body)["entries"]]
        claims.update(named)
        if not named or not stored.keys() >= set(named):
            yield f"lost: {attempt.action} {attempt.key} was acknowledged and is not in the journal"
    for place, entry in stored.items():
        if claims[place] != 1:
            yield f"not once: {entry.station} entry {entry.seq} ({entry.action}) answers {claims[place]} requests"


def both_ends(seen: Evidence) -> Iterator[str]:
    ends = defaultdict(set)
    for entry in seen.journal:
        if entry.action in BOTH_ENDS:
            ends[entry.origin, entry.action, entry.entered_at].add(entry.station)
    for (origin, action, at), stations in ends.items():
        if len(stations) != 2 or origin not in stations:
            yield f"half written: {action} by {origin} at {at} stands only at {', '.join(sorted(stations))}"


def releases(seen: Evidence) -> Iterator[tuple[Stored | None, Stored | None]]:
    """Each emergency release with the timer entry that ended it. Either may be missing."""
    asked = None
    for entry in sorted((each for each in seen.journal if each.station == YARD), key=lambda each: each.seq):
        if entry.action == "release-route":
            if asked:
                yield asked, None
            asked = entry
        elif entry.action == "timer" and "route-release" in entry.events:
            yield asked, entry
            asked = None
    if asked:
        yield asked, None


def delays(seen: Evidence) -> list[float]:
    return [(ran.entered_at - asked.entered_at).total_seconds() for asked, ran in releases(seen) if asked and ran]


def timers(seen: Evidence) -> Iterator[str]:
    for asked, ran in releases(seen):
        if ran and not asked:
            yield f"timer twice: entry {ran.seq} ends a release that was not running"
        if asked and not ran:
            yield f"timer lost: the release in entry {asked.seq} never ran out"
    yield from (f"timer early: after {delay:.3f} s" for delay in delays(seen) if delay < RELEASE_SECONDS)
    if not delays(seen):
        yield "timer lost: none ran at all"


def answers(seen: Evidence) -> Iterator[str]:
    for attempt in seen.attempts:
        unknown = attempt.status == 503 and NOT_KNOWN in attempt.body
        if attempt.status and not (attempt.settled or attempt.not_made or unknown):
            yield f"not plain: {attempt.action} got {attempt.status} {attempt.body[:200]}"
    for outage in seen.outages:
        during = seen.during(outage)
        if outage.expect == "working":
            worked = {each.action for each in during if each.acknowledged}
            if not worked >= set(BLOCK_ACTIONS) or not all(each.settled for each in during):
                yield f"not working: trains were held up with {outage.name}"
        elif outage.expect == "not made":
            if {each.by_form for each in during if each.not_made} != {True, False}:
                yield f"not told: with {outage.name}, the desk and the API did not both say that nothing was entered"
            if not all(each.status for each in during):
                yield f"not told: with {outage.name}, a request got no answer"
        elif all(each.status for each in during):
            yield f"no fault: every request was answered with {outage.name}"


def recovery(seen: Evidence) -> Iterator[str]:
    for outage in seen.outages:
        if outage.resumed is None:
            yield f"stuck: working did not resume after {outage.name}"
        if outage.caught_up is None:
            yield f"stale: a stream did not catch up after {outage.name}"


def database(seen: Evidence) -> Iterator[str]:
    if seen.deadlocks:
        yield f"deadlock: PostgreSQL counted {seen.deadlocks}"
    if not seen.verified:
        yield f"not verified: {seen.verdict}"


def breaches(seen: Evidence) -> list[str]:
    return [each for check in (exactly_once, both_ends, timers, answers, recovery, database) for each in check(seen)]
