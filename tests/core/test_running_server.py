"""A real server: races, a kill, and the command's failures."""

import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import httpx

from tests.servers import wait_for

ENDS = [("CMDP", "BGHU"), ("BGHU", "CMDP")]


def test_of_eight_requests_for_one_single_line_exactly_one_wins(server):
    clients = [server.api(f"sm.{ENDS[n % 2][0].lower()}") for n in range(8)]
    start = threading.Barrier(8)

    def ask(n):
        here, there = ENDS[n % 2]
        start.wait()
        return clients[n].post(f"stations/{here}/actions/ask-line-clear/", json={"train": f"T{n}", "to": there})

    for _round in range(5):
        with ThreadPoolExecutor(8) as pool:
            statuses = [response.status_code for response in pool.map(ask, range(8))]
        assert sorted(statuses) == [201] + [409] * 7
        server.do("BGHU", "cancel-line-clear", train=f"T{statuses.index(201)}", reason="Next round")
    server.run("verify")


def test_killing_the_server_loses_no_acknowledged_entry(server):
    client, acknowledged = server.api("sm.bghu"), []

    def write():
        with suppress(httpx.TransportError):
            for n in range(190):
                client.post("stations/BGHU/actions/write-diary/", json={"text": f"Note {n}"}).raise_for_status()
                acknowledged.append(f"Note {n}")

    writer = threading.Thread(target=write)
    writer.start()
    wait_for(lambda: len(acknowledged) >= 25, "some entries")
    server.kill()
    writer.join()
    lines = server.start().api("sm.bghu").get("stations/BGHU/registers/diary/?search=Note ").json()["results"]
    assert [line["columns"]["text"] for line in lines][: len(acknowledged)] == acknowledged
    server.run("verify")


def test_a_command_fails_with_one_plain_message(installation, tmp_path):
    (tmp_path / "bad.yaml").write_text("code: X\nname: Y\nneighbours: []\n")
    for arguments, cause in [
        (["token", "nobody"], "no user named nobody"),
        (["station", "load", tmp_path / "bad.yaml"], "line 3"),
        (["drill", tmp_path / "absent.yaml"], "cannot be read"),
    ]:
        done = installation.run(*arguments, check=False)
        assert done.returncode == 1
        assert cause in done.stdout + done.stderr
        assert "Traceback" not in done.stderr
