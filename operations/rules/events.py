"""Events: what the journal stores, and the only thing that changes a state."""

import dataclasses
import json
from collections.abc import Callable, Iterable
from datetime import datetime
from typing import Any, ClassVar, TypeVar, dataclass_transform

from operations.rules.state import State, adapter


class Event:
    """Something that happened. It holds everything that applying it needs, so a replay decides nothing.

    A stored event is read for ever. Add a field only with a default. For any other change, raise the
    version and teach :meth:`upgrade` to read the older one.
    """

    __slots__ = ()
    KIND: ClassVar[str]
    VERSION: ClassVar[int]

    def apply(self, state: State, at: datetime) -> State:
        return state

    @classmethod
    def upgrade(cls, version: int, data: dict[str, Any]) -> dict[str, Any]:
        raise ValueError(f"version {version} of the event {cls.KIND} is not known to this release")


E = TypeVar("E", bound=Event)

EVENTS: dict[str, type[Event]] = {}


@dataclass_transform(frozen_default=True)
def event(kind: str, version: int = 1) -> Callable[[type[E]], type[E]]:
    def declare(cls: type[E]) -> type[E]:
        if kind in EVENTS:
            raise TypeError(f"two events are named {kind}")
        cls.KIND, cls.VERSION = kind, version
        EVENTS[kind] = cls = dataclasses.dataclass(frozen=True)(cls)
        return cls

    return declare


def dump_events(events: Iterable[Event]) -> str:
    """The stored form: a JSON list of ``{"kind", "version", "data"}``."""
    items = (
        f'{{"kind":"{e.KIND}","version":{e.VERSION},"data":{adapter(type(e)).dump_json(e).decode()}}}' for e in events
    )
    return f"[{','.join(items)}]"


def load_events(text: str) -> list[Event]:
    events = []
    for item in json.loads(text):
        if (cls := EVENTS.get(item["kind"])) is None:
            raise ValueError(f"the event {item['kind']} is not known to this release")
        data = item["data"] if item["version"] == cls.VERSION else cls.upgrade(item["version"], item["data"])
        events.append(adapter(cls).validate_python(data))
    return events
