import pytest

from stations.files.reader import shipped, shipped_codes
from stations.files.schema import opposite
from stations.yard.model import yard_of

SHARED = (
    "line",
    "running_minutes",
    "cautious_minutes",
    "intermediate_block",
    "trolley_may_follow",
    "axle_counter",
    "top_speed",
)


@pytest.mark.parametrize("code", shipped_codes())
def test_both_ends_of_a_section_agree(code):
    here = shipped(code)
    for out in here.neighbours:
        there = shipped(out.code)
        back = there.sections[code]
        assert (out.name, out.direction, out.km) == (there.name, opposite(back.direction), back.km[::-1])
        assert (out.distance_back_km or out.distance_km) == back.distance_km
        assert out.km == (here.km, there.km)
        assert [getattr(out, key) for key in SHARED] == [getattr(back, key) for key in SHARED]


def test_sithouli_has_its_nineteen_counters():
    assert len(shipped("STLI").counters) == 19


@pytest.mark.parametrize(("code", "seconds"), [("BGHU", 60), ("GRBL", 120), ("DMNJ", 120), ("STLI", 120)])
def test_the_calling_on_delay_is_the_stations_own(code, seconds):
    assert yard_of(shipped(code)).timings.calling_on == seconds


@pytest.mark.parametrize(
    ("code", "kind", "names"),
    [
        ("STLI", "signal", "S-2, CO-2, CO-38, SH-5, SH-9, SH-14, SH-15, SH-17, SH-29, S-16, S-18, S-21, S-22"),
        ("STLI", "point", "101, 102, 103, 104, 111, 112, 113, 2GF(11), 2 GF (12)"),
        ("STLI", "line", "DN main, Down Loop Line, UP MN, UP LP, BS-2"),
        ("STLI", "track", "202T, 203T, 204T, 205T, 206T, 211T, 212T, 222T, 223T, 224T, 224AXT, 225T"),
        ("STLI", "track", "209T, 210T, 210AXT, 219T, 236T, 237T, 249AXT"),
        ("STLI", "track", "231T, 232T, 232AXT, 233T, 234T, 235T, 241T, 242T, 252T, 253T, 254T, 255T, 258T, 259T"),
        ("GRBL", "signal", "C1, C2, S1, S2, S5, S6, S7, S8, S9, S10, S11, S12, S13, SH3, SH4"),
        ("GRBL", "track", "UMT1, DMT3, L4T 2, 18BT, 20AT, 19BT, 17AT, 17BT, 23 AT, 23BT, 19AT, 1AT, 2AT"),
        ("GRBL", "track", "21 AXT, 20/24 AXT, 18/22 AXT, 22 BXT, 24 BXT"),
        ("GRBL", "gate", "RV-334, RV-335, RV-339, RV-340"),
        ("DMNJ", "point", "51, 55, 57, 53, 77, 59B, 79, 81, 61, 71, 73, 63, 67, 69, 52, 56, 54, DS 62, 64, 74"),
        ("DMNJ", "crank-handle", "CH-1, CH-5, CH-9"),
        ("DMNJ", "siding-key", "87, 88, 89, 106"),
    ],
)
def test_gear_answers_to_the_names_in_the_rules(code, kind, names):
    yard = yard_of(shipped(code))
    assert [name for name in names.split(", ") if yard.find(kind, name) is None] == []
