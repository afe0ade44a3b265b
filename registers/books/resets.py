"""The registers of axle counter resets, and the IBS working register."""

from django.db import models

from registers.models.journal import Row
from registers.shelf import DATE_AND_TIME, SIGNALLING, WITH_MAINTAINER, Column, Register, shelve
from stations.words import _


class ResetRow(Row):
    serial = models.PositiveIntegerField(null=True)
    section = models.TextField(blank=True)
    train = models.TextField(blank=True)
    cleared_at = models.DateTimeField(null=True)
    pn_given = models.PositiveSmallIntegerField(null=True)
    pn_heard = models.PositiveSmallIntegerField(null=True)
    reset_at = models.DateTimeField(null=True)
    before = models.PositiveIntegerField(null=True)
    after = models.PositiveIntegerField(null=True)
    signed = models.BooleanField(default=False)
    remarks = models.TextField(blank=True)

    class Meta(Row.Meta):
        abstract = True


class SectionResetRow(ResetRow):
    pilot = models.TextField(blank=True)
    normal_at = models.DateTimeField(null=True)
    pn_clear = models.PositiveSmallIntegerField(null=True)
    first_train = models.TextField(blank=True)


class IbsRow(ResetRow):
    left_at = models.DateTimeField(null=True)
    reached_at = models.DateTimeField(null=True)
    contacted_at = models.DateTimeField(null=True)
    pn_to_pilot = models.PositiveSmallIntegerField(null=True)
    cause = models.TextField(blank=True)
    passed_at = models.DateTimeField(null=True)
    advice_given = models.PositiveSmallIntegerField(null=True)
    advice_heard = models.PositiveSmallIntegerField(null=True)
    form = models.TextField(blank=True)


class YardResetRow(ResetRow):
    last_train = models.TextField(blank=True)
    countersigned = models.BooleanField(default=True)


_READINGS = (Column("before", _("Reading before"), "number"), Column("after", _("Reading after"), "number"))
_SIGNED = Column("signed", _("Station master"), "signature")

RESETS = shelve(
    Register(
        "axle-counter-resets",
        _("Axle counter reset register"),
        SectionResetRow,
        [
            Column("serial", _("Serial"), "number"),
            DATE_AND_TIME,
            Column("section", _("Section")),
            Column("train", _("Failed after train")),
            Column("cleared_at", _("It cleared at"), "time"),
            Column("pn_given", _("PN given"), "number"),
            Column("pn_heard", _("PN received"), "number"),
            Column("reset_at", _("Reset at"), "time"),
            *_READINGS,
            _SIGNED,
            Column("pilot", _("Train piloted"), "notes"),
            Column("normal_at", _("Shown clear"), "time"),
            Column("pn_clear", _("PN on clear"), "number"),
            Column("first_train", _("First train on signal")),
            Column("remarks", _("Remarks"), "notes"),
        ],
        group=SIGNALLING,
        about=_("Each reset of a section's axle counter is entered here, from its failure to normal working."),
        readers=WITH_MAINTAINER,
        actions=("axle-counter-failed", "reset-axle-counter"),
        kept_at=lambda station: any(plan.axle_counter for plan in station.neighbours),
    )
)

_CAUSES = {"signal": _("Signal defective"), "telephone": _("Telephone defective"), "no-line-clear": _("No line clear")}

IBS_WORKING = shelve(
    Register(
        "ibs-working",
        _("IBS working register"),
        IbsRow,
        [
            Column("serial", _("Serial"), "number"),
            Column("at", _("Date"), "date"),
            Column("section", _("Section")),
            Column("train", _("Train")),
            Column("left_at", _("Left"), "time"),
            Column("reached_at", _("At the IBS"), "time"),
            Column("contacted_at", _("Loco pilot rang"), "time"),
            Column("pn_to_pilot", _("PN to loco pilot"), "number"),
            Column("cause", _("Cause"), labels=_CAUSES),
            Column("passed_at", _("Passed at ON, and advised"), "time"),
            Column("advice_given", _("Advice: PN given"), "number"),
            Column("advice_heard", _("Advice: PN received"), "number"),
            Column("form", _("T/369(3b)")),
            Column("cleared_at", _("Arrived complete"), "time"),
            Column("pn_given", _("Arrival: PN given"), "number"),
            Column("pn_heard", _("Arrival: PN received"), "number"),
            Column("after", _("Counter"), "number"),
            _SIGNED,
        ],
        group=SIGNALLING,
        about=_("Each train that passes an intermediate block signal at ON is entered here, with the reset after it."),
        readers=WITH_MAINTAINER,
        actions=("authorise-past-ibs", "ibs-passed-at-on", "reset-axle-counter"),
        kept_at=lambda station: any(plan.intermediate_block for plan in station.neighbours),
    )
)

YARD_RESETS = shelve(
    Register(
        "yard-resets",
        _("Yard axle counter reset register"),
        YardResetRow,
        [
            DATE_AND_TIME,
            Column("section", _("Track")),
            Column("train", _("Reset for train")),
            *_READINGS,
            Column("last_train", _("Failed after train")),
            Column("cleared_at", _("It cleared at"), "datetime"),
            Column("remarks", _("Reason")),
            _SIGNED,
            Column("countersigned", _("Verified with"), "countersignature"),
        ],
        group=SIGNALLING,
        about=_("Each reset of an axle counter in the yard is entered here, and signed by both who saw it clear."),
        readers=WITH_MAINTAINER,
        actions=("reset-yard-axle-counter",),
        kept_at=lambda station: bool(station.yard and any(t.axle_counter for t in station.yard.tracks.values())),
    )
)
