"""What is kept beside the journal: its seals, and who took copies of it."""

from django.db import models

from stations.models import Station


class Seal(models.Model):
    APPEND_ONLY = True
    HANDOVER, DAY = "handover", "day"

    station = models.ForeignKey(Station, models.PROTECT, related_name="+", db_index=False)
    seq = models.PositiveBigIntegerField()
    occasion = models.TextField()
    #: The day that it closes, or on which the duty changed hands, in IST.
    day = models.DateField()
    #: The signed JSON, exactly as it is downloaded.
    text = models.TextField()

    class Meta:
        indexes = [models.Index(fields=["station", "seq"], name="seals_by_entry")]
        constraints = [
            models.UniqueConstraint(fields=["station", "day"], condition=models.Q(occasion="day"), name="one_day_seal")
        ]

    @property
    def file_name(self) -> str:
        return f"{self.station_id}-{self.day}-{self.occasion}-{self.seq}.json"


class Export(models.Model):
    """A copy of a register, or an evidence bundle, that someone asked for."""

    APPEND_ONLY = True

    station = models.ForeignKey(Station, models.PROTECT, related_name="+")
    at = models.DateTimeField()
    #: Empty for a bundle that was made at the command line.
    username = models.TextField(blank=True)
    name = models.TextField(blank=True)
    role = models.TextField(blank=True)
    #: Empty for a bundle, which holds them all.
    register = models.TextField(blank=True)
    format = models.TextField()
    since = models.DateField(null=True)
    until = models.DateField(null=True)
    #: Any other filters, as in a query string.
    filters = models.TextField(blank=True)
