"""The simulator beside people: whose station is whose, and what it does when they come and go."""

from datetime import datetime, timedelta

import pytest

from operations.clock import use_clock
from operations.demo.guide import DONE, advise
from operations.demo.living import Living
from operations.demo.presence import presence
from operations.rules.block.state import passages
from operations.rules.engine import why_not
from operations.rules.failures.state import Faults
from operations.rules.handover.fitness import assurance_due
from operations.rules.interlocking.state import Interlocking
from registers.models import Entry
from stations.timetable.invented import load_invented
from stations.words import IST

GHAT = ("CMDP", "BGHU", "KVLS")


class Demo:
    def __init__(self, railway):
        self.railway, self.desks = railway, set()
        self.restart()

    def restart(self):
        with use_clock(self.railway.clock):
            self.living = Living()

    def run(self, seconds, step=4):
        for _ in range(seconds // step):
            self.railway.wait(step)
            with use_clock(self.railway.clock):
                for code in self.desks:
                    presence.page_open(code)
                self.living.tick()

    def attended(self, code):
        with use_clock(self.railway.clock):
            return presence.stay(code) is not None

    def state(self, code):
        return self.railway.probe(code).ctx.state

    def trains(self, code):
        return {passage.train for _code, passage in passages(self.state(code))}


@pytest.fixture
def demo(railway, monkeypatch):
    def start(*codes, at=(9, 20)):
        load_invented()
        line = railway(*codes, starts=datetime(2026, 1, 7, *at, tzinfo=IST))
        monkeypatch.setattr("operations.demo.traffic.demo_pin", lambda: line.pin)
        return Demo(line)

    monkeypatch.setattr(presence, "_stays", {})
    monkeypatch.setattr(presence, "_pages", {})
    return start


def irregularities():
    return list(Entry.objects.filter(events__contains="irregularity-raised").values_list("events", flat=True))


def test_it_runs_the_timetable_but_never_the_kept_train(demo):
    line = demo(*GHAT)
    line.run(90 * 60, step=40)
    assert Entry.objects.filter(station="CMDP", action="close-section", events__contains="58502").exists()
    assert not Entry.objects.filter(events__contains='"58501"').exists()
    assert irregularities() == []


def test_two_people_have_the_kept_section_to_themselves(demo):
    line = demo(*GHAT, at=(10, 58))
    line.desks = {"CMDP"}
    line.run(60)
    line.desks = {"CMDP", "BGHU"}
    since = Entry.objects.latest("pk").pk
    line.run(300)
    assert line.trains("CMDP") == set()
    assert line.trains("BGHU"), "the other side should have offered a train"
    assert not Entry.objects.filter(pk__gt=since, origin__in=line.desks).exclude(actor_username="").exists()
    line.railway.do("CMDP", "ask-line-clear", train="58501", to="BGHU")
    line.railway.do("BGHU", "grant-line-clear", train="58501")


@pytest.mark.parametrize(
    "codes", [("BGHU", "CMDP", "KVLS"), ("GRBL", "GPI", "GTLM"), ("DMNJ", "BGUA", "DMRT"), ("STLI", "SLV", "GWL")]
)
def test_the_guide_leads_through_a_whole_train_in_minutes(demo, codes):
    line, code, stages = demo(*codes, at=(9, 40)), codes[0], []
    advice = None
    line.desks, began = {code}, line.railway.clock.time
    while DONE not in stages:
        line.run(3, step=3)
        assert line.railway.clock.time - began < timedelta(minutes=8), advice
        advice = advise(ctx := line.railway.probe(code).ctx)
        stages.append(advice.stage)
        if advice.step and not why_not(ctx, advice.step.action.model_validate(advice.step.fields)):
            line.railway.do(code, advice.step.action.NAME, **advice.step.fields)
    assert stages == sorted(stages)
    assert set(stages) == set(range(DONE + 1))
    assert irregularities() == []


def test_it_takes_up_what_a_person_left(demo):
    line = demo(*GHAT)
    line.desks = {"BGHU"}
    line.run(20)
    (train,) = line.trains("BGHU")
    line.railway.do("BGHU", "advise-gateman", gate="KK-20", train=train)
    line.railway.do("BGHU", "grant-line-clear", train=train)
    line.railway.do("BGHU", "report-failure", gear="S2", reason="Lamp fused")
    line.railway.do("BGHU", "block-line", line="1", reason="Wagons")
    line.railway.do("BGHU", "communication-failed", neighbour="CMDP")
    line.run(40)
    assert line.state("BGHU")[Faults].open
    line.desks = set()
    line.run(20 * 60, step=10)
    assert not line.state("BGHU")[Faults].open
    assert not line.state("BGHU")[Interlocking].blocked
    assert Entry.objects.filter(station="CMDP", action="close-section", events__contains=train).exists()
    assert irregularities() == []


def test_an_entry_through_the_api_counts_as_being_there(demo):
    line = demo(*GHAT)
    line.run(8)
    assert not line.attended("BGHU")
    line.railway.do("BGHU", "write-diary", text="On duty")
    line.run(8)
    assert line.attended("BGHU")


def test_it_recovers_weeks_later(demo):
    line = demo(*GHAT, at=(10, 12))
    line.run(10 * 60, step=20)
    assert line.trains("BGHU") == {"58502"}
    line.railway.wait(30 * 86400 + 4 * 3600)
    reliever = line.railway.user("sm2.bghu").person
    assert assurance_due(line.railway.probe("BGHU").ctx, reliever)
    line.restart()
    line.run(20 * 60, step=10)
    assert Entry.objects.filter(station="CMDP", action="close-section", events__contains="58502").exists()
    assert not assurance_due(line.railway.probe("BGHU").ctx, reliever)
    assert irregularities() == []
