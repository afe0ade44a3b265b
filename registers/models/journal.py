"""The journal's tables, and the base of every register. docs/journal.md gives the format."""

from django.db import models

from stations.models import Station
from stations.roles import Person


class Entry(models.Model):
    """One action as one station's journal has it: who, when, its events, and its link in the chain."""

    APPEND_ONLY = True

    station = models.ForeignKey(Station, models.PROTECT, related_name="+", db_index=False)
    seq = models.PositiveBigIntegerField()
    format = models.PositiveSmallIntegerField()
    #: When it happened, and when it was entered. They differ only in a late entry.
    at = models.DateTimeField()
    entered_at = models.DateTimeField()
    action = models.TextField()
    #: The station at which the action was taken.
    origin = models.TextField()
    actor_username = models.TextField(blank=True)
    actor_name = models.TextField(blank=True)
    actor_role = models.TextField(blank=True)
    cosigner_username = models.TextField(blank=True)
    cosigner_name = models.TextField(blank=True)
    cosigner_role = models.TextField(blank=True)
    #: JSON, kept as the very text that was hashed.
    events = models.TextField()
    rows_digest = models.TextField()
    hash = models.TextField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["station", "seq"], name="entries_are_numbered")]
        indexes = [models.Index(fields=["station", "entered_at"], name="entries_by_time")]

    def __str__(self) -> str:
        return f"{self.station_id} {self.seq}"

    @property
    def late(self) -> bool:
        return self.at != self.entered_at

    @property
    def actor(self) -> Person | None:
        return Person(self.actor_username, self.actor_name, self.actor_role) if self.actor_username else None

    @property
    def cosigner(self) -> Person | None:
        if not self.cosigner_username:
            return None
        return Person(self.cosigner_username, self.cosigner_name, self.cosigner_role)


class Head(models.Model):
    """The end of a station's chain, and the state that replaying it gives. An action locks this row."""

    station = models.OneToOneField(Station, models.PROTECT, primary_key=True, related_name="head")
    seq = models.PositiveBigIntegerField(default=0)
    hash = models.TextField(default="")
    #: The digest of the station file in force.
    digest = models.TextField()
    state = models.TextField(default="{}")


class Row(models.Model):
    """A row of a register. It never changes.

    A line of a book that is filled in over time, such as a train's, is several rows on one ``thread``: the
    row that opens it, and rows that ``follow``. Use text, integer, boolean, date and date-time columns only.
    """

    APPEND_ONLY = True

    entry = models.ForeignKey(Entry, models.PROTECT, related_name="+")
    #: Its place among all the rows of its entry.
    n = models.PositiveSmallIntegerField()
    station = models.ForeignKey(Station, models.PROTECT, related_name="+", db_index=False)
    at = models.DateTimeField()
    thread = models.TextField(blank=True)
    follows = models.BooleanField(default=False)
    red = models.BooleanField(default=False)

    class Meta:
        abstract = True
        indexes = [
            models.Index(fields=["station", "at", "id"], condition=models.Q(follows=False), name="%(class)s_at"),
            models.Index(fields=["station", "thread"], name="%(class)s_th"),
        ]
