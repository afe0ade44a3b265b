"""The junction in docs/your-station.md, taken from the guide itself: checked, proved, loaded, worked and revised."""

import re
from dataclasses import replace
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.urls import reverse

from operations.commissioning import load_station
from operations.pages import station_loading
from operations.prover.findings import Counterexample
from operations.prover.search import prove
from operations.rules.refusals import Refused
from operations.training.staging import stage
from registers.books.irregularities import Irregularity
from stations.files.reader import parse_station
from stations.models import Station
from stations.words import _

GUIDE = Path(__file__).parents[2] / "docs" / "your-station.md"
PARTS = re.findall(r"```yaml\n(.*?)```", GUIDE.read_text(), re.S)
SOURCE = "".join(PARTS)
#: Every neighbour's code, line, signal, point and track under another name.
RENAMED = re.sub(r"\b(WPR|EGJ|SKT)\b", r"N\1", re.sub(r'(\b[SL]|point |join |track |")(?=\d)', r"\g<1>7", SOURCE))


@pytest.fixture
def junction(railway, tmp_path):
    (tmp_path / "TRV.yaml").write_text(SOURCE)
    return railway(str(tmp_path / "TRV.yaml"))


@pytest.fixture
def load(railway, signed_in):
    client = signed_in(railway("CMDP").accounts["admin"])
    yield lambda **data: client.post(reverse("admin-load-station"), data, follow=True).text
    station_loading._proof.cache_clear()


def receive(line, train, came_from, home):
    line.do("TRV", "ask-line-clear", train=train, heard_from=came_from)
    line.do("TRV", "grant-line-clear", train=train)
    line.do("TRV", "train-left", train=train, heard_from=came_from)
    line.do("TRV", "set-route", signal=home, line="1", overlap="isolated")
    line.wait(600)
    line.do("TRV", "train-arrived", train=train)
    line.do("TRV", "close-section", train=train)
    line.wait(130)


def send(line, train, to, starter, last_stop):
    line.do("TRV", "ask-line-clear", train=train, to=to)
    line.do("TRV", "grant-line-clear", train=train, heard_from=to, pn=41)
    line.do("TRV", "set-route", signal=last_stop)
    line.do("TRV", "set-route", signal=starter, to=to)
    line.do("TRV", "train-left", train=train)
    line.wait(600)
    line.do("TRV", "close-section", train=train, heard_from=to, pn=52)


def work_a_train_to_each_neighbour(line):
    for train, came_from, home, *onward in [
        ("101", "WPR", "S1", "EGJ", "S5", "S9"),
        ("103", "WPR", "S1", "SKT", "S5", "S15"),
        ("102", "SKT", "S4", "WPR", "S6", "S10"),
    ]:
        receive(line, train, came_from, home)
        send(line, train, *onward)


def test_the_first_part_is_a_station_by_itself_and_the_whole_passes_the_check(tmp_path, capsys):
    assert [plan.line for plan in parse_station(PARTS[0]).neighbours] == ["double", "single", "single"]
    (tmp_path / "TRV.yaml").write_text(SOURCE)
    call_command("station", "check", str(tmp_path / "TRV.yaml"))
    assert "valid" in capsys.readouterr().out


def test_it_is_uploaded_drawn_proved_and_only_then_brought_into_force(load, monkeypatch):
    monkeypatch.setattr(station_loading, "PROOF_SECONDS", None)
    page = load(file=SimpleUploadedFile("TRV.yaml", SOURCE.encode()), preview="")
    assert 'data-proof="safe"' in page
    assert "<svg" in page
    assert '<th scope="row">S15</th>' in page
    assert not Station.objects.filter(pk="TRV").exists()
    assert "Triveni Junction (TRV) is in force" in load(source=SOURCE)


def test_a_yard_that_is_not_fully_explored_says_so_and_needs_a_tick(load, monkeypatch):
    monkeypatch.setattr(station_loading, "PROOF_SECONDS", 1e-9)
    assert 'data-proof="unproved"' in load(source=SOURCE)
    assert not Station.objects.filter(pk="TRV").exists()
    assert "Not proved" in load(source=SOURCE, unproved="on")
    assert Station.objects.filter(pk="TRV").exists()


def test_a_yard_that_fails_the_prover_is_not_brought_into_force(load, monkeypatch):
    fault = Counterexample("planted", _("{text}", text="Two routes share a track."), (), ())
    monkeypatch.setattr(station_loading, "prove", lambda file, _seconds: replace(prove(file, 1e-9), fault=fault))
    page = load(source=SOURCE, unproved="on")
    assert "Two routes share a track." in page
    assert 'id="bring"' not in page
    assert not Station.objects.filter(pk="TRV").exists()


def test_a_faulty_upload_is_shown_for_correction(load):
    page = load(file=SimpleUploadedFile("TRV.yaml", SOURCE.replace("join 14", "join 41").encode()), preview="")
    assert re.search(r"line \d+", page)
    assert "run: [join 41" in page


def test_a_train_is_worked_through_to_each_neighbour(junction):
    work_a_train_to_each_neighbour(junction)
    assert not Irregularity.objects.exists()
    assert all(stage(name, SOURCE) for name in ("failed-point", "calling-on", "single-line-working", "relief"))


@pytest.mark.parametrize(
    ("action", "fields", "code"),
    [
        ("set-route", {"signal": "S1", "line": "1"}, "route-set"),
        ("block-line", {"line": "1", "reason": "Load"}, "line-in-use"),
        ("track-changed", {"track": "11T", "occupied": True}, "track-in-use"),
        ("communication-failed", {"neighbour": "SKT"}, "section-in-use"),
        (
            "impose-caution",
            {"neighbour": "SKT", "from_km": "3", "to_km": "4", "speed": 30, "reason": "Work"},
            "section-in-use",
        ),
    ],
)
def test_a_revision_is_refused_only_if_it_disturbs_what_is_in_use(junction, action, fields, code):
    junction.do("TRV", action, **fields)
    with pytest.raises(Refused) as refused:
        load_station(RENAMED)
    assert code in [refusal.code for refusal in refused.value.refusals]
    assert load_station(SOURCE.replace("length_m: 720", "length_m: 725")).revisions.count() == 2


def test_a_set_route_bars_a_change_to_its_tracks_though_its_name_stays(junction):
    junction.do("TRV", "set-route", signal="S1", line="1")
    with pytest.raises(Refused, match="route from S1 is set"):
        load_station(SOURCE.replace("track 11T", "track 11XT"))
    assert load_station(SOURCE.replace("track 15AT", "track 15XT")).revisions.count() == 2


@pytest.mark.parametrize("revised", [RENAMED, PARTS[0].partition("  - code: SKT")[0]], ids=["renamed", "removed"])
def test_after_a_revision_the_desk_works_the_past_is_readable_and_assurances_lapse(junction, signed_in, revised):
    work_a_train_to_each_neighbour(junction)
    junction.do("TRV", "take-crank-handle", handle="CH1", reason="Test")
    junction.do("TRV", "return-crank-handle", handle="CH1")
    past = junction.do("TRV", "set-route", signal="S4", line="1")[0]
    junction.do("TRV", "cancel-signal", signal="S4")
    junction.do("TRV", "release-route", signal="S4", reason="Not wanted")
    junction.wait(200)
    junction.stations["TRV"] = load_station(revised)

    master, inspector = signed_in(junction.accounts["sm.trv"]), signed_in(junction.accounts["inspector"])
    for page in ("desk", "menu", "station", "gear", "forms", "cautions", "handover", "practice"):
        assert master.get(reverse(page, args=["TRV"])).status_code == 200, page
    shelf = re.findall(r'href="(/stations/TRV/registers/[\w-]+/)"', inspector.get("/stations/TRV/registers/").text)
    assert len(shelf) > 10
    assert {inspector.get(url).status_code for url in shelf} == {200}
    assert (
        "103" in inspector.get(reverse("register", args=["TRV", "tsr"]), {"train": "103"}).text.partition("<tbody>")[2]
    )
    assert 'data-name="S4"' in inspector.get(reverse("replay", args=["TRV"]), {"entry": past.seq}).text
    junction.do("TRV", "ask-line-clear", train="105", to=parse_station(revised).neighbours[0].code)

    with pytest.raises(Refused, match="assurance"):
        junction.do("TRV", "hand-over", to="sm2.trv")
    junction.do("TRV", "sign-assurance", by="sm2.trv")
    assert junction.do("TRV", "hand-over", to="sm2.trv")
    call_command("verify")
