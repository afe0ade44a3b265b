"""What a rule can see, and the scratch pad on which an action's events are collected."""

import hashlib
import hmac
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from operations.rules.actions import EFFECTS, RULES, Action
from operations.rules.events import Event, event
from operations.rules.refusals import Refusal, Refused
from operations.rules.state import State
from stations.files.schema import StationFile
from stations.roles import Person


class Place(NamedTuple):
    station: StationFile
    state: State


class Recorded(NamedTuple):
    """An event, the station whose journal takes it, when it happened, and the state that it left."""

    station: StationFile
    event: Event
    at: datetime
    state: State


def _nobody() -> Mapping[str, Person]:
    return {}


def _nowhere(code: str) -> Place | None:
    return None


@dataclass(frozen=True, slots=True)
class Setting:
    """Everything outside the station that a decision may depend on."""

    #: Who acts. None is the system itself, such as a timer, and is not asked who it is.
    actor: Person | None = None
    cosigner: Person | None = None
    #: The neighbours that are on the system. Any other is on paper.
    neighbours: Mapping[str, Place] = field(default_factory=dict)
    #: The key from which the sheets of secret numbers are derived.
    secret: bytes = b""
    #: The station's staff by username.
    staff: Callable[[], Mapping[str, Person]] = _nobody
    #: Any other station on the system, to look at only: it is not locked, and nothing can be recorded there.
    farther: Callable[[str], Place | None] = _nowhere


@event("irregularity-raised")
class IrregularityRaised(Event):
    code: str
    rule: str
    message: str
    train: str = ""


class Context:
    """One station within one decision. ``state`` is always current: recording an event applies it."""

    __slots__ = ("at", "now", "opened", "recorded", "setting", "state", "station")

    def __init__(self, station: StationFile, state: State, now: datetime, setting: Setting | None = None) -> None:
        self.station = station
        self.state = state
        #: When the action is entered. Timers count from here.
        self.now = now
        #: When it happened: earlier than ``now`` in a late entry.
        self.at = now
        self.setting = setting or Setting()
        self.recorded: list[Recorded] = []
        self.opened = {station.code: self}

    @property
    def code(self) -> str:
        return self.station.code

    @property
    def actor(self) -> Person | None:
        return self.setting.actor

    @property
    def cosigner(self) -> Person | None:
        return self.setting.cosigner

    @property
    def late(self) -> bool:
        return self.at != self.now

    def name_of(self, neighbour: str) -> str:
        return self.station.sections[neighbour].name

    def other_end(self, neighbour: str) -> "Context | None":
        """The neighbour within the same decision, or None if it keeps paper registers."""
        if neighbour not in self.opened and (place := self.setting.neighbours.get(neighbour)):
            other = Context(place.station, place.state, self.now, self.setting)
            other.at, other.recorded, other.opened = self.at, self.recorded, self.opened
            self.opened[neighbour] = other
        return self.opened.get(neighbour)

    def record(self, event: Event) -> None:
        self.state = event.apply(self.state, self.at)
        self.recorded.append(Recorded(self.station, event, self.at, self.state))

    def irregular(self, refusal: Refusal, train: str = "") -> None:
        """Raise an irregularity for the inspector."""
        self.record(IrregularityRaised(refusal.code, refusal.rule, refusal.message.english, train))

    def objections(self, action: Action) -> list[Refusal]:
        """Every reason against a completed action."""
        found = (r for kind in type(action).__mro__ for rule in RULES.get(kind, ()) for r in rule(self, action))
        return list(dict.fromkeys(found))

    def perform(self, action: Action) -> None:
        """Hear the rules and carry the action out. One action may be made of others in this way."""
        action = action.completed(self)
        objections = self.objections(action)
        if objections and not action.IS_FACT:
            raise Refused(*objections)
        action.carry_out(self)
        for kind in type(action).__mro__:
            for effect in EFFECTS.get(kind, ()):
                effect(self, action)
        for objection in objections:
            self.irregular(objection, getattr(action, "train", None) or "")

    def secret_number(self, *label: object) -> int:
        """A large number that only this installation can compute, and the same for the same label."""
        return int.from_bytes(hmac.digest(self.setting.secret, repr(label).encode(), hashlib.sha256))
