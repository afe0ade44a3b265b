"""Fields that several block actions share, and what block working asks of the yard."""

from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import BeforeValidator

from operations.rules.actions import Hook
from operations.rules.block.state import Block, TrainKind, passages
from operations.rules.context import Context
from operations.rules.fields import Label, Name, OneOf, Suggests, Train
from stations.words import Text, _

BLOCK_MENU = _("Block working")

KINDS: dict[str, Text] = {
    "passenger": _("Passenger"),
    "goods": _("Goods"),
    "light-engine": _("Light engine"),
    "material": _("Material train"),
    "relief": _("Relief train"),
    "tower-wagon": _("Tower wagon"),
    "track-machine": _("Track machine"),
    "motor-trolley": _("Motor trolley"),
    "push-trolley": _("Push trolley"),
    "material-lorry": _("Material lorry"),
}
_OTHER_NAMES = {
    "express": "passenger",
    "mail": "passenger",
    "freight": "goods",
    "engine": "light-engine",
    "train-engine": "light-engine",
    "trolley": "motor-trolley",
    "lorry": "material-lorry",
}


def _kind(typed: Any) -> Any:
    if not isinstance(typed, str):
        return typed
    name = "-".join(typed.lower().replace("_", " ").split())
    return _OTHER_NAMES.get(name) or name.removesuffix("-train")


def _trains_at_hand(ctx: Context) -> Iterator[str]:
    yield from (passage.train for _code, passage in passages(ctx.state))
    yield from (standing.train for standing in ctx.state[Block].standing)


#: The lines on which a train can stand, as name and label. A station with none accepts any name.
station_lines: Hook[[Context], tuple[str, Text | str]] = Hook()
#: The proper name of a line, given another spelling of it.
line_named: Hook[[Context, str], str] = Hook()
#: The lines on which a train from a neighbour may arrive, likeliest first.
likely_lines: Hook[[Context, str], str] = Hook()
#: The neighbour that a train must be bound for, when it leaves with no authority that says so.
likely_destination: Hook[[Context, str], str] = Hook()
#: The neighbours from which a train may come with no word of it beforehand.
likely_origin: Hook[[Context], str] = Hook()

Kind = Annotated[TrainKind, BeforeValidator(_kind), OneOf(lambda ctx: KINDS), Label(_("Kind of train"))]
Identification = Annotated[Name, Label(_("Identification number heard, without the block instrument"))]
KnownTrain = Annotated[Train, Suggests(_trains_at_hand)]
Line = Annotated[
    Name,
    OneOf(lambda ctx: dict(station_lines(ctx)), lambda ctx, typed: next(line_named(ctx, typed), None), open=True),
    Label(_("Line")),
]
