"""The gate log."""

from django.db import models

from registers.models.journal import Row
from registers.shelf import DATE_AND_TIME, TRAINS, WRITTEN_BY, Column, Register, shelve
from stations.words import _


class GateRow(Row):
    gate = models.TextField()
    message = models.TextField()
    train = models.TextField(blank=True)
    pn_given = models.PositiveSmallIntegerField(null=True)
    pn_heard = models.PositiveSmallIntegerField(null=True)
    remarks = models.TextField(blank=True)


MESSAGES = {
    "advised": _("Gateman advised"),
    "closed": _("Closed to road traffic"),
    "opened": _("Opened to road traffic"),
}

GATES = shelve(
    Register(
        "gates",
        _("Gate log"),
        GateRow,
        [
            DATE_AND_TIME,
            Column("gate", _("Gate")),
            Column("message", _("Message"), labels=MESSAGES),
            Column("train", _("Train")),
            Column("pn_given", _("PN given"), "number"),
            Column("pn_heard", _("Gateman's PN"), "number"),
            Column("remarks", _("Remarks")),
            WRITTEN_BY,
        ],
        group=TRAINS,
        about=_("Each advice to a gateman, and each closing and opening of a gate, is entered here."),
        actions=("advise-gateman", "gate-closed", "open-gate"),
        kept_at=lambda station: bool(station.yard and station.yard.gates),
        daily=True,
    )
)
