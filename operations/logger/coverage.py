"""Whether the logger was watching. Its silence proves nothing unless it was."""

from datetime import datetime, timedelta
from itertools import pairwise

from operations.models.logger import LoggerEvent, LoggerUpload
from stations.models import Station

#: A live logger that says nothing for longer than this is taken to have been off.
SILENCE = timedelta(minutes=15)


def covers(station: Station, kind: str, since: datetime, until: datetime) -> bool:
    """Whether one uploaded file, or the live feed, would have shown any event of this kind in the whole period."""
    if LoggerUpload.objects.filter(station=station, kinds__contains=kind, since__lte=since, until__gte=until).exists():
        return True
    live = LoggerEvent.objects.filter(station=station, live=True)
    if not live.filter(kind=kind, at__lte=since).exists():
        return False
    around = live.filter(at__range=(since - SILENCE, until + SILENCE)).order_by("at")
    times = list(around.values_list("at", flat=True))
    if not times or times[0] > since or times[-1] < until:
        return False
    return all(later - earlier <= SILENCE for earlier, later in pairwise(times) if later > since and earlier < until)
