"""Starting points for a replay."""

from django.db import models

from stations.models import Station


class Checkpoint(models.Model):
    """A station's state after one entry. It only saves time: any of them may be deleted, and is made again."""

    station = models.ForeignKey(Station, models.CASCADE, related_name="+", db_index=False)
    seq = models.PositiveBigIntegerField()
    state = models.TextField()
    #: Ties the state to the entry's hash under the installation's key, so that an edited one is passed over.
    mac = models.TextField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["station", "seq"], name="one_checkpoint_for_an_entry")]
