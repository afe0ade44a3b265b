"""Following a chain link by link. No Django here: the database and a bundle are checked by the same code."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from registers import chain
from stations.words import Text, _

FORMAT, STATION, SEQ, AT, ORIGIN, EVENTS, ROWS_DIGEST = map(
    chain.HASHED.index, ("format", "station_id", "seq", "at", "origin", "events", "rows_digest")
)

#: A row as it is digested: its table, and its filled columns.
Digested = tuple[str, dict[str, Any]]


class Link(NamedTuple):
    """An entry as it was found."""

    #: Its ``chain.HASHED`` columns.
    values: Sequence[Any]
    hash: str
    rows: Sequence[Digested]


@dataclass(frozen=True)
class Breach:
    """Something that is not as it was written."""

    code: str
    station: str
    #: The number of the first entry that it touches, if it touches one.
    entry: int | None
    message: Text

    def __str__(self) -> str:
        if self.entry is not None:
            return str(
                _("{station} entry {entry}: {cause}", station=self.station, entry=self.entry, cause=self.message)
            )
        return f"{self.station}: {self.message}" if self.station else str(self.message)


@dataclass
class Chain:
    """A station's chain as far as it has been followed."""

    station: str
    seq: int = 0
    hash: str = ""

    def follow(self, link: Link) -> Breach | None:
        """Move on to the next entry, or say why this is not it."""
        values = link.values
        if values[SEQ] != self.seq + 1:
            message = _("It was deleted or moved, or another was inserted: {found} stands there.", found=values[SEQ])
            return self.breach("out-of-sequence", message)
        if values[FORMAT] != chain.FORMAT:
            return self.breach("entry-changed", _("Its format is not known to this release."))
        if values[STATION] != self.station or chain.entry_hash(self.hash, values) != link.hash:
            message = _("It does not match its hash. It was edited or inserted, or the entry before it was replaced.")
            return self.breach("entry-changed", message)
        if chain.rows_digest(link.rows) != values[ROWS_DIGEST]:
            tables = ", ".join(sorted({table for table, _columns in link.rows})) or "—"
            message = _("A register row was edited, deleted, inserted or moved. Rows found: {tables}.", tables=tables)
            return self.breach("rows-changed", message)
        self.seq, self.hash = self.seq + 1, link.hash
        return None

    def breach(self, code: str, message: Text) -> Breach:
        """A breach at the entry that should come next."""
        return Breach(code, self.station, self.seq + 1, message)
