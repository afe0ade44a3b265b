"""The private number book. It holds the numbers that have been used, and no others."""

from django.db import models

from registers.models.journal import Row
from registers.shelf import DATE_AND_TIME, TRAINS, WRITTEN_BY, Column, Register, shelve
from stations.words import _


class PrivateNumber(Row):
    sheet = models.PositiveIntegerField()
    position = models.PositiveSmallIntegerField()
    number = models.PositiveSmallIntegerField()
    train = models.TextField(blank=True)
    purpose = models.TextField()
    given_to = models.TextField(blank=True)
    remarks = models.TextField(blank=True)

    class Meta(Row.Meta):
        indexes = [
            *Row.Meta.indexes,
            models.Index(fields=["train", "at"], name="privatenumber_train"),
            models.Index(fields=["number", "at"], name="privatenumber_number"),
        ]


PRIVATE_NUMBERS = shelve(
    Register(
        "private-numbers",
        _("Private number book"),
        PrivateNumber,
        [
            DATE_AND_TIME,
            Column("sheet", _("Sheet"), "number"),
            Column("position", _("Place on sheet"), "number"),
            Column("number", _("Private number"), "pn"),
            Column("train", _("Train")),
            Column("purpose", _("Purpose")),
            Column("given_to", _("Given to")),
            Column("remarks", _("Remarks")),
            WRITTEN_BY,
        ],
        group=TRAINS,
        about=_("Each number is scored out here as it is given. Unused numbers are shown to nobody."),
        actions=("replace-pn-sheet",),
        daily=True,
    )
)
