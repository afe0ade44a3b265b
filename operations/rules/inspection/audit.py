"""Auditing the counters, and closing a finding."""

from typing import Annotated, Self

from pydantic import Field

from operations.rules.actions import Request
from operations.rules.context import Context
from operations.rules.counters.changes import Reading
from operations.rules.counters.readings import counter_named, observe_reading, reading
from operations.rules.events import Event, event
from operations.rules.fields import Hidden, Label, Name, Prose, Reason
from operations.rules.handover.charge import MAX_COUNTERS, counters_to_read
from operations.rules.notes import note_in_diary
from operations.rules.refusals import Malformed
from stations.roles import Role
from stations.words import _, fold

INSPECTORS = frozenset({Role.INSPECTOR})


@event("counter-audited")
class CounterAudited(Event):
    counter: str
    title: str
    digits: int
    expected: int
    seen: int
    remarks: str


class AuditCounters(Request):
    """Enter the readings seen on some or all of the counters. One that differs raises an irregularity."""

    NAME = "audit-counters"
    TITLE = _("Counter audit")
    BY = INSPECTORS

    counters: Annotated[dict[Name, Reading], Field(max_length=MAX_COUNTERS), Label(_("Counters")), Hidden()]
    remarks: Annotated[Prose | None, Label(_("Remarks"))] = None

    def completed(self, ctx: Context) -> Self:
        known = {fold(counter.name): counter for counter in counters_to_read(ctx)}
        proper: dict[str, int] = {}
        for typed, seen in self.counters.items():
            if (counter := known.get(fold(typed))) is None:
                raise Malformed("counters", _("{name} is not a counter of this station.", name=typed))
            if seen >= 10**counter.digits:
                message = _("{counter} has only {digits} digits.", counter=counter.title, digits=counter.digits)
                raise Malformed("counters", message)
            if proper.setdefault(counter.name, seen) != seen:
                raise Malformed("counters", _("{counter} is given two readings.", counter=counter.title))
        if not proper:
            raise Malformed("counters", _("Enter the reading of at least one counter."))
        return self.model_copy(update={"counters": proper})

    def carry_out(self, ctx: Context) -> None:
        differed = 0
        for name, seen in self.counters.items():
            counter = counter_named(ctx.station, name)
            ctx.record(
                CounterAudited(name, counter.title, counter.digits, reading(ctx, name), seen, self.remarks or "")
            )
            differed += observe_reading(ctx, name, seen, _("Read at a counter audit"))
        note_in_diary(
            ctx, _("Counter audit: {read} read, {differed} differed", read=len(self.counters), differed=differed)
        )


@event("finding-closed")
class FindingClosed(Event):
    key: str
    wording: str
    reason: str


class CloseFinding(Request):
    """Close a finding, named by its key. Its wording, if given, must be the finding's own."""

    NAME = "close-finding"
    TITLE = _("Close a finding")
    BY = INSPECTORS

    key: Annotated[Name, Label(_("Finding"))]
    wording: Annotated[str, Field(max_length=20_000), Hidden()] = ""
    reason: Reason

    def carry_out(self, ctx: Context) -> None:
        ctx.record(FindingClosed(self.key, self.wording, self.reason))
