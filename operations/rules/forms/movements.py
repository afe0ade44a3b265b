"""A movement made on paper: the routes it may take, what it needs, and what it keeps others from doing."""

from collections.abc import Iterator, Sequence
from datetime import timedelta

from operations.rules.actions import rule
from operations.rules.block.ends import End, passages_of
from operations.rules.block.line_clear import CancelLineClear, held_by
from operations.rules.block.state import Passage
from operations.rules.context import Context
from operations.rules.display import Alarm, Step, raises_alarms
from operations.rules.forms.actions import CancelForm, IssueForm
from operations.rules.forms.kinds import FORMS, Condition, Form, figures_and_words
from operations.rules.forms.state import Forms, Paper, outstanding
from operations.rules.gates.state import is_closed
from operations.rules.gates.working import OpenGate
from operations.rules.interlocking.conditions import describe, local_rule
from operations.rules.interlocking.hooks import entry_authorities, setting_bars
from operations.rules.interlocking.queries import holds, line_is_blocked, line_is_occupied, line_of, receives, the_yard
from operations.rules.refusals import Refusal
from stations.words import Text, _
from stations.yard.gear import Route
from stations.yard.model import yard_of

#: The station in rear remembers a used T/369(1), and tomorrow the same number is another train.
ADVANCE_AUTHORITY_LASTS = timedelta(hours=6)

POINTS = Condition(
    "points", _("The points are correctly set, and the facing and trailing points clamped and padlocked.")
)
STOPPED = Condition("stopped", _("The train is stopped at the signal before this is handed over."))
LINE_CLEAR = Condition("line-clear", _("The line is clear up to the place where the train must stop."))


class Movement(Form):
    """An authority to bring a train in, or to start one. ``to`` is empty on one that brings a train in."""

    def routes(self, ctx: Context, train: str, signal: str, line: str, to: str) -> Sequence[Route]:
        """The ways that the movement may take, as far as they can be told."""
        yard = yard_of(ctx.station)
        if yard is None or signal not in yard.signals:
            return ()
        routes = yard.routes_from.get(yard.signals[signal].post, ())
        if to:
            return [route for route in routes if route.neighbour in (None, to)]
        return [route for route in routes if receives(yard, route) and line in ("", route.line)]

    def way_of(self, ctx: Context, action: IssueForm) -> Sequence[Route]:
        return self.routes(ctx, action.train, action.signal or "", action.line or "", action.to or "")

    def gate_conditions(self, ctx: Context, action: IssueForm) -> Iterator[Condition]:
        for gate in dict.fromkeys(gate for route in self.way_of(ctx, action) for gate in _gates(route)):
            yield Condition(f"gate {gate}", _("Gate {gate} is closed and locked against road traffic.", gate=gate))

    def way_is_safe(self, ctx: Context, action: IssueForm) -> Iterator[Refusal]:
        """What the state shows against every way that the movement could take."""
        routes = self.way_of(ctx, action)
        for gate in _shared_gates(routes):
            if not is_closed(ctx, gate):
                cited = local_rule(ctx, the_yard(ctx).gates[gate].rule, self.RULE)
                yield Refusal("gate-open", cited, _("Gate {gate} is open to road traffic.", gate=gate))
        for lock, hold in holds(ctx):
            moving = lock.cleared or lock.phase == "entered"
            own = routes and hold.route.signal in (action.signal, routes[0].signal)
            if moving and not own and routes and all(hold.tracks.intersection(route.tracks) for route in routes):
                message = _("The route from {route} crosses this movement.", route=describe(hold.route))
                yield Refusal("conflicting-route", self.RULE, message)
        for paper, others in on_paper(ctx):
            if paper.train != action.train and routes and all(_fouls(others, route.tracks) for route in routes):
                yield _in_the_way(paper)
            elif (paper.form, paper.train, paper.signal) == (action.form, action.train, action.signal or ""):
                message = _(
                    "{train} already holds {form} for this. Cancel it first.", train=paper.train, form=paper.form
                )
                yield Refusal("already-issued", self.RULE, message)


def _gates(route: Route) -> list[str]:
    return [gate for step in route.steps for gate in step.gates]


def _shared_gates(routes: Sequence[Route]) -> list[str]:
    return [gate for gate in _gates(routes[0]) if all(gate in _gates(route) for route in routes)] if routes else []


def _fouls(routes: Sequence[Route], tracks: Sequence[str]) -> bool:
    return any(track in route.tracks for route in routes for track in tracks)


def _in_the_way(paper: Paper) -> Refusal:
    message = _("Train {train} holds {form} over the same track.", train=paper.train, form=paper.form)
    return Refusal("authority-outstanding", FORMS[paper.form].RULE, message)


def on_paper(ctx: Context) -> Iterator[tuple[Paper, Sequence[Route]]]:
    for paper in outstanding(ctx.state):
        if isinstance(form := FORMS[paper.form], Movement):
            yield paper, form.routes(ctx, paper.train, paper.signal, paper.line, paper.to)


def obstructed(ctx: Context, line: str) -> bool:
    return line_is_occupied(ctx, line) or line_is_blocked(ctx, line)


def inbound(ctx: Context, train: str) -> str | None:
    """The neighbour from whose side a train will come in: sent from there, or turning back."""
    found = passages_of(ctx, train)
    coming = [end.neighbour for end, p in found if p.way == "coming" and not p.arrived_complete]
    return next(iter(coming or [end.neighbour for end, p in found if p.way == "going" and p.running]), None)


def can_come_in(ctx: Context, action: IssueForm, cited: str) -> Iterator[Refusal]:
    """A train that nothing has announced may still stand at the signal, so only what is known counts against it."""
    train, yard, side = action.train, yard_of(ctx.station), inbound(ctx, action.train)
    if side is None and (line := line_of(ctx, train)):
        yield Refusal("train-is-in", cited, _("Train {train} is already on line {line}.", train=train, line=line))
    elif side and yard and action.signal and yard.signals[action.signal].neighbour not in (None, side):
        message = _(
            "Train {train} comes from {station}, and will not meet this signal.", train=train, station=ctx.name_of(side)
        )
        yield Refusal("wrong-signal", cited, message)


def cleared_passage(ctx: Context, train: str, to: str) -> Passage | None:
    """The train's passage, if it holds line clear or an authority in place of it, and has not used it."""
    passage = End(ctx, to, "going").passage(train)
    unused = passage and passage.position in ("waiting", "before-ibs")
    return passage if passage and unused and (passage.clearance == "granted" or passage.authority) else None


def may_leave(ctx: Context, train: str, to: str) -> Iterator[Refusal]:
    end = End(ctx, to, "going")
    if (passage := cleared_passage(ctx, train, to)) is None:
        message = _("Train {train} has no line clear from {station}.", train=train, station=ctx.name_of(to))
        yield Refusal("no-line-clear", ctx.station.cite("last-stop-signal", "GR 14.08"), message)
    elif not passage.authority:
        yield from (held_by(end, hold) for hold in end.holds())


def number_received(ctx: Context, action: IssueForm) -> list[tuple[Text, str]]:
    passage = cleared_passage(ctx, action.train, action.to) if action.to else None
    number = passage.pn if passage and passage.pn is not None else action.pn
    return [] if number is None else [(_("Private number"), figures_and_words(number))]


@entry_authorities.add
def papers_to_come_in(ctx: Context, train: str) -> Iterator[str]:
    for paper in outstanding(ctx.state, train=train):
        if FORMS[paper.form].used_by(ctx, paper) == "arrival":
            yield paper.form
    for place in ctx.setting.neighbours.values():
        sent = (p for p in place.state[Forms].papers if (p.train, p.to) == (train, ctx.code))
        yield from (p.form for p in sent if p.form == "T/369(1)" and ctx.now - p.at < ADVANCE_AUTHORITY_LASTS)


@setting_bars.add
def no_train_is_piloted_across_the_route(ctx: Context, route: Route) -> Iterator[Refusal]:
    """A train's own signals, further along its way, may still be taken off."""
    for paper, routes in on_paper(ctx):
        onward = any(route.signal == each.exit for each in routes)
        same_post = routes and the_yard(ctx).signals[route.signal].post == routes[0].signal
        leads_up = paper.to and route.exit == paper.signal and route.kind == "starter"
        over = [*route.tracks, *(() if route.exit == paper.signal else route.overlap_tracks)]
        if routes and not (onward or same_post or leads_up) and all(_fouls([each], over) for each in routes):
            yield _in_the_way(paper)


@rule(OpenGate)
def no_train_is_piloted_over_the_gate(ctx: Context, action: OpenGate) -> Iterator[Refusal]:
    for paper, routes in on_paper(ctx):
        if action.gate in _shared_gates(routes):
            message = _("Gate {gate} stays closed for train {train}.", gate=action.gate, train=paper.train)
            yield Refusal("gate-held", FORMS[paper.form].RULE, message)


@rule(CancelLineClear)
def the_crew_hold_no_paper_to_start(ctx: Context, action: CancelLineClear) -> Iterator[Refusal]:
    for here, passage in passages_of(ctx, action.train):
        for end in here.both() if passage.position == "waiting" else ():
            for paper, _routes in on_paper(end.ctx):
                if (paper.train, paper.to) == (action.train, end.neighbour):
                    message = _("Take {form} back from the crew of {train} first.", form=paper.form, train=paper.train)
                    yield Refusal("authority-outstanding", FORMS[paper.form].RULE, message)


@raises_alarms("form-to-take-back")
def authorities_with_no_line_clear(ctx: Context) -> Iterator[Alarm]:
    for paper in outstanding(ctx.state):
        if isinstance(FORMS[paper.form], Movement) and paper.to and not cleared_passage(ctx, paper.train, paper.to):
            text = _("Line clear is gone: take {form} back from {train}", form=paper.form, train=paper.train)
            step = Step(CancelForm, _("Cancel it"), {"form": paper.form, "train": paper.train, "serial": paper.serial})
            yield Alarm("form-to-take-back", text, "danger", step=step)
