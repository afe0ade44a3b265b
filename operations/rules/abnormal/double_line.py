"""Total interruption on double line: trains follow one another on T/C 602 (SR 6.02.03)."""

from collections.abc import Iterator

from operations.rules.abnormal.authority import (
    CREW_ADVISED,
    FOLLOWING_SPEED,
    Authority,
    going,
    line_is_free_to_follow,
    other_end_works_the_same_lines,
    pass_last_stop_signal,
)
from operations.rules.abnormal.messages import last_train
from operations.rules.abnormal.state import is_single, working
from operations.rules.context import Context
from operations.rules.forms.actions import IssueForm
from operations.rules.forms.kinds import Body, Condition
from operations.rules.refusals import Refusal
from stations.words import _


class AuthorityOnDoubleLine(Authority):
    NAME = "T/C 602"
    TITLE = _("Authority for working during total interruption of communication on double line")
    RULE = "SR 6.02.03"

    def refusals(self, ctx: Context, action: IssueForm) -> Iterator[Refusal]:
        end = going(ctx, action.to)
        if is_single(ctx, end.neighbour):
            message = _("T/C 602 is for double line only. A single line is opened with T/B 602.")
            yield Refusal("wrong-form", "SR 6.02.04", message)
        elif not working(ctx, end.neighbour).cut_off:
            message = _(
                "T/C 602 is only for a total interruption, and {station} can be reached.", station=end.plan.name
            )
            yield Refusal("not-interrupted", self.RULE, message)
        else:
            yield from line_is_free_to_follow(ctx, action, self.RULE)
            yield from other_end_works_the_same_lines(ctx, action, "SR 6.02.02")

    def conditions(self, ctx: Context, action: IssueForm) -> Iterator[Condition]:
        yield CREW_ADVISED

    def body(self, ctx: Context, action: IssueForm) -> Body:
        end = going(ctx, action.to)
        particulars = [(_("Last train to leave"), last_train(ctx, end.neighbour, "going"))]
        if minutes := end.plan.cautious_minutes:
            times = _("{day} minutes by day with a clear view, otherwise {night}", day=minutes[0], night=minutes[1])
            particulars.append((_("Running time"), times))
        return Body(
            [
                _(
                    "All communication with {station} has failed. You are authorised to proceed there without line "
                    "clear.",
                    station=end.plan.name,
                ),
                FOLLOWING_SPEED,
                pass_last_stop_signal(end),
                _(
                    "Stop outside the first stop signal of {station} and whistle. Hand in this form there.",
                    station=end.plan.name,
                ),
            ],
            particulars,
        )
