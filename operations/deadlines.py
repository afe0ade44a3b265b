"""The deadline rows: kept in step with the timers in a station's state, and judged by the steady clock."""

from django.db.models import Q, QuerySet

from operations.clock import clock
from operations.models import Deadline
from operations.rules.state import State
from operations.rules.timers import Timers
from registers.statements import insert, places, run

#: After a restart only the time of day is left to judge by. So that a wrong one cannot cut a release short,
#: the machine must also have been up for the timer's length, or for this many seconds if that is less.
SETTLING_SECONDS = 120

_OF_STATION = f"FROM {Deadline._meta.db_table} WHERE station_id = %s"


def due() -> QuerySet[Deadline]:
    """The deadlines that have run out, earliest first."""
    boot, steady = clock().boot, clock().steady()
    elsewhere = ~Q(boot=boot) & Q(due__lte=clock().now())
    if steady < SETTLING_SECONDS:
        elsewhere &= Q(seconds__lte=steady)
    return Deadline.objects.filter(Q(boot=boot, steady_due__lte=steady) | elsewhere).order_by("due", "key")


def first_due(code: str) -> Deadline | None:
    """Every action asks, and there seldom is one, so a cheaper question that can miss none comes first."""
    if run(f"SELECT 1 {_OF_STATION} AND (steady_due <= %s OR boot <> %s)", [code, clock().steady(), clock().boot]):
        return due().filter(station_id=code).first()
    return None


def lateness(deadline: Deadline) -> float:
    """How many seconds ago a deadline fell."""
    if deadline.boot == clock().boot:
        return clock().steady() - deadline.steady_due
    return (clock().now() - deadline.due).total_seconds()


def keep_in_step(code: str, before: State, after: State) -> list[Deadline]:
    """Write the difference between two states' timers. Returns the new deadlines."""
    old, new = before[Timers].running, after[Timers].running
    if ended := [key for key, timer in old.items() if new.get(key) is not timer]:
        run(f'DELETE {_OF_STATION} AND "key" IN {places(len(ended))}', [code, *ended])
    boot, steady = clock().boot, clock().steady()
    started = [
        Deadline(station_id=code, key=key, seconds=t.seconds, due=t.due, steady_due=steady + t.seconds, boot=boot)
        for key, t in new.items()
        if old.get(key) is not t
    ]
    insert(started)
    return started
