"""The register of forms: each one issued or handed in, and what became of it."""

from django.db import models

from registers.models.journal import Row
from registers.shelf import DATE_AND_TIME, TRAINS, Column, Register, shelve
from stations.words import _


class FormRow(Row):
    form = models.TextField(blank=True)
    serial = models.PositiveIntegerField(null=True)
    book_serial = models.TextField(blank=True)
    train = models.TextField(blank=True)
    #: Where the train is going, or who wrote a form that was handed in.
    place = models.TextField(blank=True)
    text = models.TextField(blank=True)
    stage = models.TextField(blank=True)
    acknowledged_by = models.TextField(blank=True)
    remarks = models.TextField(blank=True)
    signed = models.BooleanField(default=False)
    #: Which printing this row logs. The first is the original.
    copy = models.PositiveIntegerField(null=True)


def thread_of(form: str, serial: int) -> str:
    return f"{form} {serial}"


STAGES = {
    "issued": _("Issued"),
    "delivered": _("Delivered"),
    "used": _("Used"),
    "collected": _("Collected"),
    "cancelled": _("Cancelled"),
}

FORMS_REGISTER = shelve(
    Register(
        "forms",
        _("Forms and authorities"),
        FormRow,
        [
            DATE_AND_TIME,
            Column("form", _("Form")),
            Column("serial", _("No."), "number"),
            Column("book_serial", _("Printed book")),
            Column("train", _("Train")),
            Column("place", _("To or from")),
            Column("text", _("Particulars")),
            Column("stage", _("State"), labels=STAGES),
            Column("acknowledged_by", _("Signed for by")),
            Column("remarks", _("Remarks"), "notes"),
            Column("signed", _("Station master"), "signature"),
        ],
        group=TRAINS,
        about=_("Each caution order and written authority is entered here when it is issued or handed in."),
        actions=("issue-form", "collect-form", "cancel-form"),
        correctable=False,
    )
)
