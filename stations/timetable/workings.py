"""What the timetable says is due at a station."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from typing import NamedTuple

from stations.files.schema import StationFile, opposite
from stations.models.timetable import Call, Timetable
from stations.timetable.draft import DAY
from stations.timetable.sides import Sides
from stations.words import IST, Text, _


@dataclass(frozen=True, slots=True)
class Working:
    """One train at one station on one day."""

    train: str
    name: str
    kind: str
    arrival: datetime | None
    departure: datetime | None
    #: Its arrival, or its departure if it has none.
    due: datetime
    stops: bool
    starts: bool
    ends: bool
    #: Neighbours' codes. None if it starts or ends here, uses a side that the station file omits, or is not known.
    comes_from: str | None
    goes_to: str | None
    direction: str
    #: Its timetable does not cover the day, and it is listed by its weekdays alone.
    out_of_date: bool

    @property
    def how(self) -> Text:
        if self.starts or self.ends:
            return _("starts") if self.starts else _("ends")
        return _("stops") if self.stops else _("through")


class _Plan(NamedTuple):
    call: Call
    starts: bool
    ends: bool
    comes_from: str | None
    goes_to: str | None
    direction: str


def edition() -> tuple[object, ...]:
    """Something that changes whenever the timetable does. It is empty if there is none."""
    return tuple(Timetable.objects.values_list("pk", "imported_at"))


@lru_cache(maxsize=256)
def _plans(code: str, neighbours: tuple[tuple[str, str], ...], edition: tuple[object, ...]) -> list[_Plan]:
    """Every call at a station, the latest import first."""
    ways = dict(neighbours)
    sides = Sides(code, ways)
    plans = []
    for call in Call.objects.filter(station=code).select_related("run__timetable").order_by("-run__timetable", "pk"):
        whole_journey = call.run.timetable.kind == "gtfs"
        starts = not call.before and (whole_journey or call.arrival is None)
        ends = not call.after and (whole_journey or call.departure is None)
        comes, goes = sides.of(call, starts, ends)
        back = opposite("up" if ways[comes] == "up" else "down") if comes else call.direction
        plans.append(_Plan(call, starts, ends, comes, goes, ways[goes] if goes else back))
    return plans


def _on(plans: list[_Plan], day: date, lenient: bool) -> list[Working]:
    #: For each train, the timetable that speaks for it: the latest that is valid on the day.
    speaks: dict[str, int] = {}
    found: dict[tuple[str, datetime], Working] = {}
    for out_of_date in (False, True)[: 1 + lenient]:
        for plan in plans:
            call, run = plan.call, plan.call.run
            seconds = (call.departure or 0) if call.arrival is None else call.arrival
            origin_day = day - timedelta(days=seconds // DAY + run.days_later)
            exception = run.exceptions.get(origin_day.isoformat())
            if out_of_date:
                valid = not run.timetable.first_day <= origin_day <= run.timetable.last_day
            else:
                valid = exception is not None or run.first_day <= origin_day <= run.last_day
            if not valid or speaks.setdefault(run.train, run.timetable_id) != run.timetable_id:
                continue
            if run.weekdays >> origin_day.weekday() & 1 if exception is None else exception:
                zero = datetime.combine(day, time(), IST) - timedelta(days=seconds // DAY)
                arrival, departure = (
                    None if each is None else zero + timedelta(seconds=each) for each in (call.arrival, call.departure)
                )
                due, kind = zero + timedelta(seconds=seconds), "goods" if run.goods else "passenger"
                working = Working(
                    run.train, run.name, kind, arrival, departure, due, call.stops, *plan[1:], out_of_date
                )
                found.setdefault((run.train, due), working)
    return sorted(found.values(), key=lambda working: (working.due, working.train))


def workings_on(station: StationFile | str, days: Iterable[date], *, lenient: bool = False) -> list[Working]:
    """The trains due on some days (IST), in time order. Given only a code, it does not work out the neighbours.

    With ``lenient``, a timetable whose calendar does not cover a day is read by its weekdays. It costs one query, and
    two more the first time after an import.
    """
    if not (current := edition()):
        return []
    if isinstance(station, str):
        plans = _plans(station, (), current)
    else:
        plans = _plans(station.code, tuple((n.code, n.direction) for n in station.neighbours), current)
    return [working for day in days for working in _on(plans, day, lenient)]
