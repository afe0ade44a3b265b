"""The shunting order T/806, and the movements that wait until it is withdrawn."""

from collections.abc import Iterator, Sequence

from operations.rules.block.ends import End
from operations.rules.block.line_clear import occupied_by
from operations.rules.block.state import section
from operations.rules.context import Context
from operations.rules.display import Alarm, Step, raises_alarms
from operations.rules.forms.actions import CollectForm, IssueForm
from operations.rules.forms.kinds import Body, Condition, Form, figures_and_words
from operations.rules.forms.movements import on_paper
from operations.rules.forms.state import outstanding
from operations.rules.interlocking.conditions import describe
from operations.rules.interlocking.hooks import setting_bars
from operations.rules.interlocking.queries import locks, receives, the_yard
from operations.rules.interlocking.sections import approaching
from operations.rules.private_numbers import give_pn
from operations.rules.refusals import Refusal
from stations.words import Text, _
from stations.yard.gear import Route

RULE = "SR 5.13.02"


def _reaches(ctx: Context, line: str | None, route: Route) -> bool:
    """An order that names a line keeps to it. Any other may use the whole yard."""
    yard = the_yard(ctx)
    if line is None or line not in yard.lines:
        return True
    return any(track in yard.lines[line].tracks for track in (*route.tracks, *route.overlap_tracks))


def shunting_in_the_way(ctx: Context, routes: Sequence[Route]) -> Iterator[Refusal]:
    for paper in outstanding(ctx.state, ShuntingOrder.NAME):
        if all(_reaches(ctx, paper.line, route) for route in routes) if routes else not paper.line:
            message = _(
                "{train} is shunting on T/806 No. {serial}. Withdraw it first.", train=paper.train, serial=paper.serial
            )
            yield Refusal("shunting-order-open", RULE, message)


def _in_face(ctx: Context) -> Iterator[str]:
    """The approaching trains in whose face this station may not shunt."""
    if not ctx.station.shunting_in_face_of_train:
        yield from (passage.train for code in ctx.station.sections if (passage := approaching(ctx, code)))


class ShuntingOrder(Form):
    NAME = "T/806"
    TITLE = _("Shunting order")
    RULE = RULE
    ASKS = ("line", "signal", "to", "pn")
    LABELS = {
        "line": _("Keep to this line (otherwise the whole yard)"),
        "signal": _("Signal to be passed at ON"),
        "to": _("Into the block section towards"),
    }
    DETAILS = {"limits": _("Limits"), "work": _("Work to be done")}
    USED_BY = None

    def completed(self, ctx: Context, action: IssueForm) -> IssueForm:
        """Past a last stop signal lies the block section."""
        signal = the_yard(ctx).signals[action.signal] if action.signal and ctx.station.yard else None
        if signal and signal.kind in ("advanced-starter", "ibs"):
            return action.model_copy(update={"to": signal.neighbour})
        return action

    def _blocked(self, ctx: Context, to: str) -> bool:
        return any(h.ours and h.agreed and h.kind != "obstruction" for h in section(ctx.state, to).holds)

    def _up_to_the_ibs(self, ctx: Context, action: IssueForm) -> bool:
        if not action.to or self._blocked(ctx, action.to) or not ctx.station.sections[action.to].intermediate_block:
            return False
        return not (action.signal and ctx.station.yard and the_yard(ctx).signals[action.signal].kind == "ibs")

    def refusals(self, ctx: Context, action: IssueForm) -> Iterator[Refusal]:
        for train in _in_face(ctx):
            message = _("Train {train} is approaching, and shunting in its face is prohibited here.", train=train)
            yield Refusal("train-approaching", ctx.station.cite("shunting-in-face"), message)
        for lock, route in locks(ctx):
            if (
                (lock.cleared or lock.phase == "entered")
                and _is_for_a_train(ctx, route)
                and _reaches(ctx, action.line, route)
            ):
                yield Refusal(
                    "conflicting-route", "GR 8.05", _("The route from {route} is set.", route=describe(route))
                )
        for paper, routes in on_paper(ctx):
            if paper.form != "T/369(1)" and (not routes or any(_reaches(ctx, action.line, route) for route in routes)):
                message = _("Train {train} holds {form} over the same track.", train=paper.train, form=paper.form)
                yield Refusal("authority-outstanding", RULE, message)
        if action.to and self._up_to_the_ibs(ctx, action):
            yield from (occupied_by(p) for p in End(ctx, action.to, "going").on_line() if p.position == "before-ibs")
        elif action.to and not self._blocked(ctx, action.to):
            message = _("The section to {station} is not blocked back or forward.", station=ctx.name_of(action.to))
            yield Refusal("section-not-blocked", "GR 8.13", message)

    def conditions(self, ctx: Context, action: IssueForm) -> Iterator[Condition]:
        yield Condition("points", _("For every move with no signal, the points are clamped and padlocked."))
        yield Condition("supervised", _("The train manager or another competent person supervises the shunting."))
        if action.line:
            yield Condition("isolated", _("Line {line} is isolated from the other lines.", line=action.line))

    def prepared(self, ctx: Context, action: IssueForm) -> IssueForm:
        if self._up_to_the_ibs(ctx, action):
            return action.model_copy(update={"pn": give_pn(ctx, self.TITLE, train=action.train)})
        return action

    def body(self, ctx: Context, action: IssueForm) -> Body:
        limits: Text = _("Line {line} only", line=action.line) if action.line else _("Within the station section")
        if action.to:
            limits = _("Into the block section towards {station}", station=ctx.name_of(action.to))
        paragraphs: list[Text | str] = [_("Shunt within these limits, as the person in charge of shunting directs.")]
        if self._up_to_the_ibs(ctx, action):
            limits = _("Up to the IBS, and no farther")
            paragraphs.append(_("Pass the advanced starter at ON."))
        elif action.signal:
            paragraphs.append(_("You are authorised to pass {signal} at ON.", signal=action.signal))
        paragraphs += [action.details[name] for name in self.DETAILS if name in action.details]
        paragraphs.append(_("Hand this order back when the shunting is finished or stopped."))
        number = [] if action.pn is None else [(_("Private number"), figures_and_words(action.pn))]
        return Body(paragraphs, [(_("Limits"), limits), *number])


def _is_for_a_train(ctx: Context, route: Route) -> bool:
    """Starters and shunt signals are taken off for the shunting itself."""
    return receives(the_yard(ctx), route) or route.kind == "advanced-starter"


@setting_bars.add
def shunting_has_been_stopped(ctx: Context, route: Route) -> Iterator[Refusal]:
    if _is_for_a_train(ctx, route):
        yield from shunting_in_the_way(ctx, [route])


@raises_alarms("shunting-in-face")
def shunting_while_a_train_approaches(ctx: Context) -> Iterator[Alarm]:
    for paper in outstanding(ctx.state, ShuntingOrder.NAME):
        if train := next(_in_face(ctx), None):
            step = Step(CollectForm, _("Withdrawn"), {"form": paper.form, "train": paper.train, "serial": paper.serial})
            text = _("{train} is approaching: withdraw T/806", train=train)
            yield Alarm("shunting-in-face", text, "danger", ctx.station.cite("shunting-in-face"), step=step)
