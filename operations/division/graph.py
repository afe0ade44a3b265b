"""The time-distance graph of a stretch of line, drawn from the Train Signal Registers."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from itertools import accumulate
from math import atan2, degrees
from typing import Any

from django.db.models import Q

from operations.division.network import Chain, Span
from registers.books.tsr import TSR
from registers.corrected_times import corrected_time
from registers.lines import Cell, Selection, read_all
from stations.models import Station

MOST_SECTIONS = 15
WIDTH = 1120
#: A train's line in the register may be opened this long before it runs, or it may stand this long at a station.
_SLACK = timedelta(hours=6)
_UNKNOWN_KM = 8.0
_LEAST_GAP, _LEAST_HEIGHT, _MEAN_GAP = 26, 380, 44


@dataclass(frozen=True)
class Run:
    """A train's passage through one section."""

    train: str
    direction: str
    kind: str
    red: bool
    origin: str
    goal: str
    left: datetime
    #: None while it is in the section, or if its arrival was never entered.
    arrived: datetime | None
    came_back: bool
    keeper: str


def _time_in(cell: Cell) -> datetime | None:
    """The time as it now reads."""
    return corrected_time(cell.value, cell.row.at) if isinstance(cell.value, str) else cell.value


def _runs_at(station: Station, span: Span, start: datetime, end: datetime) -> Iterator[Run]:
    other = span.high if station.code == span.low else span.low
    wanted = Q(section=other, at__range=(start - _SLACK, end)) & ~Q(thread="")
    for line in read_all(TSR, station, Selection(where=wanted)):
        c = line.cell
        left, arrived = _time_in(c["left_at"]), _time_in(c["arrived_at"])
        if left and not line.struck and left < end and (arrived or end) > start:
            direction = str(c["direction"].value).lower()
            origin, goal = (span.low, span.high) if direction == "up" else (span.high, span.low)
            kind, back = getattr(line.first, "kind", ""), "Came back" in c["remarks"].text
            yield Run(c["train"].text, direction, kind, line.red, origin, goal, left, arrived, back, station.code)


def runs_on(chain: Chain, stations: Mapping[str, Station], start: datetime, end: datetime) -> list[Run]:
    """Each passage once. Both ends are read, since with communication lost each knows what the other does not."""
    runs: list[Run] = []
    for span in chain.spans:
        own = list(_runs_at(stations[span.keeper], span, start, end))
        if other := stations.get(span.plan.code):
            own = _merged(own, list(_runs_at(other, span, start, end)))
        runs += own
    return sorted(runs, key=lambda run: run.left)


def _merged(ours: list[Run], theirs: list[Run]) -> list[Run]:
    runs = list(ours)
    for run in theirs:
        same = [r for r in ours if (r.train, r.direction) == (run.train, run.direction)]
        twin = min(same, key=lambda r: abs(r.left - run.left), default=None)
        if twin is None or abs(twin.left - run.left) > _SLACK:
            runs.append(run)
        elif twin.arrived is None and run.arrived:
            runs[ours.index(twin)] = replace(twin, arrived=run.arrived, came_back=run.came_back)
    return runs


def draw(chain: Chain, names: Mapping[str, str], runs: list[Run], start: datetime, end: datetime) -> dict[str, Any]:
    """Time runs to the right, and an Up train climbs."""
    lengths = [span.plan.distance_km or _UNKNOWN_KM for span in chain.spans]
    scale = max(_LEAST_HEIGHT, _MEAN_GAP * len(lengths)) / sum(lengths)
    heights = list(accumulate((max(_LEAST_GAP, round(km * scale)) for km in lengths), initial=0))
    y = {code: heights[-1] - height for code, height in zip(chain.codes, heights, strict=True)}

    def x(moment: datetime) -> int:
        return round(WIDTH * ((moment - start) / (end - start)))

    by_train: defaultdict[str, list[Run]] = defaultdict(list)
    paths = []
    for run in runs:
        by_train[run.train].append(run)
    for own in by_train.values():
        labelled = False
        for before, run in zip([None, *own], own, strict=False):
            x0, y0, y1 = x(run.left), y[run.origin], y[run.goal]
            path = f"M{x0} {y0}"
            if before and before.arrived and before.goal == run.origin and run.left - before.arrived < _SLACK:
                path = f"M{x(before.arrived)} {y0}H{x0}"
            else:
                labelled = False
            x1, y1 = (x(run.arrived), y1) if run.arrived else (x(run.left + timedelta(minutes=5)), (2 * y0 + y1) // 3)
            path += f"L{(x0 + x1) // 2} {(y0 + y1) // 2}L{x1} {y0}" if run.came_back else f"L{x1} {y1}"
            label = None
            if not labelled and x0 >= 0:
                angle = round(degrees(atan2(y1 - y0, max(x1 - x0, 1))))
                label, labelled = f"translate({x0} {y0}) rotate({angle})", True
            paths.append({"run": run, "d": path, "label": label, "open": None if run.arrived else (x1, y1)})
    step = timedelta(minutes=10 if end - start <= timedelta(hours=8) else 30)
    ticks = [start + step * n for n in range((end - start) // step + 1)]
    return {
        "width": WIDTH,
        "height": heights[-1],
        "stations": [(code, names[code], y[code]) for code in chain.codes],
        "ticks": [(x(tick), "" if tick.minute else f"{tick:%H}") for tick in ticks],
        "paths": paths,
    }
