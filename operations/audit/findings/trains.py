"""The TSR against the TSR at the other end, and against the length of the section."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Any

from operations.audit.findings.base import Finding, Scope, check
from operations.audit.findings.passages import NUMBERS, TIMES, Passage, read_passages, worth_reading
from operations.audit.findings.writing import KIND_OF_CODE
from registers.books.irregularities import Irregularity
from registers.books.tsr import TSR
from stations.words import Text, _, book_time

TIMES_WITHIN = timedelta(minutes=2)
#: Two ends that cannot speak open their lines for one train at different times, at most this far apart.
SAME_RUN = timedelta(hours=12)
#: A corrected time is a whole minute, so a run measured from one gets the benefit of a minute.
ROUNDING = timedelta(minutes=1)
RULE = "GR 14.07"

#: In abnormal working each end writes the other times when the news reaches it.
_ALWAYS_COMPARED = ("train", *NUMBERS, "left_at", "arrived_at")


def _finding(line: Passage, kind: str, text: Text, entries: list[tuple[str, int]]) -> Finding:
    key = f"{kind}.{line.seq}.{line.n}"
    return Finding(line.station, key, kind, line.at, text, tuple(dict.fromkeys(entries)), RULE)


@check("ends-disagree", "running-time")
def trains(scope: Scope) -> Iterator[Finding]:
    start, end = scope.start - 2 * SAME_RUN, scope.end + 2 * SAME_RUN
    for neighbour in scope.station.file.sections:
        joined = scope.joined.get(neighbour)
        if not (wanted := worth_reading(scope.code, neighbour, start, end, both_ends=joined is not None)):
            continue
        ours = read_passages(scope.code, neighbour, start, end, wanted)
        yield from _running_times(scope, [line for line in ours if scope.holds(line.at) and not line.struck_in])
        if joined is None:
            continue
        here = [line for line in ours if line.at >= joined]
        theirs = read_passages(neighbour, scope.code, start, end, wanted)
        for line, other in _paired(here, theirs):
            if scope.holds(line.at):
                yield from _compare(scope, line, other) if other else _alone(scope, line, theirs)


def _paired(ours: list[Passage], theirs: list[Passage]) -> Iterator[tuple[Passage, Passage | None]]:
    """Each line with the other end's for the same run: the nearest in time, and each used once."""
    by_train: defaultdict[tuple[str, str], list[Passage]] = defaultdict(list)
    for other in theirs:
        by_train[other.train, other.direction].append(other)
    candidates = [
        (_has_run(line) != _has_run(other), apart, i, other.seq, other)
        for i, line in enumerate(ours)
        for other in by_train[line.train, line.direction]
        if (apart := abs(line.at - other.at)) <= SAME_RUN
    ]
    fellows: dict[int, Passage] = {}
    taken: set[int] = set()
    for _unlike, _apart, i, _seq, other in sorted(candidates, key=lambda each: each[:4]):
        if i not in fellows and id(other) not in taken:
            fellows[i] = other
            taken.add(id(other))
    return ((line, fellows.get(i)) for i, line in enumerate(ours))


def _has_run(line: Passage) -> bool:
    return "left_at" in line.values or "arrived_at" in line.values


def _alone(scope: Scope, line: Passage, theirs: list[Passage]) -> Iterator[Finding]:
    """An engine sent to open communication has one line at home, out and back, and two at the other end."""
    if any(other.came_back and other.train == line.train and abs(other.at - line.at) <= SAME_RUN for other in theirs):
        return
    if _has_run(line) and not (line.came_back or line.struck_in) and scope.now - line.at > SAME_RUN:
        text = _("Train {train} ran, but has no line in the TSR of {other}.", train=line.train, other=line.section)
        yield _finding(line, "ends-disagree", text, line.entries("train", "left_at", "arrived_at"))


def _differ(ours: Any, theirs: Any) -> bool:
    if isinstance(ours, datetime) and isinstance(theirs, datetime):
        return abs(ours - theirs) > TIMES_WITHIN
    return bool(ours != theirs)


def _shown(value: Any) -> str:
    return "–" if value is None else book_time(value) if isinstance(value, datetime) else str(value)


def _compare(scope: Scope, line: Passage, other: Passage) -> Iterator[Finding]:
    """A difference that only the other end's correction made is that station's finding, and not this one's."""
    if line.struck_in or other.struck_in:
        if line.struck_in and not other.struck_in:
            text = _(
                "The line of train {train} is struck out here, but stands at {other}.",
                train=line.train,
                other=other.station,
            )
            entries = [*line.entries("train"), (line.station, line.struck_in), *other.entries("train")]
            yield _finding(line, "ends-disagree", text, entries)
        return
    compared = _ALWAYS_COMPARED if line.abnormal or other.abnormal else ("train", *NUMBERS, *TIMES)
    differing = [
        column
        for column in dict.fromkeys([*compared, *sorted(line.corrected)])
        if column in line.values
        and column in other.values
        and (column != "arrived_at" or line.came_back == other.came_back)
        and _differ(line.values[column], other.values[column])
        and (column in line.corrected or column not in other.corrected)
    ]
    if differing:
        titles = {column.key: column.title for column in TSR.columns_at(scope.station.file)}
        details = [
            _(
                "“{column}” is {ours} here and {theirs} at {other}",
                column=titles[column],
                ours=_shown(line.values[column]),
                theirs=_shown(other.values[column]),
                other=other.station,
            )
            for column in differing
        ]
        listed = details[0]
        for detail in details[1:]:
            listed = _("{first}; {second}", first=listed, second=detail)
        text = _("Train {train}: {differences}.", train=line.train, differences=listed)
        yield _finding(line, "ends-disagree", text, [*line.entries(*differing), *other.entries(*differing)])


def _running_times(scope: Scope, lines: list[Passage]) -> Iterator[Finding]:
    """Where the desk raised an irregularity as the train arrived, that stands for the finding."""
    codes = [code for code, kind in KIND_OF_CODE.items() if kind == "running-time"]
    raised = Irregularity.objects.filter(
        station__in=list(scope.joined),
        follows=False,
        code__in=codes,
        at__range=(scope.start - SAME_RUN, scope.end + SAME_RUN),
    )
    known = set(raised.values_list("train", "at"))
    for line in lines:
        left, arrived = line.values.get("left_at"), line.values.get("arrived_at")
        plan, corrected = scope.station.file.sections.get(line.section), line.corrected & {"left_at", "arrived_at"}
        if not (isinstance(left, datetime) and isinstance(arrived, datetime)):
            continue
        if (line.train, arrived) in known and not corrected:
            continue
        taken = arrived - left + (ROUNDING if corrected else timedelta())
        km = plan and ((plan.distance_back_km if line.direction != plan.direction else None) or plan.distance_km)
        words = {"train": line.train, "left": book_time(left), "arrived": book_time(arrived)}
        if taken < timedelta():
            text = _("Train {train} is entered as arriving at {arrived}, before it left at {left}.", **words)
        elif plan and km and not line.came_back and taken < timedelta(hours=km / plan.top_speed):
            text = _(
                "Train {train} is entered as covering {km} km from {left} to {arrived}, faster than {top} km/h.",
                km=f"{km:g}",
                top=plan.top_speed,
                **words,
            )
        else:
            continue
        yield _finding(line, "running-time", text, line.entries("left_at", "arrived_at"))
