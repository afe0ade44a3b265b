"""The shelf of registers. A register is a model and a list of columns; everything else is shared."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from registers.models.journal import Row
from stations.files.schema import StationFile
from stations.roles import REVIEWERS, STATION_MASTERS, Role
from stations.words import Text, _

Kind = Literal[
    "text", "notes", "number", "time", "date", "datetime", "pn", "flag", "signature", "countersignature", "by"
]


@dataclass(frozen=True)
class Column:
    """A column of a book. ``key`` names the model's field; the latest row of a line to fill it is shown.

    ``notes`` gathers the text of every row. ``pn`` is written in figures and words. A ``signature`` or a
    ``countersignature`` is a boolean field: where it is true, the entry's author or cosigner is shown as having
    signed. ``by`` needs no field: it shows who wrote the line. The key ``at`` is the time of the first row.
    """

    key: str
    title: Text
    kind: Kind = "text"
    #: Words for stored codes, such as ``up``.
    labels: Mapping[str, Text] = field(default_factory=dict)
    #: For a countersignature: where nobody countersigned, the author has signed in that place.
    or_author: bool = False

    @property
    def correctable(self) -> bool:
        return self.kind not in ("signature", "countersignature", "by")


DATE_AND_TIME = Column("at", _("Date and time"), "datetime")
WRITTEN_BY = Column("by", _("Initials"), "by")

TRAINS = _("Train working")
SIGNALLING = _("Keys, counters and failures")
STATION = _("Station and staff")
REVIEW = _("Review and audit")
GROUPS = (TRAINS, SIGNALLING, STATION, REVIEW)

READERS = STATION_MASTERS | REVIEWERS
WITH_MAINTAINER = READERS | {Role.MAINTAINER}


@dataclass(frozen=True, eq=False)
class Register:
    name: str
    title: Text
    model: type[Row]
    #: The columns, or a function that gives them where stations differ.
    columns: Sequence[Column] | Callable[[StationFile], Sequence[Column]]
    group: Text = STATION
    rule: str = ""
    #: One sentence on what fills it. An empty page shows it.
    about: Text | str = ""
    readers: frozenset[Role] = READERS
    #: The actions that its page offers, by name.
    actions: tuple[str, ...] = ()
    #: Whether a station keeps it at all.
    kept_at: Callable[[StationFile], bool] = lambda station: True
    #: Whether its page opens on one day, rather than on the latest lines.
    daily: bool = False
    correctable: bool = True
    #: The template that lays its lines out.
    template: str = "registers/table.html"

    def columns_at(self, station: StationFile) -> Sequence[Column]:
        return self.columns(station) if callable(self.columns) else self.columns


SHELF: dict[str, Register] = {}


def shelve(register: Register) -> Register:
    if SHELF.setdefault(register.name, register) is not register:
        raise TypeError(f"two registers are named {register.name}")
    return register
