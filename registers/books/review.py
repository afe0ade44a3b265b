"""What officers and inspectors write: their signatures on the registers, and their remarks."""

from django.db import models

from registers.models.journal import Row
from registers.shelf import DATE_AND_TIME, REVIEW, SHELF, Column, Register, shelve
from stations.words import _


class SignatureRow(Row):
    register = models.TextField()
    #: The last entry of the journal that the signature covers.
    of_entry = models.PositiveBigIntegerField()
    signed = models.BooleanField(default=True)

    class Meta(Row.Meta):
        indexes = [*Row.Meta.indexes, models.Index(fields=["station", "register", "of_entry"], name="signature_of")]


class RemarkRow(Row):
    """A remark's number is its thread, and the answer follows on it."""

    number = models.PositiveIntegerField(null=True)
    register = models.TextField(blank=True)
    #: What it is about, unless that is the whole register.
    of_entry = models.PositiveBigIntegerField(null=True)
    of_row = models.PositiveSmallIntegerField(null=True)
    text = models.TextField(blank=True)
    signed = models.BooleanField(default=False)
    action_taken = models.TextField(blank=True)
    answered_by = models.BooleanField(default=False)

    class Meta(Row.Meta):
        indexes = [*Row.Meta.indexes, models.Index(fields=["station", "register", "of_entry"], name="remark_of")]


def _which_register() -> Column:
    return Column("register", _("Register"), labels={name: each.title for name, each in SHELF.items()})


SIGNATURES = shelve(
    Register(
        "signatures",
        _("Officers' signatures"),
        SignatureRow,
        lambda station: [
            DATE_AND_TIME,
            _which_register(),
            Column("of_entry", _("Up to journal entry"), "number"),
            Column("signed", _("Signature"), "signature"),
        ],
        group=REVIEW,
        about=_("Which register each officer or inspector has signed, and how far."),
        correctable=False,
    )
)

REMARKS = shelve(
    Register(
        "remarks",
        _("Officers' remarks"),
        RemarkRow,
        lambda station: [
            Column("number", _("No."), "number"),
            DATE_AND_TIME,
            _which_register(),
            Column("of_entry", _("Journal entry"), "number"),
            Column("text", _("Remark")),
            Column("signed", _("Signature"), "signature"),
            Column("action_taken", _("Action taken")),
            Column("answered_by", _("Answered by"), "signature"),
        ],
        group=REVIEW,
        about=_("Each remark of an officer or inspector, and the action that the station took on it."),
        correctable=False,
    )
)
