"""An obstructed section: the report and the other end's concurrence (SR 6.02.05(b))."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

from operations.rules.abnormal.messages import (
    LINES,
    Kilometre,
    Message,
    RunningLine,
    number_was_heard,
    pass_message,
    site,
    within_reach,
)
from operations.rules.abnormal.state import Obstruction, both_ends, change, way_of, working
from operations.rules.actions import Fact, Request, rule
from operations.rules.block.ends import End, other_holds
from operations.rules.block.fields import KnownTrain
from operations.rules.block.state import Hold, Way, section
from operations.rules.context import Context
from operations.rules.events import Event, event
from operations.rules.fields import Label, Prose
from operations.rules.notes import note_in_tsr
from operations.rules.refusals import Refusal
from stations.words import Text, _

RULE = "SR 6.02.05"
RELIEF = "T/A 602"


@event("obstruction-concurred")
class Concurred(Event):
    neighbour: str
    km: str
    cause: str


def describe(obstruction: Obstruction) -> Text:
    if obstruction.line:
        return _(
            "{cause} at {site} on the {line}",
            cause=obstruction.cause,
            site=site(obstruction.km),
            line=LINES[obstruction.line],
        )
    return _("{cause} at {site}", cause=obstruction.cause, site=site(obstruction.km))


def line_held(ctx: Context, neighbour: str, obstruction: Obstruction) -> Way | None:
    return obstruction.line and way_of(ctx.station.sections[neighbour], obstruction.line)


@other_holds.add
def obstructions_hold_their_lines(ctx: Context, neighbour: str) -> Iterator[Hold]:
    for each in working(ctx, neighbour).obstructions:
        yield Hold("obstruction", line_held(ctx, neighbour, each), ctx.code in each.reported_by, describe(each).english)


class ReportObstruction(Message, Fact):
    """A line is obstructed. On double line both are held unless one is named."""

    NAME = "report-obstruction"
    TITLE = _("Report an obstruction")

    km: Kilometre | None = None
    cause: Annotated[Prose, Label(_("Cause"))]
    line: Annotated[RunningLine | None, Label(_("Line obstructed, on double line"))] = None
    train: Annotated[KnownTrain | None, Label(_("Train disabled, if any"))] = None

    def carry_out(self, ctx: Context) -> None:
        plan, party = ctx.station.sections[self.other], self.party(ctx)
        new = Obstruction(self.line if plan.double else None, self.km or "", self.cause, (party,))
        for end, opposite in both_ends(ctx, self.other):
            _add(end, opposite, new, self.train)
        held = line_held(ctx, self.other, new)
        for passage in section(ctx.state, self.other).passages:
            unheard = working(ctx, self.other).cut_off and passage.way == "coming"
            if held in (None, passage.line) and passage.authority != RELIEF and not unheard:
                End(ctx, self.other, passage.way).take_back(passage, _("The line is obstructed"))
        if working(ctx, self.other).cut_off:
            text = _(
                "Obstruction: {obstruction}. Send word to {station} by the quickest means",
                obstruction=describe(new),
                station=plan.name,
            )
            note_in_tsr(ctx, text, red=True, neighbour=self.other)
            return
        text = _(
            "Owing to {obstruction}, through running between {here} and {there} is interrupted. With your concurrence "
            "I shall suspend the absolute block system, and work trains as far as the site on T/A 602.",
            obstruction=describe(new),
            here=ctx.station.name,
            there=plan.name,
        )
        pass_message(ctx, self.other, text, self.pn, heard=bool(self.heard_from))


def _add(ctx: Context, neighbour: str, new: Obstruction, disabled: str | None) -> None:
    """Add a report. One of the same place, from either end, is the same obstruction, and may say more of it."""
    now = working(ctx, neighbour)
    same = [o for o in now.obstructions if o.km in ("", new.km) and (o.line == new.line or o.line is None)]
    reported_by = tuple(dict.fromkeys([*(code for o in same for code in o.reported_by), *new.reported_by]))
    new = replace(
        new, reported_by=reported_by, concurred=any(o.concurred and o.line == new.line for o in now.obstructions)
    )
    change(
        ctx,
        neighbour,
        obstructions=(*(o for o in now.obstructions if o not in same), new),
        single=now.single if now.one_line or (now.single and now.single.line != new.line) else None,
        reliefs=tuple(each for each in now.reliefs if each.train != disabled),
        proposal=None if now.proposal and now.proposal.line_is_safe else now.proposal,
    )


class ConcurObstruction(Message, Request):
    """Agree, with a private number, to suspend block working and run trains to the site on T/A 602."""

    NAME = "concur-obstruction"
    TITLE = _("Concur in working an obstructed section")

    def reports(self, ctx: Context) -> list[Obstruction]:
        """Those that the other end has made."""
        return [o for o in working(ctx, self.other).obstructions if set(o.reported_by) - {self.party(ctx)}]

    def carry_out(self, ctx: Context) -> None:
        reports = self.reports(ctx)
        text = _(
            "I note {obstruction}. I concur in suspending the absolute block system, and shall if necessary work "
            "trains as far as the site on T/A 602.",
            obstruction=describe(reports[-1]),
        )
        self.say(ctx, _("Concurrence"), text)
        agreed = {(o.line, o.km) for o in reports}
        for end, opposite in both_ends(ctx, self.other):
            known = working(end, opposite).obstructions
            concurred = (replace(o, concurred=o.concurred or (o.line, o.km) in agreed) for o in known)
            change(end, opposite, obstructions=tuple(concurred))
            end.record(Concurred(opposite, reports[-1].km, reports[-1].cause))


@rule(ConcurObstruction)
def the_other_end_reported_it(ctx: Context, action: ConcurObstruction) -> Iterator[Refusal]:
    yield from within_reach(ctx, action.other, RULE)
    yield from number_was_heard(action, RULE)
    if not action.reports(ctx):
        yield Refusal("not-reported", RULE, _("The other end has reported no obstruction to concur in."))
