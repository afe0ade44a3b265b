"""The records of abnormal working: its episodes, its messages and the identification sheets."""

from django.db import models

from registers.models.journal import Row
from registers.shelf import DATE_AND_TIME, TRAINS, WRITTEN_BY, Column, Register, shelve
from stations.words import _


class EpisodeRow(Row):
    """An episode's number is its thread. The first row is its start, and the row with ``ended_at`` its end."""

    number = models.PositiveIntegerField(null=True)
    section = models.TextField(blank=True)
    #: A mode that it entered, by its code and in words.
    mode = models.TextField(blank=True)
    working = models.TextField(blank=True)
    ended_at = models.DateTimeField(null=True)
    report_due = models.DateField(null=True)


class SectionMessageRow(Row):
    section = models.TextField()
    way = models.TextField()
    number = models.PositiveIntegerField(null=True)
    text = models.TextField()
    pn = models.PositiveSmallIntegerField(null=True)


class IdentificationRow(Row):
    section = models.TextField()
    cover = models.PositiveIntegerField()
    step = models.TextField()
    row = models.PositiveSmallIntegerField(null=True)
    column = models.TextField(blank=True)
    number = models.TextField(blank=True)
    train = models.TextField(blank=True)


EPISODES = shelve(
    Register(
        "episodes",
        _("Abnormal working"),
        EpisodeRow,
        [
            Column("number", _("No."), "number"),
            Column("at", _("Began"), "datetime"),
            Column("section", _("Section")),
            Column("working", _("Working"), "notes"),
            Column("ended_at", _("Ended"), "datetime"),
            Column("report_due", _("Inspector's report due"), "date"),
            WRITTEN_BY,
        ],
        group=TRAINS,
        rule="GR 6.02",
        about=_("Each failure of communication, obstruction and spell of single line working is entered here."),
        actions=("communication-failed", "report-obstruction"),
        correctable=False,
        template="abnormal/episodes.html",
    )
)

MESSAGES = shelve(
    Register(
        "section-messages",
        _("Messages in abnormal working"),
        SectionMessageRow,
        [
            DATE_AND_TIME,
            Column("section", _("Section")),
            Column("way", _("Sent or received"), labels={"sent": _("Sent"), "received": _("Received")}),
            Column("number", _("No."), "number"),
            Column("text", _("Message")),
            Column("pn", _("PN"), "pn"),
            WRITTEN_BY,
        ],
        group=TRAINS,
        rule="GR 6.02",
        about=_("Each message that changes how a section is worked is worded and entered here."),
    )
)

IDENTIFICATION = shelve(
    Register(
        "identification-numbers",
        _("Identification sheets"),
        IdentificationRow,
        [
            DATE_AND_TIME,
            Column("section", _("Section")),
            Column("cover", _("Cover"), "number"),
            Column(
                "step",
                _("Entry"),
                labels={
                    "issued": _("Issued sealed"),
                    "opened": _("Opened"),
                    "enquiry": _("Enquiry"),
                    "reply": _("Reply"),
                    "returned": _("Returned to the division"),
                },
            ),
            Column("row", _("Row"), "number"),
            Column("column", _("Column")),
            Column("number", _("Identification number")),
            Column("train", _("Train")),
            WRITTEN_BY,
        ],
        group=TRAINS,
        rule="SR 6.02.06",
        about=_("The division issues two sealed sheets for each section. Each number is entered here as it is used."),
        actions=("issue-identification-sheets",),
        correctable=False,
        template="abnormal/identification.html",
    )
)
