"""What abnormal working adds to a caution order that is given beside the train's authority, or in place of one."""

from collections.abc import Iterator

from operations.rules.abnormal.authority import FIRST_TRAIN_SPEED, FOLLOWING_SPEED, going, single_line_particulars
from operations.rules.abnormal.state import change, working
from operations.rules.actions import after
from operations.rules.block.events import TrainEnteredSection, TrainReachedStation
from operations.rules.cautions.ahead import line_of
from operations.rules.cautions.orders import Order
from operations.rules.context import Context
from operations.rules.display import Step, section_notes, section_steps
from operations.rules.forms.actions import IssueForm, endorsements
from operations.rules.forms.prompts import issue_step
from operations.rules.forms.state import outstanding
from stations.words import Text, _


def _resumption_is_news(ctx: Context, neighbour: str) -> bool:
    now = working(ctx, neighbour)
    return now.resumption_untold and not now.one_line


@endorsements.add
def cautions_of_abnormal_working(ctx: Context, action: IssueForm) -> Iterator[Text]:
    is_order = isinstance(action.definition, Order)
    if action.to and (is_order or action.form == "T/C 602") and _resumption_is_news(ctx, action.to):
        yield _("Inform all gatemen and trackmen on the way that double line working has been resumed.")
    if not (action.to and is_order):
        return
    now, end = working(ctx, action.to), going(ctx, action.to)
    if now.one_line and line_of(ctx, action.train, action.to) in (None, end.line):
        yield from single_line_particulars(end)
        if not (now.one_line.first_train_gone or now.interrupted):
            yield FIRST_TRAIN_SPEED
    if now.exchange.preceding and action.train in now.exchange.cleared:
        yield FOLLOWING_SPEED


@after(TrainEnteredSection, TrainReachedStation)
def the_first_train_carries_the_news(ctx: Context, event: TrainEnteredSection | TrainReachedStation) -> None:
    if working(ctx, event.neighbour).resumption_untold:
        change(ctx, event.neighbour, resumption_untold=False)


@section_notes.add
def resumption_note(ctx: Context, neighbour: str) -> Iterator[Text]:
    if _resumption_is_news(ctx, neighbour):
        yield _("The first train must tell gatemen and trackmen of normal working")


@section_steps.add
def order_for_the_first_train(ctx: Context, neighbour: str) -> Iterator[Step]:
    """SR 6.02.01(16)(b) names no form, so the order is offered and not insisted on."""
    for passage in going(ctx, neighbour).on_line() if _resumption_is_news(ctx, neighbour) else ():
        train = passage.train
        if passage.clearance == "granted" and not outstanding(ctx.state, train=train):
            label = _("{form} for {train}", form="T/409", train=train)
            yield issue_step("T/409", label, 26, train=train, to=neighbour)
