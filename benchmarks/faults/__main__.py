"""``python -m benchmarks.faults``. Exits 0 only if nothing was breached."""

import argparse
import random
import signal
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager
from pathlib import Path

from benchmarks.faults.checks import RELEASE_SECONDS, Evidence, Outage, breaches, delays
from benchmarks.faults.installation import Installation, Web, Worker, deadlocks, filled, small_disk, unable_to_write
from benchmarks.faults.traffic import Traffic
from benchmarks.services import Postgres, Redis, Service

LONGEST_RUN_SECONDS = 900
PATIENCE_SECONDS = 90
#: Long enough for a timer to fall due, and for a request to wait out the connection pool.
OUTAGE_SECONDS = 8

Faults = list[tuple[Outage, AbstractContextManager[None]]]


def seconds_until(condition: Callable[[], object]) -> float | None:
    began = time.monotonic()
    while not condition():
        if time.monotonic() - began > PATIENCE_SECONDS:
            return None
        time.sleep(0.05)
    return time.monotonic() - began


@contextmanager
def killed(service: Service) -> Iterator[None]:
    service.kill()
    yield
    service.start()


def suffer(
    installation: Installation, traffic: Traffic, outage: Outage, fault: AbstractContextManager[None], delay: float
) -> None:
    """Bring a fault on while a release is being timed, lift it, and wait for everybody to recover."""
    traffic.timer_started.clear()
    traffic.timer_started.wait(PATIENCE_SECONDS)
    time.sleep(delay)
    with fault:
        outage.began = time.monotonic()
        time.sleep(OUTAGE_SECONDS)
        outage.ended = time.monotonic()
    if seconds_until(lambda: traffic.moving_since(outage.ended)) is not None:
        outage.resumed = time.monotonic() - outage.ended
    heads = installation.heads()
    outage.caught_up = seconds_until(lambda: all(traffic.shown[code] >= seq for code, seq in heads.items()))


def run(installation: Installation, web: Web, keys: dict[str, dict[str, str]], faults: Faults, seed: int) -> Evidence:
    opened, traffic, chance = installation.heads(), Traffic(web.url, keys, seed), random.Random(seed)
    seen = Evidence(attempts=traffic.attempts)
    print(f"  {'Fault':<34}{'Entered':>8}{'Refused':>9}{'Not made':>10}{'No answer':>11}{'Resumed':>9}{'Streams':>9}")
    try:
        traffic.start()
        for outage, fault in faults:
            suffer(installation, traffic, outage, fault, chance.uniform(0, RELEASE_SECONDS - 1))
            seen.outages.append(outage)
            print(row(seen, outage), flush=True)
        traffic.finishing.set()
        seconds_until(lambda: not any(driver.is_alive() for driver in traffic.drivers))
        seconds_until(lambda: not installation.query("SELECT 1 FROM operations_deadline WHERE key LIKE 'route-%'"))
    finally:
        traffic.finishing.set()
        traffic.over.set()
    seen.journal = installation.journal(opened)
    seen.verified, seen.verdict = installation.verify()
    return seen


def division_server(folder: Path, seed: int) -> Evidence:
    with ExitStack() as stack:
        mounted = stack.enter_context(small_disk(folder, 256))
        folder.chmod(0o1777)
        postgres = Postgres(deadlock_timeout="200ms", lc_messages="C")
        postgres.data = folder / "postgres"
        stack.enter_context(postgres)
        redis = stack.enter_context(Redis())
        data = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="lineclear-faults-")))
        installation = Installation(data, DATABASE_URL=postgres.url, REDIS_URL=redis.url)
        keys = installation.open()
        web = stack.enter_context(Web(installation, workers=2))
        worker = stack.enter_context(Worker(web))
        faults: Faults = [
            (Outage("the web processes killed", "no answer"), killed(web)),
            (Outage("the worker killed", "working"), killed(worker)),
            (Outage("Redis killed", "working"), killed(redis)),
            (Outage("PostgreSQL killed", "not made"), killed(postgres)),
        ]
        if mounted:
            faults.append((Outage("the disk full (ENOSPC)", "not made"), filled(folder)))
        else:
            print("  PostgreSQL's disk is not filled: mounting a small one needs root.")
        seen = run(installation, web, keys, faults, seed)
        seen.deadlocks = deadlocks(postgres)
        return seen


def embedded(folder: Path, seed: int) -> Evidence:
    with small_disk(folder, 64) as mounted:
        installation = Installation(folder / "data")
        keys = installation.open()
        with Web(installation, workers=1) as web:
            faults: Faults = [
                (Outage("the server killed", "no answer"), killed(web)),
                (Outage("the disk full (ENOSPC)", "not made"), filled(folder))
                if mounted
                else (Outage("a file-size limit (EFBIG)", "not made"), unable_to_write(web)),
            ]
            return run(installation, web, keys, faults, seed)


def row(seen: Evidence, outage: Outage) -> str:
    statuses = [each.status for each in seen.during(outage)]
    entered, not_made = (sum(getattr(a, kind) for a in seen.during(outage)) for kind in ("acknowledged", "not_made"))
    waits = "".join(f"{'never' if s is None else f'{s:.1f} s':>9}" for s in (outage.resumed, outage.caught_up))
    return f"  {outage.name:<34}{entered:>8}{statuses.count(409):>9}{not_made:>10}{statuses.count(0):>11}{waits}"


def report(seen: Evidence) -> list[str]:
    actions, timed = len({each.key for each in seen.attempts if each.acknowledged}), delays(seen) or [0]
    print(f"  {len(seen.attempts)} requests, {actions} actions acknowledged, {seen.deadlocks} deadlocks.")
    print(f"  {len(delays(seen))} releases of {RELEASE_SECONDS} s took from {min(timed):.3f} to {max(timed):.3f} s.")
    print(f"  {seen.verdict}")
    found = breaches(seen)
    for breach in list(dict.fromkeys(found))[:20]:
        print(f"  BREACH {breach}")
    return found


def main() -> None:
    kinds = {"division": division_server, "embedded": embedded}
    parser = argparse.ArgumentParser(prog="python -m benchmarks.faults", description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", choices=kinds)
    options = parser.parse_args()
    # Leaving by an exception stops every server and removes every folder.
    for stop in (signal.SIGALRM, signal.SIGTERM, signal.SIGHUP, signal.SIGINT):
        signal.signal(stop, lambda number, frame: sys.exit(f"The run was cut short by {signal.Signals(number).name}."))
    signal.alarm(LONGEST_RUN_SECONDS)
    found = []
    for name in [options.only] if options.only else kinds:
        print(f"{name.capitalize()} installation, seed {options.seed}", flush=True)
        with tempfile.TemporaryDirectory(prefix="lineclear-faults-") as folder:
            found += report(kinds[name](Path(folder), options.seed))
    if found:
        sys.exit(f"Breaches: {len(found)}.")
    print("No breach.")


if __name__ == "__main__":
    main()
