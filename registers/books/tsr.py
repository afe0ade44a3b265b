"""The Train Signal Register: T/14 on single line and T/15 on double line (GR 14.07)."""

from django.db import models

from registers.models.journal import Row
from registers.shelf import TRAINS, WRITTEN_BY, Column, Register, shelve
from stations.words import _

DIRECTIONS = {"up": _("Up"), "down": _("Down")}


class TsrRow(Row):
    """A step in a train's passage, on the passage's thread; or, with no thread, a note across the page."""

    #: The neighbour whose block instrument this is. A note with none is written in every section's book.
    section = models.TextField(blank=True)
    direction = models.TextField(blank=True)
    train = models.TextField(blank=True)
    kind = models.TextField(blank=True)
    asked_at = models.DateTimeField(null=True)
    given_at = models.DateTimeField(null=True)
    pn = models.PositiveSmallIntegerField(null=True)
    left_at = models.DateTimeField(null=True)
    arrived_at = models.DateTimeField(null=True)
    line = models.TextField(blank=True)
    out_at = models.DateTimeField(null=True)
    out_pn = models.PositiveSmallIntegerField(null=True)
    remarks = models.TextField(blank=True)
    #: The page is ruled off under this note, as at a handover.
    ruled = models.BooleanField(default=False)

    class Meta(Row.Meta):
        indexes = [
            *Row.Meta.indexes,
            models.Index(fields=["train", "at"], condition=models.Q(follows=False), name="tsrrow_train"),
            models.Index(fields=["pn", "at"], condition=models.Q(pn__isnull=False), name="tsrrow_pn"),
            models.Index(fields=["out_pn", "at"], condition=models.Q(out_pn__isnull=False), name="tsrrow_out_pn"),
        ]


TSR = shelve(
    Register(
        "tsr",
        _("Train Signal Register"),
        TsrRow,
        [
            Column("at", _("Date and time"), "datetime"),
            Column("section", _("Section")),
            Column("direction", _("Direction"), labels=DIRECTIONS),
            Column("train", _("Train")),
            Column("asked_at", _("Line clear asked"), "time"),
            Column("given_at", _("Line clear given"), "time"),
            Column("pn", _("PN"), "number"),
            Column("left_at", _("Entering section"), "time"),
            Column("arrived_at", _("Arrival"), "time"),
            Column("line", _("Line")),
            Column("out_at", _("Out of section"), "time"),
            Column("out_pn", _("Closing PN"), "number"),
            Column("remarks", _("Remarks"), "notes"),
            WRITTEN_BY,
        ],
        group=TRAINS,
        rule="GR 14.07",
        about=_("Every block signal sent or received is entered here as the train is worked."),
        daily=True,
        template="registers/tsr.html",
    )
)
