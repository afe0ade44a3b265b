"""The station diary."""

from django.db import models

from registers.models.journal import Row
from registers.shelf import DATE_AND_TIME, WRITTEN_BY, Column, Register, shelve
from stations.words import _


class DiaryNote(Row):
    text = models.TextField()


DIARY = shelve(
    Register(
        "diary",
        _("Station diary"),
        DiaryNote,
        [DATE_AND_TIME, Column("text", _("Entry")), WRITTEN_BY],
        about=_("What the station master notes, and every emergency operation."),
        actions=("write-diary",),
    )
)
