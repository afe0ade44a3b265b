"""The gate log, and the gate failure register."""

from django.db import models

from registers.models.journal import Row
from registers.shelf import DATE_AND_TIME, SIGNALLING, TRAINS, WITH_MAINTAINER, WRITTEN_BY, Column, Register, shelve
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


class GateFailureRow(Row):
    gate = models.TextField()
    #: One of STEPS.
    step = models.TextField()
    details = models.TextField(blank=True)
    pn_heard = models.PositiveSmallIntegerField(null=True)
    signed = models.BooleanField(default=True)
    countersigned = models.BooleanField(default=False)


STEPS = {
    "failed": _("Gate failed"),
    "handle-taken": _("Gate's emergency handle taken out"),
    "handle-returned": _("Gate's emergency handle put back"),
    "resealed": _("Gate's emergency box resealed"),
    "restored": _("Tested, and back in use"),
}

GATE_FAILURES = shelve(
    Register(
        "gate-failures",
        _("Gate failure register"),
        GateFailureRow,
        [
            DATE_AND_TIME,
            Column("gate", _("Gate")),
            Column("step", _("Entry"), labels=STEPS),
            Column("details", _("Remarks")),
            Column("pn_heard", _("Gateman's PN"), "number"),
            Column("signed", _("Signature"), "signature"),
            Column("countersigned", _("Second signature"), "countersignature"),
        ],
        group=SIGNALLING,
        about=_("Each failure of a gate, and each use of its emergency crank handle or key, is entered here."),
        readers=WITH_MAINTAINER,
        actions=("report-failure", "gate-handle-taken", "gate-handle-returned", "gate-box-resealed"),
        kept_at=lambda station: bool(station.yard and station.yard.gates),
    )
)
