"""The block sections as one station knows them."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any, Literal

from operations.rules.state import State, part
from stations.files.schema import Direction, Neighbour, opposite

#: Seen from this station: going to the neighbour, or coming from it.
Way = Literal["going", "coming"]

TrainKind = Literal[
    "passenger",
    "goods",
    "light-engine",
    "material",
    "relief",
    "tower-wagon",
    "track-machine",
    "motor-trolley",
    "push-trolley",
    "material-lorry",
]
#: The kinds that the TSR enters in black. Material trains and trolleys go in red (GR 14.07).
ORDINARY_KINDS = ("passenger", "goods", "light-engine")


def reverse(way: Way) -> Way:
    return "coming" if way == "going" else "going"


def direction_of(neighbour: Neighbour, way: Way) -> Direction:
    return neighbour.direction if way == "going" else opposite(neighbour.direction)


@dataclass(frozen=True, slots=True)
class Passage:
    """One train's use of one section, from the first message about it until the section is closed behind it."""

    serial: int
    train: str
    kind: TrainKind
    way: Way
    #: The time of its latest step. The next cannot have happened earlier.
    latest: datetime
    clearance: Literal["none", "asked", "granted"] = "none"
    position: Literal["waiting", "before-ibs", "in-section", "arrived"] = "waiting"
    #: The form on which it runs in place of line clear, such as T/C 602.
    authority: str = ""
    #: A motor trolley that runs on the line clear of the train ahead.
    following: bool = False
    pn: int | None = None
    left_at: datetime | None = None
    #: When its normal running time ends, if that is known.
    due: datetime | None = None
    complete: bool = False
    #: It came back to the station that it left.
    returned: bool = False
    #: Part of it came in before the rest.
    divided: bool = False
    #: On double line, it runs against the direction of traffic.
    wrong_line: bool = False
    #: The identification number that came with a line clear given by telephone.
    identification: str = ""

    @property
    def line(self) -> Way:
        """The line of a double line that it is on, named by the way in which trains normally use it."""
        return reverse(self.way) if self.wrong_line else self.way

    @property
    def running(self) -> bool:
        return self.position in ("before-ibs", "in-section")

    @property
    def arrived_complete(self) -> bool:
        return self.position == "arrived" and self.complete


HoldKind = Literal["block-back", "block-forward", "obstruction"]


@dataclass(frozen=True, slots=True)
class Hold:
    """Something other than a train that keeps a line from being used."""

    kind: HoldKind
    #: The line that it holds. None is every line.
    way: Way | None
    ours: bool
    reason: str
    #: A block back or forward is in force once the other end has agreed. It bars line clear from the asking.
    agreed: bool = True


@dataclass(frozen=True, slots=True)
class Section:
    passages: tuple[Passage, ...] = ()
    holds: tuple[Hold, ...] = ()
    #: Bell codes received and not yet acknowledged.
    bells: tuple[str, ...] = ()
    closed_at: dict[Way, datetime] = field(default_factory=dict)
    #: The last train to leave for the neighbour and the last to arrive from it, each with its time.
    last: dict[Way, tuple[str, datetime]] = field(default_factory=dict)
    #: The block instrument is out of use, and any intermediate block signal is closed.
    suspended: bool = False
    #: No message reaches the other end.
    cut_off: bool = False
    #: The one line of a double line that carries both ways.
    only_line: Way | None = None
    #: The latest trains whose passages were ended without "train out of section".
    accounted: tuple[str, ...] = ()
    #: The last train whose line clear or authority to go there was withdrawn. It may leave all the same.
    withdrawn: str = ""

    def passage(self, train: str, way: Way) -> Passage | None:
        return next((p for p in self.passages if p.train == train and p.way == way), None)


@dataclass(frozen=True, slots=True)
class Standing:
    """A train that has arrived here and not left."""

    train: str
    kind: TrainKind
    came_from: str
    since: datetime


@part("block")
class Block:
    sections: dict[str, Section] = field(default_factory=dict)
    standing: tuple[Standing, ...] = ()
    serial: int = 0


_CLOSED = Section()


def section(state: State, neighbour: str) -> Section:
    return state[Block].sections.get(neighbour, _CLOSED)


def passages(state: State) -> Iterator[tuple[str, Passage]]:
    """Every open passage, with the neighbour whose section it is in."""
    for neighbour, each in state[Block].sections.items():
        for passage in each.passages:
            yield neighbour, passage


def change_section(state: State, neighbour: str, **fields: Any) -> State:
    changed = replace(section(state, neighbour), **fields)
    return state.change(Block, sections={**state[Block].sections, neighbour: changed})
