"""Divisions and stations. A station's sections and yard are in its file, which is kept as it was loaded."""

import hashlib
from functools import lru_cache

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from stations.files.reader import parse_station
from stations.files.schema import StationFile


class Installation(models.Model):
    """One row, present in the demo's database and nowhere else."""

    demo = models.BooleanField(default=False)

    @classmethod
    def is_demo(cls) -> bool:
        return cls.objects.filter(demo=True).exists()


class Division(models.Model):
    name = models.CharField(_("Name"), max_length=100, unique=True)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name


class Station(models.Model):
    code = models.CharField(_("Code"), max_length=8, primary_key=True)
    name = models.CharField(_("Name"), max_length=100)
    division = models.ForeignKey(Division, models.PROTECT, related_name="stations", verbose_name=_("Division"))
    #: The digest of the revision that is in force.
    digest = models.CharField(max_length=64)

    class Meta:
        ordering = ["code"]

    def __str__(self) -> str:
        return f"{self.name} ({self.code})"

    def get_absolute_url(self) -> str:
        return reverse("desk", args=[self.code])

    @property
    def file(self) -> StationFile:
        return station_file(self.digest)


class Revision(models.Model):
    """A station file as it was brought into force. The journal records its digest."""

    APPEND_ONLY = True

    station = models.ForeignKey(Station, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    digest = models.CharField(max_length=64, db_index=True)
    source = models.TextField()
    in_force_from = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["station", "number"], name="revisions_are_numbered")]


def digest_of(source: str) -> str:
    return hashlib.sha256(source.encode()).hexdigest()


@lru_cache(maxsize=4096)
def station_file(digest: str) -> StationFile:
    """The revision with this digest. A digest always means the same text, so this is safe to remember."""
    return parse_station(Revision.objects.filter(digest=digest).values_list("source", flat=True)[0])
