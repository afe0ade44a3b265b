"""Para 6.4 of each station's rules: every pair that it lists is allowed, and every other pair is refused."""

from itertools import product

import pytest

from tests.interlocking.panel import Panel

EXCHANGE = "4 5 6 7 8 9"
MAINS = {"GRBL": ({"1", "2"}, {"3", "4", "5"}), "STLI": ({"UP main", "UP loop"}, {"DN main", "DN loop"})}

# A reception (direction, lines) AND (receptions from the other end, despatches the same way).
TABLES = {
    "BGHU": [
        ("down", "1", "3", "2 3"),
        ("down", "3", "1", "1 2"),
        ("up", "1", "3", "2 3"),
        ("up", "3", "1", "1 2"),
    ],
    "GRBL": [
        ("up", "1", "", "2 4 5"),
        ("up", "4", "", "1 2"),
        ("up", "5", "", "1 2 4"),
        ("down", "4", "", "3"),
        ("down", "5", "", "3 4"),
    ],
    "DMNJ": [
        ("down", "1", f"3 {EXCHANGE}", f"2 3 {EXCHANGE}"),
        ("up", "3", "1", "1 2"),
        ("down", EXCHANGE, "", "1 2 3"),
        ("up", EXCHANGE, "1 3", "1 2 3"),
    ],
    "STLI": [("up", "UP_loop", "", "UP_main"), ("down", "DN_loop", "", "DN_main")],
}

#: Not in the table, but over the same track and points as a pair that is. See docs/stations.md.
UNLISTED = {"DMNJ": {("down", "3", "despatch", line) for line in EXCHANGE.split()}}


def lines(text):
    return [name.replace("_", " ") for name in text.split()]


def listed(code):
    pairs = set()
    for direction, first, receptions, despatches in TABLES[code]:
        opposite = "up" if direction == "down" else "down"
        for one, two in product(lines(first), lines(receptions)):
            pairs |= {(direction, one, "reception", two), (opposite, two, "reception", one)}
        pairs |= {(direction, one, "despatch", two) for one, two in product(lines(first), lines(despatches))}
    # On double line, Up and Down trains on their own sides of the station are received independently.
    for up, down in product(*MAINS.get(code, ((), ()))):
        pairs |= {("up", up, "reception", down), ("down", down, "reception", up)}
    return pairs


def ready(code):
    """A station with its gates closed, so that only routes can stand in the way of routes."""
    panel = Panel(code)
    for gate in panel.yard.gates:
        panel.do("gate-closed", gate=gate)
    return panel


def pairs_of(yard):
    homes = [route for route in yard.routes.values() if route.kind == "home"]
    for first, second in product(homes, yard.routes.values()):
        if second.kind == "home" and second.direction != first.direction:
            yield first, second, (first.direction, first.line, "reception", second.line)
        elif second.kind == "starter" and second.direction == first.direction and second.from_line != first.line:
            yield first, second, (first.direction, first.line, "despatch", second.from_line)


def take_off(panel, route):
    """Whether the signal clears. A starter is given line clear and its advanced starter first."""
    if route.kind == "starter":
        for gate in panel.yard.gates:
            panel.do("advise-gateman", gate=gate, train="12345")
        panel.line_clear_to(route.neighbour, "12345")
        if panel.refusals("set-route", signal=route.exit):
            return False
        panel.do("set-route", signal=route.exit)
    if panel.refusals("set-route", signal=route.signal, route=route.id):
        return False
    panel.do("set-route", signal=route.signal, route=route.id)
    return True


@pytest.mark.parametrize("reception_first", [True, False])
@pytest.mark.parametrize("code", TABLES)
def test_exactly_the_listed_movements_can_be_signalled_together(code, reception_first):
    panel, allowed, tried = ready(code), set(), set()
    start = panel.state
    for reception, other, pair in pairs_of(panel.yard):
        first, second = (reception, other) if reception_first else (other, reception)
        panel.state = start
        tried.add(pair)
        assert take_off(panel, first)
        if take_off(panel, second):
            assert "red" not in (panel.aspect(first.signal), panel.aspect(second.signal))
            allowed.add(pair)
    assert allowed == listed(code) | UNLISTED.get(code, set())
    assert tried > allowed


@pytest.mark.parametrize(
    ("code", "signal", "line", "ends"),
    [
        ("BGHU", "S1", "1", {"32B", "S21"}),
        ("BGHU", "S1", "2", {"S21"}),
        ("BGHU", "S1", "3", {"34B", "S21"}),
        ("BGHU", "S2", "1", {"35B", "S22"}),
        ("BGHU", "S2", "3", {"33B", "S22"}),
        ("DMNJ", "S1", "1", {"S47"}),
        ("DMNJ", "S1", "2", {"S47"}),
        ("DMNJ", "S1", "3", {"52B", "S47"}),
        *(("DMNJ", "S1", line, {"62", "S47"}) for line in "45678"),
        ("DMNJ", "S1", "9", {"64B", "S47"}),
        ("DMNJ", "S2", "1", {"77B", "S48"}),
        ("DMNJ", "S2", "2", {"S48"}),
        ("DMNJ", "S2", "3", {"59B", "S48"}),
        *(("DMNJ", "S2", line, {"61", "S48"}) for line in "456"),
        *(("DMNJ", "S2", line, {"63", "S48"}) for line in "789"),
    ],
)
def test_overlaps_end_where_the_rules_say(code, signal, line, ends):
    assert {route.overlap_end for route in Panel(code).yard.routes_from[signal] if route.line == line} == ends


@pytest.mark.parametrize(
    ("signal", "reads_to"),
    [("S1", "1245"), ("C1", "1245"), ("S2", "345"), ("C2", "345"), ("SH3", "345"), ("SH4", "12345")],
)
def test_garudabillis_signals_read_to_the_lines_in_appendix_b(signal, reads_to):
    panel = ready("GRBL")
    assert {route.line for route in panel.yard.routes_from[signal]} == set(reads_to)
    for line in set("12345") - set(reads_to):
        assert panel.refusals("set-route", signal=signal, line=line) == {"no-such-route"}
