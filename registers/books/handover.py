"""Handovers, the counters read at each, assurances, certificates of competency and routine duties."""

from django.db import models

from registers.models.journal import Row
from registers.shelf import DATE_AND_TIME, SIGNALLING, WITH_MAINTAINER, Column, Register, shelve
from stations.words import _


class HandoverRow(Row):
    outgoing = models.TextField(blank=True)
    reliever = models.TextField(blank=True)
    handed = models.BooleanField(default=False)
    taken_at = models.DateTimeField(null=True)
    open_items = models.TextField(blank=True)
    counters = models.TextField(blank=True)
    remarks = models.TextField(blank=True)
    taken = models.BooleanField(default=False)


HANDOVERS = shelve(
    Register(
        "handovers",
        _("Handover register"),
        HandoverRow,
        [
            DATE_AND_TIME,
            Column("outgoing", _("From")),
            Column("reliever", _("To")),
            Column("open_items", _("Open at the time")),
            Column("counters", _("Counters")),
            Column("remarks", _("Remarks"), "notes"),
            Column("taken_at", _("Taken over"), "time"),
            Column("handed", _("Handed over by"), "signature"),
            Column("taken", _("Taken over by"), "signature"),
        ],
        rule="GR 14.07",
        about=_("Each change of station master, with what was open and both signatures."),
    )
)


class HandoverReading(Row):
    counter = models.TextField()
    title = models.TextField()
    expected = models.PositiveIntegerField()
    seen = models.PositiveIntegerField(null=True)
    result = models.TextField()
    signed = models.BooleanField(default=True)


RESULTS = {"agrees": _("Agrees"), "differs": _("Differs"), "not-read": _("Not read")}

READINGS = shelve(
    Register(
        "handover-readings",
        _("Counter readings at handover"),
        HandoverReading,
        [
            DATE_AND_TIME,
            Column("title", _("Counter")),
            Column("expected", _("By the register"), "number"),
            Column("seen", _("Read by the reliever"), "number"),
            Column("result", _("Result"), labels=RESULTS),
            Column("signed", _("Signature"), "signature"),
        ],
        group=SIGNALLING,
        about=_("What each reliever saw on the counters, against what their registers held."),
        readers=WITH_MAINTAINER,
    )
)


class AssuranceRow(Row):
    group = models.TextField()
    name = models.TextField()
    post = models.TextField()
    occasion = models.TextField()
    revision = models.PositiveIntegerField()
    signed = models.BooleanField(default=True)
    signed_with_pin = models.BooleanField(default=False)


ASSURANCES = shelve(
    Register(
        "assurance",
        _("Assurance register"),
        AssuranceRow,
        [
            DATE_AND_TIME,
            Column("group", _("Part"), labels={"C": _("Group C"), "D": _("Group D")}),
            Column("name", _("Name")),
            Column("post", _("Post")),
            Column(
                "occasion",
                _("Occasion"),
                labels={
                    "joining": _("On joining the station"),
                    "rules-changed": _("After a change in the station's rules"),
                    "absence": _("After 15 days away or more"),
                    "renewal": _("Renewal"),
                },
            ),
            Column("revision", _("Revision of the rules"), "number"),
            Column("signed", _("Signed or witnessed by"), "signature"),
            Column("signed_with_pin", _("Signed with a PIN by"), "countersignature"),
        ],
        rule="SR 5.01.02",
        about=_("Each declaration that the station's working rules have been read and understood."),
        actions=("sign-assurance", "take-assurance", "record-assurance"),
    )
)


class CompetencyRow(Row):
    name = models.TextField()
    number = models.TextField()
    issued_by = models.TextField(blank=True)
    valid_until = models.DateField()
    signed = models.BooleanField(default=True)


COMPETENCY = shelve(
    Register(
        "competency",
        _("Certificates of competency"),
        CompetencyRow,
        [
            DATE_AND_TIME,
            Column("name", _("Holder")),
            Column("number", _("Certificate number")),
            Column("issued_by", _("Issued by")),
            Column("valid_until", _("Valid until"), "date"),
            Column("signed", _("Entered by"), "signature"),
        ],
        rule="GR 14.04",
        about=_("Each station master's certificate, and the day on which it runs out."),
        actions=("record-competency",),
    )
)


class RoutineRow(Row):
    duty = models.TextField()
    finding = models.TextField()
    remarks = models.TextField(blank=True)
    signed = models.BooleanField(default=True)


ROUTINE = shelve(
    Register(
        "routine",
        _("Routine checks"),
        RoutineRow,
        [
            DATE_AND_TIME,
            Column("finding", _("Check")),
            Column("remarks", _("Remarks")),
            Column("signed", _("Signature"), "signature"),
        ],
        rule="GR 3.49(3)",
        about=_("Signal lights and power each shift, the clock at 16:00, and the in-charge's daily signature."),
        actions=("check-lights-and-power", "check-clock", "sign-daily"),
    )
)
