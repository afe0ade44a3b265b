"""The handover through the page and the API, and who may take duty."""

import re
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from operations.commissioning import load_station
from operations.drills.script import START
from operations.rules.actions import ACTIONS
from operations.rules.context import IrregularityRaised, Setting
from operations.rules.duty import Duty, StartDuty
from operations.rules.engine import decide
from operations.rules.handover.charge import CounterChecked, TakeOver
from operations.rules.handover.fitness import RecordCompetency, SignAssurance
from operations.rules.refusals import Malformed, Refused
from operations.rules.state import State
from registers.books.irregularities import Irregularity
from registers.books.tsr import TsrRow
from registers.lines import text_of
from registers.shelf import SHELF
from stations.files.reader import locate, parse_station, read_text
from stations.roles import Person

PAGE = "/stations/BGHU/handover/"
STLI = parse_station(read_text(locate("STLI")), "STLI")
SM, IN_CHARGE = Person("sm", "SM", "sm"), Person("ic", "In-charge", "in-charge")


def on_duty(line):
    return line.probe("BGHU").ctx.state[Duty].holder.username


def book(line, name):
    return text_of(SHELF[name], line.station("BGHU"))


def codes(error):
    return {refusal.code for refusal in error.value.refusals}


def test_the_reliever_is_never_shown_an_expected_reading(railway, signed_in):
    line = railway("BGHU")
    line.do("BGHU", "take-over", by="ic.bghu", reason="Unwell", counters={"route-release": 731942})
    line.do("BGHU", "hand-over", to="sm2.bghu")
    reliever = signed_in(line.user("sm2.bghu"))
    pages = [reliever.get(PAGE), signed_in(line.user("ic.bghu")).get(PAGE)]
    pages.append(reliever.post(PAGE, {"counter-route-release": "x"}))
    pages.append(reliever.post(PAGE, {"counter-route-release": "5"}, follow=True))
    assert [page.status_code for page in pages] == [200, 200, 400, 200]
    assert not any("731942" in page.text for page in pages)
    assert "reads 5, which its register does not explain" in pages[-1].text
    assert "731942 | 5 | Differs" in book(line, "handover-readings")


def test_a_pin_signs_only_for_the_reliever_named_and_only_at_the_outgoing_screen(railway, signed_in):
    line = railway("BGHU")
    outgoing, third = signed_in(line.user("sm.bghu")), signed_in(line.user("ic.bghu"))
    form = {"reliever": "sm2.bghu", "pin": line.pin, "counter-route-release": "०००"}
    assert outgoing.post(PAGE, form).status_code == 403
    assert outgoing.post(PAGE, {"sign": "hand-over", "to": "sm2.bghu"}).status_code == 302
    assert third.post(PAGE, form).status_code == 403
    assert outgoing.post(PAGE, {**form, "reliever": "ic.bghu"}).status_code == 403
    wrong = outgoing.post(PAGE, {**form, "pin": "not it"})
    assert (wrong.status_code, on_duty(line)) == (403, "sm.bghu")
    assert 'value="०००"' in wrong.text
    assert outgoing.post(PAGE, form).status_code == 302
    assert on_duty(line) == "sm2.bghu"
    assert re.search(r"\| SM [^|]+, Station master, [^|]+\| Relief SM [^|]+, Station master", book(line, "handovers"))
    assert TsrRow.objects.filter(ruled=True, remarks__contains="taken over by Relief SM").count() == 1
    assert not Irregularity.objects.exists()


@pytest.mark.parametrize(("user", "may_look"), [("inspector", True), ("esm.bghu", False), ("sm.cmdp", False)])
def test_others_cannot_take_over(railway, signed_in, user, may_look):
    line = railway("BGHU", "CMDP")
    client = signed_in(line.user(user))
    assert (client.get(PAGE).status_code == 200) == may_look
    assert client.post(PAGE, {"reason": "Absent"}).status_code in (403, 404)
    assert on_duty(line) == "sm.bghu"


def test_a_counter_left_out_of_the_api_is_recorded_as_not_read(railway, with_token):
    line = railway("BGHU")
    line.do("BGHU", "hand-over", to="sm2.bghu")
    api = with_token(line.user("sm2.bghu"))

    def take_over(counters):
        return api.post("/api/v1/stations/BGHU/actions/take-over/", {"counters": counters}, "application/json")

    for bad in ({"no-such": 1}, {"route-release": -1}, {"route-release": 10**6}, {"route-release": True}, [1]):
        assert take_over(bad).status_code == 400
    assert take_over({"route-release": 0, "Route Release": 1}).status_code == 400
    assert take_over({"route-release": 0}).status_code in (200, 201)
    readings = book(line, "handover-readings")
    assert readings.count("Agrees") == 1
    assert readings.count("Not read") == len(line.station("BGHU").file.counters) - 1


def test_a_change_of_the_rules_calls_for_a_fresh_assurance(railway):
    line = railway("BGHU")
    source = read_text(locate("BGHU")).replace("quantity: 20", "quantity: 10")
    line.stations["BGHU"] = load_station(source)
    with pytest.raises(Refused) as error:
        line.do("BGHU", "hand-over", to="sm2.bghu")
    assert codes(error) == {"assurance-due"}
    line.do("BGHU", "sign-assurance", by="sm2.bghu")
    line.do("BGHU", "hand-over", to="sm2.bghu")
    assert "After a change in the station's rules | 2" in book(line, "assurance")


def test_a_newcomer_starts_duty_only_with_an_assurance_and_a_certificate():
    def do(state, action, actor):
        return decide(STLI, state, action, START, Setting(actor, staff=lambda: {"sm": SM})).states["STLI"]

    with pytest.raises(Refused) as error:
        do(State(), StartDuty(), SM)
    assert codes(error) == {"assurance-due", "no-certificate"}
    state = do(State(), SignAssurance(), SM)
    state = do(state, RecordCompetency(holder="sm", number="1", valid_until=date(2027, 1, 1)), IN_CHARGE)
    assert do(state, StartDuty(), SM)[Duty].holder == SM


@given(st.dictionaries(st.sampled_from([c.name for c in STLI.counters]), st.integers(0, 2)))
def test_every_counter_is_entered_once_and_every_difference_is_raised(readings):
    events = [each.event for each in decide(STLI, State(), TakeOver(counters=readings), START, Setting(SM)).recorded]
    checked = [(e.counter, e.seen) for e in events if isinstance(e, CounterChecked)]
    raised = [e for e in events if isinstance(e, IrregularityRaised) and e.code == "counter-differs"]
    assert checked == [(c.name, readings.get(c.name)) for c in STLI.counters]
    assert len(raised) == sum(seen != 0 for seen in readings.values())


def test_a_shortage_of_equipment_is_handed_over_until_it_is_made_good(railway, signed_in):
    line = railway("BGHU")
    client = signed_in(line.user("sm.bghu"))
    assert client.post(f"{PAGE}equipment/", {}).status_code == 400
    assert client.post(f"{PAGE}equipment/", {"found-Iron skids": "many"}).status_code == 400
    assert client.post(f"{PAGE}equipment/", {"found-Iron skids": "4", "found-Wooden wedges": "4"}).status_code == 302
    line.do("BGHU", "check-equipment", found={"wooden wedges": 4})
    assert "Iron skids: 4 of 6" in client.get(PAGE).text
    assert "Iron skids | 6 | 4 | 2" in book(line, "equipment")
    line.do("BGHU", "check-equipment", found={"Iron skids": 6})
    assert "Iron skids" not in client.get(PAGE).text
    with pytest.raises(Malformed):
        line.do("BGHU", "check-equipment", found={"Umbrellas": 1})


def test_every_register_opens_and_offers_only_real_actions(railway, signed_in):
    client = signed_in(railway("DMNJ").user("ic.dmnj"))
    for register in SHELF.values():
        assert set(register.actions) <= set(ACTIONS), register.name
        if "in-charge" in register.readers:
            assert client.get(f"/stations/DMNJ/registers/{register.name}/").status_code == 200, register.name
