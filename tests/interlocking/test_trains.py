"""Trains moving through a yard: by track circuits, by the station master's reports, and by both."""

from datetime import timedelta
from pathlib import Path

import pytest

from stations.files.reader import read_station
from tests.interlocking.panel import Panel


def received(line="1", **fields):
    panel = Panel("BGHU")
    panel.train_from("CMDP", "58501")
    panel.do("set-route", signal="S1", line=line, **fields)
    return panel


def test_a_route_is_released_section_by_section():
    panel = received(overlap="isolated")
    panel.run("1T1", "31T", "22AT")
    assert panel.locked == {"32", "33", "35", "37"}
    panel.run("22AT", "33AT", "35BT")
    assert panel.locked == {"32", "35", "37"}
    panel.run("35BT", "10T", "L1T1")
    panel.wait(119)
    assert panel.locked == {"32"}
    panel.wait(1)
    assert panel.locked == set()


def test_a_report_after_the_tracks_leaves_the_next_route_alone():
    panel = received(overlap="isolated")
    panel.run("1T1", "31T", "22AT", "33AT", "35BT", "10T", "L1T1")
    panel.do("set-route", signal="S1", line="3", overlap="isolated")
    panel.do("train-arrived", train="58501")
    assert panel.view["lines"]["1"]["trains"] == ["58501"]
    assert panel.aspect("S1") == "yellow"
    assert panel.irregularities == []


def test_a_train_that_runs_through_leaves_the_yard_free():
    panel = received("2")
    panel.do("gate-closed", gate="KK-20")
    panel.line_clear_to("KVLS", "58501")
    panel.do("set-route", signal="S21")
    panel.do("set-route", signal="S11")
    assert [panel.aspect(s) for s in ("UP distant", "S1", "S11", "S21 repeater", "3GS")] == ["green"] * 5
    panel.do("train-ran-through", train="58501")
    assert panel.view["routes"] == []
    assert not any(track["occupied"] for track in panel.view["tracks"].values())
    assert panel.irregularities == []


def test_a_train_that_leaves_under_another_number_frees_its_line():
    panel = received()
    panel.do("train-arrived", train="58501")
    panel.do("close-section", train="58501")
    panel.line_clear_to("CMDP", "58502")
    panel.do("set-route", signal="S10")
    panel.do("train-left", train="58502")
    assert not panel.view["lines"]["1"]["occupied"]


def test_a_train_does_not_use_the_starter_of_another_line():
    panel = received()
    panel.do("train-arrived", train="58501")
    panel.do("set-route", signal="S11")
    panel.do("train-left", train="58501", to="KVLS")
    assert panel.aspect("S11") == "yellow"


def test_a_starter_passed_by_the_tracks_is_released_once_the_train_is_beyond_the_points():
    panel = Panel("BGHU")
    panel.tracks("+L1T3")
    panel.do("train-at-signal", train="58501", signal="S13")
    panel.do("set-route", signal="S13")
    panel.run("L1T3", "13T", "32BT", "32AT")
    assert panel.locked == {"32", "34"}
    panel.run("32AT", "21AT")
    assert (panel.view["routes"], panel.view["lines"]["1"]["occupied"]) == ([], False)


def test_a_train_is_called_on_over_a_failed_first_track():
    panel = Panel("BGHU")
    panel.tracks("+2T +2AT")
    panel.do("set-route", signal="C2", line="2")
    panel.wait(60)
    panel.tracks("-2AT")
    assert (panel.aspect("C2"), panel.view["routes"][0]["phase"]) == ("at-on", "entered")


def test_a_calling_on_signal_does_not_clear_for_a_train_that_has_gone():
    panel = Panel("BGHU")
    panel.tracks("+2AT")
    panel.do("set-route", signal="C2", line="2")
    panel.tracks("-2AT +2AT")
    panel.wait(60)
    assert panel.aspect("C2") == "at-on"


def test_with_no_overlap_named_a_free_one_is_chosen():
    panel = Panel("BGHU")
    panel.do("move-point", point="35", position="reverse")
    panel.do("set-route", signal="S2", line="1")
    assert panel.view["routes"][0]["overlap"] == "main"
    panel = Panel("BGHU")
    panel.do("move-point", point="35", position="reverse")
    panel.tracks("+22AT")
    panel.do("set-route", signal="S2", line="1")
    assert panel.view["routes"][0]["overlap"] == "isolated"


def test_a_junction_starter_is_set_towards_the_branch_that_gave_line_clear():
    panel = Panel(read_station(Path(__file__).parents[1] / "yard" / "junction.yaml"))
    panel.line_clear_to("SOUTH", "1")
    panel.do("set-route", signal="S7")
    panel.do("set-route", signal="S15")
    assert panel.view["points"]["14"]["position"] == "reverse"
    assert panel.refusals("set-route", signal="S9") == {"no-line-clear"}


def test_the_desk_offers_each_step_of_a_reception():
    panel = Panel("BGHU")
    panel.do("block-line", line="2", reason="Stabled load")
    panel.do("ask-line-clear", train="58502", heard_from="KVLS")
    taken = []
    for _step in range(2):
        step = panel.steps("KVLS")[0]
        panel.do(step.action.NAME, **step.fields)
        taken.append(step.action.NAME)
    assert taken == ["advise-gateman", "grant-line-clear"]
    assert [s.fields["line"] for s in panel.steps("KVLS") if s.action.NAME == "set-route"] == ["1", "3"]


def test_a_late_report_of_a_departure_leaves_the_next_trains_starter_off():
    panel = Panel("BGHU")
    panel.tracks("+L1T1 +L2T1")
    panel.line_clear_to("CMDP", "58502")
    panel.do("set-route", signal="S22")
    panel.do("set-route", signal="S12")
    panel.run("L2T1", "12T", "33AT", "22AT", "31T", "1T1", "1AT")
    panel.do("set-route", signal="S10")
    panel.do("train-left", train="58502")
    assert panel.aspect("S10") == "yellow"


def test_a_departure_that_the_tracks_contradict_puts_the_starter_back_but_keeps_its_route():
    panel = Panel("BGHU")
    panel.tracks("+L1T1")
    panel.line_clear_to("CMDP", "58502")
    panel.do("set-route", signal="S10")
    panel.do("train-left", train="58502")
    assert (panel.aspect("S10"), panel.locked) == ("red", {"33", "35", "37"})


def test_a_train_reported_at_its_starter_has_come_in():
    panel = received(overlap="isolated")
    panel.do("train-at-signal", train="58501", signal="S13")
    panel.do("train-arrived", train="58501")
    assert (panel.locked, panel.irregularities) == ({"32"}, [])


def test_a_train_that_never_leaves_is_asked_after():
    panel = received()
    panel.do("train-arrived", train="58501")
    panel.wait(6 * 3600)
    assert "train-standing" not in panel.alarms
    panel.wait(1)
    assert "train-standing" in panel.alarms
    panel.do("block-line", line="1", reason="Rake stabled")
    assert "train-standing" not in panel.alarms


def test_no_train_follows_one_that_passed_the_ibs_at_on():
    panel = Panel("STLI")
    panel.do("train-left", train="12615", to="GWL")
    panel.do("train-passed-ibs", train="12615")
    assert "ibs-passed-at-on" in panel.refusals("set-route", signal="S16")


def test_a_late_arrival_leaves_alone_a_route_that_was_set_afterwards():
    panel = received()
    panel.do("train-arrived", train="58501", line="3", happened_at=panel.now - timedelta(minutes=2))
    assert (panel.view["signals"]["S1"]["off"], panel.irregularities) == (True, [])
    assert panel.view["lines"]["3"]["trains"] == ["58501"]


def test_a_late_arrival_passes_through_a_route_that_was_set_before():
    panel = received()
    panel.wait(300)
    panel.do("train-arrived", train="58501", happened_at=panel.now - timedelta(minutes=2))
    assert not panel.view["signals"]["S1"]["off"]
    assert panel.view["lines"]["1"]["trains"] == ["58501"]


@pytest.mark.parametrize(("minutes_ago", "still_locked"), [(7, True), (3, False)])
def test_a_late_departure_frees_only_a_route_that_was_set_for_it(minutes_ago, still_locked):
    panel = Panel("BGHU")
    panel.line_clear_to("CMDP", "58501")
    panel.wait(600)
    panel.do("set-route", signal="S22")
    panel.do("set-route", signal="S10")
    panel.wait(300)
    panel.do("train-left", train="58501", happened_at=panel.now - timedelta(minutes=minutes_ago))
    assert any(route["signal"] == "S10" for route in panel.view["routes"]) == still_locked
