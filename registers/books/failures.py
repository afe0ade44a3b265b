"""The signal failure register and the book of memos."""

from django.db import models

from registers.models.journal import Row
from registers.shelf import DATE_AND_TIME, SIGNALLING, WITH_MAINTAINER, Column, Register, shelve
from stations.words import _


class FailureRow(Row):
    serial = models.PositiveIntegerField(null=True)
    gear = models.TextField(blank=True)
    #: Filled in each row that begins a failure, so that failures can be counted.
    failed_at = models.DateTimeField(null=True)
    message = models.TextField(blank=True)
    informed_at = models.DateTimeField(null=True)
    memos = models.TextField(blank=True)
    rectified_at = models.DateTimeField(null=True)
    rectified_by = models.BooleanField(default=False)
    restored_at = models.DateTimeField(null=True)
    tested_by = models.BooleanField(default=False)
    remarks = models.TextField(blank=True)


FAILURES = shelve(
    Register(
        "failures",
        _("Signal failure register"),
        FailureRow,
        [
            Column("serial", _("Serial"), "number"),
            DATE_AND_TIME,
            Column("gear", _("Gear")),
            Column("message", _("Message to control and the maintainer"), "notes"),
            Column("informed_at", _("Control informed"), "time"),
            Column("memos", _("Memos"), "notes"),
            Column("rectified_at", _("Rectified"), "time"),
            Column("rectified_by", _("Signal official"), "countersignature"),
            Column("restored_at", _("Normal working"), "time"),
            Column("tested_by", _("Tested by"), "signature"),
            Column("remarks", _("Remarks"), "notes"),
        ],
        group=SIGNALLING,
        rule="SR 3.68.04",
        about=_("Gear that fails or is disconnected is entered here, until the station master has tested it."),
        readers=WITH_MAINTAINER,
        actions=("report-failure", "disconnect", "reconnect", "gear-tested"),
    )
)


class MemoRow(Row):
    kind = models.TextField()
    number = models.TextField()
    gear = models.TextField()
    text = models.TextField(blank=True)
    given_by = models.BooleanField(default=True)
    received_by = models.BooleanField(default=True)


_KINDS = {"suspension": _("Suspension"), "disconnection": _("Disconnection"), "reconnection": _("Reconnection")}

MEMOS = shelve(
    Register(
        "memos",
        _("Disconnection and reconnection memos"),
        MemoRow,
        [
            DATE_AND_TIME,
            Column("kind", _("Memo"), labels=_KINDS),
            Column("number", _("Number")),
            Column("gear", _("Gear")),
            Column("text", _("Wording")),
            Column("given_by", _("Signal official"), "countersignature"),
            Column("received_by", _("Station master"), "signature"),
        ],
        group=SIGNALLING,
        rule="T/351",
        about=_("Each memo of the signal staff is kept here as it was signed. It cannot be corrected."),
        readers=WITH_MAINTAINER,
        actions=("suspend-gear", "disconnect", "reconnect"),
        correctable=False,
    )
)
