"""Reading a counter, and the changes that no train working causes: opening, testing and replacing."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import Field

from operations.rules.actions import Action, Fact, Request, rule
from operations.rules.context import Context
from operations.rules.counters.readings import Counters, CounterSet, counter_named, observe_reading, reading
from operations.rules.fields import AnyDigits, Label, Name, OneOf, Reason
from operations.rules.notes import note_in_diary, note_in_tsr
from operations.rules.refusals import Malformed, Refusal
from stations.roles import REVIEWERS, STATION_MASTERS, Role
from stations.words import _

COUNTERS_MENU = _("Counters")

CounterName = Annotated[Name, OneOf(lambda ctx: {c.name: c.title for c in ctx.station.counters}), Label(_("Counter"))]
Reading = Annotated[int, Field(ge=0, lt=10**9), AnyDigits]


class OnCounter(Action):
    MENU = COUNTERS_MENU
    MAY_BE_LATE = False

    counter: CounterName
    reading: Annotated[Reading, Label(_("Reading that it shows now"))]

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return bool(ctx.station.counters)

    def completed(self, ctx: Context) -> Self:
        if self.reading >= 10 ** (digits := counter_named(ctx.station, self.counter).digits):
            raise Malformed("reading", _("This counter has {digits} digits.", digits=digits))
        return self


class ReadCounter(OnCounter, Fact):
    """Enter what a counter shows. A reading that its register does not explain raises an irregularity."""

    NAME = "read-counter"
    TITLE = _("Check a counter")

    def carry_out(self, ctx: Context) -> None:
        if not observe_reading(ctx, self.counter, self.reading, _("Read during the shift")):
            title = counter_named(ctx.station, self.counter).title
            note_in_diary(ctx, _("Counter “{counter}” checked at {reading}", counter=title, reading=self.reading))


class OpenCounter(OnCounter, Request):
    """Enter the reading at which a counter's register begins, before anything else is entered for it."""

    NAME = "open-counter"
    TITLE = _("Enter an opening reading")
    COSIGNED_BY = STATION_MASTERS | REVIEWERS | {Role.MAINTAINER}

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return bool(ctx.state[Counters].fresh)

    def carry_out(self, ctx: Context) -> None:
        ctx.record(CounterSet(self.counter, reading(ctx, self.counter), self.reading, "opening", ""))


@rule(OpenCounter)
def register_has_not_begun(ctx: Context, action: OpenCounter) -> Iterator[Refusal]:
    if action.counter not in ctx.state[Counters].fresh:
        yield Refusal("counter-in-use", "", _("This counter's register has begun, so its opening reading stands."))


class CounterTested(OnCounter, Fact):
    """The signal staff have worked a counted button for maintenance or testing. Both sign for the new reading."""

    NAME = "counter-tested"
    TITLE = _("Counter worked for testing")
    COSIGNED_BY = frozenset({Role.MAINTAINER})

    reason: Reason

    def carry_out(self, ctx: Context) -> None:
        before = reading(ctx, self.counter)
        ctx.record(CounterSet(self.counter, before, self.reading, "tested", self.reason))
        text = _(
            "Counter “{counter}” worked for testing, {before} to {after}: {reason}",
            counter=counter_named(ctx.station, self.counter).title,
            before=before,
            after=self.reading,
            reason=self.reason,
        )
        note_in_tsr(ctx, text, red=True)


class CounterReplaced(OnCounter, Fact):
    """A new counter has been fitted. The old one's last reading, if it can be read, is checked first."""

    NAME = "counter-replaced"
    TITLE = _("Counter replaced")
    COSIGNED_BY = frozenset({Role.MAINTAINER})

    old_reading: Annotated[Reading | None, Label(_("Last reading of the old counter"))] = None
    reason: Reason

    def carry_out(self, ctx: Context) -> None:
        if self.old_reading is not None:
            observe_reading(ctx, self.counter, self.old_reading, _("Read as the counter was taken out"))
        before = reading(ctx, self.counter)
        ctx.record(CounterSet(self.counter, before, self.reading, "replaced", self.reason))
        text = _(
            "Counter “{counter}” replaced at {before}. The new one reads {after}.",
            counter=counter_named(ctx.station, self.counter).title,
            before=before,
            after=self.reading,
        )
        note_in_diary(ctx, text)
