"""The register of accidents and unusual occurrences."""

from django.db import models

from registers.models.journal import Row
from registers.shelf import DATE_AND_TIME, TRAINS, WRITTEN_BY, Column, Register, shelve
from stations.words import _


class OccurrenceRow(Row):
    reference = models.TextField(blank=True)
    kind = models.TextField(blank=True)
    what = models.TextField(blank=True)
    section = models.TextField(blank=True)
    train = models.TextField(blank=True)
    particulars = models.TextField(blank=True)
    action_taken = models.TextField(blank=True)
    closed_at = models.DateTimeField(null=True)


OCCURRENCES = shelve(
    Register(
        "occurrences",
        _("Accidents and occurrences"),
        OccurrenceRow,
        [
            DATE_AND_TIME,
            Column("reference", _("No.")),
            Column("what", _("What happened")),
            Column("section", _("Section")),
            Column("particulars", _("Particulars")),
            Column("action_taken", _("Action taken, and who was informed"), "notes"),
            Column("closed_at", _("Closed"), "datetime"),
            WRITTEN_BY,
        ],
        group=TRAINS,
        rule="GR 6.01",
        about=_("Each accident or unusual occurrence is entered here, with what was done and who was informed."),
        actions=("report-occurrence", "note-occurrence", "close-occurrence"),
    )
)
