"""The timetable. It is reference data and no register: an import replaces it."""

from django.db import models
from django.utils import timezone


class Timetable(models.Model):
    """One imported file."""

    name = models.CharField(max_length=200)
    #: "gtfs", "table" or "invented".
    kind = models.CharField(max_length=10)
    imported_at = models.DateTimeField(default=timezone.now)
    first_day = models.DateField()
    last_day = models.DateField()

    class Meta:
        ordering = ["-id"]


class TrainRun(models.Model):
    """A train and the days on which it leaves its origin."""

    # An import deletes from the bottom up. Cascading would read every row into memory first.
    timetable = models.ForeignKey(Timetable, models.DO_NOTHING, related_name="runs")
    train = models.TextField(db_index=True)
    name = models.TextField(blank=True)
    goods = models.BooleanField(default=False)
    #: Monday is the lowest bit.
    weekdays = models.PositiveSmallIntegerField()
    first_day = models.DateField()
    last_day = models.DateField()
    #: ISO dates on which it does or does not run, whatever the weekdays say.
    exceptions = models.JSONField(default=dict)
    #: Set where the file does not say on which day of the journey the calls fall: the seconds that the distance
    #: from the origin to the first call should take.
    estimated_journey = models.PositiveIntegerField(null=True)
    #: Days to add to the times of its calls.
    days_later = models.PositiveSmallIntegerField(default=0)


class Call(models.Model):
    """A train's stop at a station, or its passing. The station need not be loaded."""

    run = models.ForeignKey(TrainRun, models.DO_NOTHING, related_name="calls")
    position = models.PositiveIntegerField()
    station = models.TextField(db_index=True)
    #: Seconds from the midnight that began the run's day, so they may pass 24 hours.
    arrival = models.PositiveIntegerField(null=True)
    departure = models.PositiveIntegerField(null=True)
    stops = models.BooleanField()
    #: The places before and after, as the file has them. They need not be block stations, nor adjacent.
    before = models.TextField(blank=True)
    after = models.TextField(blank=True)
    direction = models.TextField(blank=True)


class TimetableUpload(models.Model):
    """An import started from the browser, so that any server process can show how it is going."""

    name = models.CharField(max_length=200)
    percent = models.PositiveSmallIntegerField(default=0)
    #: "running", "done" or "failed".
    state = models.CharField(max_length=10, default="running")
    report = models.JSONField(default=list)
    heard_at = models.DateTimeField(default=timezone.now)
