"""What the service keeps besides the journal."""

from django.db import models

from stations.models import Station, User


class Deadline(models.Model):
    """A running timer. This row is the truth; Celery and the sweep only prompt a look at it."""

    station = models.ForeignKey(Station, models.CASCADE, related_name="+", db_index=False)
    key = models.TextField()
    seconds = models.PositiveIntegerField()
    due = models.DateTimeField()
    #: The same moment on a clock that cannot be set, and which run of which machine that clock belongs to.
    steady_due = models.FloatField()
    boot = models.TextField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["station", "key"], name="one_deadline_for_a_timer")]


class Firing(models.Model):
    """How late a recent timer took effect, kept here so that the metrics cover every process."""

    at = models.DateTimeField(db_index=True)
    late_seconds = models.FloatField()


class Answer(models.Model):
    """The first answer given to a request with an idempotency key."""

    user = models.ForeignKey(User, models.CASCADE, related_name="+", db_index=False)
    key = models.TextField()
    #: A digest of the station, the action and its fields.
    request = models.TextField()
    #: The ids of the entries written, or the refusals.
    entries = models.JSONField(default=list)
    refusals = models.JSONField(default=list)
    given_at = models.DateTimeField(db_index=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "key"], name="one_answer_for_a_key")]
