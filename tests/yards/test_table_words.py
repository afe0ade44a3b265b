from stations.files.reader import shipped
from stations.yard.model import yard_of
from stations.yard.table_words import control_table_text


def paragraph(code, route):
    text = control_table_text(shipped(code), yard_of(shipped(code)))
    assert max(map(len, text.splitlines())) <= 100
    return " ".join(next(p for p in text.split("\n\n") if f"[{route}]" in p).split())


def test_a_reception_lists_its_points_tracks_and_gate():
    text = paragraph("STLI", "S2/S5/isolated")
    assert text.startswith("S2 to Down loop, overlap isolated, to 111B")
    assert "Points 101N, 104R, 2GF(11)N, 2GF(12)N Overlap points 111N" in text
    assert "gates closed: 415" in text


def test_only_the_conflicting_routes_of_another_signal_are_named():
    locks = paragraph("BGHU", "S2/S10/isolated").split("Locks out")[1]
    assert "S1 (1, 2, 3: main overlap)" in locks
    assert "S12" not in locks


def test_line_clear_is_asked_of_the_ibs_and_not_of_the_advanced_starter():
    assert "line clear from Gwalior" in paragraph("STLI", "S18/GWL")
    assert "line clear" not in paragraph("STLI", "S16/S18")
