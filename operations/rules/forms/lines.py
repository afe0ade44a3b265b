"""Receiving and starting a train where the signals do not provide for it: T/509 to T/512."""

from collections.abc import Iterator, Sequence

from operations.rules.block.ends import passages_of
from operations.rules.context import Context
from operations.rules.forms.actions import IssueForm
from operations.rules.forms.kinds import Body, Condition
from operations.rules.forms.movements import (
    LINE_CLEAR,
    POINTS,
    STOPPED,
    Movement,
    can_come_in,
    may_leave,
    number_received,
    obstructed,
)
from operations.rules.forms.shunting import shunting_in_the_way
from operations.rules.forms.signals import home_signal_for, signal_is_off
from operations.rules.forms.state import outstanding
from operations.rules.interlocking.queries import line_of, receives
from operations.rules.refusals import Refusal
from stations.words import Text, _
from stations.yard.gear import Route, Signal
from stations.yard.model import yard_of


def _line(action: IssueForm) -> list[tuple[Text, Text | str]]:
    return [(_("Line"), action.line or _("As piloted"))]


class Reception(Movement):
    ASKS = ("line", "signal")
    NEEDS = ("line",)
    USED_BY = "arrival"

    def completed(self, ctx: Context, action: IssueForm) -> IssueForm:
        return action.model_copy(update={"to": None, "signal": action.signal or home_signal_for(ctx, action.train)})

    def routes(self, ctx: Context, train: str, signal: str, line: str, to: str) -> Sequence[Route]:
        return super().routes(ctx, train, signal, line, to) or super().routes(ctx, train, signal, "", to)

    def signalled_lines(self, ctx: Context, action: IssueForm) -> list[str]:
        """The lines to which the train's home signal leads, or any home signal if its own is not known."""
        if (yard := yard_of(ctx.station)) is None:
            return []
        routes = self.routes(ctx, action.train, action.signal or "", "", "") or list(yard.routes.values())
        return list(dict.fromkeys(route.line for route in routes if route.line and receives(yard, route)))

    def refusals(self, ctx: Context, action: IssueForm) -> Iterator[Refusal]:
        yield from can_come_in(ctx, action, self.RULE)
        yield from signal_is_off(ctx, action.signal, self.RULE)
        yield from self.way_is_safe(ctx, action)
        yield from shunting_in_the_way(ctx, self.way_of(ctx, action))

    def worded(self, action: IssueForm, *paragraphs: Text) -> Body:
        signal = action.signal or _("the home signal")
        opening = _("Stop at {signal}, then pass it at ON behind the person who pilots you.", signal=signal)
        return Body([opening, *paragraphs], [(_("Signal"), signal), *_line(action)])


class OntoObstructedLine(Reception):
    NAME = "T/509"
    TITLE = _("Authority to receive a train on an obstructed line")
    RULE = "GR 5.09"

    def _obstructed(self, ctx: Context, action: IssueForm) -> list[str]:
        lines = [action.line] if action.line else self.signalled_lines(ctx, action)
        return [line for line in lines if obstructed(ctx, line)]

    def completed(self, ctx: Context, action: IssueForm) -> IssueForm:
        action = super().completed(ctx, action)
        lines = self._obstructed(ctx, action)
        return action.model_copy(update={"line": lines[0]}) if len(lines) == 1 else action

    def refusals(self, ctx: Context, action: IssueForm) -> Iterator[Refusal]:
        if ctx.station.yard and not self._obstructed(ctx, action):
            message = (
                _("Line {line} is not obstructed.", line=action.line) if action.line else _("No line is obstructed.")
            )
            yield Refusal("line-not-obstructed", self.RULE, message)
        yield from super().refusals(ctx, action)

    def conditions(self, ctx: Context, action: IssueForm) -> Iterator[Condition]:
        yield from (STOPPED, POINTS, Condition("obstruction", _("The pilot knows where the obstruction is.")))
        yield from self.gate_conditions(ctx, action)

    def body(self, ctx: Context, action: IssueForm) -> Body:
        return self.worded(
            action, _("The line is obstructed. Come in with caution, and stop short of the obstruction.")
        )


class OntoNonSignalledLine(Reception):
    NAME = "T/510"
    TITLE = _("Authority to receive a train on a non-signalled line")
    RULE = "GR 5.10"

    def refusals(self, ctx: Context, action: IssueForm) -> Iterator[Refusal]:
        if yard := yard_of(ctx.station):
            lines = [action.line] if action.line else yard.lines
            if not set(lines) - set(self.signalled_lines(ctx, action)):
                yield Refusal(
                    "line-is-signalled", self.RULE, _("A signal leads to that line. If it has failed, use T/369(3b).")
                )
            elif action.line and obstructed(ctx, action.line):
                yield Refusal("line-not-clear", self.RULE, _("Line {line} is obstructed. Use T/509.", line=action.line))
        yield from super().refusals(ctx, action)

    def conditions(self, ctx: Context, action: IssueForm) -> Iterator[Condition]:
        yield from (STOPPED, LINE_CLEAR, POINTS, *self.gate_conditions(ctx, action))

    def body(self, ctx: Context, action: IssueForm) -> Body:
        return self.worded(
            action, _("No signal leads to the line. Come in with caution, and stop where you are shown.")
        )


class Start(Movement):
    ASKS = ("line", "to")
    NEEDS = ("line",)

    def completed(self, ctx: Context, action: IssueForm) -> IssueForm:
        return action.bound_for(ctx).model_copy(update={"line": action.line or line_of(ctx, action.train)})

    def starters(self, ctx: Context, to: str | None) -> list[Signal]:
        """The starters that face the way the train will go."""
        yard = yard_of(ctx.station)
        direction = ctx.station.sections[to].direction if to in ctx.station.sections else None
        return [s for s in (yard.signals.values() if yard else ()) if (s.kind, s.direction) == ("starter", direction)]

    def routes(self, ctx: Context, train: str, signal: str, line: str, to: str) -> Sequence[Route]:
        """It must cross whatever every starter's route that way crosses."""
        yard = yard_of(ctx.station)
        return [route for each in self.starters(ctx, to) for route in yard.routes_from[each.name]] if yard else ()

    def refusals(self, ctx: Context, action: IssueForm) -> Iterator[Refusal]:
        if action.to:
            yield from may_leave(ctx, action.train, action.to)
        yield from self.way_is_safe(ctx, action)
        yield from shunting_in_the_way(ctx, self.way_of(ctx, action))

    def conditions(self, ctx: Context, action: IssueForm) -> Iterator[Condition]:
        yield from (POINTS, *self.gate_conditions(ctx, action))


class FromNonSignalledLine(Start):
    NAME = "T/511"
    TITLE = _("Authority to start from a non-signalled line")
    RULE = "SR 5.11.1"

    def completed(self, ctx: Context, action: IssueForm) -> IssueForm:
        """With no line clear asked and no neighbour named, it is for the station's private siding."""
        asked = any(passage.way == "going" for _end, passage in passages_of(ctx, action.train))
        if ctx.station.private_sidings and not (action.to or asked):
            return action.model_copy(update={"line": action.line or line_of(ctx, action.train)})
        return super().completed(ctx, action)

    def refusals(self, ctx: Context, action: IssueForm) -> Iterator[Refusal]:
        for starter in self.starters(ctx, action.to):
            if action.line and starter.line == action.line:
                message = _(
                    "Line {line} has the starter {signal}. If it has failed, use T/369(3b).",
                    line=action.line,
                    signal=starter.name,
                )
                yield Refusal("line-is-signalled", self.RULE, message)
        yield from super().refusals(ctx, action)

    def conditions(self, ctx: Context, action: IssueForm) -> Iterator[Condition]:
        if not action.to:
            yield Condition("siding", _("The siding's staff have said, with a private number, that its line is clear."))
        yield from super().conditions(ctx, action)

    def body(self, ctx: Context, action: IssueForm) -> Body:
        start = _("You are authorised to start from this line, which has no starter, on a proceed hand signal.")
        then = _("Obey the signals beyond it. This is not an authority to enter the block section.")
        if not action.to:
            sidings = ", ".join(siding.name for siding in ctx.station.private_sidings)
            start = _("You are authorised to start for the private siding ({siding}).", siding=sidings)
            then = _("Obey the shunt signals. This is not an authority to enter a block section.")
        return Body([start, then], [*_line(action), *number_received(ctx, action)])


class FromCommonStarter(Start):
    NAME = "T/512"
    TITLE = _("Authority to start from a line with a common starter")

    def routes(self, ctx: Context, train: str, signal: str, line: str, to: str) -> Sequence[Route]:
        """The starter is taken off as usual, and the interlocking holds its route."""
        return ()

    def refusals(self, ctx: Context, action: IssueForm) -> Iterator[Refusal]:
        starters = self.starters(ctx, action.to)
        own = action.line and any(each.line == action.line for each in starters)
        if ctx.station.yard and (own or all(each.line for each in starters)):
            yield Refusal("no-common-starter", "", _("No common starter serves this line."))
        for paper in outstanding(ctx.state, self.NAME):
            if paper.to == action.to and paper.train != action.train:
                message = _("Train {train} already holds the authority for that starter.", train=paper.train)
                yield Refusal("authority-outstanding", "", message)
        yield from super().refusals(ctx, action)

    def conditions(self, ctx: Context, action: IssueForm) -> Iterator[Condition]:
        yield Condition("points", _("The points are set and locked for this train's line."))

    def body(self, ctx: Context, action: IssueForm) -> Body:
        text = _("The starter serves several lines. When it is taken off it is for your train, and you may start.")
        return Body([text], [*_line(action), *number_received(ctx, action)])
