"""Practice runs. Nothing here is a register, and nothing that writes one reads it."""

from django.db import models

from stations.models import Station, User


class Practice(models.Model):
    """One attempt at an exercise, or one spell of free practice."""

    user = models.ForeignKey(User, models.PROTECT, related_name="+")
    #: The trainee's station, whose in-charge may read the debrief. The run itself may be set at another.
    station = models.ForeignKey(Station, models.PROTECT, related_name="+")
    #: Empty for free practice.
    exercise = models.CharField(max_length=50, blank=True)
    #: The station file that it is set on, and that station's name.
    source = models.TextField()
    set_at = models.CharField(max_length=100)
    #: The key of its own number sheets.
    secret = models.CharField(max_length=64)
    speed = models.PositiveSmallIntegerField()
    #: The practice clock, and the real time at which it read so.
    now = models.DateTimeField()
    saved_at = models.DateTimeField()
    #: Each station's state, and the record of the run. The version rises whenever either changes.
    states = models.JSONField(default=dict)
    record = models.JSONField(default=dict)
    version = models.PositiveIntegerField(default=0)
    #: The key of the latest step, so that a repeat is not taken twice.
    once = models.CharField(max_length=64, blank=True)
    started_at = models.DateTimeField()
    ended_at = models.DateTimeField(null=True)
    faults = models.PositiveSmallIntegerField(default=0)
    hints = models.PositiveSmallIntegerField(default=0)
    #: Whether an exercise was played to its end.
    completed = models.BooleanField(default=False)

    class Meta:
        ordering = ["-pk"]

    @property
    def faultless(self) -> bool:
        return self.completed and not self.faults
