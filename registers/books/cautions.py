"""The caution order register."""

from django.db import models

from registers.models.journal import Row
from registers.shelf import DATE_AND_TIME, TRAINS, Column, Register, shelve
from stations.words import _


class CautionRow(Row):
    serial = models.PositiveIntegerField(null=True)
    between = models.TextField(blank=True)
    line = models.TextField(blank=True)
    from_km = models.TextField(blank=True)
    to_km = models.TextField(blank=True)
    speed = models.TextField(blank=True)
    reason = models.TextField(blank=True)
    validity = models.TextField(blank=True)
    imposed_by = models.TextField(blank=True)
    #: Each message about it, with its private number.
    messages = models.TextField(blank=True)
    ended_at = models.DateTimeField(null=True)
    signed = models.BooleanField(default=False)


CAUTIONS = shelve(
    Register(
        "cautions",
        _("Caution order register"),
        CautionRow,
        [
            DATE_AND_TIME,
            Column("serial", _("No."), "number"),
            Column("between", _("Between stations")),
            Column("line", _("Line"), labels={"up": _("Up"), "down": _("Down")}),
            Column("from_km", _("Km from")),
            Column("to_km", _("Km to")),
            Column("speed", _("Speed")),
            Column("reason", _("Cause")),
            Column("validity", _("In force")),
            Column("imposed_by", _("Imposed by")),
            Column("messages", _("Messages and private numbers"), "notes"),
            Column("ended_at", _("Ended"), "datetime"),
            Column("signed", _("Station master"), "signature"),
        ],
        group=TRAINS,
        rule="GR 4.09",
        about=_("Each restriction is entered when it is imposed, and brought forward every Monday until it ends."),
        actions=("impose-caution",),
        # A corrected speed here would not reach the trains. A restriction is changed by a message instead.
        correctable=False,
    )
)
