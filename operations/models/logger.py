"""What a station's data logger saw. It is a second witness, kept apart from the journal."""

import base64

from django.db import models

from stations.models import Station, User


class LoggerUpload(models.Model):
    """A file of the logger's history, and the period and kinds of event that it speaks for."""

    APPEND_ONLY = True

    station = models.ForeignKey(Station, models.PROTECT, related_name="+")
    by = models.TextField()
    at = models.DateTimeField()
    name = models.TextField()
    sha256 = models.TextField()
    #: JSON: how its columns and names were read.
    mapping = models.TextField()
    #: Separated by spaces.
    kinds = models.TextField()
    since = models.DateTimeField()
    until = models.DateTimeField()
    events = models.PositiveIntegerField()


class LoggerEvent(models.Model):
    APPEND_ONLY = True

    station = models.ForeignKey(Station, models.PROTECT, related_name="+", db_index=False)
    at = models.DateTimeField()
    kind = models.TextField()
    name = models.TextField(blank=True)
    #: Occupied, open, pressed or out.
    active = models.BooleanField()
    #: Whether the logger sent it, rather than a person in a file.
    live = models.BooleanField()
    received_at = models.DateTimeField()
    #: The user name of the device, or of whoever uploaded it.
    source = models.TextField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["station", "kind", "live", "name", "at", "active"], name="logged_once")
        ]
        indexes = [models.Index(fields=["station", "at"], name="logged_by_time")]


class LoggerDraft(models.Model):
    """A file whose columns are being mapped. Each person has at most one."""

    user = models.OneToOneField(User, models.CASCADE, related_name="+")
    station = models.ForeignKey(Station, models.CASCADE, related_name="+")
    name = models.TextField()
    #: In base 64.
    encoded = models.TextField()

    @property
    def content(self) -> bytes:
        return base64.b64decode(self.encoded)
