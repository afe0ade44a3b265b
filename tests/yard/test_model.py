"""Routes, overlaps, isolation and conflicts, as derived from a yard's roads."""

from pathlib import Path

import pytest

from stations.files.reader import read_station, shipped
from stations.yard.model import yard_of
from stations.yard.table import control_table

BGHU = yard_of(shipped("BGHU"))
JUNCTION = yard_of(read_station(Path(__file__).with_name("junction.yaml")))


def test_a_loop_has_two_overlaps_and_the_main_line_one():
    assert {(route.line, route.overlap) for route in BGHU.routes_from["S2"]} == {
        ("1", "main"),
        ("1", "isolated"),
        ("2", "main"),
        ("3", "main"),
        ("3", "isolated"),
    }


def test_an_isolated_overlap_stays_off_the_main_line():
    assert BGHU.routes["S2/S10/isolated"].overlap_tracks == ("10T", "35BT")
    assert BGHU.routes["S2/S10/main"].overlap_tracks == ("10T", "35BT", "33AT", "22AT")


def test_a_route_is_isolated_from_a_loop_that_it_does_not_cross():
    row = next(row for row in control_table(BGHU) if row.route.id == "S14/S22")
    assert row.points == (("33", "reverse"),)
    assert row.isolation == (("35", "normal"),)
    assert row.crank_handles == ("CH2",)


def test_every_movement_over_the_slip_siding_point_needs_it_reversed():
    for signal in ("S1", "C1", "S22"):
        assert {route.points["31"] for route in BGHU.routes_from[signal]} == {"reverse"}


@pytest.mark.parametrize(
    ("one", "two", "conflicting"),
    [
        ("S2/S10/isolated", "S1/S9/isolated", False),
        ("S2/S10/isolated", "S1/S9/main", True),
        ("S2/S10/isolated", "S1/S13/isolated", True),
        ("S2/S12/main", "S12/S22", False),
        ("S2/S10/isolated", "S10/S22", True),
        ("C2/S12", "S12/S22", True),
        ("C2/S10", "S12/S22", False),
        ("S21/KVLS", "S2/S12/main", True),
    ],
)
def test_conflicts(one, two, conflicting):
    assert (two in BGHU.conflicts[one]) == (one in BGHU.conflicts[two]) == conflicting


def test_line_clear_needs_the_line_clear_up_to_the_opposing_advanced_starter():
    assert BGHU.block_overlaps == {"CMDP": ("1T1", "31T"), "KVLS": ("2T", "21T")}


@pytest.mark.parametrize(
    ("kind", "typed", "name"),
    [
        ("signal", "s-2", "S2"),
        ("signal", "CO-1", "C1"),
        ("signal", "S99", None),
        ("point", "32 A/B", "32"),
        ("line", "Line No. 1", "1"),
        ("line", "main", "2"),
        ("track", "1t", "1T1"),
        ("gate", "LC kk 20", "KK-20"),
        ("crank-handle", "ch-4", "CH4"),
    ],
)
def test_gear_answers_to_the_ways_it_is_written(kind, typed, name):
    assert BGHU.find(kind, typed) == name


def test_a_junction_starter_reads_to_each_branch():
    assert {route.neighbour: route.points["14"] for route in JUNCTION.routes_from["S7"]} == {
        "EAST": "normal",
        "SOUTH": "reverse",
    }


def test_a_junction_has_a_main_overlap_towards_each_branch():
    assert {route.overlap_end for route in JUNCTION.routes_from["S1"] if route.line == "2"} == {"S9", "S15"}


def test_no_train_is_routed_out_on_the_arrival_line():
    assert [route.exit for route in JUNCTION.routes_from["S8"]] == ["S10"]


def test_a_siding_key_is_needed_by_routes_over_its_points_and_by_the_signals_it_names():
    needing = {route.signal for route in JUNCTION.routes.values() if JUNCTION.keys_for(route)}
    assert needing == {"S1", "S2", "S4", "S5"}
