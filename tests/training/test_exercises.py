"""Exercises: where they are set, what counts as a step, and the debrief."""

import pytest
from django.urls import reverse

from operations.training.exercises import EXERCISES
from operations.training.lesson import Lesson
from operations.training.record import Record
from operations.training.staging import stage
from operations.training.telling import cue
from operations.training.world import open_world
from stations.files.reader import locate, parse_station
from stations.roles import Person


@pytest.mark.parametrize("name", EXERCISES)
def test_every_exercise_is_played_by_its_hints_to_a_clean_debrief(trainee, name):
    me = trainee("BGHU", name)
    me.play_out()
    assert (me.faults, me.run.completed) == ([], True)
    assert 'data-outcome="clean"' in me.client.get(me.url, follow=True).text


@pytest.mark.parametrize(("code", "at_least"), [("BGHU", 9), ("DMNJ", 7), ("GRBL", 7), ("STLI", 6), ("CMDP", 3)])
def test_exercises_are_set_on_other_stations_and_hold_there_for_a_slow_trainee(code, at_least):
    source = locate(code).read_text()
    staged = {name: beats for name in EXERCISES if (beats := stage(name, source))}
    assert len(staged) >= at_least, list(staged)
    for name, beats in staged.items():
        world = open_world(parse_station(source), Person("me", "Me", "sm"), b"k", EXERCISES[name].drill.starts)
        lesson = Lesson(world, Record(beats))
        lesson.run_until(world.now)
        while not lesson.over:
            if beat := lesson.current:
                assert "" not in dict(cue(world, beat).values).values(), (name, beat)
                lesson.elapse(90, 60)
                lesson.take(lesson.current.action)
            else:
                lesson.skip_ahead()
        assert lesson.record.faults == [], name


def test_the_trainee_is_told_when_it_is_not_his_own_station(trainee):
    me = trainee("DMNJ", "interruption-double")
    assert "so you are working Garudabilli" in me.client.get(me.url).text
    own = me.client.post(reverse("practice-start", args=["DMNJ"]), {"exercise": "crossing"}, follow=True).text
    assert "Damanjodi" in own
    assert 'id="elsewhere"' not in own
    assert me.run.ended_at, "starting another ends the first"


def test_another_lawful_order_and_extra_steps_are_not_faults(trainee):
    me = trainee("BGHU", "crossing")
    me.do("grant-line-clear", train="58502")
    me.do("write-diary", text="A crossing")
    me.do("set-route", signal="s-2", line="1", overlap="isolated")
    me.do("grant-line-clear", train="58501")
    me.do("set-route", signal="S1", route="S1/S9/isolated")
    assert (me.session.progress[0], me.faults) == (4, [])
    me.press("skip")
    me.do("train-arrived", train="58502")
    me.do("train-arrived", train="58501")
    me.play_out()
    assert (me.faults, me.run.completed) == ([], True)


def test_a_lawful_step_that_is_not_the_one_wanted_earns_nothing(trainee):
    me = trainee("BGHU", "route-release")
    assert me.do("set-route", signal="S2", line="2").status_code == 200
    assert (me.session.progress[0], me.faults) == (0, [])


def test_the_debrief_lists_refused_and_missed_steps_with_their_rules(trainee):
    me = trainee("BGHU", "route-release")
    me.follow_a_hint()
    assert me.do("release-route", signal="S2", reason="Too soon").status_code == 409
    step = len(me.session.record.done)
    for _double_click in range(2):
        me.press("pass", step=step)
    me.press("finish")
    assert [(kind, rule) for kind, _step, rule in me.faults] == [
        ("refused", "BGHU SWR App. B 5.1"),
        ("missed", "BGHU SWR Appendix B 5.1"),
        ("missed", "BGHU SWR Appendix B 5.1"),
        ("missed", "BGHU SWR App. B 4.4"),
    ]
    page = me.client.get(me.url, follow=True).text
    assert (page.count("data-fault="), me.run.completed, me.run.hints) == (4, False, 1)
    assert "BGHU SWR App. B 4.4" in page


def test_a_train_entered_before_it_has_come_is_a_fault(trainee):
    me = trainee("BGHU", "first-train")
    me.do("grant-line-clear", train="58501")
    me.do("train-arrived", train="58501", line="1")
    assert {kind for kind, _step, _rule in me.faults} == {"irregular"}


def test_the_in_charge_and_reviewers_see_who_has_practised_and_a_colleague_does_not(trainee, signed_in):
    me = trainee("BGHU", "first-train")
    colleague = signed_in(me.line.accounts["sm.bghu"])
    assert colleague.get(me.url).status_code == 404
    me.play_out()
    index, debrief = reverse("practice", args=["BGHU"]), reverse("practice-debrief", args=[me.pk])
    for post in ("ic.bghu", "officer", "inspector"):
        client = signed_in(me.line.accounts[post])
        assert debrief in client.get(index).text.partition('id="standings"')[2].partition("</table>")[0]
        assert client.get(debrief).status_code == 200
    assert debrief not in colleague.get(index).text
    assert colleague.get(debrief).status_code == 403
    me.line.accounts["officer"].divisions.clear()
    assert signed_in(me.line.accounts["officer"]).get(debrief).status_code == 403
