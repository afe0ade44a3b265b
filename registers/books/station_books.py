"""Stabled loads, complete arrivals, power failures, power blocks, essential equipment and private sidings."""

from django.db import models

from registers.models.journal import Row
from registers.shelf import DATE_AND_TIME, SIGNALLING, TRAINS, WITH_MAINTAINER, WRITTEN_BY, Column, Register, shelve
from stations.words import _

REMARKS = Column("remarks", _("Remarks"), "notes")
PN_GIVEN = Column("pn_given", _("PN given"), "number")
PN_HEARD = Column("pn_heard", _("PN received"), "number")


class StabledLoadRow(Row):
    train = models.TextField(blank=True)
    line = models.TextField(blank=True)
    vehicles = models.PositiveIntegerField(null=True)
    live_engine = models.BooleanField(default=False)
    securing = models.TextField(blank=True)
    secured_by = models.TextField(blank=True)
    pn_given = models.PositiveSmallIntegerField(null=True)
    pn_heard = models.PositiveSmallIntegerField(null=True)
    cleared_at = models.DateTimeField(null=True)
    remarks = models.TextField(blank=True)


STABLED_LOADS = shelve(
    Register(
        "stabled-loads",
        _("Stabled load register"),
        StabledLoadRow,
        [
            DATE_AND_TIME,
            Column("train", _("Train or load")),
            Column("line", _("Line")),
            Column("vehicles", _("Vehicles"), "number"),
            Column("live_engine", _("Live engine"), "flag"),
            Column("securing", _("How it is secured")),
            Column("secured_by", _("Secured by")),
            PN_GIVEN,
            Column("pn_heard", _("Control's PN"), "number"),
            Column("cleared_at", _("Cleared"), "time"),
            REMARKS,
            WRITTEN_BY,
        ],
        group=TRAINS,
        rule="GR 5.23",
        about=_("Each load left standing on a line, how it was secured, and when it was cleared."),
        actions=("stable-load", "clear-stabled-load"),
    )
)


class CompleteArrivalRow(Row):
    train = models.TextField(blank=True)
    came_from = models.TextField(blank=True)
    line = models.TextField(blank=True)
    cause = models.TextField(blank=True)
    complete_at = models.DateTimeField(null=True)
    last_vehicle = models.TextField(blank=True)
    certified_by = models.TextField(blank=True)
    certified_at = models.DateTimeField(null=True)
    signed = models.BooleanField(default=False)


CAUSES = {
    "in-parts": _("Arrived in parts"),
    "axle-counter": _("Axle counter failed"),
    "private-siding": _("From a private siding"),
    "other": _("Asked for by the station master"),
}

COMPLETE_ARRIVAL = shelve(
    Register(
        "complete-arrival",
        _("Complete arrival register, T/1410"),
        CompleteArrivalRow,
        [
            DATE_AND_TIME,
            Column("train", _("Train")),
            Column("came_from", _("From")),
            Column("line", _("Line")),
            Column("cause", _("Occasion"), labels=CAUSES),
            Column("complete_at", _("Arrived complete"), "time"),
            Column("last_vehicle", _("Last vehicle")),
            Column("certified_by", _("Certified by")),
            Column("certified_at", _("Certified at"), "time"),
            Column("signed", _("Witnessed by"), "signature"),
        ],
        group=TRAINS,
        rule="SR 6.09.02",
        about=_("Trains that came in parts, past a failed axle counter, or from a private siding."),
        actions=("sign-complete-arrival",),
    )
)


class PowerFailureRow(Row):
    supply = models.TextField(blank=True)
    power_staff_told_at = models.DateTimeField(null=True)
    signal_staff_told_at = models.DateTimeField(null=True)
    attended_at = models.DateTimeField(null=True)
    restored_at = models.DateTimeField(null=True)
    remarks = models.TextField(blank=True)


POWER_FAILURES = shelve(
    Register(
        "power-failures",
        _("Power failure register"),
        PowerFailureRow,
        [
            Column("at", _("Failed"), "datetime"),
            Column("supply", _("Supply")),
            Column("power_staff_told_at", _("Traction or electrical staff told"), "time"),
            Column("signal_staff_told_at", _("Signal staff told"), "time"),
            Column("attended_at", _("Attended"), "time"),
            Column("restored_at", _("Restored"), "time"),
            REMARKS,
            WRITTEN_BY,
        ],
        group=SIGNALLING,
        about=_("Each failure of a supply, who was told, and when it came back."),
        readers=WITH_MAINTAINER,
        actions=("power-failed", "follow-up-power-failure", "power-restored"),
    )
)


class PowerBlockRow(Row):
    number = models.PositiveIntegerField(null=True)
    area = models.TextField(blank=True)
    reason = models.TextField(blank=True)
    asked_by = models.TextField(blank=True)
    emergency = models.BooleanField(default=False)
    pn_given = models.PositiveSmallIntegerField(null=True)
    pn_heard = models.PositiveSmallIntegerField(null=True)
    admitted = models.TextField(blank=True)
    cancelled_at = models.DateTimeField(null=True)
    closing_pn_given = models.PositiveSmallIntegerField(null=True)
    closing_pn_heard = models.PositiveSmallIntegerField(null=True)


POWER_BLOCKS = shelve(
    Register(
        "power-blocks",
        _("Power block register"),
        PowerBlockRow,
        [
            DATE_AND_TIME,
            Column("number", _("No."), "number"),
            Column("area", _("Area")),
            Column("reason", _("Reason")),
            Column("asked_by", _("Asked for by")),
            Column("emergency", _("Emergency"), "flag"),
            PN_GIVEN,
            PN_HEARD,
            Column("admitted", _("Admitted as not electric"), "notes"),
            Column("cancelled_at", _("Cancelled"), "time"),
            Column("closing_pn_given", _("Closing PN given"), "number"),
            Column("closing_pn_heard", _("Closing PN received"), "number"),
            WRITTEN_BY,
        ],
        group=TRAINS,
        about=_("Lines and sections whose overhead equipment is dead, and what was let into them."),
        actions=("grant-power-block", "emergency-power-block", "admit-non-electric", "cancel-power-block"),
    )
)


class EquipmentRow(Row):
    item = models.TextField()
    prescribed = models.PositiveIntegerField()
    found = models.PositiveIntegerField()
    short = models.PositiveIntegerField(null=True)
    remarks = models.TextField(blank=True)
    signed = models.BooleanField(default=True)


EQUIPMENT = shelve(
    Register(
        "equipment",
        _("Essential equipment"),
        EquipmentRow,
        [
            DATE_AND_TIME,
            Column("item", _("Item")),
            Column("prescribed", _("Prescribed"), "number"),
            Column("found", _("In working order"), "number"),
            Column("short", _("Short by"), "number"),
            REMARKS,
            Column("signed", _("Checked by"), "signature"),
        ],
        rule="SWR App. E",
        about=_("Each count of the equipment against the station's list."),
        kept_at=lambda station: bool(station.equipment),
        template="handover/equipment_register.html",
    )
)


class SidingExchangeRow(Row):
    train = models.TextField(blank=True)
    siding = models.TextField(blank=True)
    way = models.TextField(blank=True)
    load = models.TextField(blank=True)
    destination = models.TextField(blank=True)
    commodity = models.TextField(blank=True)
    departure = models.TextField(blank=True)
    last_vehicle = models.TextField(blank=True)
    pn_given = models.PositiveSmallIntegerField(null=True)
    pn_heard = models.PositiveSmallIntegerField(null=True)
    line = models.TextField(blank=True)
    authority = models.TextField(blank=True)
    arrived_at = models.DateTimeField(null=True)
    arrival_pn = models.PositiveSmallIntegerField(null=True)
    remarks = models.TextField(blank=True)


PRIVATE_SIDING = shelve(
    Register(
        "private-siding",
        _("Private siding exchanges"),
        SidingExchangeRow,
        [
            DATE_AND_TIME,
            Column("train", _("Train")),
            Column("way", _("Way"), labels={"in": _("From"), "out": _("To")}),
            Column("siding", _("Siding")),
            Column("load", _("Load"), labels={"loaded": _("Loaded"), "empty": _("Empty")}),
            Column("destination", _("Destination")),
            Column("commodity", _("Commodity")),
            Column("departure", _("Departure given")),
            Column("last_vehicle", _("Last vehicle")),
            PN_GIVEN,
            PN_HEARD,
            Column("line", _("Line")),
            Column("authority", _("T/511 no.")),
            Column("arrived_at", _("Arrived complete"), "time"),
            Column("arrival_pn", _("Arrival PN"), "number"),
            REMARKS,
            WRITTEN_BY,
        ],
        group=TRAINS,
        rule="SWR App. H",
        about=_("Each train to or from a private siding, with the private numbers exchanged."),
        actions=("siding-train-ready", "send-to-siding", "cancel-siding-train"),
        kept_at=lambda station: bool(station.private_sidings),
    )
)
