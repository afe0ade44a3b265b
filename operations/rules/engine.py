"""``decide`` and ``apply``: the one way in which any caller runs the rules."""

from collections.abc import Mapping
from datetime import UTC, datetime, timedelta
from typing import Any, NamedTuple

from pydantic import ValidationError

from operations.rules.actions import ACTIONS, REACTIONS, UPKEEP, Action, marked
from operations.rules.context import Context, Recorded, Setting
from operations.rules.duty import wrong_actor, wrong_cosigner
from operations.rules.events import Event
from operations.rules.fields import NEIGHBOURS, OneOf
from operations.rules.refusals import Malformed, Refusal, Refused, WrongPerson
from operations.rules.state import State
from operations.rules.timers import EXPIRIES, TimerEnded, Timers
from stations.discovery import import_all
from stations.files.schema import StationFile
from stations.words import Text, _, fold

LATEST_WRITING_UP = timedelta(days=30)
_MAX_ROUNDS = 50


class Decision(NamedTuple):
    """The events of an action in order, and the new state of each station that it changed."""

    recorded: list[Recorded]
    states: dict[str, State]


def parse_action(name: str, fields: Any) -> Action:
    """The action of this name with these fields. Raises Malformed, naming every field that is wrong."""
    if name not in ACTIONS:
        raise Malformed("", _("There is no action named {name}.", name=name[:100]))
    if not isinstance(fields, Mapping):
        raise Malformed("", _("The fields of an action are an object of names and values."))
    try:
        return ACTIONS[name].model_validate(fields)
    except ValidationError as error:
        problems = {str(e["loc"][0] if e["loc"] else "")[:100]: _explain(e) for e in error.errors()[:50]}
    malformed = Malformed("", "")
    malformed.problems = problems
    raise malformed


def decide(
    station: StationFile, state: State, action: Action, now: datetime, setting: Setting | None = None
) -> Decision:
    """The events that an action causes. Raises Refused, WrongPerson or Malformed, and changes nothing it is given."""
    ctx = Context(station, state, now, setting)
    action = understood(ctx, action)
    if wrong := [*wrong_actor(ctx, type(action))] or [*wrong_cosigner(ctx, action)]:
        raise WrongPerson(*wrong)
    if action.happened_at:
        ctx.at = action.happened_at.astimezone(UTC)
    ctx.perform(action)
    return conclude(ctx)


def expire(station: StationFile, state: State, key: str, now: datetime, setting: Setting | None = None) -> Decision:
    """The events that follow when a timer runs out. None if it is no longer running."""
    ctx = Context(station, state, now, setting)
    if running := state[Timers].running.get(key):
        ctx.record(TimerEnded(key, ran_out=True))
        if expiry := EXPIRIES.get(running.kind):
            expiry(ctx, running.subject)
    return conclude(ctx)


def apply(state: State, event: Event, at: datetime) -> State:
    return event.apply(state, at)


def why_not(ctx: Context, action: Action) -> list[Refusal]:
    """What stands against an action, without taking it. Against a fact, the irregularities that it would raise."""
    try:
        return ctx.objections(understood(ctx, action).completed(ctx))
    except Refused as refused:
        return list(refused.refusals)


def conclude(ctx: Context) -> Decision:
    """Follow up the events recorded so far, until nothing more follows from them."""
    followed = 0
    for _round in range(_MAX_ROUNDS):
        if followed == len(ctx.recorded):
            changed = {r.station.code: ctx.opened[r.station.code].state for r in ctx.recorded}
            return Decision(ctx.recorded, changed)
        touched: dict[str, Context] = {}
        while followed < len(ctx.recorded):
            recorded = ctx.recorded[followed]
            followed += 1
            here = touched[recorded.station.code] = ctx.opened[recorded.station.code]
            for reaction in REACTIONS.get(type(recorded.event), ()):
                reaction(here, recorded.event)
        for here in touched.values():
            for keep in UPKEEP:
                keep(here)
    raise RuntimeError(f"the rules do not come to rest at {ctx.code}: {ctx.recorded[-1].event}")


def understood(ctx: Context, action: Action) -> Action:
    """The action with every name as the station file spells it."""
    if action.happened_at:
        _check_writing_up(ctx, action, action.happened_at)
    proper: dict[str, Any] = {}
    for name, one_of in marked(type(action), OneOf).items():
        typed = getattr(action, name)
        if isinstance(typed, str):
            # In a neighbour's message, "to this station" means the section that the two share.
            if one_of is NEIGHBOURS and "heard_from" in proper and fold(typed) == ctx.code:
                typed = proper["heard_from"]
            proper[name] = _proper_name(ctx, name, one_of, typed)
        elif isinstance(typed, list | tuple):
            proper[name] = type(typed)(_proper_name(ctx, name, one_of, item) for item in typed)
    if all(getattr(action, name) == value for name, value in proper.items()):
        return action
    return action.model_copy(update=proper)


def _proper_name(ctx: Context, field: str, one_of: OneOf, typed: str) -> str:
    if (name := one_of.match(ctx, typed)) is not None:
        return name
    if known := ", ".join(one_of.choices(ctx)):
        raise Malformed(field, _("{name} is not known here. Choose from: {known}.", name=typed, known=known))
    raise Malformed(field, _("{name} is not known here.", name=typed))


def _check_writing_up(ctx: Context, action: Action, happened_at: datetime) -> None:
    if not action.MAY_BE_LATE:
        raise Malformed("happened_at", _("This cannot be written up afterwards."))
    if happened_at > ctx.now:
        raise Malformed("happened_at", _("That time has not come yet."))
    if ctx.now - happened_at > LATEST_WRITING_UP:
        raise Malformed("happened_at", _("A late entry may go back {days} days at most.", days=LATEST_WRITING_UP.days))


def _explain(error: Any) -> Text | str:
    limits = error.get("ctx", {})
    match error["type"]:
        case "missing" | "string_too_short":
            return _("This is required.")
        case "extra_forbidden":
            return _("This action has no such field.")
        case "string_too_long":
            return _("At most {limit} characters.", limit=limits["max_length"])
        case "greater_than_equal":
            return _("At least {limit}.", limit=limits["ge"])
        case "less_than_equal":
            return _("At most {limit}.", limit=limits["le"])
        case "int_parsing" | "int_type" | "int_from_float":
            return _("Give a whole number.")
        case "literal_error":
            return _("Choose from: {known}.", known=limits["expected"])
        case "string_pattern_mismatch":
            return _("This holds characters that it cannot take.")
    return str(error["msg"]).removeprefix("Value error, ")


import_all("operations.rules")
