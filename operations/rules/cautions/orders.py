"""The caution order T/409 and the nil order T/A 409."""

from collections.abc import Iterator

from operations.rules.actions import after, also
from operations.rules.block.state import section
from operations.rules.cautions.ahead import Item, ahead, line_of
from operations.rules.cautions.state import RULE, Cautions, OrderListed
from operations.rules.cautions.telling import tell
from operations.rules.context import Context
from operations.rules.forms.actions import IssueForm, destination, endorsements
from operations.rules.forms.kinds import FORMS, Body, Form
from operations.rules.forms.state import FormCancelled, FormCollected, Paper, outstanding
from operations.rules.refusals import Refusal
from stations.words import Text, _


def _items(ctx: Context, action: IssueForm) -> list[Item]:
    to = action.to or ""
    return ahead(ctx, to, action.definition.line(ctx, action) or line_of(ctx, action.train, to))


class Order(Form):
    INK = "green"
    RULE = RULE

    def reach(self, ctx: Context, to: str) -> tuple[Text, str]:
        """Only a station that holds the whole list can vouch for the line up to the next notice station."""
        plan = ctx.station.sections[to]
        return _("Valid up to"), (ctx.station.notice_station and plan.notice_station) or plan.name

    def totals(self, ctx: Context, action: IssueForm) -> list[tuple[Text, str]]:
        now = {item.key for item in _items(ctx, action)}
        before = set(ctx.state[Cautions].last_order.get(action.to or "", ()))
        counts = ((_("Total"), now), (_("Additions"), now - before), (_("Deletions"), before - now))
        return [(label, str(len(keys))) for label, keys in counts]

    def prepared(self, ctx: Context, action: IssueForm) -> IssueForm:
        """A train holds one order, so a fresh one cancels the last."""
        for paper in outstanding(ctx.state, train=action.train):
            if isinstance(FORMS[paper.form], Order):
                ctx.record(FormCancelled(paper.form, paper.serial, paper.train, _("Replaced by a fresh order").english))
                self.cancelled(ctx, paper)
        return action

    def issued(self, ctx: Context, action: IssueForm, paper: Paper) -> None:
        keys = tuple(item.key for item in _items(ctx, action))
        if keys != ctx.state[Cautions].last_order.get(paper.to, ()):
            ctx.record(OrderListed(paper.to, keys))
        tell(ctx, paper.train, paper.to, keys)

    def cancelled(self, ctx: Context, paper: Paper) -> None:
        tell(ctx, paper.train, paper.to, ())


class CautionOrder(Order):
    NAME = "T/409"
    TITLE = _("Caution order")

    def completed(self, ctx: Context, action: IssueForm) -> IssueForm:
        if not (action.to or destination(ctx, action.train)):
            restricted = [code for code in ctx.station.sections if any(item.binding for item in ahead(ctx, code))]
            if len(restricted) == 1:
                return action.model_copy(update={"to": restricted[0]})
        return action.bound_for(ctx)

    def refusals(self, ctx: Context, action: IssueForm) -> Iterator[Refusal]:
        to = action.to or ""
        others = [p for p in outstanding(ctx.state, train=action.train) if not isinstance(FORMS[p.form], Order)]
        to_say = _items(ctx, action) or action.remarks or any(endorsements(ctx, action))
        if not (to_say or others or section(ctx.state, to).holds):
            message = _("No restriction lies ahead. Issue the nil order T/A 409, or write the caution as a remark.")
            yield Refusal("no-restrictions", RULE, message)

    def body(self, ctx: Context, action: IssueForm) -> Body:
        to = action.to or ""
        items = enumerate(_items(ctx, action), 1)
        rows = [(str(n), item.between, item.from_km, item.to_km, item.speed, item.cause) for n, item in items]
        opening = _("Observe these restrictions. They are listed in the order in which you will meet them.")
        return Body(
            paragraphs=[opening if rows else _("Proceed with caution, as directed here and on your other authority.")],
            particulars=[self.reach(ctx, to)],
            columns=[_("No."), _("Between stations"), _("Km from"), _("Km to"), _("Speed"), _("Cause")],
            rows=rows,
            totals=self.totals(ctx, action),
        )


class NilCautionOrder(Order):
    NAME = "T/A 409"
    TITLE = _("Nil caution order")
    ALSO = ("T/409A",)

    def refusals(self, ctx: Context, action: IssueForm) -> Iterator[Refusal]:
        if items := _items(ctx, action):
            message = _("Restrictions ahead: {count}. Issue T/409.", count=len(items))
            yield Refusal("restrictions-in-force", RULE, message)

    def body(self, ctx: Context, action: IssueForm) -> Body:
        label, station = self.reach(ctx, action.to or "")
        text = _("No restriction is in force from {here} to {there}.", here=ctx.station.name, there=station)
        return Body([text], [(label, station)], totals=self.totals(ctx, action))


def _is_own_caution_order(form: str) -> bool:
    """The red forms of abnormal working are caution orders too, so they list what lies ahead."""
    return FORMS[form].INK == "red"


@endorsements.add
def restrictions_on_a_red_form(ctx: Context, action: IssueForm) -> Iterator[Text]:
    if action.to and _is_own_caution_order(action.form):
        for item in _items(ctx, action):
            if item.from_km:
                words = {"first": item.from_km, "last": item.to_km, "speed": item.speed, "cause": item.cause}
                yield _("Km {first} to {last}: {speed}. {cause}", **words)
            else:
                yield _("{speed}. {cause}", speed=item.speed, cause=item.cause)


@also(IssueForm)
def a_red_form_tells_its_train(ctx: Context, action: IssueForm) -> None:
    if action.to and _is_own_caution_order(action.form):
        tell(ctx, action.train, action.to, tuple(item.key for item in _items(ctx, action)))


@after(FormCancelled, FormCollected)
def a_train_with_no_order_is_untold(ctx: Context, event: FormCancelled | FormCollected) -> None:
    def tells(form: str) -> bool:
        return _is_own_caution_order(form) or isinstance(FORMS[form], Order)

    own = any(told.by == ctx.code for told in ctx.state[Cautions].told.get(event.train, ()))
    if own and tells(event.form) and not any(tells(p.form) for p in outstanding(ctx.state, train=event.train)):
        for neighbour in ctx.station.sections:
            tell(ctx, event.train, neighbour, ())
