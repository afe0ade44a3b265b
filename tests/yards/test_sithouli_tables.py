"""Sithouli's signal and route table (Appendix B 1.2) and its aspect charts (Appendix B 11.3)."""

import pytest

from tests.interlocking.panel import Panel

G, Y, YY, R = "green", "yellow", "double-yellow", "red"

# The signal as the table names it, the line that it leads to, and where the route ends.
ROUTES = [
    ("S-2", "DN LP", "S5"),
    ("S-2", "DN MN", "S4"),
    ("CO-2", "DN LP", "S5"),
    ("CO-2", "DN MN", "S4"),
    ("S-4", None, "S16"),
    ("S-5", None, "S16"),
    ("SH-5", None, "S16"),
    ("SH-9", "UP MN", "SH15"),
    ("SH-9", "UP LP", "SH14"),
    ("SH-14", None, "S16"),
    ("SH-15", None, "S16"),
    ("S-16", None, "S18"),
    ("SH-17", "DN LP", "S5"),
    ("S-18", None, "GWL"),
    ("S-21", None, "SLV"),
    ("S-22", None, "S21"),
    ("SH-29", "UP LP", "S34"),
    ("SH-29", "UP MN", "S35"),
    ("SH-29", "DN MN", "SB1"),
    ("SH-29", "DN LP", "SB2"),
    ("SH-29", "BS-2", "SB3"),
    ("S-34", None, "S22"),
    ("S-35", None, "S22"),
    ("S-38", "UP LP", "S34"),
    ("S-38", "UP MN", "S35"),
    ("CO-38", "UP LP", "S34"),
    ("CO-38", "UP MN", "S35"),
]


@pytest.fixture
def panel():
    panel = Panel("STLI")
    panel.do("gate-closed", gate="412")
    panel.do("gate-closed", gate="415")
    return panel


def line_clear(panel, neighbour):
    panel.do("advise-gateman", gate="412", train="12001")
    panel.line_clear_to(neighbour, "12001")


def test_the_yard_has_the_27_routes_and_no_other(panel):
    find = panel.yard.find
    table = {(find("signal", signal), line and find("line", line), end) for signal, line, end in ROUTES}
    assert len(table) == 27
    assert {(route.signal, route.line, route.exit) for route in panel.yard.routes.values()} == table


@pytest.mark.parametrize(("signal", "line", "end"), ROUTES)
def test_each_route_can_be_set_by_the_names_in_the_table(panel, signal, line, end):
    name = panel.yard.find("signal", signal)
    if signal.startswith("CO"):
        panel.tracks(f"+{panel.yard.signals[name].approach}")
    if end in ("GWL", "SLV"):
        assert panel.refusals("set-route", signal=signal)
        line_clear(panel, end)
    if signal == "SH-17" or line == "BS-2":
        assert panel.refusals("set-route", signal=signal, line=line)
        panel.do("release-siding-key", key="2GF(12)")
        panel.do("move-point", point="2GF(12)", position="reverse")
        panel.do("restore-siding-key", key="2GF(12)")
    if signal == "SH-17":
        assert panel.refusals("set-route", signal=signal, line=line)
        panel.do("set-route", signal="SH-5")
    panel.do("set-route", signal=signal, line=line)
    panel.wait(120)
    assert panel.view["signals"][name]["off"]
    assert any(route["route"].startswith(f"{name}/{end}") for route in panel.view["routes"])


@pytest.mark.parametrize(
    ("signal", "line"),
    [("S-2", "UP MN"), ("S-2", "UP LP"), ("S-2", "BS-2"), ("S-38", "DN MN"), ("SH-9", "DN MN"), ("SH-29", "BS-1")],
)
def test_a_route_that_the_table_lacks_is_refused(panel, signal, line):
    assert panel.refusals("set-route", signal=signal, line=line) == {"no-such-route"}


DOWN = ("DN distant", "DN inner distant", "S2", "S4", "S16")
UP = ("UP distant", "UP inner distant", "S38", "S35", "S22")


@pytest.mark.parametrize(("signals", "main", "loop"), [(DOWN, "DN main", "DN loop"), (UP, "UP main", "UP loop")])
@pytest.mark.parametrize(
    ("received_on", "ahead", "aspects"),
    [
        ("main", 2, [G, G, G, G, G]),
        ("main", 1, [G, YY, Y, Y, R]),
        ("main", 0, [G, YY, Y, R, R]),
        ("loop", 0, [YY, YY, Y, R, R]),
        (None, 0, [YY, Y, R, R, R]),
    ],
)
def test_the_station_signals_follow_the_chart(panel, signals, main, loop, received_on, ahead, aspects):
    home, *starters = signals[2:]
    for signal in reversed(starters[:ahead]):
        panel.do("set-route", signal=signal)
    if received_on:
        panel.do("set-route", signal=home, line=main if received_on == "main" else loop)
    assert [panel.aspect(signal) for signal in signals] == aspects
    assert panel.view["signals"][home]["route_indicator"] == (loop if received_on == "loop" else None)


@pytest.mark.parametrize(
    ("home", "line", "starter", "last"), [("S2", "DN LP", "S5", "S16"), ("S38", "UP LP", "S34", "S22")]
)
def test_a_run_through_a_loop_never_shows_green(panel, home, line, starter, last):
    panel.do("set-route", signal=last)
    panel.do("set-route", signal=starter)
    panel.do("set-route", signal=home, line=line)
    assert [panel.aspect(signal) for signal in (home, starter, last)] == [Y, Y, G]


@pytest.mark.parametrize("side", ["DN", "UP"])
def test_the_gate_signals_follow_the_chart(panel, side):
    signals = [f"{side} gate distant", f"{side} gate inner distant", f"{side} gate"]
    assert [panel.aspect(signal) for signal in signals] == [G, G, G]
    panel.do("open-gate", gate="412")
    assert [panel.aspect(signal) for signal in signals] == [YY, Y, R]


@pytest.mark.parametrize(
    ("side", "ibs", "to", "off"), [("DN", "S18", "GWL", [YY, YY, Y]), ("UP", "S21", "SLV", [G, G, G])]
)
def test_the_intermediate_block_signals_follow_the_chart(panel, side, ibs, to, off):
    signals = [f"{side} IBS distant", f"{side} IBS inner distant", ibs]
    assert [panel.aspect(signal) for signal in signals] == [YY, Y, R]
    line_clear(panel, to)
    panel.do("set-route", signal=ibs)
    assert [panel.aspect(signal) for signal in signals] == off
