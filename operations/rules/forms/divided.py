"""T/609, which a train manager writes and a station master receives."""

from collections.abc import Iterator

from operations.rules.context import Context
from operations.rules.forms.actions import IssueForm
from operations.rules.forms.kinds import Form
from operations.rules.refusals import Refusal
from stations.words import _


class PermissionToDivide(Form):
    NAME = "T/609"
    TITLE = _("Train manager's permission to divide a train")
    RULE = "GR 6.09"
    WRITTEN_BY = _("Train manager")
    ASKS = ()
    DETAILS = {
        "km": _("Portion left at km"),
        "last_vehicle": _("Last vehicle brought in"),
        "return": _("Instructions to return"),
    }

    def refusals(self, ctx: Context, action: IssueForm) -> Iterator[Refusal]:
        message = _("The train manager writes T/609. Enter it as collected when the loco pilot hands it in.")
        yield Refusal("not-the-stations-form", self.RULE, message)
