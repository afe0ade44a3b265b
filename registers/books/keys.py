"""The crank handle register in its two layouts, the register of clamped points, and the key registers."""

from collections.abc import Sequence

from django.db import models

from registers.models.journal import Row
from registers.shelf import DATE_AND_TIME, SIGNALLING, WITH_MAINTAINER, Column, Register, shelve
from stations.files.schema import StationFile
from stations.words import _


class CrankHandleRow(Row):
    """Each layout shows some of these. A value that the two word differently is stored in both forms."""

    serial = models.PositiveIntegerField(null=True)
    handle = models.TextField(blank=True)
    #: The points, the handle and the reason, for the layout that has one column for them all.
    points = models.TextField(blank=True)
    user = models.TextField(blank=True)
    purpose = models.TextField(blank=True)
    failed_at = models.DateTimeField(null=True)
    memo = models.TextField(blank=True)
    taken_by = models.BooleanField(default=False)
    given_by = models.BooleanField(default=False)
    out_at = models.DateTimeField(null=True)
    use = models.TextField(blank=True)
    setting = models.TextField(blank=True)
    passed = models.TextField(blank=True)
    clamped_by = models.BooleanField(default=False)
    #: Each train with its private number, or the endorsement that stands in for one.
    trains = models.TextField(blank=True)
    rectified_at = models.DateTimeField(null=True)
    rectified_by = models.BooleanField(default=False)
    reconnection_memo = models.TextField(blank=True)
    back_at = models.DateTimeField(null=True)
    returned_by = models.BooleanField(default=False)
    received_by = models.BooleanField(default=False)


TWELVE_COLUMNS = (
    Column("at", _("Date"), "date"),
    Column("points", _("Point failed or to be tested")),
    Column("failed_at", _("Time of failure"), "time"),
    Column("memo", _("Disconnection memo")),
    Column("taken_by", _("Handed over to"), "countersignature", or_author=True),
    Column("out_at", _("Time sent out"), "time"),
    Column("setting", _("Points and line set, clamped and padlocked"), "notes"),
    Column("passed", _("Train admitted or dispatched"), "notes"),
    Column("clamped_by", _("Station master, for the clamping"), "signature"),
    Column("rectified_at", _("Fault rectified"), "datetime"),
    Column("back_at", _("Time received back"), "time"),
    Column("rectified_by", _("Signal official who rectified it"), "countersignature"),
)
THIRTEEN_COLUMNS = (
    Column("serial", _("Serial"), "number"),
    Column("user", _("Required by, and key")),
    Column("out_at", _("Removed"), "datetime"),
    Column("purpose", _("Maintenance or failure"), labels={"failure": _("Failure"), "maintenance": _("Maintenance")}),
    Column("memo", _("Disconnection memo")),
    Column("taken_by", _("Removed by"), "countersignature", or_author=True),
    Column("given_by", _("Station master"), "signature"),
    Column("back_at", _("Returned"), "datetime"),
    Column("use", _("Use made"), "notes"),
    Column("reconnection_memo", _("Reconnection memo")),
    Column("returned_by", _("Returned by"), "countersignature", or_author=True),
    Column("trains", _("Trains passed, with PN"), "notes"),
    Column("received_by", _("Station master, on return"), "signature"),
)


def _layout(station: StationFile) -> Sequence[Column]:
    return THIRTEEN_COLUMNS if station.crank_handle_register == "thirteen-columns" else TWELVE_COLUMNS


CRANK_HANDLE = shelve(
    Register(
        "crank-handle",
        _("Crank handle register"),
        CrankHandleRow,
        _layout,
        group=SIGNALLING,
        about=_("Each use of a crank handle is entered here, with the trains passed over its points."),
        readers=WITH_MAINTAINER,
        actions=("take-crank-handle", "clamp-points", "return-crank-handle"),
        kept_at=lambda station: bool(station.yard and station.yard.crank_handles),
    )
)


class ClampRow(Row):
    train = models.TextField()
    signal = models.TextField()
    setting = models.TextField()
    pn = models.PositiveSmallIntegerField(null=True)
    signed = models.BooleanField(default=True)
    countersigned = models.BooleanField(default=True)


CLAMPED_POINTS = shelve(
    Register(
        "clamped-points",
        _("Moves over clamped points"),
        ClampRow,
        [
            DATE_AND_TIME,
            Column("train", _("Train")),
            Column("signal", _("Signal passed at ON")),
            Column("setting", _("Points and line set, clamped and padlocked")),
            Column("pn", _("PN from the site"), "number"),
            Column("signed", _("Station master"), "signature"),
            Column("countersigned", _("Signal staff agreeing to the move"), "countersignature"),
        ],
        group=SIGNALLING,
        rule="GR 3.69",
        about=_("Each train that is piloted over clamped and padlocked points is entered here."),
        readers=WITH_MAINTAINER,
        actions=("clamp-points", "unclamp-points"),
        kept_at=lambda station: station.yard is not None,
    )
)


class KeyRow(Row):
    key = models.TextField(blank=True)
    given_to = models.TextField(blank=True)
    reason = models.TextField(blank=True)
    out_at = models.DateTimeField(null=True)
    given_by = models.BooleanField(default=False)
    taken_by = models.BooleanField(default=False)
    back_at = models.DateTimeField(null=True)
    received_by = models.BooleanField(default=False)
    returned_by = models.BooleanField(default=False)
    remarks = models.TextField(blank=True)

    class Meta(Row.Meta):
        abstract = True


class RelayRoomRow(KeyRow):
    interference = models.TextField(blank=True)


class OverheadKeyRow(KeyRow):
    pass


_OUT = (
    Column("at", _("Date"), "date"),
    Column("key", _("Key")),
    Column("given_to", _("Given to")),
    Column("reason", _("Reason")),
)
_INTERFERENCE = {"yes": _("Interfered with: non-interlocked"), "no": _("No interference")}

RELAY_ROOM = shelve(
    Register(
        "relay-room",
        _("Relay room key register"),
        RelayRoomRow,
        [
            *_OUT,
            Column("interference", _("Interlocking"), labels=_INTERFERENCE),
            Column("out_at", _("Time taken"), "time"),
            Column("given_by", _("Station master"), "signature"),
            Column("taken_by", _("Signal official"), "countersignature"),
            Column("back_at", _("Time returned and locked"), "time"),
            Column("received_by", _("Station master, on return"), "signature"),
            Column("returned_by", _("Signal official, on return"), "countersignature"),
            Column("remarks", _("Remarks"), "notes"),
        ],
        group=SIGNALLING,
        rule="SR 3.51.05",
        about=_("The key of the relay room or a relay hut goes out and comes back against two signatures."),
        readers=WITH_MAINTAINER,
        actions=("give-key", "return-key"),
        kept_at=lambda station: any(key.kind != "overhead-switch" for key in station.keys),
    )
)

OVERHEAD_KEYS = shelve(
    Register(
        "overhead-keys",
        _("Overhead switch key register"),
        OverheadKeyRow,
        [
            *_OUT,
            Column("out_at", _("Time taken"), "time"),
            Column("given_by", _("Station master"), "signature"),
            Column("taken_by", _("Receiver or witness"), "countersignature"),
            Column("back_at", _("Time returned"), "time"),
            Column("received_by", _("Station master, on return"), "signature"),
            Column("returned_by", _("Receiver or witness, on return"), "countersignature"),
            Column("remarks", _("Remarks"), "notes"),
        ],
        group=SIGNALLING,
        about=_("Each issue of the overhead switches' key, and each switch worked by the station master."),
        readers=WITH_MAINTAINER,
        actions=("give-key", "return-key", "work-overhead-switch"),
        kept_at=lambda station: any(key.kind == "overhead-switch" for key in station.keys),
    )
)
