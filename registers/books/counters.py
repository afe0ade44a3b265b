"""The counter register."""

from django.db import models

from registers.models.journal import Row
from registers.shelf import DATE_AND_TIME, SIGNALLING, WITH_MAINTAINER, Column, Register, shelve
from stations.files.schema import StationFile
from stations.words import _


class CounterRow(Row):
    counter = models.TextField()
    #: One of CHANGES.
    change = models.TextField(default="counted")
    operation = models.TextField(blank=True)
    reason = models.TextField(blank=True)
    train = models.TextField(blank=True)
    before = models.PositiveIntegerField(null=True)
    after = models.PositiveIntegerField()
    signed = models.BooleanField(default=True)
    countersigned = models.BooleanField(default=False)


CHANGES = {
    "opening": _("Opening reading"),
    "counted": _("Counted"),
    "rolled-over": _("Counted, and rolled over"),
    "tested": _("Operated for testing"),
    "replaced": _("Counter replaced"),
    "observed": _("Unexplained difference"),
}


def _columns(station: StationFile) -> list[Column]:
    titles = {each.name: _("{title} ({name})", title=each.title, name=each.name) for each in station.counters}
    return [
        DATE_AND_TIME,
        Column("counter", _("Counter"), labels=titles),
        Column("change", _("Entry"), labels=CHANGES),
        Column("operation", _("Operation")),
        Column("reason", _("Reason")),
        Column("train", _("Train")),
        Column("before", _("Reading before"), "number"),
        Column("after", _("Reading after"), "number"),
        Column("signed", _("Signature"), "signature"),
        Column("countersigned", _("Second signature"), "countersignature"),
    ]


COUNTERS = shelve(
    Register(
        "counters",
        _("Counter register"),
        CounterRow,
        _columns,
        group=SIGNALLING,
        about=_("Every operation that advances a counter is entered here with its reason."),
        readers=WITH_MAINTAINER,
        actions=("read-counter", "open-counter", "counter-tested", "counter-replaced"),
    )
)
