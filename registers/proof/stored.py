"""Reading the journal and its rows as the database holds them, a batch at a time.

Django's converters are bypassed. They turn garbage into None or False, which would hide it, and they are slow.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from operator import itemgetter
from typing import Any, NamedTuple

from django.apps import apps
from django.db import OperationalError, connection, transaction
from django.db.models import Field, Model

from registers import chain
from registers.journal import digested_fields
from registers.models import Entry, Row
from registers.proof.links import Digested, Link

BATCH = 2000
_LOWEST, _HIGHEST = -(2**63), 2**63 - 1


@contextmanager
def snapshot() -> Iterator[None]:
    """Every query inside sees the database at one moment, and no writer waits for it."""
    if connection.in_atomic_block:
        yield
    elif connection.vendor == "postgresql":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY; SET LOCAL DateStyle = ISO")
            yield
    else:
        # atomic() would begin IMMEDIATE, and so hold the write lock.
        with connection.cursor() as cursor:
            cursor.execute("BEGIN DEFERRED")
            try:
                yield
            finally:
                connection.connection.rollback()


def row_models() -> list[type[Row]]:
    return [model for model in apps.get_models() if issubclass(model, Row) and not model._meta.proxy]


def _garbage(value: Any) -> str:
    return f"?{value!r}"


def _moment(value: Any) -> str:
    if type(value) is str and value[10:11] == " " and value[19:20] in ("", "."):
        return f"{value[:10]}T{value[11:19]}.{value[20:]:0<6}+00:00"
    return _garbage(value)


def _flag(value: Any) -> bool | str:
    return bool(value) if value in (0, 1) else _garbage(value)


def _other(value: Any) -> Any:
    return _garbage(value) if value == "" else value


_READERS: dict[str, Callable[[Any], Any] | None] = {
    "DateTimeField": _moment,
    "BooleanField": _flag,
    "TextField": None,
    "CharField": None,
    "ForeignKey": None,
}


class Table:
    """Some columns of a model, read in the form in which they are hashed."""

    def __init__(self, model: type[Model], fields: Sequence["Field[Any, Any]"]) -> None:
        self.name = model._meta.db_table
        self.columns = [field.attname for field in fields]
        readers = (_READERS.get(field.get_internal_type(), _other) for field in fields)
        self._readers = [(index, reader) for index, reader in enumerate(readers) if reader]
        self._select = f'SELECT {", ".join(map(self._expression, fields))} FROM "{self.name}"'

    @classmethod
    def of(cls, model: type[Model], *names: str) -> "Table":
        fields = {field.attname: field for field in model._meta.concrete_fields}
        return cls(model, [fields[name] for name in names])

    def _expression(self, field: "Field[Any, Any]") -> str:
        column, kind = f'"{self.name}"."{field.column}"', field.get_internal_type()
        if connection.vendor == "sqlite":
            # An expression has no declared type, so the driver leaves it alone.
            return f"+{column}"
        return {"DateTimeField": f"({column} AT TIME ZONE 'UTC')::text", "DateField": f"{column}::text"}.get(
            kind, column
        )

    def read(self, clauses: str, *parameters: Any) -> list[list[Any]]:
        found = [list(row) for row in _fetch(f"{self._select} {clauses}", parameters)]
        for index, reader in self._readers:
            for row in found:
                if row[index] is not None:
                    row[index] = reader(row[index])
        return found


def _fetch(sql: str, parameters: Sequence[Any]) -> list[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        try:
            cursor.execute(sql, parameters)
            found: list[tuple[Any, ...]] = cursor.fetchall()
        except OperationalError as error:
            if "UTF-8" not in str(error) or connection.vendor != "sqlite":
                raise
            connection.connection.text_factory = lambda text: text.decode(errors="backslashreplace")
            try:
                found = cursor.execute(sql, parameters).fetchall()
            finally:
                connection.connection.text_factory = str
    return found


class Stored(NamedTuple):
    link: Link
    #: The primary key of each row. A book lists rows in this order, which no digest covers.
    row_ids: Sequence[int]


class Journal:
    """Entries with their rows: those of one station, or of all in the order in which they were stored."""

    def __init__(self) -> None:
        self._entries = Table.of(Entry, *chain.HASHED, "hash", "id")
        self._books = [
            Table.of(model, *(field.attname for field in digested_fields(model)), "entry_id", "id")
            for model in row_models()
        ]
        #: For each table that has them, the id and station of the first row that belongs to no entry.
        self.orphans: dict[str, tuple[int, str]] = {}

    def everything(self) -> Iterator[Stored]:
        start = _LOWEST
        while True:
            entries = self._entries.read(f"WHERE id >= %s ORDER BY id LIMIT {BATCH}", start)
            end = entries[-1][-1] if len(entries) == BATCH else _HIGHEST
            rows = self._rows("WHERE entry_id BETWEEN %s AND %s", start, end)
            yield from self._joined(entries, rows)
            self._keep_orphans(rows)
            if end == _HIGHEST:
                break
            start = end + 1
        # SQLite lets text into a key column, and sorts it after every number.
        self._keep_orphans(self._rows("WHERE entry_id > %s", _HIGHEST))

    def of_station(self, code: str, first: int = _LOWEST, last: int = _HIGHEST) -> Iterator[Stored]:
        within = "WHERE station_id = %s AND seq BETWEEN %s AND %s"
        seq = chain.HASHED.index("seq")
        while entries := self._entries.read(f"{within} ORDER BY seq LIMIT {BATCH}", code, first, last):
            end = entries[-1][seq]
            clause = f'WHERE entry_id IN (SELECT id FROM "{self._entries.name}" {within})'
            yield from self._joined(entries, self._rows(clause, code, first, end))
            if end >= last:
                return
            first = end + 1

    def find_orphans(self, code: str) -> None:
        """Look among one station's rows for those that none of its entries holds."""
        for book in self._books:
            own = f'SELECT 1 FROM "{self._entries.name}" e WHERE e.id = "{book.name}".entry_id AND e.station_id = %s'
            for row in book.read(f"WHERE station_id = %s AND NOT EXISTS ({own}) LIMIT 1", code, code):
                self.orphans[book.name] = (row[-1], code)

    def _rows(self, clause: str, *parameters: Any) -> dict[Any, list[tuple[int, int, Digested]]]:
        by_entry = defaultdict(list)
        for book in self._books:
            table, names = book.name, book.columns[:-2]
            for row in book.read(clause, *parameters):
                # chain.filled, inlined: this is the innermost loop.
                held = {
                    name: value if type(value) is not bytes else _garbage(value)
                    for name, value in zip(names, row, strict=False)
                    if value or (value is not None and value is not False and value != "")
                }
                place = held.get("n")
                by_entry[row[-2]].append((place if type(place) is int else -1, row[-1], (table, held)))
        return by_entry

    def _joined(self, entries: list[list[Any]], rows: dict[Any, list[tuple[int, int, Digested]]]) -> Iterator[Stored]:
        for entry in entries:
            own = sorted(rows.pop(entry[-1], ()), key=itemgetter(0))
            values = entry[:-2]
            if bytes in map(type, values):
                values = [_garbage(value) if type(value) is bytes else value for value in values]
            yield Stored(Link(values, entry[-2], [row[2] for row in own]), [row[1] for row in own])

    def _keep_orphans(self, rows: dict[Any, list[tuple[int, int, Digested]]]) -> None:
        for _place, key, (table, held) in (row for each in rows.values() for row in each):
            self.orphans.setdefault(table, (key, str(held.get("station_id", ""))))


def unguarded_tables(tables: Sequence[str]) -> list[str]:
    """Those of the tables whose triggers are missing or switched off."""
    if connection.vendor == "sqlite":
        sql = "SELECT name FROM sqlite_master WHERE type = 'trigger' AND sql LIKE %s"
        names = {name for (name,) in _fetch(sql, ["%BEGIN SELECT RAISE(ABORT%"])}
        return [table for table in tables if not {f"{table}_no_update", f"{table}_no_delete"} <= names]
    sql = (
        "SELECT relname FROM pg_trigger JOIN pg_class c ON c.oid = tgrelid "
        "WHERE tgname = %s AND tgenabled IN ('O', 'A') AND pg_table_is_visible(c.oid)"
    )
    guarded = {name for (name,) in _fetch(sql, ["append_only"])}
    return [table for table in tables if table not in guarded]
