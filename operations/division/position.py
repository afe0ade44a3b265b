"""The daily position: one day's working of a division, on a sheet."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from django.db.models import Count, Exists, OuterRef

from operations import clock
from operations.division import tallies
from operations.division.overview import Overview, concerns_at, topics_of
from operations.division.scope import opened_in, standing_in
from operations.division.search import hits_of
from operations.periods import Period
from registers.books.abnormal import EPISODES
from registers.books.counters import COUNTERS
from registers.books.failures import FAILURES
from registers.books.irregularities import IRREGULARITIES
from registers.books.tsr import TSR, TsrRow
from registers.shelf import SHELF
from stations.models import Station
from stations.words import _

MOST_LINES = 100


def _trains(stations: Sequence[Station], day: Period) -> dict[tuple[str, str], int]:
    """By station and direction. A train counts once, though it is in the register of the section on each side."""
    steps = TsrRow.objects.filter(station=OuterRef("station"), thread=OuterRef("thread"))
    ran = (
        standing_in(TSR, stations, day).exclude(thread="").filter(Exists(steps.exclude(left_at=None, arrived_at=None)))
    )
    counted = ran.values_list("station", "direction").annotate(Count("train", distinct=True))
    return {(code, direction): trains for code, direction, trains in counted}


def position(stations: Sequence[Station], on: date) -> dict[str, Any]:
    day = Period(on, on)
    trains = _trains(stations, day)
    failures = tallies.by_station(tallies.failures(stations, day))
    operations = tallies.by_station(tallies.emergency_operations(stations, day))
    raised = dict(opened_in(IRREGULARITIES, stations, day).values_list("station").annotate(Count("pk")))
    figures = [
        (
            s,
            [
                trains.get((s.pk, "up"), 0),
                trains.get((s.pk, "down"), 0),
                failures[s.pk],
                operations[s.pk],
                raised.get(s.pk, 0),
            ],
        )
        for s in stations
    ]
    lists = []
    for title, register in (
        (_("Accidents and occurrences"), SHELF["occurrences"]),
        (_("Abnormal working"), EPISODES),
        (_("Failures and disconnections"), FAILURES),
        (_("Emergency operations"), COUNTERS),
        (_("Irregularities"), IRREGULARITIES),
    ):
        rows = tallies.operated(stations, day) if register is COUNTERS else standing_in(register, stations, day)
        first = list(rows.select_related("entry").order_by("at", "pk")[: MOST_LINES + 1])
        lists.append((title, hits_of([(register, row) for row in first[:MOST_LINES]], stations), first[MOST_LINES:]))
    now, end = clock.now(), day.bounds[1]
    return {
        "open_at": min(now, end),
        "topics": topics_of(concerns_at(stations, end) if end < now else Overview(stations).concerns),
        "figures": figures,
        "totals": [sum(own[column] for _station, own in figures) for column in (2, 3, 4)],
        "lists": lists,
        "most": MOST_LINES,
    }
