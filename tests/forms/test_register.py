from datetime import datetime, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from operations import service
from operations.rules.cautions.ahead import ahead
from operations.rules.cautions.state import Cautions
from operations.rules.context import Context
from operations.rules.engine import decide, parse_action
from operations.rules.refusals import Refused
from operations.rules.state import State
from operations.rules.timers import Timers
from operations.verification import verify
from registers.books.cautions import CAUTIONS
from registers.books.forms import FormRow
from registers.lines import text_of
from stations.files.reader import SHIPPED, shipped
from stations.words import IST

FRIDAY = datetime(2027, 12, 24, 10, tzinfo=IST)


def impose(line, km="76/9", **fields):
    line.do("BGHU", "impose-caution", neighbour="KVLS", from_km=km, to_km=km, speed=30, reason="Slip", **fields)


def book(line, code="BGHU"):
    return text_of(CAUTIONS, line.station(code))


def held(line):
    return line.probe("BGHU").ctx.state[Cautions].restrictions


def test_the_register_is_brought_forward_on_monday_at_midnight(railway):
    line = railway("BGHU", "KVLS", starts=FRIDAY)
    impose(line)
    line.wait(timedelta(days=2, hours=14).total_seconds() - 1)
    assert "Brought forward" not in book(line)
    line.wait(1)
    assert [book(line, code).count("Brought forward for Monday 27-12-2027") for code in line.stations] == [1, 1]


def test_after_weeks_out_of_service_it_catches_up_once(railway):
    line = railway("BGHU", starts=FRIDAY)
    impose(line, "75/1", until=FRIDAY + timedelta(days=1))
    impose(line, "76/9")
    line.clock.time += timedelta(days=20)
    impose(line, "77/3")
    service.settle(line.station("BGHU"))
    assert [(each.serial, each.terms.from_km) for each in held(line)] == [(1, "76/9"), (2, "77/3")]
    assert book(line).count("Renumbered for 2028: was No. 2/2027") == 1
    assert book(line).count("Brought forward") == book(line).count("Monday 10-01-2028") == 1
    assert verify().intact


def test_an_empty_register_has_no_timer_and_starts_the_year_at_one(railway):
    line = railway("BGHU", starts=FRIDAY)
    impose(line, until=FRIDAY + timedelta(hours=1))
    line.wait(3600)
    assert not held(line)
    assert "cautions:register" not in line.probe("BGHU").ctx.state[Timers].running
    line.clock.time += timedelta(days=10)
    impose(line)
    assert held(line)[0].serial == 1


def test_the_reliever_countersigns(railway):
    line = railway("BGHU")
    impose(line)
    line.do("BGHU", "hand-over", to="sm2.bghu")
    line.do("BGHU", "take-over", by="sm2.bghu")
    assert "Countersigned at handover. In force: 1" in book(line)


def test_an_order_does_not_cover_tomorrows_train(railway):
    line = railway("BGHU")
    impose(line)
    line.do("BGHU", "issue-form", form="T/409", train="58501", to="KVLS")
    line.wait(86400)
    line.do("BGHU", "gate-closed", gate="KK-20")
    line.do("BGHU", "ask-line-clear", train="58501", to="KVLS")
    line.do("BGHU", "grant-line-clear", train="58501", heard_from="KVLS", pn=12)
    with pytest.raises(Refused, match="no caution order"):
        line.do("BGHU", "set-route", signal="S21")


def test_a_notice_station_lists_the_line_up_to_the_next_one(railway, tmp_path):
    text = (SHIPPED / "CMDP.yaml").read_text().replace("\nneighbours:", "\nnotice_station: true\nneighbours:")
    (tmp_path / "CMDP.yaml").write_text(text.replace("    direction:", "    notice_station: Araku\n    direction:"))
    line = railway(str(tmp_path / "CMDP.yaml"), "BGHU")
    far = {"from_km": "95/1", "to_km": "95/3", "speed": 20, "reason": "Bridge", "between": "Shimiliguda – Araku"}
    line.do("CMDP", "impose-caution", neighbour="BGHU", **far)
    impose(line)
    assert [(i.from_km, i.binding) for i in ahead(line.probe("CMDP").ctx, "BGHU")] == [("76/9", True), ("95/1", True)]
    line.do("CMDP", "issue-form", form="T/409", train="58501")
    assert "Valid up to: Araku" in FormRow.objects.get().text
    with pytest.raises(Refused, match="notice station"):
        line.do("CMDP", "train-cautioned", train="58501", to="BGHU", notice_station="Araku", pn=12)


def test_an_order_gathers_every_section_on_the_system_up_to_the_next_notice_station(railway, tmp_path):
    for n in range(1, 7):
        (tmp_path / f"N{n}.yaml").write_text(
            f"code: N{n}\nname: Halt {n}\nnotice_station: {n in (1, 5)}\nneighbours:\n"
            f"  - {{code: N{n - 1}, name: Halt {n - 1}, direction: down}}\n"
            f"  - {{code: N{n + 1}, name: Halt {n + 1}, direction: up}}\n"
        )
    line = railway(*map(str, sorted(tmp_path.glob("N*.yaml"))))
    for n in (5, 4, 2, 1):
        place = {"from_km": f"{n}0/1", "to_km": f"{n}0/3"}
        line.do(f"N{n}", "impose-caution", neighbour=f"N{n + 1}", speed=20, reason="Bridge", **place)
    assert [item.from_km for item in ahead(line.probe("N1").ctx, "N2")] == ["10/1", "20/1", "40/1"]


def test_serials_have_no_gaps_whatever_is_refused_or_cancelled(railway):
    line = railway("BGHU")
    for train in "ABC":
        with pytest.raises(Refused):
            line.do("BGHU", "issue-form", form="T/806", train=train, to="KVLS")
        line.do("BGHU", "issue-form", form="T/806", train=train)
        line.do("BGHU", "issue-form", form="T/A 409", train=train, to="KVLS")
        line.do("BGHU", "cancel-form", form="T/806", train=train, reason="Not needed")
    issued = FormRow.objects.filter(stage="issued").order_by("form", "pk")
    assert [row.serial for row in issued] == [1, 2, 3, 1, 2, 3]


@settings(max_examples=25)
@given(st.lists(st.tuples(st.integers(64, 71), st.integers(1, 45)), unique=True, max_size=10))
def test_each_train_meets_the_restrictions_in_its_own_order(places):
    for here, there, falling in (("BGHU", "CMDP", True), ("CMDP", "BGHU", False)):
        station, state = shipped(here), State()
        for km, mast in places:
            fields = {"neighbour": there, "from_km": f"{km}/{mast}", "to_km": f"{km}/{mast}", "speed": 9, "reason": "x"}
            state = decide(station, state, parse_action("impose-caution", fields), FRIDAY).states[here]
        met = [item.from_km for item in ahead(Context(station, state, FRIDAY), there)]
        assert met == [f"{km}/{mast}" for km, mast in sorted(places, reverse=falling)]
