"""Which crank handles and keys are out, and which points are clamped."""

from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any, Literal

from operations.rules.events import Event, event
from operations.rules.state import State, part, without
from stations.yard.schema import Position

Whereabouts = Literal["in", "releasing", "out"]


@dataclass(frozen=True, slots=True)
class HandleUse:
    """One line of the crank handle register."""

    serial: int
    handle: str
    status: Whereabouts
    #: When it reached its present status.
    since: datetime
    #: Whether the signal staff hold it, rather than the station master.
    lent: bool
    #: How many trains have been passed over its points meanwhile.
    trains: int = 0


@dataclass(frozen=True, slots=True)
class Loan:
    """A key that is out."""

    serial: int
    key: str
    to: str
    since: datetime
    interferes: bool


@dataclass(frozen=True, slots=True)
class Clamp:
    """The points of one route, clamped and padlocked for one train."""

    train: str
    signal: str
    line: str
    #: Whether the train is to come in over them. Otherwise it is to go out.
    receives: bool
    points: tuple[tuple[str, Position], ...]
    tracks: tuple[str, ...] = ()


@part("keys")
class Keys:
    #: The latest use of each handle. It is kept once the handle is back, as its fault may be put right later.
    handles: dict[str, HandleUse] = field(default_factory=dict)
    loans: dict[str, Loan] = field(default_factory=dict)
    clamps: tuple[Clamp, ...] = ()
    #: The latest line of the crank handle register, and of the key registers.
    serial: int = 0
    loan_serial: int = 0


def handles_out(state: State) -> list[HandleUse]:
    """The handles that are out, or on their way out."""
    return [use for use in state[Keys].handles.values() if use.status != "in"]


def handle_status(state: State, handle: str) -> Whereabouts:
    use = state[Keys].handles.get(handle)
    return use.status if use else "in"


@event("crank-handle-taken")
class CrankHandleTaken(Event):
    use: HandleUse
    points: tuple[str, ...]
    reason: str
    #: The name and post of whoever will use it.
    user: str
    emergency: bool
    purpose: Literal["failure", "maintenance"]
    failed_at: datetime | None
    memo: str
    #: The counter's new reading, if this release advanced it.
    counter: int | None

    def apply(self, state: State, at: datetime) -> State:
        return state.change(Keys, handles={**state[Keys].handles, self.use.handle: self.use}, serial=self.use.serial)


@dataclass(frozen=True)
class HandleStep(Event):
    serial: int
    handle: str

    def _changed(self, state: State, **fields: Any) -> State:
        handles = state[Keys].handles
        return state.change(Keys, handles={**handles, self.handle: replace(handles[self.handle], **fields)})


@event("crank-handle-released")
class CrankHandleReleased(HandleStep):
    """The delay of an emergency release has run."""

    def apply(self, state: State, at: datetime) -> State:
        return self._changed(state, status="out", since=at)


@event("crank-handle-used")
class CrankHandleUsed(HandleStep):
    use: str


@event("crank-handle-memo-noted")
class CrankHandleMemoNoted(HandleStep):
    memo: str
    rectified: bool


@event("crank-handle-train-passed")
class TrainPassedOverPoints(HandleStep):
    train: str
    #: The points and the line. Empty if no clamping was entered for the train.
    setting: str
    #: The first train shares the handle's line of the register. Each later one has its own.
    nth: int
    pn: int | None = None

    def apply(self, state: State, at: datetime) -> State:
        return self._changed(state, trains=self.nth)


@event("crank-handle-returned")
class CrankHandleReturned(HandleStep):
    remarks: str
    #: Whether whoever held it has signed it back.
    signed_back: bool = True

    def apply(self, state: State, at: datetime) -> State:
        return self._changed(state, status="in", since=at)


@event("points-clamped")
class PointsClamped(Event):
    clamp: Clamp
    setting: str
    pn: int | None = None

    def apply(self, state: State, at: datetime) -> State:
        return state.change(Keys, clamps=(*state[Keys].clamps, self.clamp))


@event("points-unclamped")
class PointsUnclamped(Event):
    train: str
    signal: str

    def apply(self, state: State, at: datetime) -> State:
        others = tuple(c for c in state[Keys].clamps if (c.train, c.signal) != (self.train, self.signal))
        return state.change(Keys, clamps=others)


@event("key-given")
class KeyGiven(Event):
    loan: Loan
    kind: str
    title: str
    reason: str

    def apply(self, state: State, at: datetime) -> State:
        return state.change(Keys, loans={**state[Keys].loans, self.loan.key: self.loan}, loan_serial=self.loan.serial)


@event("key-returned")
class KeyReturned(Event):
    #: None if the key was not known to be out.
    serial: int | None
    key: str
    kind: str
    title: str
    remarks: str

    def apply(self, state: State, at: datetime) -> State:
        return state.change(Keys, loans=without(state[Keys].loans, self.key))


@event("overhead-switch-worked")
class OverheadSwitchWorked(Event):
    switch: str
    opened: bool
    pn_given: int | None
    pn_heard: int
    reason: str
