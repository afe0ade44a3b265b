"""Growing a long history in bulk: copies of the real entries and their register rows, moved back in time.

The copies keep the hashes of their originals, so the grown journal would not verify. No page reads a hash.
"""

import math
from concurrent.futures import ThreadPoolExecutor

from benchmarks.division.installation import sql

#: Real entries are numbered from here at each station. A copy's numbers lie below, and its ids above any real one.
ROOM = 100_000_000
#: The shorter history spans about this many days, which is more than any page shows. The longer is as dense.
DAYS = 10
COPIES_A_DAY = 5

_TABLES = """
    SELECT table_name, array_agg(column_name::text), array_agg(data_type::text) FROM information_schema.columns
    WHERE table_schema = current_schema AND starts_with(table_name, 'registers_') GROUP BY table_name
    HAVING table_name = 'registers_entry' OR bool_or(column_name = 'follows')
"""
#: Unless yesterday seems sealed, each server spends its first minutes sealing every day of the new past.
_SEALED = """
    INSERT INTO registers_seal (station_id, seq, occasion, day, text)
    SELECT station_id, seq, 'day', (now() AT TIME ZONE 'Asia/Kolkata')::date - 1, '' FROM registers_head
    ON CONFLICT DO NOTHING
"""


class History:
    def __init__(self, url: str, entries: int) -> None:
        """Take the first of the traffic as the original. ``entries`` is the length of the shorter history."""
        most = entries // (DAYS * COPIES_A_DAY)
        first = f"SELECT id, seq FROM registers_entry WHERE seq > {ROOM} ORDER BY id LIMIT {most}"
        self.each, self.last, self.span = sql(url, f"SELECT count(*), max(id), max(seq) - {ROOM} FROM ({first}) first")[
            0
        ]
        self.real = sql(url, "SELECT count(*) FROM registers_entry")[0][0]
        self.columns = {table: dict(zip(names, kinds, strict=True)) for table, names, kinds in sql(url, _TABLES)}
        # Checking foreign keys and logging each row would take most of the time, and make no difference to reading.
        for table, name in sql(url, "SELECT conrelid::regclass::text, conname FROM pg_constraint WHERE contype = 'f'"):
            if table in self.columns:
                sql(url, f'ALTER TABLE {table} DROP CONSTRAINT "{name}"')
        for table in self.columns:
            sql(url, f"ALTER TABLE {table} SET UNLOGGED")
        sql(url, _SEALED)

    def copies_for(self, entries: int) -> int:
        return max(COPIES_A_DAY, math.ceil((entries - self.real) / self.each))

    def _copied(self, column: str, kind: str) -> str:
        if column in ("id", "entry_id"):
            return f"{column} + copy * {ROOM}::bigint"
        if column == "seq":
            return f"seq - copy * {self.span}"
        if column == "thread":
            return "CASE WHEN thread = '' THEN '' ELSE copy || ' ' || thread END"
        return (
            f'"{column}" - make_interval(secs => copy * {86400 // COPIES_A_DAY})' if "time" in kind else f'"{column}"'
        )

    def grow(self, url: str, copies: range) -> None:
        real = f"SELECT id FROM registers_entry WHERE seq > {ROOM} AND id <= {self.last}"

        def fill(table: str) -> None:
            columns = self.columns[table]
            key = "entry_id" if "entry_id" in columns else "id"
            names = ", ".join(f'"{name}"' for name in columns)
            values = ", ".join(self._copied(name, kind) for name, kind in columns.items())
            # OFFSET keeps the loop over the copies outermost, so that each lies together on disk as a day's work does.
            sql(
                url,
                f"""WITH original AS MATERIALIZED (SELECT * FROM {table} WHERE {key} IN ({real}) ORDER BY id)
                INSERT INTO {table} ({names}) SELECT moved.* FROM generate_series({copies[-1]}, {copies[0]}, -1) copy,
                LATERAL (SELECT {values} FROM original OFFSET 0) moved""",
            )
            sql(url, f"VACUUM ANALYZE {table}")

        with ThreadPoolExecutor(3) as pool:
            list(pool.map(fill, self.columns))
