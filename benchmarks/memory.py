"""The resident memory of the embedded installation: the demo, once it has shown pages, printed and exported."""

import asyncio
from contextlib import suppress
from pathlib import Path

import httpx

from benchmarks.division.client import clients
from benchmarks.division.installation import Installation, megabytes

ROUNDS = 20
PAGES = ("", "menu/", "registers/", "registers/tsr/", "forms/")


async def _fetch(server: Installation, session: str, *paths: str, begins: bytes = b"") -> None:
    async with clients(server.port, len(paths)) as connections:
        pages = await asyncio.gather(*(c.get(path, session) for c, path in zip(connections, paths, strict=True)))
    if not all(page.startswith(begins) for page in pages):
        raise RuntimeError(f"{paths} did not give what was asked for.")


def _export(server: Installation, token: str, kind: str) -> None:
    url = f"http://127.0.0.1:{server.port}/api/v1/stations/BGHU/registers/forms/?format={kind}"
    httpx.get(url, headers={"Authorization": f"Token {token}"}, timeout=60, trust_env=False).raise_for_status()


def _is_typst(pid: int) -> bool:
    with suppress(OSError):
        return b"compiler.py" in Path(f"/proc/{pid}/cmdline").read_bytes()
    return False


async def _watch(server: Installation, seen: list[float]) -> None:
    """Each PDF is laid out by a process that lives for a moment, so the whole family is looked at often."""
    while True:
        web, *children = server.processes()
        # Until it has become a program of its own, a child reports its parent's memory as well.
        seen.append(megabytes([web, *filter(_is_typst, children)]))
        await asyncio.sleep(0.005)


async def _use(server: Installation) -> dict[str, float]:
    session, token = server.inside("session", "sm.bghu"), server.inside("token", "sm.bghu")
    figures = {"embedded_started_mb": megabytes(server.processes())}
    seen: list[float] = []
    watching = asyncio.create_task(_watch(server, seen))
    for _ in range(ROUNDS):
        await _fetch(server, session, *(f"/stations/BGHU/{page}" for page in PAGES))
    figures["embedded_in_use_mb"] = megabytes(server.processes())
    for serial in range(1, ROUNDS + 1):
        async with clients(server.port, 1) as (connection,):
            form = {"form": "T/A 409", "train": str(58500 + serial), "to": "KVLS"}
            await connection.post("/api/v1/stations/BGHU/actions/issue-form/", token, form)
        await _fetch(server, session, f"/stations/BGHU/forms/ta409/{serial}/pdf/", begins=b"%PDF")
    figures["embedded_after_forms_mb"] = megabytes(server.processes())
    for kind in ("csv", "xlsx", "pdf"):
        await asyncio.to_thread(_export, server, token, kind)
    watching.cancel()
    return {
        **figures,
        "embedded_after_exports_mb": megabytes(server.processes()),
        "embedded_peak_mb": max(*seen, megabytes(server.processes(), "VmHWM")),
    }


def measure() -> dict[str, float]:
    with Installation("demo", "--no-trains", DJANGO_SETTINGS_MODULE="lineclear.settings") as server:
        return asyncio.run(_use(server))
