"""The station detonator register, OPT/124. Each of its four parts has its own columns."""

from django.db import models

from registers.models.journal import Row
from registers.shelf import DATE_AND_TIME, WRITTEN_BY, Column, Register, shelve
from stations.words import _

RULE = "SR 3.61"


class FogSignalmanRow(Row):
    name = models.TextField()
    department = models.TextField(blank=True)
    step = models.TextField()
    signed = models.BooleanField(default=True)


SIGNALMEN = shelve(
    Register(
        "fog-signalmen",
        _("Detonators I: fog signalmen"),
        FogSignalmanRow,
        [
            DATE_AND_TIME,
            Column("name", _("Name")),
            Column("department", _("Department"), labels={"traffic": _("Traffic"), "engineering": _("Engineering")}),
            Column("step", _("Entry"), labels={"assured": _("Assurance given"), "withdrawn": _("No longer posted")}),
            Column("signed", _("Witnessed by"), "signature"),
        ],
        rule=RULE,
        about=_("The fog signalmen posted here, and the assurance that each gives in October."),
        actions=("assure-fog-signalman", "withdraw-fog-signalman"),
    )
)


class DetonatorStockRow(Row):
    cause = models.TextField()
    particulars = models.TextField(blank=True)
    received = models.PositiveIntegerField(null=True)
    used = models.PositiveIntegerField(null=True)
    balance = models.PositiveIntegerField()


CAUSES = {"received": _("Received"), "fog": _("Used in fog"), "tested": _("Tested"), "used": _("Used or withdrawn")}

STOCK = shelve(
    Register(
        "detonators",
        _("Detonators II: stock"),
        DetonatorStockRow,
        [
            DATE_AND_TIME,
            Column("cause", _("Entry"), labels=CAUSES),
            Column("particulars", _("Particulars")),
            Column("received", _("Received"), "number"),
            Column("used", _("Used"), "number"),
            Column("balance", _("In stock"), "number"),
            WRITTEN_BY,
        ],
        rule=RULE,
        about=_("Detonators received and used, with the running stock."),
        actions=("receive-detonators", "use-detonators"),
    )
)


class FogPeriodRow(Row):
    cleared_at = models.DateTimeField(null=True)
    signalmen = models.TextField(blank=True)
    used = models.PositiveIntegerField(null=True)
    remarks = models.TextField(blank=True)


PERIODS = shelve(
    Register(
        "fog",
        _("Detonators III: periods of fog"),
        FogPeriodRow,
        [
            Column("at", _("Fog set in"), "datetime"),
            Column("cleared_at", _("Fog cleared"), "time"),
            Column("signalmen", _("Fog signalmen on duty"), "notes"),
            Column("used", _("Detonators used"), "number"),
            Column("remarks", _("Remarks")),
            WRITTEN_BY,
        ],
        rule=RULE,
        about=_("Each fog, the signalmen sent out, and the detonators that they used."),
        actions=("fog-began", "fog-cleared"),
    )
)


class DetonatorIssueRow(Row):
    issued_to = models.TextField(blank=True)
    issued = models.PositiveIntegerField(null=True)
    tested = models.PositiveIntegerField(null=True)
    failed = models.PositiveIntegerField(null=True)
    remarks = models.TextField(blank=True)


ISSUES = shelve(
    Register(
        "detonator-tests",
        _("Detonators IV: issue and testing"),
        DetonatorIssueRow,
        [
            DATE_AND_TIME,
            Column("issued_to", _("Issued to")),
            Column("issued", _("Issued"), "number"),
            Column("tested", _("Tested"), "number"),
            Column("failed", _("Failed"), "number"),
            Column("remarks", _("Remarks")),
            WRITTEN_BY,
        ],
        rule=RULE,
        about=_("Detonators handed to staff, and the result of each test."),
        actions=("issue-detonators", "test-detonators"),
    )
)
