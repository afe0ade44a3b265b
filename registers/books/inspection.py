"""What inspectors write: counter audits, the closing of findings, and reports."""

from django.db import models

from registers.models.journal import Row
from registers.shelf import DATE_AND_TIME, REVIEW, Column, Register, shelve
from stations.words import _

SIGNED = Column("signed", _("Inspector"), "signature")


class AuditReading(Row):
    counter = models.TextField()
    title = models.TextField()
    digits = models.PositiveSmallIntegerField()
    expected = models.PositiveIntegerField()
    seen = models.PositiveIntegerField()
    result = models.TextField()
    remarks = models.TextField(blank=True)
    signed = models.BooleanField(default=True)


COUNTER_AUDITS = shelve(
    Register(
        "counter-audits",
        _("Counter audits"),
        AuditReading,
        [
            DATE_AND_TIME,
            Column("title", _("Counter")),
            Column("expected", _("By the register"), "number"),
            Column("seen", _("Seen by the inspector"), "number"),
            Column("result", _("Result"), labels={"agrees": _("Agrees"), "differs": _("Differs")}),
            Column("remarks", _("Remarks")),
            SIGNED,
        ],
        group=REVIEW,
        about=_("What an inspector saw on each counter, against what its register held."),
        correctable=False,
    )
)


class Closure(Row):
    """Its thread is the key of the finding that it closes."""

    finding = models.TextField()
    reason = models.TextField()
    signed = models.BooleanField(default=True)


CLOSURES = shelve(
    Register(
        "closed-findings",
        _("Findings closed"),
        Closure,
        [DATE_AND_TIME, Column("finding", _("Finding")), Column("reason", _("Reason")), SIGNED],
        group=REVIEW,
        about=_("Each finding that an inspector has looked into and closed, and why."),
        correctable=False,
    )
)


class ReportRow(Row):
    """A report's number is its thread. Its entry's event holds every word of it."""

    number = models.PositiveIntegerField()
    kind = models.TextField()
    episode = models.PositiveIntegerField(null=True)
    subject = models.TextField()
    observations = models.TextField()
    recommendations = models.TextField(blank=True)
    signed = models.BooleanField(default=True)


REPORT_KINDS = {"inspection": _("Inspection report"), "abnormal-working": _("Report on abnormal working")}

REPORTS = shelve(
    Register(
        "inspection-reports",
        _("Inspectors' reports"),
        ReportRow,
        [
            DATE_AND_TIME,
            Column("number", _("No."), "number"),
            Column("kind", _("Report"), labels=REPORT_KINDS),
            Column("subject", _("Subject")),
            Column("observations", _("Observations")),
            Column("recommendations", _("Action required")),
            SIGNED,
        ],
        group=REVIEW,
        about=_("Each inspection report, and each 7-day report on abnormal working, as it was filed."),
        correctable=False,
        template="audit/reports_register.html",
    )
)
