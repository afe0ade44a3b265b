"""Logging each printing of a form."""

from typing import Annotated

from operations.rules.actions import Request
from operations.rules.context import Context
from operations.rules.fields import Label
from operations.rules.forms.actions import FormAction, Serial
from operations.rules.forms.state import FormPrinted
from stations.words import _


class PrintForm(FormAction, Request):
    """Log that a form is printed. Opening its PDF does this. The first printing is the original."""

    NAME = "print-form"
    TITLE = _("Print a form")

    serial: Serial
    printing: Annotated[Serial, Label(_("Which printing"))]

    def carry_out(self, ctx: Context) -> None:
        ctx.record(FormPrinted(self.form, self.serial, self.train, self.printing))
