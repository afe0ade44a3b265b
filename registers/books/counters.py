"""The counter register."""

from django.db import models

from registers.models.journal import Row
from registers.shelf import DATE_AND_TIME, SIGNALLING, WITH_MAINTAINER, Column, Register, shelve
from stations.words import _


class CounterRow(Row):
    counter = models.TextField()
    operation = models.TextField()
    reason = models.TextField(blank=True)
    train = models.TextField(blank=True)
    before = models.PositiveIntegerField()
    after = models.PositiveIntegerField()
    signed = models.BooleanField(default=True)


COUNTERS = shelve(
    Register(
        "counters",
        _("Counter register"),
        CounterRow,
        [
            DATE_AND_TIME,
            Column("counter", _("Counter")),
            Column("operation", _("Operation")),
            Column("reason", _("Reason")),
            Column("train", _("Train")),
            Column("before", _("Reading before"), "number"),
            Column("after", _("Reading after"), "number"),
            Column("signed", _("Signature"), "signature"),
        ],
        group=SIGNALLING,
        about=_("Every operation that advances a counter is entered here with its reason."),
        readers=WITH_MAINTAINER,
    )
)
