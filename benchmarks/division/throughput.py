"""Actions over HTTP, against the bare view and against pgbench, in short rounds taken by turns."""

import random
import re
import subprocess
from collections import Counter, defaultdict
from functools import partial
from urllib.parse import urlsplit

from benchmarks.division.client import CLIENTS, Connection, Traffic, clients, flat_out
from benchmarks.division.installation import Installation, processor_seconds, sql
from benchmarks.services import program

#: The bare view's transaction.
PGBENCH = """\\set n random(0, {last})
BEGIN;
SELECT state FROM bare_state WHERE code = 'B' || lpad(:n::text, 3, '0') FOR UPDATE;
UPDATE bare_state SET state = jsonb_set(state, '{{count}}', to_jsonb((state->>'count')::int + 1))
    WHERE code = 'B' || lpad(:n::text, 3, '0');
INSERT INTO bare_row (code, at, text) VALUES ('B' || lpad(:n::text, 3, '0'), now(), '12345');
INSERT INTO bare_row (code, at, text) VALUES ('B' || lpad(:n::text, 3, '0'), now(), '12345');
COMMIT;
"""


def pgbench(url: str, stations: int, seconds: int) -> float:
    command = [program("pgbench"), "--no-vacuum", "--file=-", f"--client={CLIENTS}", f"--time={seconds}", url]
    done = subprocess.run(command, input=PGBENCH.format(last=stations - 1), capture_output=True, text=True)
    if done.returncode or not (found := re.search(r"tps = ([\d.]+)", done.stdout)):
        raise RuntimeError(done.stderr)
    return float(found[1])


def _backends(url: str) -> list[int]:
    """PostgreSQL's processes for this database, if they are on this machine."""
    local = urlsplit(url).hostname in (None, "localhost", "127.0.0.1", "::1")
    return [pid for (pid,) in sql(url, "SELECT pid FROM pg_stat_activity WHERE datname = current_database()") if local]


async def measure(server: Installation, traffic: Traffic, rounds: int, seconds: float) -> dict[str, float]:
    url, codes, chance = server.env["DATABASE_URL"], list(traffic.tokens), random.Random(1)

    async def bare(connection: Connection) -> None:
        code = chance.choice(codes)
        await connection.post(f"/bare/{code}/", traffic.tokens[code], {"train": "12345"})

    loads = [("action", traffic.act), ("bare_view", bare), ("keyless_action", partial(traffic.act, keyed=False))]
    totals: defaultdict[str, Counter[str]] = defaultdict(Counter)
    ratios, transactions = [], []
    for n in range(rounds):
        rates = {}
        # The three loads of a round share connections, and so are spread over the web processes alike.
        async with clients(server.port) as connections:
            for name, request in loads[n % 3 :] + loads[: n % 3]:
                watched = {"web": server.processes(), "database": _backends(url)}
                before = {part: processor_seconds(pids) for part, pids in watched.items()}
                sent, took = await flat_out(connections, request, seconds)
                spent = {part: max(0, processor_seconds(pids) - before[part]) for part, pids in watched.items()}
                totals[name].update(sent=sent, took=took, **spent)
                rates[name] = sent / took
        ratios.append(rates["action"] / rates["bare_view"])
        if n % 3 == 0:
            transactions.append(pgbench(url, len(codes), max(1, round(2 * seconds))))
    rate = {name: total["sent"] / total["took"] for name, total in totals.items()}
    rate["pgbench"] = sum(transactions) / len(transactions)
    return {
        "action_vs_bare_view": rate["action"] / rate["bare_view"],
        "action_vs_bare_view_worst_round": min(ratios),
        "action_vs_bare_view_best_round": max(ratios),
        "keyless_action_vs_bare_view": rate["keyless_action"] / rate["bare_view"],
        "action_vs_pgbench": rate["action"] / rate["pgbench"],
        "bare_view_vs_pgbench": rate["bare_view"] / rate["pgbench"],
        **{f"{name}_per_second": value for name, value in rate.items()},
        **{
            f"{name}_{part}_cpu_ms": 1000 * total[part] / total["sent"]
            for name, total in totals.items()
            for part in ("web", "database")
        },
    }
