"""Taking a batch from a station's logger, and moving the yard with what is fresh."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from typing import Literal, NamedTuple

from django.db.models import Max

from operations import clock, service
from operations.logger.kinds import TRACK
from operations.models.logger import LoggerEvent
from operations.rules.engine import decide
from operations.rules.interlocking.tracks import TrackChanged
from operations.snapshots import place_of, setting_at
from registers import journal
from registers.models import Head
from stations.models import Station, User
from stations.yard.model import yard_of

MAX_BATCH = 500
#: An event older than this is history. One further ahead than this comes from a wrong clock.
FRESH = timedelta(seconds=60)

Outcome = Literal["applied", "stored", "repeated", "late", "out-of-order", "unknown-track", "in-the-future"]


class Reported(NamedTuple):
    at: datetime
    kind: str
    name: str
    active: bool


def receive(device: User, station: Station, batch: Sequence[Reported]) -> list[Outcome]:
    """Store a batch and apply its track events, all or nothing. The outcomes are in the order of the batch."""
    with service.locked(station) as heads:
        service.settle_locked(station.code, heads)
        now, yard = clock.now(), yard_of(place_of(heads[station.code]).station)
        tracks = {e.name: yard.find("track", e.name) if yard else None for e in batch if e.kind == TRACK}
        events = [
            e._replace(at=e.at.astimezone(UTC), name=(tracks[e.name] or e.name) if e.kind == TRACK else e.name)
            for e in batch
        ]
        heard = LoggerEvent.objects.filter(station=station, live=True)
        known = set(heard.filter(at__in={e.at for e in events}).values_list("at", "kind", "name", "active"))
        recent = heard.filter(kind=TRACK, at__gte=now - FRESH)
        latest: dict[str, datetime] = dict(recent.values_list("name").annotate(Max("at")).order_by())

        def outcome_of(event: Reported) -> Outcome:
            if event.at > now + FRESH:
                return "in-the-future"
            if event in known:
                return "repeated"
            if event.kind != TRACK:
                return "stored"
            if event.name not in tracks.values():
                return "unknown-track"
            if event.at < now - FRESH:
                return "late"
            # Which of two reports of one instant came first cannot be told, so "clear" never undoes "occupied".
            last = latest.get(event.name)
            stale = last is not None and (event.at < last or (event.at == last and not event.active))
            return "out-of-order" if stale else "applied"

        outcomes = [outcome_of(event) for event in events]
        new = dict.fromkeys(e for e, o in zip(events, outcomes, strict=True) if o not in ("repeated", "in-the-future"))
        LoggerEvent.objects.bulk_create(
            LoggerEvent(station=station, live=True, received_at=now, source=device.username, **event._asdict())
            for event in new
        )
        for event in sorted((e for e, o in zip(events, outcomes, strict=True) if o == "applied"), key=lambda e: e.at):
            _move(device, station.code, event, heads)
    return outcomes


def _move(device: User, code: str, event: Reported, heads: dict[str, Head]) -> None:
    """The system takes the action, since a logger holds no duty. The entry names the logger."""
    now, action = clock.now(), TrackChanged(track=event.name, occupied=event.active)
    decision = decide(*place_of(heads[code]), action, now, setting_at(code, heads))
    if decision.recorded:
        service.write(journal.Act(action.NAME, code, now, now, device.person), decision, heads)
