"""Saving a timetable in one transaction, in place of what it supersedes."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import islice

from django.db import connection, transaction
from django.db.models import Exists, OuterRef, QuerySet

from stations.models.timetable import Call, Timetable, TrainRun
from stations.timetable.draft import DAY, Draft, Stop


def _lock() -> None:
    """One change at a time, while desks go on reading. On SQLite the transaction has already seen to that."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute(f"LOCK TABLE {Timetable._meta.db_table} IN EXCLUSIVE MODE")


def _drop(calls: QuerySet[Call]) -> None:
    calls.delete()
    TrainRun.objects.filter(~Exists(Call.objects.filter(run=OuterRef("pk")))).delete()
    Timetable.objects.filter(~Exists(TrainRun.objects.filter(timetable=OuterRef("pk")))).delete()


@transaction.atomic
def remove(timetable: Timetable) -> None:
    _lock()
    _drop(Call.objects.filter(run__timetable=timetable))


def _insert(rows: Iterable[tuple[int | str | None, ...]]) -> None:
    """Model instances would hold SQLite's write lock, and so every desk, several times as long."""
    columns = ["run_id", *Stop._fields]
    into = f"{Call._meta.db_table} ({', '.join(map(connection.ops.quote_name, columns))})"
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with cursor.copy(f"COPY {into} FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row)
        else:
            cursor.executemany(f"INSERT INTO {into} VALUES ({', '.join(['%s'] * len(columns))})", list(rows))


@transaction.atomic
def save(draft: Draft) -> Timetable:
    """A feed replaces the last feed. A table replaces earlier tables at its stations. Either ends the demo's."""
    _lock()
    whole = ["invented", "gtfs"] if draft.kind == "gtfs" else ["invented"]
    if draft.kind == "table":
        tables = Call.objects.filter(run__timetable__kind="table")
        tables.filter(run__timetable__name=draft.name[:200]).delete()
        tables.filter(station__in={call.station for run in draft.runs for call in run.calls}).delete()
    _drop(Call.objects.filter(run__timetable__kind__in=whole))
    timetable = Timetable.objects.create(
        name=draft.name[:200],
        kind=draft.kind,
        first_day=min(run.calendar.first_day for run in draft.runs),
        last_day=max(run.calendar.last_day for run in draft.runs),
    )
    runs = iter(draft.runs)
    while batch := list(islice(runs, 1000)):
        saved = TrainRun.objects.bulk_create(
            TrainRun(
                timetable=timetable,
                train=run.train,
                name=run.name,
                goods=run.goods,
                estimated_journey=run.estimated_journey,
                days_later=max(0, -((run.calls[0].time - (run.estimated_journey or 0)) // DAY)),
                **run.calendar._asdict(),
            )
            for run in batch
        )
        _insert((row.pk, *call) for row, run in zip(saved, batch, strict=True) for call in run.calls)
    _settle_estimates()
    return timetable


def _times(calls: QuerySet[Call], by: str) -> dict[object, dict[str, int]]:
    """The time at each station, in the order of the journey."""
    times: defaultdict[object, dict[str, int]] = defaultdict(dict)
    rows = calls.order_by("run", "position").values_list(by, "station", "arrival", "departure")
    for key, station, arrival, departure in rows.iterator():
        times[key].setdefault(station, departure if arrival is None else arrival)
    return times


def _settle_estimates() -> None:
    """Where a feed has the same train, it tells on which day of the journey a table's calls fall."""
    estimated = TrainRun.objects.filter(estimated_journey__isnull=False)
    in_feed = Call.objects.filter(run__timetable__kind="gtfs", run__train__in=estimated.values("train"))
    if not (known := _times(in_feed, "run__train")):
        return
    own = _times(Call.objects.filter(run__in=estimated), "run")
    settled: defaultdict[int, list[int]] = defaultdict(list)
    for pk, train, journey in estimated.values_list("pk", "train", "estimated_journey"):
        if feed := known.get(train):
            if shared := next((station for station in own[pk] if station in feed), None):
                behind = feed[shared] - own[pk][shared]
            else:
                behind = next(iter(feed.values())) + (journey or 0) - next(iter(own[pk].values()))
            settled[max(0, round(behind / DAY))].append(pk)
    for days, pks in settled.items():
        TrainRun.objects.filter(pk__in=pks).update(days_later=days)
