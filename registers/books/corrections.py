"""Corrections. Each is a new entry that points at the row it strikes through (GR 14.07)."""

from django.db import models

from registers.models.journal import Row
from registers.shelf import DATE_AND_TIME, REVIEW, Column, Register, shelve
from stations.words import _


class Correction(Row):
    register = models.TextField()
    of_entry = models.PositiveBigIntegerField()
    of_row = models.PositiveSmallIntegerField()
    column = models.TextField(blank=True)
    value = models.TextField(blank=True)
    reason = models.TextField()
    signed = models.BooleanField(default=True)

    class Meta(Row.Meta):
        indexes = [*Row.Meta.indexes, models.Index(fields=["station", "register", "of_entry"], name="correction_of")]


CORRECTIONS = shelve(
    Register(
        "corrections",
        _("Corrections"),
        Correction,
        [
            DATE_AND_TIME,
            Column("register", _("Register")),
            Column("of_entry", _("Journal entry"), "number"),
            Column("column", _("Column")),
            Column("value", _("Correct value")),
            Column("reason", _("Reason")),
            Column("signed", _("Signature"), "signature"),
        ],
        group=REVIEW,
        rule="GR 14.07",
        about=_("Every value or line that was struck through in any register, and why."),
        correctable=False,
    )
)
