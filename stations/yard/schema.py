"""The yard section of a station file.

The layout is a list of roads. A road is one row of the panel, written from left to right as short
items such as ``track 1AT``, ``home S1 right`` and ``point 33A right``. Everything else in the section
adds detail to gear that a road has already placed.
"""

from typing import Annotated, Any, Literal

from pydantic import Field, model_validator

from stations.files.base import Code, Model, Name

Side = Literal["left", "right"]
Position = Literal["normal", "reverse"]
OverlapKind = Literal["main", "isolated"]
Seconds = Annotated[int, Field(ge=1, le=900)]
Names = Annotated[tuple[Name, ...], Field(max_length=100)]

#: Signals that end a train's route.
MAIN_SIGNALS = ("home", "starter", "advanced-starter", "ibs")
#: Signals that stand at a joint between two tracks, and end a shunt route.
STOP_SIGNALS = (*MAIN_SIGNALS, "shunt", "stop-board")
#: Signals that nobody at the station works: they follow a gate or the signal ahead.
FOLLOWERS = ("distant", "repeater", "gate-signal")
TRACKS = ("track", "plain")
POINTS = ("point", "trap")
DEAD_ENDS = ("buffer", "hump", "derail")
ROAD_ENDS = (*DEAD_ENDS, "to", "from", "beyond", "join")

_SIDED = (*STOP_SIGNALS, *FOLLOWERS, *POINTS, "overlap-end", "block-limit")
_NAMELESS = (*DEAD_ENDS, "overlap-end", "block-limit")
_KINDS = (*TRACKS, "gate", *_SIDED, *ROAD_ENDS)


class Item(Model):
    """One thing on a road: its kind, its name, and the way that it faces."""

    kind: str
    name: str = ""
    #: For a signal, the way its trains move. For a point, the side to which its branch leaves.
    side: Side | None = None

    @model_validator(mode="before")
    @classmethod
    def _read(cls, text: Any) -> dict[str, str | None]:
        if not isinstance(text, str) or not text.split():
            raise ValueError("write an item as words, such as 'track 1AT' or 'home S1 right'")
        kind, *words = text.split()
        kind, side = kind.lower(), None
        if kind not in _KINDS:
            raise ValueError(f"an item starts with one of {', '.join(_KINDS)}")
        if kind in _SIDED:
            side = words.pop().lower() if words else ""
            if side not in ("left", "right"):
                raise ValueError(f"{kind} must end with left or right")
        name = " ".join(words)
        if bool(name) == (kind in _NAMELESS):
            raise ValueError(f"{kind} takes no name" if name else f"{kind} needs a name")
        if len(name) > 40 or "/" in name or not name.isprintable():
            raise ValueError("a name has at most 40 printable characters, and no /")
        return {"kind": kind, "name": name.upper() if kind in ("to", "from") else name, "side": side}


class RoadFile(Model):
    #: The row on the panel, counted from the top. Roads may share a row if they do not overlap.
    row: Annotated[int, Field(ge=0, le=60)]
    run: Annotated[tuple[Item, ...], Field(min_length=3, max_length=200)]


class LineFile(Model):
    """A running line or a siding: the tracks on which a train stands."""

    name: Name
    title: Name | None = None
    also: Names = ()
    kind: Literal["main", "loop", "siding"] = "loop"
    tracks: Annotated[Names, Field(min_length=1)]
    length_m: Annotated[float, Field(gt=0, le=5000)] | None = None
    platform: bool = False


class SignalFile(Model):
    also: Names = ()
    #: The calling-on signal, or the dependent shunt signal, on the same post.
    calling_on: Name | None = None
    shunt: Name | None = None
    #: The only lines or exit signals to which it reads, where the track would allow more.
    only_to: Names = ()
    #: A signal that must be off before this one can be.
    released_by: Name | None = None
    #: It never shows green.
    yellow_only: bool = False
    #: An outer distant that shows green only when the inner distant does.
    green_behind_green: bool = False


class PointFile(Model):
    also: Names = ()
    #: An emergency crossover: only shunt routes run over it reversed.
    emergency: bool = False
    #: A slip siding point, interlocked with the block instrument for this neighbour.
    slip_siding: Code | None = None


class TrackFile(Model):
    also: Names = ()
    axle_counter: bool = False
    #: The counter that its reset advances.
    counter: Name | None = None


class GateFile(Model):
    name: Name
    also: Names = ()
    km: Name | None = None
    #: What protects it: the station's signals, signals of its own, or nothing but private numbers.
    kind: Literal["station-signals", "gate-signals", "non-interlocked"] = "station-signals"
    normal: Literal["open", "closed"] = "open"
    #: The neighbour in whose block section it lies.
    section: Code | None = None
    #: Whether it must be closed when only a route's overlap crosses it.
    closed_for_overlap: bool = True
    #: Signals that need it closed although their routes do not cross it.
    signals: Names = ()
    #: It is closed before line clear is given to these neighbours, until the train has arrived.
    closed_for_line_clear: tuple[Code, ...] = ()
    #: The gateman is advised before line clear is asked or given over its section.
    advise_before_line_clear: bool = False
    rule: Name | None = None


class CrankHandleFile(Model):
    name: Name
    also: Names = ()
    points: Annotated[Names, Field(min_length=1)]


class SidingKeyFile(Model):
    """The key or slot that frees points worked by hand."""

    name: Name
    title: Name | None = None
    also: Names = ()
    points: Annotated[Names, Field(min_length=1)]
    #: Signals held at ON while it is out, besides those whose routes need its points.
    signals: Names = ()
    #: A ground frame can be locked reversed too, so that shunt signals read over it.
    ground_frame: bool = False
    rule: Name | None = None


class BarredFile(Model):
    signal: Name
    line: Name | None = None
    overlap: OverlapKind | None = None

    def names(self, signal: str, line: str | None, overlap: str | None) -> bool:
        return self.signal == signal and self.line in (None, line) and self.overlap in (None, overlap)


class RestrictionFile(Model):
    """Routes that cannot be set while a train has line clear to come from one of some neighbours."""

    while_train_from: Annotated[tuple[Code, ...], Field(min_length=1)]
    bars: Annotated[tuple[BarredFile, ...], Field(min_length=1, max_length=100)]
    rule: Name | None = None


class Timings(Model):
    """Delays, in seconds."""

    route_release: Seconds = 120
    overlap_release: Seconds = 120
    calling_on: Seconds = 120
    crank_handle: Seconds = 120
    point_alarm: Seconds = 120


class YardFile(Model):
    #: The direction of a train that moves from left to right.
    rightwards: Literal["up", "down"] = "up"
    #: ``dead``: a cancelled route is always timed. ``track``: only when a train is on its approach.
    approach_locking: Literal["dead", "track"] = "dead"
    #: What frees a calling-on route once its train is in: cancelling the signal, or the arrival itself.
    calling_on_release: Literal["cancel", "arrival"] = "cancel"
    timings: Timings = Timings()
    roads: Annotated[tuple[RoadFile, ...], Field(min_length=1, max_length=80)]
    lines: Annotated[tuple[LineFile, ...], Field(min_length=1, max_length=60)]
    signals: dict[str, SignalFile] = {}
    points: dict[str, PointFile] = {}
    tracks: dict[str, TrackFile] = {}
    gates: Annotated[tuple[GateFile, ...], Field(max_length=40)] = ()
    crank_handles: Annotated[tuple[CrankHandleFile, ...], Field(max_length=60)] = ()
    siding_keys: Annotated[tuple[SidingKeyFile, ...], Field(max_length=40)] = ()
    restrictions: Annotated[tuple[RestrictionFile, ...], Field(max_length=40)] = ()
