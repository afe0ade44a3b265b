"""What lies ahead of a train, in the order in which it will meet it."""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from operations.rules.block.ends import far_end
from operations.rules.block.state import Way, direction_of, section
from operations.rules.cautions.offers import special_cautions
from operations.rules.cautions.state import Cautions, Restriction, Terms, key_of
from operations.rules.context import Context
from stations.files.schema import Neighbour
from stations.kilometres import read_km
from stations.words import IST, Text, _

#: A restriction is put on orders this long before it starts, since a train may be held on its way.
NOTICE = timedelta(hours=6)
#: How many sections an order looks ahead, at most, for the next notice station.
MOST_SECTIONS = 60


@dataclass(frozen=True)
class Item:
    """One line of a caution order."""

    key: str
    between: str
    from_km: str
    to_km: str
    speed: Text
    cause: Text
    #: Whether this is the station that must stop a train which has not been told.
    binding: bool
    since: datetime | None = None


def speed_words(speed: int | None) -> Text:
    if speed is None:
        return _("Caution")
    return _("{speed} km/h", speed=speed) if speed else _("Stop dead")


def validity(terms: Terms) -> list[Text]:
    """When it applies, unless that is always."""
    words = [_("{hours} daily", hours=terms.hours)] if terms.hours else []
    if terms.starts:
        words.append(_("from {time}", time=f"{terms.starts.astimezone(IST):%d-%m-%Y %H:%M}"))
    if terms.until:
        words.append(_("until {time}", time=f"{terms.until.astimezone(IST):%d-%m-%Y %H:%M}"))
    return words


def stations_between(one: str, other: str) -> str:
    return f"{one} – {other}"


def rises(plan: Neighbour) -> bool:
    """Whether the kilometres rise towards a neighbour. With none in the file, they are taken to rise going Up."""
    return plan.km[1] > plan.km[0] if plan.km else plan.direction == "up"


def line_of(ctx: Context, train: str, neighbour: str) -> Way | None:
    """The line that a written authority has put a train on."""
    passage = section(ctx.state, neighbour).passage(train, "going")
    return passage.line if passage and passage.authority else None


def _lines(ctx: Context, plan: Neighbour, on: Way | None) -> tuple[str, ...]:
    """The lines that a train may run on. Into an obstructed section it may be sent on either."""
    here = section(ctx.state, plan.code)
    if plan.double and (line := on or here.only_line):
        return (direction_of(plan, line),)
    return ("up", "down") if any(hold.kind == "obstruction" for hold in here.holds) else (plan.direction,)


def _applies(ctx: Context, terms: Terms, plan: Neighbour, on: Way | None) -> bool:
    begun = terms.starts is None or terms.starts <= ctx.now + NOTICE
    return begun and terms.line in ("", *_lines(ctx, plan, on)) and (terms.until is None or terms.until > ctx.now)


def _as_met(
    ctx: Context, plan: Neighbour, restrictions: Iterable[Restriction], on: Way | None = None
) -> Iterator[Item]:
    def met(each: Restriction) -> tuple[bool, float]:
        return bool(each.between), read_km(each.terms.from_km).low if rises(plan) else -read_km(each.terms.to_km).high

    applying = (r for r in restrictions if r.neighbour == plan.code and _applies(ctx, r.terms, plan, on))
    for each in sorted(applying, key=met):
        terms, cause = each.terms, _("{text}", text=each.terms.reason)
        for words in validity(terms):
            cause = _("{cause} ({validity})", cause=cause, validity=words)
        first, last = (terms.from_km, terms.to_km) if rises(plan) else (terms.to_km, terms.from_km)
        between = each.between or stations_between(ctx.station.name, plan.name)
        binding = not each.between or ctx.station.notice_station
        yield Item(terms.key, between, first, last, speed_words(terms.speed), cause, binding, each.since)


def _beyond(ctx: Context, plan: Neighbour) -> Iterator[Item]:
    """What the stations past the neighbour hold, nearest first, as far as the next notice station or one on paper.

    Where no file speaks of a notice station, there is no telling how far to go, and the order ends a section later.
    """
    has_an_end = ctx.station.notice_station or plan.notice_station
    passed, reached = {ctx.code}, deque([far_end(ctx, plan.code)])
    while reached and len(passed) <= MOST_SECTIONS:
        other = reached.popleft()
        if other is None or other.station.notice_station or plan.notice_station == other.station.name:
            continue
        passed.add(other.code)
        for onward in other.station.neighbours:
            if onward.code not in passed and onward.direction == plan.direction:
                for item in _as_met(other, onward, other.state[Cautions].restrictions):
                    yield replace(item, binding=ctx.station.notice_station)
                if has_an_end and (place := ctx.setting.farther(onward.code)):
                    reached.append(Context(*place, ctx.now))


def ahead(ctx: Context, neighbour: str, on: Way | None = None) -> list[Item]:
    """Everything for the caution order of a train going to a neighbour, up to the next notice station.

    ``on`` is its line as far as the neighbour, if that may not be the usual one.
    """
    plan, held = ctx.station.sections[neighbour], ctx.state[Cautions].restrictions
    between = stations_between(ctx.station.name, plan.name)
    items = [
        Item(key_of(s.cause.english, s.speed, s.km), between, s.km, s.km, speed_words(s.speed), s.cause, s.binding)
        for s in special_cautions(ctx, neighbour)
    ]
    items += _as_met(ctx, plan, (each for each in held if not each.between), on)
    items += _beyond(ctx, plan)
    items += _as_met(ctx, plan, (each for each in held if each.between))
    distinct: dict[str, Item] = {}
    for item in items:
        distinct.setdefault(item.key, item)
    return list(distinct.values())
