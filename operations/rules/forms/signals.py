"""Passing a signal at ON: T/369(3b), and the advance authority T/369(1)."""

from collections.abc import Iterator, Sequence

from operations.rules.block.ends import End, far_end, passages_of
from operations.rules.block.events import AuthorityGiven
from operations.rules.cautions.telling import not_told, untold
from operations.rules.context import Context
from operations.rules.failures.bars import why_defective
from operations.rules.forms.actions import CollectForm, IssueForm, destination, signal_named
from operations.rules.forms.kinds import Body, Condition, figures_and_words
from operations.rules.forms.movements import (
    LINE_CLEAR,
    POINTS,
    STOPPED,
    Movement,
    can_come_in,
    cleared_passage,
    inbound,
    may_leave,
    number_received,
    obstructed,
)
from operations.rules.forms.shunting import shunting_in_the_way
from operations.rules.forms.state import Paper, outstanding
from operations.rules.interlocking.queries import is_off, line_of
from operations.rules.interlocking.state import Interlocking
from operations.rules.refusals import Malformed, Refusal
from stations.words import Text, _
from stations.yard.gear import Route, Signal
from stations.yard.model import yard_of

_LAST_STOP = ("advanced-starter", "ibs")
_OVER_POINTS = _("Do not exceed 15 km/h until the whole train has cleared the points.")


def _signal(ctx: Context, name: str | None) -> Signal | None:
    yard = yard_of(ctx.station)
    return yard.signals.get(name or "") if yard else None


def _named(ctx: Context, kind: str, neighbour: str | None) -> str | None:
    yard = yard_of(ctx.station)
    signal = yard.signal_for(kind, neighbour) if yard and neighbour else None
    return signal.name if signal else None


def home_signal_for(ctx: Context, train: str) -> str | None:
    standing = (each.signal for each in ctx.state[Interlocking].trains if each.train == train and each.signal)
    return next(standing, None) or _named(ctx, "home", inbound(ctx, train))


def _is_last_stop(ctx: Context, name: str | None) -> bool:
    signal = _signal(ctx, name)
    return signal is None or signal.kind in _LAST_STOP


def signal_is_off(ctx: Context, name: str | None, cited: str) -> Iterator[Refusal]:
    """A signal that is off needs no paper, and neither does one whose calling-on signal is."""
    if signal := _signal(ctx, name):
        for each in filter(None, dict.fromkeys((signal.name, signal.post, signal.detail.calling_on))):
            if is_off(ctx, each):
                yield Refusal("signal-is-off", cited, _("{signal} is off, so no authority is needed.", signal=each))


class PassAtOn(Movement):
    NAME = "T/369(3b)"
    TITLE = _("Authority to pass a signal at ON")
    RULE = "GR 3.69, 3.70"
    ASKS = ("signal", "line", "to")

    def used_by(self, ctx: Context, paper: Paper) -> str:
        return "departure" if paper.to else "arrival"

    def completed(self, ctx: Context, action: IssueForm) -> IssueForm:
        train, signal = action.train, _signal(ctx, action.signal)
        if self._brings_in(ctx, action, signal):
            name = action.signal or home_signal_for(ctx, train)
            if name is None and ctx.station.yard:
                raise Malformed("signal", _("Say which signal is to be passed."))
            return action.model_copy(update={"signal": name, "to": None})
        if signal and not action.to:
            towards = [code for code, plan in ctx.station.sections.items() if plan.direction == signal.direction]
            action = action.model_copy(update={"to": signal.neighbour or (towards[0] if len(towards) == 1 else None)})
        action = action.bound_for(ctx)
        passage = End(ctx, action.to or "", "going").passage(train)
        kind = "ibs" if passage and passage.position == "before-ibs" else "advanced-starter"
        return action.model_copy(update={"signal": action.signal or _named(ctx, kind, action.to)})

    def _brings_in(self, ctx: Context, action: IssueForm, signal: Signal | None) -> bool:
        found = passages_of(ctx, action.train)
        leaving = any(p.way == "going" and p.position in ("waiting", "before-ibs") for _end, p in found)
        side = inbound(ctx, action.train)
        if signal is None:
            waits_at = _signal(ctx, home_signal_for(ctx, action.train)) if not action.to else None
            standing = any(each.train == action.train and each.signal for each in ctx.state[Interlocking].trains)
            if standing and waits_at:
                return waits_at.kind == "home"
            return not (action.to or leaving) and bool(side or not destination(ctx, action.train))
        if signal.node.kind == "home":
            return True
        # A train on the wrong line stops at the last stop signal of that line.
        on_wrong_line = signal.kind == "advanced-starter" and side == signal.neighbour and not (leaving or action.to)
        return on_wrong_line and ctx.station.sections[side or ""].double

    def refusals(self, ctx: Context, action: IssueForm) -> Iterator[Refusal]:
        signal = _signal(ctx, action.signal)
        if signal and (not signal.worked or signal.node.kind == "shunt" or signal.kind == "shunt"):
            message = _("{signal} is not a stop signal that this station works for trains.", signal=signal.name)
            yield Refusal("not-a-stop-signal", self.RULE, message)
            return
        yield from signal_is_off(ctx, action.signal, self.RULE)
        yield from self.way_is_safe(ctx, action)
        yield from shunting_in_the_way(ctx, self.way_of(ctx, action))
        yield from self._against_leaving(ctx, action, action.to) if action.to else self._against_entry(ctx, action)

    def _against_entry(self, ctx: Context, action: IssueForm) -> Iterator[Refusal]:
        yield from can_come_in(ctx, action, "GR 3.69")
        signal = _signal(ctx, action.signal)
        if action.line and obstructed(ctx, action.line) and action.line != line_of(ctx, action.train):
            # A failed track circuit also shows the line as occupied, so only a known obstruction counts.
            here = ctx.state[Interlocking]
            if any(t.line == action.line for t in here.trains) or action.line in dict(here.blocked):
                yield Refusal("line-not-clear", "GR 5.09", _("Line {line} is obstructed. Use T/509.", line=action.line))
        elif action.line and signal and signal.node.kind == "home" and not self.way_of(ctx, action):
            message = _("No route leads from {signal} to line {line}. Use T/510.", signal=signal.name, line=action.line)
            yield Refusal("line-not-signalled", "GR 5.10", message)

    def _against_leaving(self, ctx: Context, action: IssueForm, to: str) -> Iterator[Refusal]:
        signal, line = _signal(ctx, action.signal), line_of(ctx, action.train)
        if signal and (
            signal.direction != ctx.station.sections[to].direction
            or signal.neighbour not in (None, to)
            or (line and signal.line and line != signal.line)
        ):
            message = _("Train {train} will not meet {signal} on its way.", train=action.train, signal=signal.name)
            yield Refusal("wrong-signal", "GR 3.70", message)
        yield from may_leave(ctx, action.train, to)
        passage = cleared_passage(ctx, action.train, to)
        if passage and passage.position == "waiting" and _is_last_stop(ctx, action.signal):
            if items := untold(ctx, action.train, to):
                yield not_told(action.train, items)
            for other in End(ctx, to, "going").on_line():
                if other.position == "before-ibs":
                    message = _("Train {train} has not passed the IBS.", train=other.train)
                    yield Refusal("train-in-section", "GR 3.75", message)

    def conditions(self, ctx: Context, action: IssueForm) -> Iterator[Condition]:
        signal = _signal(ctx, action.signal)
        if not action.to:
            if signal and signal.detail.calling_on:
                text = _("The calling-on signal {signal} cannot be taken off either.", signal=signal.detail.calling_on)
                yield Condition("calling-on", text)
            yield from (LINE_CLEAR, POINTS, STOPPED)
        elif signal is None or any(route.points for route in self.way_of(ctx, action)):
            yield POINTS
        yield from self.gate_conditions(ctx, action)

    def body(self, ctx: Context, action: IssueForm) -> Body:
        signal: Text | str = action.signal or (_("the last stop signal") if action.to else _("the home signal"))
        paragraphs = [_("You are authorised to pass {signal} at ON.", signal=signal)]
        known = _signal(ctx, action.signal)
        if not action.to:
            paragraphs.append(_("Stop at the signal. Come in only on the hand signal of the person who pilots you."))
        else:
            if known and known.kind == "advanced-starter" and (ibs := _named(ctx, "ibs", action.to)):
                paragraphs.append(_("Pass the IBS {signal} at ON too: the section is worked as one.", signal=ibs))
            passage = cleared_passage(ctx, action.train, action.to)
            if passage and passage.clearance == "granted":
                paragraphs.append(_("Line clear has been obtained from {station}.", station=ctx.name_of(action.to)))
            if known and known.kind not in _LAST_STOP:
                paragraphs.append(_("Start on the hand signal shown at its foot, and obey the signals beyond it."))
        particulars = [(_("Signal"), signal), *([(_("Line"), action.line)] if action.line else [])]
        if defects := why_defective(ctx, action.signal or "", action.line):
            particulars.append((_("Cause"), defects[0].message))
        return Body([*paragraphs, _OVER_POINTS], [*particulars, *number_received(ctx, action)])

    def issued(self, ctx: Context, action: IssueForm, paper: Paper) -> None:
        passage = cleared_passage(ctx, paper.train, paper.to) if paper.to else None
        if passage and not passage.authority and _is_last_stop(ctx, paper.signal):
            End(ctx, paper.to, "going").step_at_both(paper.train, AuthorityGiven, form=self.NAME)

    def cancelled(self, ctx: Context, paper: Paper) -> None:
        passage = cleared_passage(ctx, paper.train, paper.to) if paper.to in ctx.station.sections else None
        others = [p for p in outstanding(ctx.state, self.NAME, paper.train) if p.to and _is_last_stop(ctx, p.signal)]
        if passage and passage.position == "waiting" and passage.authority == self.NAME and not others:
            End(ctx, paper.to, "going").step_at_both(paper.train, AuthorityGiven, form="")

    def collected(self, ctx: Context, action: CollectForm, paper: Paper | None) -> None:
        if paper:
            self.cancelled(ctx, paper)


class AdvanceAuthority(Movement):
    """Issued by the station in rear, for a defective signal of the station ahead."""

    NAME = "T/369(1)"
    TITLE = _("Advance authority to pass a defective signal")
    RULE = "GR 3.69"
    ASKS = ("to", "signal", "pn")
    SIGNAL_IS_OURS = False

    def routes(self, ctx: Context, train: str, signal: str, line: str, to: str) -> Sequence[Route]:
        return ()

    def completed(self, ctx: Context, action: IssueForm) -> IssueForm:
        action = action.bound_for(ctx)
        if other := far_end(ctx, action.to or ""):
            named = action.signal and (signal_named(other, action.signal) or action.signal)
            return action.model_copy(update={"signal": named or _named(other, "home", ctx.code)})
        return action

    def refusals(self, ctx: Context, action: IssueForm) -> Iterator[Refusal]:
        yield from may_leave(ctx, action.train, action.to or "")
        yield from self.way_is_safe(ctx, action)
        if (other := far_end(ctx, action.to or "")) and other.station.yard and action.signal:
            signal = _signal(other, action.signal)
            if signal is None or signal.direction != ctx.station.sections[action.to or ""].direction or signal.line:
                message = _(
                    "{signal} is not a signal by which this train approaches {station}.",
                    signal=action.signal,
                    station=other.station.name,
                )
                yield Refusal("wrong-signal", self.RULE, message)
            yield from signal_is_off(other, action.signal, self.RULE)

    def conditions(self, ctx: Context, action: IssueForm) -> Iterator[Condition]:
        station = ctx.name_of(action.to or "")
        yield Condition("advised", _("{station} has advised that the signal is defective.", station=station))

    def body(self, ctx: Context, action: IssueForm) -> Body:
        words = {"signal": action.signal or _("the home signal"), "station": ctx.name_of(action.to or "")}
        number = [] if action.pn is None else [(_("Private number"), figures_and_words(action.pn))]
        paragraphs = [
            _("At {station}, {signal} is defective.", **words),
            _("Pass it at ON only if a proceed hand signal is shown at its foot. If none is shown, stop there."),
            _OVER_POINTS,
        ]
        return Body(paragraphs, [(_("Signal"), words["signal"]), *(number or number_received(ctx, action))])
