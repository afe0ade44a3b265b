"""The logger's live feed, and its uploaded history."""

import io
import random
import re
from datetime import datetime

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import IntegrityError, transaction

from operations.backups.making import back_up
from operations.logger.live import MAX_BATCH
from operations.models.logger import LoggerDraft, LoggerEvent
from operations.rules.interlocking.state import Interlocking
from registers.models import Entry

EVENTS = "/api/v1/stations/BGHU/logger/events/"
UPLOAD, MAPPING = "/stations/BGHU/logger/", "/stations/BGHU/logger/import/"


def occupied(bghu):
    return set(bghu.line.probe("BGHU").ctx.state[Interlocking].detected)


def test_a_live_event_puts_the_signal_back(bghu, with_token):
    bghu.do("BGHU", "set-route", signal="S1", line="2")
    state = lambda: with_token(bghu.inspector).get("/api/v1/stations/BGHU/state/").json()["signals"]  # noqa: E731
    cleared = state()
    assert bghu.log("track", "1t") == "applied"
    assert occupied(bghu) == {"1T1"}
    assert state() != cleared
    entry = Entry.objects.latest("pk")
    assert (entry.action, entry.actor_username) == ("track-changed", "logger.bghu")


def test_late_repeated_and_out_of_order_events_leave_the_yard_alone(bghu):
    bghu.wait(600)
    first = bghu.event("track", "L2T2", ago=5)
    assert bghu.send(first) == ["applied"]
    entries = Entry.objects.count()
    assert bghu.send(
        first,
        bghu.event("track", "L2T2", False, ago=10),
        bghu.event("track", "L2T2", False, ago=5),
        bghu.event("track", "L1T2", ago=61),
        bghu.event("track", "99T"),
        bghu.event("track", "L2T2", False, ago=-600),
    ) == ["repeated", "out-of-order", "out-of-order", "late", "unknown-track", "in-the-future"]
    assert (occupied(bghu), Entry.objects.count(), LoggerEvent.objects.count()) == ({"L2T2"}, entries, 5)
    assert bghu.log("track", "L2T2", False) == "applied"
    assert occupied(bghu) == set()


@pytest.mark.parametrize("seed", range(3))
def test_in_any_order_each_track_ends_as_it_was_last_seen(bghu, seed):
    chance = random.Random(seed)
    events = [bghu.event("track", chance.choice(["L1T2", "L2T2", "L3T2"]), chance.random() < 0.5, s) for s in range(20)]
    last = {event["name"]: event["active"] for event in reversed(events)}
    shuffled = chance.sample(events * 2, 40)
    for start in range(0, 40, 5):
        bghu.send(*shuffled[start : start + 5])
    assert occupied(bghu) == {name for name, active in last.items() if active}
    assert LoggerEvent.objects.count() == 20


def test_only_this_stations_logger_reports_and_only_sense(bghu, with_token):
    def post(client, body, url=EVENTS):
        return client.post(url, body, "application/json")

    good = bghu.event("heartbeat")
    assert post(with_token(bghu.line.user("sm.bghu")), {"events": [good]}).status_code == 403
    assert post(bghu.device, {"events": [good]}, EVENTS.replace("BGHU", "CMDP")).status_code == 403
    for events, field in (
        ([good, good | {"at": "noon"}], "events.1.at"),
        ([good | {"at": "0001-01-01T00:00:00+05:30"}], "events.0.at"),
        ([{"at": good["at"], "kind": "relay-room"}], "events.0.active"),
        ([good | {"kind": "track"}], "events.0.name"),
        ([good | {"name": "a\0"}], "events.0.name"),
        ([7], "events.0"),
        (None, "events"),
        ([good] * (MAX_BATCH + 1), "events"),
    ):
        answer = post(bghu.device, {"events": events})
        assert (answer.status_code, list(answer.json()["errors"])) == (400, [field])
    assert not LoggerEvent.objects.exists()


def test_events_cannot_be_changed_and_a_backup_carries_them(bghu, tmp_path, monkeypatch):
    bghu.log("relay-room")
    for change in (lambda: LoggerEvent.objects.update(active=False), lambda: LoggerEvent.objects.all().delete()):
        with pytest.raises(IntegrityError), transaction.atomic():
            change()
    # The test is already inside a transaction.
    monkeypatch.setattr("operations.backups.making.snapshot", transaction.atomic)
    assert back_up(tmp_path / "backup.zip").tables[LoggerEvent._meta.db_table].rows == 1


def export(day, form):
    rows = [
        ("09:00:00", "L2T2", "DN"),
        ("10:31:07", "RRDR", "DN"),
        ("10:40:00", "RRDR", "UP"),
        ("11:00:00", "L2T2", "DN"),
    ]
    if form == "csv":
        lines = ["Station;BGHU", "Dt;Tm;Relay;Pos", *(f"{day:%d/%m/%Y};{t}:250;{name};{s}" for t, name, s in rows)]
        return "\r\n".join(lines).encode("utf-16"), {"date": "Dt", "time": "Tm"}
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in [("Tm", "Relay", "Pos"), *((datetime.fromisoformat(f"{day}T{t}"), *rest) for t, *rest in rows)]:
        book.active.append(row)
    book.save(saved)
    return saved.getvalue(), {"time": "Tm"}


@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_a_file_is_mapped_previewed_and_compared_but_never_moves_the_yard(bghu, signed_in, form):
    client, (content, columns) = signed_in(bghu.inspector), export(bghu.now.date(), form)
    bghu.release_route()
    bghu.wait(3600)
    bghu.release_route()
    entries = Entry.objects.count()
    mapping = columns | {"name": "Relay", "state": "Pos", "relay-room-names": "rr*", "relay-room-states": "dn"}
    mapping |= {"route-release-watched": "on", "import": ""}
    for _twice in range(2):
        assert client.post(UPLOAD, {"file": SimpleUploadedFile(f"log.{form}", content)}).url == MAPPING
        assert "RRDR" in client.get(MAPPING).text
        held = LoggerEvent.objects.count()
        preview = client.post(MAPPING, mapping).text
        assert "L2T2 × 2" in preview
        assert LoggerEvent.objects.count() == held
        previewed = re.search(r'name="previewed" value="(\w+)"', preview)[1]
        assert client.post(MAPPING, mapping | {"previewed": previewed}).url.startswith("/findings/")
        assert LoggerEvent.objects.count() == 2
    assert (Entry.objects.count(), occupied(bghu), LoggerDraft.objects.count()) == (entries, set(), 0)
    # The second release came after the file's last row.
    assert [(f.kind, "10:31:07" in str(f.text)) for f in bghu.findings()] == [
        ("not-logged", False),
        ("not-entered", True),
    ]
    assert f"log.{form}" in client.get(UPLOAD).text


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"%PDF-1.7", "neither CSV nor xlsx"),
        (b"1,2,3\n4,5,6\n", "no row of headings"),
        (b"Time,Name,State\n", "no rows"),
        (b"Time,Name,State\n01-01-2020 10:00,Door,Open\nnoon,Door,Open\n", "line 3"),
        (b"Time,Name,State\n12/31/2020 10:00,Door,Open\n", "month first"),
        (b"Time,Name,State\n01-01-2020,Door,Open\n", "no times"),
        (b"Time,Name,State\n01-01-2199 10:00,Door,Open\n", "in the future"),
        (b"x" * 10_000_001, "larger than 10 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_with_its_cause(bghu, signed_in, content, cause):
    page = signed_in(bghu.inspector).post(UPLOAD, {"file": SimpleUploadedFile("log.csv", content)}, follow=True).text
    assert cause in page
    assert 'name="import"' not in page
