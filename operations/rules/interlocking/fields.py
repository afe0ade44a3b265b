"""Fields that name gear, and the base of every action on the yard."""

from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from typing import Annotated, Any

from pydantic import BeforeValidator

from operations.rules.actions import Action, Request, rule
from operations.rules.block.fields import line_named, station_lines
from operations.rules.context import Context
from operations.rules.fields import Label, Name, OneOf
from operations.rules.interlocking.state import Interlocking
from operations.rules.refusals import Refusal
from stations.words import Text, _
from stations.yard.gear import by_number
from stations.yard.model import Kind, Yard, yard_of
from stations.yard.schema import OverlapKind, Position

YARD_MENU = _("Signals and points")

POSITIONS: dict[str, Text] = {"normal": _("normal"), "reverse": _("reverse")}
OVERLAPS: dict[str, Text] = {"main": _("main"), "isolated": _("isolated")}


def gear(kind: Kind, labels: Callable[[Yard], Mapping[str, Text | str]] | None = None) -> OneOf:
    """The field names gear of a kind, by any of its names. ``labels`` narrows and labels the choice."""

    def choices(ctx: Context) -> Mapping[str, Text | str]:
        if (yard := yard_of(ctx.station)) is None:
            return {}
        return labels(yard) if labels else {name: name for name in yard.names(kind)}

    def find(ctx: Context, typed: str) -> str | None:
        yard = yard_of(ctx.station)
        name = yard.find(kind, typed) if yard else None
        return name if labels is None or name in choices(ctx) else None

    return OneOf(choices, find)


def _lines(yard: Yard) -> dict[str, Text | str]:
    return {
        name: _("{line}: {title}", line=name, title=line.title) if line.title else name
        for name, line in yard.lines.items()
    }


@lru_cache(maxsize=64)
def _signals(yard: Yard) -> Mapping[str, str]:
    return {name: name for name in sorted(yard.routes_from, key=by_number)}


def _lower(typed: Any) -> Any:
    return typed.strip().lower() if isinstance(typed, str) else typed


SignalName = Annotated[
    Name,
    gear("signal", _signals),
    Label(_("Signal")),
]
PointName = Annotated[Name, gear("point"), Label(_("Point"))]
TrackName = Annotated[Name, gear("track"), Label(_("Track"))]
LineName = Annotated[Name, gear("line", _lines), Label(_("Line"))]
Lie = Annotated[Position, BeforeValidator(_lower), OneOf(lambda ctx: POSITIONS), Label(_("Position"))]
Overlap = Annotated[OverlapKind, BeforeValidator(_lower), OneOf(lambda ctx: OVERLAPS), Label(_("Overlap"))]


class OnYard(Action):
    """Mixed into an action that means something only where there is a yard."""

    MENU = YARD_MENU

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return ctx.station.yard is not None


class OnPanel(OnYard, Request):
    """An operation of the panel, which the station master's key locks."""


@rule(OnPanel)
def panel_is_unlocked(ctx: Context, action: OnPanel) -> Iterator[Refusal]:
    if ctx.state[Interlocking].panel_locked:
        message = _("The panel is locked with the station master's key.")
        yield Refusal("panel-locked", ctx.station.cite("panel-key", "SR 3.36.03"), message)


@station_lines.add
def lines_of_the_yard(ctx: Context) -> Iterator[tuple[str, Text | str]]:
    if yard := yard_of(ctx.station):
        yield from _lines(yard).items()


@line_named.add
def line_of_the_yard(ctx: Context, typed: str) -> Iterator[str]:
    if (yard := yard_of(ctx.station)) and (name := yard.find("line", typed)):
        yield name
