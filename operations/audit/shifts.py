"""Who held a station's duty between two entries of its journal."""

from dataclasses import dataclass
from itertools import zip_longest

from registers.models import Entry
from stations.models import Station

_TAKING_DUTY = ("start-duty", "take-over")


@dataclass(frozen=True)
class Shift:
    began: Entry
    #: The reliever's entry, if there has been one.
    ended: Entry | None


def shifts_between(station: Station, after: int, before: int) -> list[Shift]:
    """The shift that was running once entry ``after`` was made, and each that began before entry ``before``."""
    duties = Entry.objects.filter(station=station, origin=station.code, action__in=_TAKING_DUTY)
    duties = duties.defer("events").order_by("seq")
    running = duties.filter(seq__lte=after).last()
    began = [*([running] if running else []), *duties.filter(seq__gt=after, seq__lt=before)]
    if not began:
        return []
    following = [*began[1:], duties.filter(seq__gt=began[-1].seq).first()]
    return [Shift(first, last) for first, last in zip_longest(began, following) if first]
