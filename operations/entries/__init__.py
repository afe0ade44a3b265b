"""From events to register rows. Each module here says what one family of events writes."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

from operations.rules.actions import Action
from operations.rules.context import Recorded
from operations.rules.events import Event
from registers.models import Row
from stations.models import Station

Writer = Callable[[Any, Recorded], Iterable[Row]]
Check = Callable[[Station, Any], None]
W = TypeVar("W", bound=Writer)
C = TypeVar("C", bound=Check)

_WRITERS: defaultdict[type[Event], list[Writer]] = defaultdict(list)
CHECKS: defaultdict[type[Action], list[Check]] = defaultdict(list)


def writes(*events: type[Event]) -> Callable[[W], W]:
    """``(event, recorded)`` yields unsaved rows. The journal fills in their entry, station and time."""

    def attach(writer: W) -> W:
        for kind in events:
            _WRITERS[kind].append(writer)
        return writer

    return attach


def checks(action: type[Action]) -> Callable[[C], C]:
    """``(station, action)`` raises Malformed or Refused if the action does not fit what the registers hold.

    This is for actions that point at a row, which the pure rules cannot see. It runs under the station's lock.
    """

    def attach(check: C) -> C:
        CHECKS[action].append(check)
        return check

    return attach


def rows_for(recorded: Recorded) -> Iterator[Row]:
    for writer in _WRITERS.get(type(recorded.event), ()):
        yield from writer(recorded.event, recorded)
