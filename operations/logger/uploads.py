"""Keeping an uploaded history. Nothing here touches the yard."""

import hashlib
import json
from dataclasses import asdict

from django.db import transaction

from operations import clock
from operations.logger.reading import History, Mapping
from operations.models.logger import LoggerDraft, LoggerEvent, LoggerUpload
from stations.models import Station


def last_mapping(station: Station) -> Mapping | None:
    latest = LoggerUpload.objects.filter(station=station).order_by("pk").last()
    return Mapping(**json.loads(latest.mapping)) if latest else None


@transaction.atomic
def keep(draft: LoggerDraft, mapping: Mapping, history: History, kinds: list[str]) -> LoggerUpload:
    """``kinds`` are those that the file would have shown. An event that is already held is not stored again."""
    now, station, by = clock.now(), draft.station, draft.user.username
    held = LoggerEvent.objects.filter(station=station, live=False, at__range=(history.since, history.until))
    before = held.count()
    events = (
        LoggerEvent(station=station, live=False, received_at=now, source=by, **e._asdict()) for e in history.events
    )
    LoggerEvent.objects.bulk_create(events, batch_size=1000, ignore_conflicts=True)
    upload = LoggerUpload.objects.create(
        station=station,
        by=by,
        at=now,
        name=draft.name,
        sha256=hashlib.sha256(draft.content).hexdigest(),
        mapping=json.dumps(asdict(mapping)),
        kinds=" ".join(kinds),
        since=history.since,
        until=history.until,
        events=held.count() - before,
    )
    draft.delete()
    return upload
