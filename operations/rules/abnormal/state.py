"""How each section is being worked, as one station knows it.

A line is named ``up`` or ``down`` and a speaker by its code, so that a value means the same at both ends.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any

from operations.rules.block.ends import far_end
from operations.rules.block.state import Way, change_section
from operations.rules.context import Context
from operations.rules.events import Event, event
from operations.rules.state import State, part
from stations.files.schema import Direction, Means, Neighbour

#: In a list of trains: whichever are named on a paper that the system has not been shown.
UNNAMED = ""


@dataclass(frozen=True, slots=True)
class Obstruction:
    #: None on single line, and on double line until it is known that one line is clear.
    line: Direction | None
    km: str
    cause: str
    reported_by: tuple[str, ...]
    concurred: bool = False


@dataclass(frozen=True, slots=True)
class SingleLine:
    """Temporary single line working, proposed or in force."""

    line: Direction
    proposed_by: str
    source: str
    speed: int | None = None
    in_force: bool = False
    first_train_gone: bool = False


@dataclass(frozen=True, slots=True)
class Relief:
    """A T/A 602 issued here and not yet collected."""

    train: str
    serial: int
    orders: str
    wrong_line: bool


@dataclass(frozen=True, slots=True)
class Proposal:
    """A message that proposes normal working, and waits for its reply."""

    by: str
    #: Whether it reports the obstruction removed, as well as ending any interruption.
    line_is_safe: bool


@dataclass(frozen=True, slots=True)
class Carried:
    """A message written here for a crew to carry to the other end."""

    form: str
    serial: int
    train: str
    waiting: tuple[str, ...] = ()
    pn: int | None = None
    #: On T/B 602: the engine is to come back with the reply.
    opens: bool = False


@dataclass(frozen=True, slots=True)
class Exchange:
    """Whose turn it is on a single line with no communication (SR 6.02.04)."""

    #: Our engine that has gone to open communication, until it is back.
    opener: str = ""
    #: Our trains for which an enquiry has gone.
    asked: tuple[str, ...] = ()
    #: Our trains that hold conditional line clear and have not left.
    cleared: tuple[str, ...] = ()
    #: The other end's engine, which holds conditional line clear to go back.
    visitor: str = ""
    #: What brought our conditional line clear, and its private number. It counts once the bearer is in, complete.
    bearer: str = ""
    pn: int | None = None
    #: The train of the series that left last, and when.
    preceding: tuple[str, datetime] | None = None
    #: The other end's trains: asked for; granted on a reply that is still here; and granted on one that has gone.
    enquiry: tuple[str, ...] = ()
    promised: tuple[str, ...] = ()
    expected: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Working:
    failed: tuple[Means, ...] = ()
    #: The failure register holds the block instrument out of use.
    instrument_defective: bool = False
    #: Every means has failed.
    cut_off: bool = False
    #: From a total interruption until both ends have cancelled it and accounted for every train.
    interrupted: bool = False
    #: Both ends have cancelled the interruption, which now waits only for its trains.
    cancelled: bool = False
    obstructions: tuple[Obstruction, ...] = ()
    single: SingleLine | None = None
    reliefs: tuple[Relief, ...] = ()
    #: The one train that a block back allows against the traffic has gone.
    ran_against_traffic: bool = False
    proposal: Proposal | None = None
    exchange: Exchange = Exchange()
    written: tuple[Carried, ...] = ()
    #: The other end's messages that have been handed in, by form and serial.
    read: tuple[tuple[str, int], ...] = ()
    #: When each train last arrived here complete during the interruption.
    arrivals: dict[str, datetime] = field(default_factory=dict)
    #: The latest of them, until the paper that it brought is collected, and whether it was one that we expected.
    uncollected: str = ""
    came_on_ticket: bool = False
    #: The places certified safe at this end while the other could not be told, by kilometre.
    released: tuple[str, ...] = ()
    resumed_at: datetime | None = None
    #: Single line working has ended, and no train has yet gone through to tell the gatemen and trackmen.
    resumption_untold: bool = False

    @property
    def instrument_failed(self) -> bool:
        return self.instrument_defective or "block-instrument" in self.failed

    @property
    def one_line(self) -> SingleLine | None:
        return self.single if self.single and self.single.in_force else None

    @property
    def suspended(self) -> bool:
        """Whether the block instrument is out of use."""
        return self.interrupted or self.instrument_failed or self.one_line is not None


@part("abnormal-working")
class Workings:
    sections: dict[str, Working] = field(default_factory=dict)


_NORMAL = Working()


def working(ctx: Context, neighbour: str) -> Working:
    return ctx.state[Workings].sections.get(neighbour, _NORMAL)


def workings(ctx: Context) -> list[tuple[str, Working]]:
    """The sections that are, or once were, worked abnormally."""
    return [(code, each) for code, each in ctx.state[Workings].sections.items() if code in ctx.station.sections]


@event("method-of-working-changed")
class WorkingChanged(Event):
    neighbour: str
    working: Working
    only_line: Way | None

    def apply(self, state: State, at: datetime) -> State:
        now = self.working
        state = state.put(Workings({**state[Workings].sections, self.neighbour: now}))
        return change_section(
            state, self.neighbour, suspended=now.suspended, cut_off=now.cut_off, only_line=self.only_line
        )


def way_of(plan: Neighbour, line: Direction) -> Way:
    """The way in which trains normally use a line."""
    return "going" if plan.direction == line else "coming"


def change(ctx: Context, neighbour: str, **fields: Any) -> None:
    """Change the method of working at this end alone."""
    before = working(ctx, neighbour)
    if (now := replace(before, **fields)) != before:
        only_line = way_of(ctx.station.sections[neighbour], now.one_line.line) if now.one_line else None
        ctx.record(WorkingChanged(neighbour, now, only_line))


def change_exchange(ctx: Context, neighbour: str, **fields: Any) -> None:
    change(ctx, neighbour, exchange=replace(working(ctx, neighbour).exchange, **fields))


def both_ends(ctx: Context, neighbour: str) -> Iterator[tuple[Context, str]]:
    """This end, then the other if a message reaches it, each with the code of the end opposite."""
    other = far_end(ctx, neighbour)
    yield ctx, neighbour
    if other:
        yield other, ctx.code


def change_both(ctx: Context, neighbour: str, **fields: Any) -> None:
    for end, opposite in both_ends(ctx, neighbour):
        change(end, opposite, **fields)


def is_single(ctx: Context, neighbour: str) -> bool:
    """Whether one line carries both ways, for good or for the time being."""
    return not ctx.station.sections[neighbour].double or working(ctx, neighbour).one_line is not None
