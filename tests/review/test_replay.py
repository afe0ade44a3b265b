"""Replay, and the checkpoints from which it starts."""

import pytest

from operations import checkpoints
from operations.commissioning import load_station
from operations.models.checkpoints import Checkpoint
from stations.files.reader import locate, read_text


def shown(client, **moment):
    context = client.get("/stations/BGHU/replay/", moment).context
    return {plan.code: instruments[0]["indication"] for plan, instruments in context["sections"]}


def test_the_sections_are_shown_as_they_stood(line, officer, run_train):
    line.wait(60)
    run_train(line, "58501", "CMDP", "BGHU")
    line.wait(60)
    assert shown(officer, time="10:00:59")["CMDP"] == "line-closed"
    assert shown(officer, time="10:01")["CMDP"] == shown(officer, second=36600)["CMDP"] == "train-on-line"
    assert shown(officer, time="10:15")["CMDP"] == shown(officer)["CMDP"] == "line-closed"
    assert b"had not begun" in officer.get("/stations/BGHU/replay/?time=09:00").content
    assert officer.get("/stations/BGHU/replay/?entry=99999").status_code == 404
    assert officer.get("/stations/BGHU/replay/?second=86400").status_code == 400


def test_the_station_file_is_the_one_then_in_force(line, officer):
    line.wait(60)
    load_station(read_text(locate("BGHU")).replace("name: Karakavalasa", "name: Renamed"))
    before, after = (officer.get("/stations/BGHU/replay/", {"time": time}) for time in ("10:00:30", "10:01:00"))
    assert (before.context["revision"], b"Renamed" in before.content) == (1, False)
    assert (after.context["revision"], b"Renamed" in after.content) == (2, True)


@pytest.mark.parametrize("damage", ["none", "deleted", "edited"])
def test_every_state_is_reproduced_and_little_is_replayed(line, monkeypatch, damage):
    monkeypatch.setattr(checkpoints, "EVERY", 4)
    states = {}
    for n in range(14):
        entry = line.do("BGHU", "leave-remark", by="officer", register="tsr", text=f"Remark {n}")[0]
        states[entry.seq] = line.probe("BGHU").ctx.state
    checkpoints.state_after("BGHU", entry.seq)
    if damage == "deleted":
        Checkpoint.objects.all().delete()
    elif damage == "edited":
        assert Checkpoint.objects.update(state="{}")
    assert {seq: checkpoints.state_after("BGHU", seq) for seq in reversed(states)} == states
    read, real = [], checkpoints.load_events
    monkeypatch.setattr(checkpoints, "load_events", lambda text: read.append(text) or real(text))
    checkpoints.state_after("BGHU", entry.seq)
    assert len(read) == entry.seq % 4
