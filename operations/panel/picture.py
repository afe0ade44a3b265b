"""A yard's drawing with a state laid over it. It reads no clock and no database."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from operations.panel import status
from operations.panel.lit import lights, timing_locks
from operations.rules.context import Context
from operations.rules.gates.state import is_closed
from operations.rules.interlocking.aspects import aspect, route_indicator
from operations.rules.interlocking.queries import (
    holds,
    line_is_blocked,
    line_is_occupied,
    occupied,
    position,
    trains_on,
)
from operations.rules.interlocking.state import Interlocking
from operations.rules.timers import Timer
from stations.words import Text, _
from stations.yard.drawing import Drawing, draw
from stations.yard.drawing.shapes import Box, GateMark, Label, LineMark, PointMark, Post, Segment, Spot, text_width
from stations.yard.gear import Lie
from stations.yard.model import Yard, yard_of

#: The break in the leg of a point that does not lie that way.
_OPEN_BLADE = 11


class Stroke(NamedTuple):
    path: str
    #: ``free``, ``route``, ``overlap``, ``occupied`` or ``blocked``, and perhaps ``timing``.
    look: str


class TrackView(NamedTuple):
    #: The gear whose menu it opens: its line, if it is part of one.
    kind: str
    name: str
    status: Text | str
    strokes: list[Stroke]


class Lamp(NamedTuple):
    kind: str
    aspect: str
    #: How far back it stands from the front of its post.
    back: int


class PostView(NamedTuple):
    post: Post
    status: str
    head: Lamp
    below: list[Lamp]
    indicator: bool
    #: The timing lock that runs here, and the time left as minutes and seconds.
    timer: Timer | None
    left: str
    troubled: bool
    target: Box


class PointView(NamedTuple):
    mark: PointMark
    status: Text
    locked: bool
    key_out: bool
    troubled: bool
    #: Only one end of each point is a stop for the keyboard.
    first: bool
    target: Box


class LineView(NamedTuple):
    mark: LineMark
    status: Text
    note: Label | None
    look: str
    target: Box


class GateView(NamedTuple):
    mark: GateMark
    status: Text
    closed: bool


@dataclass(frozen=True)
class Picture:
    station: str
    drawing: Drawing
    tracks: list[TrackView]
    posts: list[PostView]
    points: list[PointView]
    lines: list[LineView]
    gates: list[GateView]


def picture(ctx: Context) -> Picture | None:
    """The station's yard as it stands. None if its file describes no yard."""
    if (yard := yard_of(ctx.station)) is None:
        return None
    drawing, timers, troubles = draw(yard), timing_locks(ctx, yard), status.troubles(ctx)
    return Picture(
        ctx.station.name,
        drawing,
        list(_tracks(ctx, yard, drawing, troubles)),
        [_post(ctx, post, timers.get(post.signal.name), troubles) for post in drawing.posts],
        list(_points(ctx, drawing, troubles)),
        [_line(ctx, yard, mark) for mark in drawing.lines],
        [GateView(mark, status.gate_status(ctx, mark.gate), is_closed(ctx, mark.gate)) for mark in drawing.gates],
    )


def _tracks(ctx: Context, yard: Yard, drawing: Drawing, troubles: status.Troubles) -> Iterator[TrackView]:
    lit, taken = lights(ctx, yard), occupied(ctx)
    paths: dict[str, dict[str, str]] = {}
    # The legs that points do not lie for stay dark, unless a track has nothing else to show.
    joined = {segment.track for segment in drawing.segments if segment.track in taken and _is_joined(ctx, segment)}
    for segment in drawing.segments:
        track, light = segment.track or "", lit.get((segment.link, segment.track))
        if track in taken and (_is_joined(ctx, segment) or track not in joined):
            look = "occupied"
        elif light and track not in taken:
            look = f"{light.part} timing" if light.timing else light.part
        else:
            look = "blocked" if line_is_blocked(ctx, yard.line_of.get(track, "")) else "free"
        looks = paths.setdefault(track, {})
        looks[look] = looks.get(look, "") + _path(ctx, segment, joined=looks.get(look, ""))
    for track, looks in paths.items():
        strokes, line = [Stroke(path, look) for look, path in looks.items()], yard.line_of.get(track)
        words = status.with_trouble(status.track_status(ctx, track), troubles.get(("track", track))) if track else ""
        yield TrackView("line", line, words, strokes) if line else TrackView("track", track, words, strokes)


def _is_broken(ctx: Context, lie: Lie | None) -> bool:
    return lie is not None and position(ctx, lie[0]) != lie[1]


def _is_joined(ctx: Context, segment: Segment) -> bool:
    return not (_is_broken(ctx, segment.start_lie) or _is_broken(ctx, segment.end_lie))


def _path(ctx: Context, segment: Segment, joined: str) -> str:
    """A segment as SVG path data. It carries on from what is ``joined`` if it can, so that dashes run evenly."""
    blade = min(_OPEN_BLADE, math.dist(segment.start, segment.end) * 0.62)
    start = segment.along(blade) if _is_broken(ctx, segment.start_lie) else segment.start
    end = segment.along(-blade) if _is_broken(ctx, segment.end_lie) else segment.end
    return ("" if joined.endswith(f"L{start.x} {start.y}") else f"M{start.x} {start.y}") + f"L{end.x} {end.y}"


def _post(ctx: Context, post: Post, running: Timer | None, troubles: status.Troubles) -> PostView:
    name = post.signal.name
    carried = {signal.name: troubles.get(("signal", signal.name)) for signal in (post.signal, *dict(post.below))}
    return PostView(
        post,
        "; ".join(str(status.with_trouble(status.signal_status(ctx, each), why)) for each, why in carried.items()),
        Lamp(post.signal.kind, aspect(ctx, name), 0),
        [Lamp(signal.kind, aspect(ctx, signal.name), back) for signal, back in post.below],
        route_indicator(ctx, name) is not None,
        running,
        _left(running.due, ctx.now) if running else "",
        any(carried.values()),
        _target(post.box, post.label),
    )


def _left(due: datetime, now: datetime) -> str:
    minutes, seconds = divmod(max(math.ceil((due - now).total_seconds()), 0), 60)
    return f"{minutes}:{seconds:02}"


def _points(ctx: Context, drawing: Drawing, troubles: status.Troubles) -> Iterator[PointView]:
    locked = {point for _lock, hold in holds(ctx) for point in hold.points}
    seen: set[str] = set()
    for mark in (mark for mark in drawing.points if mark.label):
        name, target = mark.point, _target(Box.around(mark.at, mark.at, 4), mark.label)
        trouble, key_out = troubles.get(("point", name)), status.key_is_out(ctx, name)
        words = status.with_trouble(status.point_status(ctx, name), trouble)
        yield PointView(mark, words, name in locked, key_out, bool(trouble), name not in seen, target)
        seen.add(name)


def _line(ctx: Context, yard: Yard, mark: LineMark) -> LineView:
    line, title = mark.line, yard.lines[mark.line].title or ""
    if trains := trains_on(ctx, line):
        look, text = "occupied", trains[0] if len(trains) == 1 else f"{trains[0]}+{len(trains) - 1}"
    elif any(name == line for name, _reason in ctx.state[Interlocking].blocked):
        look, text = "blocked", str(_("Blocked"))
    else:
        fits = mark.note and line.isdecimal() and text_width(title) <= mark.note.width
        look, text = "occupied" if line_is_occupied(ctx, line) else "free", title if fits else ""
    note = mark.note._replace(text=text, width=min(text_width(text), mark.note.width)) if mark.note and text else None
    return LineView(mark, status.line_status(ctx, line), note, look, _target(mark.label.box, mark.note))


def _target(box: Box, label: Label | None) -> Box:
    """What a click may land on: a shape and its label."""
    boxes = [box, label.box] if label else [box]
    least = Spot(min(b.x for b in boxes), min(b.y for b in boxes))
    return Box.around(least, Spot(max(b.x + b.width for b in boxes), max(b.y + b.height for b in boxes)), 2)
