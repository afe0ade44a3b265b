"""Counting emergency operations and failures, and drawing the counts as bars."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import Count, OuterRef, QuerySet, Subquery

from operations.division.scope import standing_in
from operations.periods import Period
from operations.rules.counters.readings import counter_named
from operations.rules.failures.gear import classify, title
from registers.books.counters import COUNTERS
from registers.books.failures import FAILURES, FailureRow
from stations.models import Station
from stations.words import Text

#: How often, by station and gear.
Tally = Counter[tuple[str, str]]

MOST_BARS = 12
_PITCH, _LONGEST, _LABELS = 40, 360, 56


def operated(stations: Sequence[Station], period: Period) -> QuerySet[Any]:
    """The lines of the counter register that are operations, and not tests or readings."""
    return standing_in(COUNTERS, stations, period).filter(change__in=("counted", "rolled-over"))


def emergency_operations(stations: Sequence[Station], period: Period) -> Tally:
    files = {station.code: station.file for station in stations}
    tally: Tally = Counter()
    for code, name, times in operated(stations, period).values_list("station", "counter").annotate(Count("pk")):
        listed = counter_named(files[code], name).title
        tally[code, title(name, *classify(files[code], name)).english if listed == name else listed] += times
    return tally


def failures(stations: Sequence[Station], period: Period) -> Tally:
    """A disconnection for maintenance has a line in the same register, and is not a failure."""
    steps = FailureRow.objects.filter(station=OuterRef("station"), thread=OuterRef("thread"))
    times = Subquery(steps.values("thread").annotate(times=Count("failed_at")).values("times"))
    tally: Tally = Counter()
    for code, gear, failed in standing_in(FAILURES, stations, period).values_list("station", "gear", times):
        tally[code, gear] += failed
    return +tally


def by_station(tally: Tally) -> Counter[str]:
    totals: Counter[str] = Counter()
    for (code, _gear), times in tally.items():
        totals[code] += times
    return totals


@dataclass(frozen=True)
class Bar:
    label: str
    count: int
    y: int
    width: int


@dataclass(frozen=True)
class Chart:
    title: Text
    #: The station, the gear if it is counted by gear, and the count: the largest first.
    rows: list[tuple[str, str, int]]

    @property
    def bars(self) -> list[Bar]:
        return [
            Bar(f"{code} {gear}"[:_LABELS].strip(), count, place * _PITCH, max(2, _LONGEST * count // self.rows[0][2]))
            for place, (code, gear, count) in enumerate(self.rows[:MOST_BARS])
        ]

    @property
    def height(self) -> int:
        return len(self.rows[:MOST_BARS]) * _PITCH


def charts_of(tally: Tally, of_stations: Text, of_gear: Text) -> list[Chart]:
    stations = [(code, "", times) for code, times in by_station(tally).items()]
    gear = [(*key, times) for key, times in tally.items()]
    return [
        Chart(heading, sorted(rows, key=lambda row: (-row[2], row)))
        for heading, rows in ((of_stations, stations), (of_gear, gear))
    ]
