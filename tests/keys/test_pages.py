"""The page of keys and gear, the registers behind it, and what the API says of them."""

import pytest

from operations.commissioning import load_station
from operations.rules.refusals import Malformed, Refused
from registers.books.failures import FailureRow, MemoRow
from registers.books.keys import CRANK_HANDLE
from registers.lines import read_all
from registers.shelf import SHELF
from stations.files.reader import locate, read_text, shipped


def test_the_two_layouts_have_the_columns_of_their_books():
    counts = {code: len(CRANK_HANDLE.columns_at(shipped(code))) for code in ("BGHU", "GRBL", "DMNJ", "STLI")}
    assert counts == {"BGHU": 12, "GRBL": 12, "DMNJ": 12, "STLI": 13}


def test_whoever_takes_a_handle_has_signed_for_it(railway):
    line = railway("BGHU")
    line.do("BGHU", "take-crank-handle", handle="CH1", reason="Will not set")
    line.do("BGHU", "disconnect", cosigned_by="esm.bghu", gear="36", memo=4)
    line.do("BGHU", "take-crank-handle", cosigned_by="esm.bghu", handle="CH5", reason="Oiling")
    signers = [each.cell["taken_by"].signature.person.username for each in read_all(CRANK_HANDLE, line.station("BGHU"))]
    assert signers == ["sm.bghu", "esm.bghu"]


def test_the_station_master_is_not_shown_as_signing_for_the_maintainer(railway):
    line = railway("STLI")
    line.do("STLI", "disconnect", cosigned_by="esm.stli", gear="103", memo=4)
    line.do("STLI", "take-crank-handle", cosigned_by="esm.stli", handle="CH3", reason="Oiling")
    line.do("STLI", "return-crank-handle", handle="CH3")
    (entered,) = read_all(CRANK_HANDLE, line.station("STLI"))
    assert entered.cell["returned_by"].signature is None
    assert entered.cell["received_by"].signature.person.username == "sm.stli"


def test_each_register_is_numbered_by_itself(railway):
    line = railway("STLI")
    line.do("STLI", "give-key", cosigned_by="esm.stli", key="relay-room", to="ESM", reason="Work", interferes=False)
    line.do("STLI", "take-crank-handle", handle="CH1", reason="Will not set")
    line.do("STLI", "axle-counter-failed", neighbour="SLV")
    line.do("STLI", "train-left", train="12615", to="GWL")
    line.do("STLI", "train-passed-ibs", train="12615")
    line.do("STLI", "axle-counter-failed", neighbour="GWL")
    for name, serials in {"crank-handle": [1], "ibs-working": [1], "axle-counter-resets": [1, 2]}.items():
        assert [each.cell["serial"].value for each in read_all(SHELF[name], line.station("STLI"))] == serials


def test_the_page_offers_next_steps_to_the_station_master_alone(railway, signed_in):
    line = railway("BGHU")
    line.do("BGHU", "report-failure", gear="S9", reason="<b>No light</b>")
    page = signed_in(line.user("sm.bghu")).get("/stations/BGHU/gear/").text
    assert "&lt;b&gt;No light" in page
    assert "Control informed" in page
    for onlooker in ("esm.bghu", "inspector"):
        page = signed_in(line.user(onlooker)).get("/stations/BGHU/gear/").text
        assert "Signal S9" in page
        assert "Control informed" not in page


def test_another_stations_staff_see_nothing(railway, signed_in):
    client = signed_in(railway("BGHU", "CMDP").user("sm.cmdp"))
    assert client.get("/stations/CMDP/gear/").status_code == 200
    assert client.get("/stations/BGHU/gear/").status_code in (403, 404)
    assert client.get("/stations/BGHU/gear/counters/route-release/").status_code in (403, 404)


def test_readings_are_covered_during_a_handover(railway, signed_in):
    line = railway("BGHU")
    line.do("BGHU", "open-counter", cosigned_by="ic.bghu", counter="route-release", reading=4711)
    client = signed_in(line.user("sm2.bghu"))
    assert "004711" in client.get("/stations/BGHU/gear/").text
    line.do("BGHU", "hand-over", to="sm2.bghu")
    assert "004711" not in client.get("/stations/BGHU/gear/").text


def test_each_of_nineteen_counters_has_its_own_register(railway, signed_in):
    line = railway("STLI")
    line.do("STLI", "move-point", point="104", position="reverse", emergency=True, reason="Zone failed")
    client, counters = signed_in(line.user("sm.stli")), shipped("STLI").counters
    pages = {c.name: client.get(f"/stations/STLI/gear/counters/{c.name}/").text for c in counters}
    assert len(pages) == 19
    assert all(page.count("Opening reading") >= 1 for page in pages.values())
    assert [name for name, page in pages.items() if "Zone failed" in page] == ["point-operation"]
    assert client.get("/stations/STLI/gear/counters/nothing/").status_code == 404


def test_a_reading_must_fit_its_counter(railway):
    with pytest.raises(Malformed, match="6 digits"):
        railway("BGHU").do("BGHU", "read-counter", counter="route-release", reading=1_000_000)


def test_a_signed_memo_cannot_be_corrected(railway):
    line = railway("BGHU")
    line.do("BGHU", "disconnect", cosigned_by="esm.bghu", gear="32", memo=7)

    def correct(register, row, column):
        place = {"register": register, "entry": row.entry.seq, "row": row.n, "column": column}
        line.do("BGHU", "correct-entry", **place, value="8", reason="Slip")

    repeated = FailureRow.objects.exclude(memos="").get()
    with pytest.raises(Malformed, match="not a register that can be corrected"):
        correct("memos", MemoRow.objects.get(), "number")
    with pytest.raises(Refused, match="cannot change"):
        correct("failures", repeated, "memos")
    correct("failures", repeated, "remarks")


def test_the_api_says_where_each_key_is(railway, with_token):
    line = railway("BGHU")
    line.do("BGHU", "take-crank-handle", handle="CH1", reason="Stuck", emergency=True)
    line.do("BGHU", "give-key", cosigned_by="esm.bghu", key="relay-room", to="esm.bghu", reason="Work", interferes=True)
    state = with_token(line.user("sm.bghu")).get("/api/v1/stations/BGHU/state/").json()
    assert state["keys"] == {"CH1": "releasing", "relay-room": "out", **{f"CH{n}": "in" for n in range(2, 6)}}
    assert state["non_interlocked"] is True


def test_a_relay_hut_works_like_the_room_and_cannot_be_revised_away_while_out(railway):
    line, plain = railway("BGHU"), read_text(locate("BGHU"))
    load_station(plain.replace("\nkeys:\n", "\nkeys:\n  - {name: east-hut, title: East hut, kind: relay-hut}\n"))
    line.station("BGHU").refresh_from_db()
    line.do("BGHU", "give-key", cosigned_by="esm.bghu", key="east hut", to="ESM", reason="Cable", interferes=True)
    with pytest.raises(Refused, match="non-interlocked until the East hut key"):
        line.do("BGHU", "set-route", signal="S2", line="2")
    with pytest.raises(Refused, match="East hut key is out"):
        load_station(plain)
    line.do("BGHU", "return-key", cosigned_by="esm.bghu", key="east-hut")
    assert [key.name for key in load_station(plain).file.keys] == ["relay-room"]
