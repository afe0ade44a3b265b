"""Imposing, changing and cancelling a restriction, each acknowledged by the other end under a private number."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import UTC, datetime
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field

from operations.rules.actions import Fact, Request, Spoken, rule, upkeep
from operations.rules.block.ends import far_end
from operations.rules.cautions.state import (
    RULE,
    CautionAcknowledged,
    CautionCancellationSent,
    CautionChanged,
    CautionEnded,
    CautionImposed,
    Cautions,
    Restriction,
    Terms,
)
from operations.rules.context import Context
from operations.rules.fields import AnyDigits, Label, Moment, Name, NeighbourCode, OneOf, Prose, Reason, Speed
from operations.rules.forms.actions import DIRECTIONS, FORMS_MENU
from operations.rules.private_numbers import pn_for
from operations.rules.refusals import Malformed, Refusal
from stations.files.schema import Neighbour
from stations.kilometres import read_km
from stations.words import IST, Text, _, plain_digits

_NEVER = datetime.max.replace(tzinfo=UTC)
_TIME = r"([01]?\d|2[0-4])[:.]?([0-5]\d)"


def read_hours(typed: str) -> str:
    if not (match := re.fullmatch(rf"{_TIME}\s*(?:-|–|to)\s*{_TIME}(?:\s*hrs\.?)?", plain_digits(typed).lower())):
        raise ValueError(str(_("Write the hours as 08:00-17:00.")))
    return "{:0>2}:{}-{:0>2}:{}".format(*match.groups())


def _line(typed: Any) -> Any:
    name = typed.strip().lower() if isinstance(typed, str) else typed
    return "down" if name == "dn" else name


Kilometre = Annotated[Name, AfterValidator(lambda typed: read_km(typed).text)]
FromKm = Annotated[Kilometre, Label(_("From km"))]
ToKm = Annotated[Kilometre, Label(_("To km"))]
Cause = Annotated[Prose, Label(_("Cause"))]
Hours = Annotated[Name, AfterValidator(read_hours), Label(_("Only between these hours (08:00-17:00)"))]
UpOrDown = Annotated[
    Literal["up", "down"], BeforeValidator(_line), OneOf(lambda ctx: DIRECTIONS), Label(_("One line or direction only"))
]
Until = Annotated[Moment, AfterValidator(lambda moment: moment.astimezone(UTC)), Label(_("In force until"))]
Serial = Annotated[int, Field(ge=1, le=10**6), AnyDigits, Label(_("Number in the register"))]


def in_order(terms: Terms) -> Terms:
    """With the lower kilometre first. Raises Malformed if its period ends before it starts."""
    if terms.starts and terms.until and terms.until <= terms.starts:
        raise Malformed("until", _("It must end after it starts."))
    low, high = sorted((read_km(terms.from_km), read_km(terms.to_km)))
    return replace(terms, from_km=low.text, to_km=high.text)


def outside(plan: Neighbour, terms: Terms) -> Iterator[Refusal]:
    """A query for each kilometre that does not lie in a section."""
    for km in dict.fromkeys((terms.from_km, terms.to_km)):
        if plan.km and not read_km(km).within(*plan.km):
            message = _(
                "Km {km} is outside the section to {station}, which runs from km {first} to {last}.",
                km=km,
                station=plan.name,
                first=min(plan.km),
                last=max(plan.km),
            )
            yield Refusal("km-outside-section", RULE, message)


def enter(
    ctx: Context, neighbour: str, terms: Terms, *, pn: int | None, heard: bool = False, between: str = ""
) -> None:
    """Put a restriction in force at once, at both ends. The acknowledgement follows."""
    id = f"{ctx.code}-{ctx.state[Cautions].count + 1}"
    by = ctx.name_of(neighbour) if heard else ctx.station.name
    first = Restriction(id, 0, neighbour, terms, ctx.now, between, "" if between else "us" if heard else "them")
    _number(ctx, first, by, pn)
    if not between and (other := far_end(ctx, neighbour)):
        _number(other, replace(first, neighbour=ctx.code, awaits="us"), by, pn)


def _number(ctx: Context, restriction: Restriction, by: str, pn: int | None) -> None:
    held, year = ctx.state[Cautions], ctx.now.astimezone(IST).year
    # Until January's renumbering has been done, the old numbers are still in use.
    fresh = not held.restrictions and held.year != year
    numbered = replace(restriction, serial=1 if fresh else held.serial + 1)
    ctx.record(CautionImposed(numbered, year if fresh else held.year, by, pn))


@upkeep
def messages_get_through_in_the_end(ctx: Context) -> None:
    """What was entered while the two ends could not hear each other reaches the other end once they can."""
    for code in ctx.station.sections:
        place = ctx.setting.neighbours.get(code)
        if not (place and (ctx.state[Cautions].restrictions or place.state[Cautions].restrictions)):
            continue
        if (other := far_end(ctx, code)) and far_end(other, ctx.code):
            _catch_up(ctx, other)
            _catch_up(other, ctx)


def _catch_up(sender: Context, hearer: Context) -> None:
    for ours in sender.state[Cautions].restrictions:
        if (ours.neighbour, ours.awaits) != (hearer.code, "them") or (ours.terms.until or _NEVER) <= sender.now:
            continue
        sent, by = replace(ours, neighbour=sender.code, awaits="us"), sender.station.name
        if (theirs := hearer.state[Cautions].find(ours.id)) is None:
            _number(hearer, sent, by, None)
        # If both ends have spoken, the later terms stand.
        elif theirs.awaits == "" or (theirs.awaits == "them" and ours.since >= theirs.since):
            hearer.record(CautionChanged(replace(sent, serial=theirs.serial, page=theirs.page + 1), by, None))


def at_both_ends(ctx: Context, restriction: Restriction) -> Iterator[tuple[Context, Restriction]]:
    yield ctx, restriction
    other = far_end(ctx, restriction.neighbour)
    if other and (theirs := other.state[Cautions].find(restriction.id)):
        yield other, theirs


class CautionAction(Spoken):
    MENU = FORMS_MENU

    def speaker(self, ctx: Context) -> str:
        return ctx.name_of(self.heard_from) if self.heard_from else ctx.station.name


class ImposeCaution(CautionAction, Fact):
    """A restriction has been imposed on a section. It binds at once, and the other end acknowledges it."""

    NAME = "impose-caution"
    TITLE = _("Impose a restriction")

    neighbour: NeighbourCode
    from_km: FromKm
    to_km: ToKm
    speed: Speed | None = None
    reason: Cause
    imposed_by: Annotated[Name | None, Label(_("Imposed by (post)"))] = None
    line: UpOrDown | None = None
    permanent: Annotated[bool, Label(_("Permanent"))] = False
    hours: Hours | None = None
    starts: Annotated[Until | None, Label(_("In force from"))] = None
    until: Until | None = None
    between: Annotated[Name | None, Label(_("If it lies beyond that station: the stations between"))] = None

    @property
    def terms(self) -> Terms:
        place = (self.from_km, self.to_km, self.speed, self.reason, self.line or "")
        return in_order(Terms(*place, self.permanent, self.hours or "", self.starts, self.until, self.imposed_by or ""))

    def carry_out(self, ctx: Context) -> None:
        neighbour, terms = self.heard_from or self.neighbour, self.terms
        pn = self.pn if self.between else pn_for(ctx, self, _("Restriction imposed"), to=neighbour)
        enter(ctx, neighbour, terms, pn=pn, heard=bool(self.heard_from), between=self.between or "")


@rule(ImposeCaution)
def restriction_lies_in_its_section(ctx: Context, action: ImposeCaution) -> Iterator[Refusal]:
    if not action.between:
        yield from outside(ctx.station.sections[action.heard_from or action.neighbour], action.terms)


class AboutRestriction(CautionAction):
    """A message about one restriction, known by its number in this station's register."""

    serial: Serial

    def restriction(self, ctx: Context) -> Restriction:
        for each in ctx.state[Cautions].restrictions:
            if each.serial == self.serial and self.heard_from in (None, each.neighbour):
                return each
        raise Malformed("serial", _("No restriction in force has the number {serial}.", serial=self.serial))

    def completed(self, ctx: Context) -> Self:
        self.restriction(ctx)
        return self

    def number(self, ctx: Context, purpose: Text) -> int | None:
        restriction = self.restriction(ctx)
        return self.pn if restriction.between else pn_for(ctx, self, purpose, to=restriction.neighbour)

    def sent(self, ctx: Context) -> Iterator[tuple[Context, Restriction]]:
        """The restriction at each end, awaiting the acknowledgement of this message."""
        for end, each in at_both_ends(ctx, self.restriction(ctx)):
            hears = end is not ctx or self.heard_from
            yield end, each if each.between else replace(each, awaits="us" if hears else "them")


class ChangeCaution(AboutRestriction, Fact):
    """The terms of a restriction have changed. Every train must be told afresh."""

    NAME = "change-caution"
    TITLE = _("Change a restriction")

    from_km: FromKm | None = None
    to_km: ToKm | None = None
    speed: Speed | None = None
    reason: Cause | None = None
    hours: Hours | None = None
    until: Until | None = None

    def terms(self, ctx: Context) -> Terms:
        given = self.model_dump(include={"from_km", "to_km", "speed", "reason", "hours", "until"}, exclude_none=True)
        return in_order(replace(self.restriction(ctx).terms, **given))

    def carry_out(self, ctx: Context) -> None:
        terms = self.terms(ctx)
        if terms == self.restriction(ctx).terms:
            raise Malformed("", _("Nothing has been changed."))
        pn = self.number(ctx, _("Restriction changed"))
        for end, each in list(self.sent(ctx)):
            changed = replace(each, terms=terms, since=ctx.now, cancelling=False, page=each.page + 1)
            end.record(CautionChanged(changed, self.speaker(ctx), pn))


@rule(ChangeCaution)
def changed_restriction_lies_in_its_section(ctx: Context, action: ChangeCaution) -> Iterator[Refusal]:
    restriction = action.restriction(ctx)
    if not restriction.between and (plan := ctx.station.sections.get(restriction.neighbour)):
        yield from outside(plan, action.terms(ctx))


class CancelCaution(AboutRestriction, Request):
    """Cancel a restriction. It stays in force until the other end has acknowledged."""

    NAME = "cancel-caution"
    TITLE = _("Cancel a restriction")

    reason: Annotated[Reason, Label(_("On whose advice"))]

    def carry_out(self, ctx: Context) -> None:
        pn = self.number(ctx, _("Restriction cancelled"))
        for end, each in list(self.sent(ctx)):
            end.record(CautionCancellationSent(replace(each, cancelling=True), self.speaker(ctx), pn, self.reason))
            if each.between or each.neighbour not in end.station.sections:
                end.record(CautionEnded(each))


@rule(CancelCaution)
def cancellation_is_not_already_sent(ctx: Context, action: CancelCaution) -> Iterator[Refusal]:
    if action.restriction(ctx).cancelling:
        yield Refusal("already-cancelling", RULE, _("Its cancellation already awaits an acknowledgement."))


class AcknowledgeCaution(CautionAction, Request):
    """Acknowledge the other end's messages about restrictions, with the next private number."""

    NAME = "acknowledge-caution"
    TITLE = _("Acknowledge a restriction")

    neighbour: NeighbourCode
    serial: Serial | None = None

    def pending(self, ctx: Context) -> list[Restriction]:
        wanted = (self.heard_from or self.neighbour, "them" if self.heard_from else "us")
        held = ctx.state[Cautions].restrictions
        return [each for each in held if (each.neighbour, each.awaits) == wanted and self.serial in (None, each.serial)]

    def carry_out(self, ctx: Context) -> None:
        pn = pn_for(ctx, self, _("Restriction acknowledged"), to=self.neighbour)
        for restriction in self.pending(ctx):
            for end, each in list(at_both_ends(ctx, restriction)):
                end.record(CautionAcknowledged(replace(each, awaits=""), self.speaker(ctx), pn))
                if each.cancelling and restriction.cancelling:
                    end.record(CautionEnded(each))


@rule(AcknowledgeCaution)
def there_is_something_to_acknowledge(ctx: Context, action: AcknowledgeCaution) -> Iterator[Refusal]:
    if not action.pending(ctx):
        yield Refusal("nothing-to-acknowledge", RULE, _("No message about a restriction awaits this acknowledgement."))
