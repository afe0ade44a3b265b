"""Irregularities: facts that were recorded although they broke a rule."""

from django.db import models

from registers.models.journal import Row
from registers.shelf import DATE_AND_TIME, REVIEW, WRITTEN_BY, Column, Register, shelve
from stations.words import _


class Irregularity(Row):
    code = models.TextField()
    rule = models.TextField(blank=True)
    train = models.TextField(blank=True)
    message = models.TextField()


IRREGULARITIES = shelve(
    Register(
        "irregularities",
        _("Irregularities"),
        Irregularity,
        [
            DATE_AND_TIME,
            Column("train", _("Train")),
            Column("message", _("What happened")),
            Column("rule", _("Rule")),
            WRITTEN_BY,
        ],
        group=REVIEW,
        about=_("A fact that breaks a rule is never refused. It is recorded, and raised here for the inspector."),
        correctable=False,
    )
)
