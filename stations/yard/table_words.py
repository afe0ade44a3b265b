"""The control table in words: the same cells for the page and for ``station routes``."""

import textwrap
from collections.abc import Iterable, Iterator
from itertools import groupby

from stations.files.schema import StationFile
from stations.words import Text, _
from stations.yard.gear import Lie, Route
from stations.yard.model import Yard
from stations.yard.table import Row, control_table

#: The columns that follow the signal, the destination and the overlap.
HEADINGS = (
    _("Points"),
    _("Overlap points"),
    _("Isolation"),
    _("Tracks clear"),
    _("Overlap tracks"),
    _("Other conditions"),
    _("Locks out"),
)
KEY = _("N is normal and R reverse. A signal named alone under “Locks out” is locked for all its routes.")

SIGNAL_KINDS = {
    "home": _("Home signal"),
    "starter": _("Starter"),
    "advanced-starter": _("Advanced starter"),
    "ibs": _("Intermediate block signal"),
    "shunt": _("Shunt signal"),
    "calling-on": _("Calling-on signal"),
    "distant": _("Distant signal"),
    "repeater": _("Repeater"),
    "gate-signal": _("Gate signal"),
    "stop-board": _("Stop board"),
}
DIRECTIONS = {"up": _("Up"), "down": _("Down")}


def line_name(yard: Yard, line: str) -> Text | str:
    return _("Line {line}", line=line) if line.isdecimal() else yard.lines[line].title or line


def destination(station: StationFile, yard: Yard, route: Route) -> Text | str:
    if route.line:
        return line_name(yard, route.line)
    return station.sections[route.exit].name if route.exit in station.sections else route.exit


def overlap(route: Route) -> Text | str:
    if route.overlap is None:
        return ""
    if route.overlap == "isolated":
        return _("isolated, to {end}", end=route.overlap_end)
    return _("main, to {end}", end=route.overlap_end)


def cells(station: StationFile, yard: Yard, row: Row) -> tuple[str, ...]:
    """A row's text under each of the headings."""
    return (
        _lies(row.points),
        _lies(row.overlap_points),
        _lies(row.isolation),
        ", ".join(row.tracks),
        ", ".join(row.overlap_tracks),
        "; ".join(map(str, _conditions(station, yard, row))),
        ", ".join(_locked_out(yard, row)),
    )


def _lies(lies: Iterable[Lie]) -> str:
    return ", ".join(f"{point}{'R' if position == 'reverse' else 'N'}" for point, position in lies)


def _conditions(station: StationFile, yard: Yard, row: Row) -> Iterator[Text]:
    signal = yard.signals[row.route.signal]
    if row.line_clear:
        yield _("line clear from {station}", station=station.sections[row.line_clear].name)
    if signal.kind == "calling-on":
        yield _("{track} occupied for {seconds} s", track=signal.approach, seconds=yard.timings.calling_on)
    if signal.detail.released_by:
        yield _("{signal} off", signal=signal.detail.released_by)
    if row.gates:
        yield _("gates closed: {gates}", gates=", ".join(row.gates))
    if keys := (*row.crank_handles, *row.siding_keys):
        yield _("keys in: {keys}", keys=", ".join(keys))
    for code in row.barred_by_train_from:
        yield _("no train coming from {station}", station=station.sections[code].name)


def _locked_out(yard: Yard, row: Row) -> Iterator[str]:
    for signal, group in groupby(row.conflicts, lambda route: route.signal):
        routes = list(group)
        if signal == row.route.signal:
            continue
        if len(routes) == len(yard.routes_from[signal]):
            yield signal
        else:
            yield f"{signal} ({', '.join(dict.fromkeys(_short(yard, route, routes) for route in routes))})"


def _short(yard: Yard, route: Route, among: list[Route]) -> str:
    """A route by where it ends, and by its overlap too if the other overlap is not among them."""
    place = route.line or route.exit
    if all(twin in among for twin in yard.routes_from[route.signal] if twin.exit == route.exit):
        return place
    return str(
        _("{line}: isolated overlap", line=place)
        if route.overlap == "isolated"
        else _("{line}: main overlap", line=place)
    )


def control_table_text(station: StationFile, yard: Yard, width: int = 100) -> str:
    """One paragraph for each route, since a dozen columns do not fit a terminal."""
    rows = control_table(yard)
    title = _(
        "Control table of {station} ({code}): {count} routes", station=station.name, code=station.code, count=len(rows)
    )
    lines = [str(title), *textwrap.wrap(str(KEY), width)]
    margin = max(len(str(heading)) for heading in HEADINGS) + 4
    for row in rows:
        route = row.route
        where = {"signal": route.signal, "place": destination(station, yard, route)}
        heading = _("{signal} to {place}", **where)
        if route.overlap:
            heading = _("{signal} to {place}, overlap {overlap}", **where, overlap=overlap(route))
        lines += ["", f"{heading}  [{route.id}]"]
        for name, text in zip(HEADINGS, cells(station, yard, row), strict=True):
            lines += textwrap.wrap(
                text, width, initial_indent=f"  {name}".ljust(margin), subsequent_indent=" " * margin
            )
    return "\n".join(lines)
