"""What a station file holds. Only a code, a name and the neighbours are required."""

from functools import cached_property
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from stations.files.base import Code, Model, Name, Prose
from stations.words import fold
from stations.yard.schema import YardFile

Direction = Literal["up", "down"]

#: The means of obtaining line clear, in the order of preference of SR 6.02.03(1).
Means = Literal[
    "block-instrument", "block-telephone", "station-telephone", "fixed-telephone", "control-telephone", "vhf"
]
ALL_MEANS: tuple[Means, ...] = (
    "block-instrument",
    "block-telephone",
    "station-telephone",
    "fixed-telephone",
    "control-telephone",
    "vhf",
)

Distance = Annotated[float, Field(gt=0, le=200)]
Chainage = Annotated[float, Field(ge=0, le=5000)]
Minutes = Annotated[int, Field(ge=1, le=600)]


def opposite(direction: Direction) -> Direction:
    return "down" if direction == "up" else "up"


class RunningTimes(Model):
    """Normal running times over a section, in minutes."""

    passenger: Minutes
    goods: Minutes


class Neighbour(Model):
    """The next block station one way, and the section that leads to it."""

    code: Code
    name: Name
    #: The direction of a train that leaves this station for the neighbour.
    direction: Direction
    line: Literal["single", "double"] = "single"
    distance_km: Distance | None = None
    #: The length of the line on which trains come from the neighbour, where it differs.
    distance_back_km: Distance | None = None
    #: The kilometres of this station and of the neighbour, on the chainage of this section.
    km: tuple[Chainage, Chainage] | None = None
    running_minutes: RunningTimes | None = None
    #: The minutes that a train takes with no line clear: by day with a clear view, and otherwise.
    cautious_minutes: tuple[Minutes, Minutes] | None = None
    #: A run faster than this is impossible, and raises an irregularity.
    top_speed: Annotated[int, Field(ge=10, le=350)] = 160
    means: tuple[Means, ...] = ALL_MEANS
    #: What a train carries when line clear is obtained without the block instrument.
    #: By default a ticket on single line and T/369(3b) on double line.
    paper_authority: Literal["ticket", "T/369(3b)"] | None = None
    #: Whether an axle counter proves the section clear.
    axle_counter: bool = True
    #: Whether an intermediate block signal splits each line of the section.
    intermediate_block: bool = False
    #: Whether a motor trolley may follow a train on its line clear (SR 15.25.03).
    trolley_may_follow: bool = True
    #: The next notice station beyond this one, that way (GR 4.09), by its full name.
    notice_station: Name | None = None

    @property
    def double(self) -> bool:
        return self.line == "double"


class Counter(Model):
    """A counter on the panel. Its name is how actions and drills refer to it."""

    name: Name
    title: Name
    digits: Annotated[int, Field(ge=3, le=9)] = 6
    opening: Annotated[int, Field(ge=0)] = 0
    rule: Name | None = None


class Key(Model):
    """A key that the station master holds and hands over against a signature."""

    name: Name
    title: Name
    kind: Literal["relay-room", "relay-hut", "overhead-switch"] = "relay-room"
    rule: Name | None = None


class Equipment(Model):
    """A line of the station's list of essential equipment."""

    item: Name
    quantity: Annotated[int, Field(ge=1)]


class PrivateSiding(Model):
    """A siding with its own staff, with whom trains are exchanged under private numbers."""

    name: Name
    #: The lines of its exchange yard. With none listed, any line may be used.
    lines: tuple[Name, ...] = ()
    rule: Name | None = None


class Stabling(Model):
    """What the station's own rules add to GR 5.23 when a load is stabled."""

    #: Whether a load on a main line must have a live engine attached.
    live_engine_on_main_line: bool = False
    #: The ways in which every load must be secured. With none listed, any one will do.
    securing: tuple[Literal["chains", "wedges", "coupled", "hand-brakes", "points-clamped"], ...] = ()
    #: Whether the section controller is assured of the securing under private numbers.
    assure_control: bool = False


class CrankHandleWorking(Model):
    """Where the rules of stations differ on crank handles."""

    #: Which releases advance the counter ``crank-handle``, if the station has one.
    counted: Literal["emergency", "always"] = "emergency"
    #: Whether a handle can be released, after a delay, while a route still locks it.
    emergency_release: bool = True
    #: What is non-interlocked while the signal staff hold a handle.
    lending_suspends: Literal["station", "group"] = "station"


class StationFile(Model):
    format: Annotated[int, Field(ge=1, le=1)] = 1
    code: Code
    name: Name
    name_hindi: Name | None = None
    division: Name = "Unassigned"
    railway: Name | None = None
    km: Chainage | None = None
    #: Whether caution orders are issued here for the line ahead, up to the next notice station.
    notice_station: bool = False
    neighbours: Annotated[tuple[Neighbour, ...], Field(min_length=1, max_length=12)]
    #: Local rule numbers, by topic, cited in place of the general rule: ``{route-release: SWR App. B 5.1}``.
    rules: dict[str, Name] = {}
    counters: tuple[Counter, ...] = ()
    keys: tuple[Key, ...] = (Key(name="relay-room", title="Relay room"),)
    crank_handle_register: Literal["twelve-columns", "thirteen-columns"] = "twelve-columns"
    crank_handle_working: CrankHandleWorking = CrankHandleWorking()
    equipment: tuple[Equipment, ...] = ()
    private_sidings: tuple[PrivateSiding, ...] = ()
    stabling: Stabling = Stabling()
    #: Whether shunting may go on while a train approaches, with the reception signals at ON (GR 8.05, 8.09).
    shunting_in_face_of_train: bool = True
    #: The light vehicles that the axle counters may miss, which leave on T/369(3b) and never on a signal.
    worked_on_paper: tuple[Literal["material-lorry", "motor-trolley", "track-machine", "tower-wagon"], ...] = ()
    #: What the file assumes where its sources are silent or disagree. Shown on the station's page.
    assumed: tuple[Prose, ...] = ()
    yard: YardFile | None = None

    @model_validator(mode="after")
    def _names_are_distinct(self) -> Self:
        for what, names in (
            ("station", [self.code, *(n.code for n in self.neighbours)]),
            ("counter", [c.name for c in self.counters]),
            ("key", [k.name for k in self.keys]),
        ):
            folded = [fold(name) for name in names]
            for name in names:
                if folded.count(fold(name)) > 1:
                    raise ValueError(f"the {what} {name} is named twice")
        return self

    @cached_property
    def sections(self) -> dict[str, Neighbour]:
        """The neighbours by code."""
        return {neighbour.code: neighbour for neighbour in self.neighbours}

    def cite(self, topic: str, general: str = "") -> str:
        """The station's own rule on a topic, or else the general one."""
        return f"{self.code} {self.rules[topic]}" if topic in self.rules else general
