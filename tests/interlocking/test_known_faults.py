"""Faults that other interlockings have shipped.

BGHU, Up end, as a Down train meets it:

    2AT  S2  2T  21T  21AT  32AT --- 32BT  13T  L1T3  L1T2  L1T1  S10  10T  35BT
                               `---- 11T  L2T3 ...
"""

import pytest

from operations.rules.timers import Timers
from tests.interlocking.panel import Panel

INTO_LINE_1 = ("2T", "21T", "21AT", "32AT", "32BT", "13T", "L1T3")


@pytest.fixture
def bghu():
    panel = Panel("BGHU")
    panel.do("set-route", signal="S2", line="1", overlap="isolated")
    return panel


def cancel_and_release(panel, signal):
    panel.do("cancel-signal", signal=signal)
    panel.do("release-route", signal=signal, reason="Not needed")
    panel.wait(120)


def test_cancelling_one_route_frees_nothing_that_another_holds():
    panel = Panel("BGHU")
    panel.do("set-route", signal="S2", line="2")
    panel.do("set-route", signal="S12")
    cancel_and_release(panel, "S12")
    assert panel.locked == {"32", "33", "34", "35"}
    assert panel.view["tracks"]["33AT"]["locked"]
    assert panel.aspect("S2") == "yellow"


@pytest.mark.parametrize("code", ["BGHU", "GRBL", "DMNJ"])
def test_a_cancel_leaves_nothing_locked_for_good(code):
    for route in Panel(code).yard.routes.values():
        panel = Panel(code)
        for gate in panel.yard.gates:
            panel.do("gate-closed", gate=gate)
        if route.kind == "calling-on":
            panel.do("train-at-signal", train="1", signal=route.signal)
        if panel.yard.needs_line_clear(route):
            panel.line_clear_to(route.neighbour, "1")
        panel.do("set-route", signal=route.signal, route=route.id)
        assert panel.locked == set(route.points)
        cancel_and_release(panel, route.signal)
        assert (panel.view["routes"], panel.state[Timers].running) == ([], {})


@pytest.mark.parametrize("reached", range(1, 6))
def test_a_moments_loss_of_detection_releases_nothing_under_a_train(bghu, reached):
    bghu.run(*INTO_LINE_1[:reached])
    under = INTO_LINE_1[reached - 1]
    bghu.tracks(f"-{under}")
    assert bghu.view["tracks"][under]["locked"]
    assert "point-locked" in bghu.refusals("move-point", point="32", position="normal")
    bghu.run(*INTO_LINE_1[reached - 1 :])
    assert not bghu.refusals("move-point", point="32", position="normal")


def test_a_signal_does_not_stay_clear_behind_a_train(bghu):
    bghu.run(*INTO_LINE_1)
    assert bghu.aspect("S2") == "red"
    bghu.tracks("-L1T3")
    bghu.wait(600)
    assert bghu.aspect("S2") == "red"


def test_points_do_not_move_under_a_train():
    panel = Panel("BGHU")
    panel.tracks("+32BT")
    assert panel.refusals("move-point", point="32", position="reverse") == {"point-zone-occupied"}
    panel.do("train-at-signal", train="58502", signal="S2")
    assert panel.refusals("set-route", signal="C2", line="1") == {"point-zone-occupied"}
    assert not panel.refusals("set-route", signal="C2", line="2")


def test_a_train_that_enters_during_the_release_delay_keeps_its_route(bghu):
    bghu.do("cancel-signal", signal="S2")
    bghu.do("release-route", signal="S2", reason="Change of line")
    bghu.wait(110)
    bghu.tracks("+2T")
    bghu.wait(600)
    assert "32" in bghu.locked


def test_a_signal_taken_off_again_is_not_released_by_the_old_timer(bghu):
    bghu.do("cancel-signal", signal="S2")
    bghu.do("release-route", signal="S2", reason="Change of line")
    bghu.do("set-route", signal="S2", line="1")
    bghu.wait(600)
    assert bghu.aspect("S2") == "yellow"
    assert "32" in bghu.locked
