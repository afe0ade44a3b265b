"""A station's state after any entry, found by replaying from the checkpoint before it."""

import hmac
from collections.abc import Iterable, Mapping
from contextlib import suppress
from datetime import datetime

from django.conf import settings
from django.db.models import OuterRef, Subquery

from operations.models.checkpoints import Checkpoint
from operations.rules.events import load_events
from operations.rules.revisions import InForce
from operations.rules.state import State
from registers.models import Entry, Head

EVERY = 250


def _mac(entry_hash: str, state: str) -> str:
    return hmac.new(settings.NUMBER_SHEET_KEY, f"checkpoint {entry_hash} {state}".encode(), "sha256").hexdigest()


def _store(code: str, seq: int, entry_hash: str, state: str) -> None:
    Checkpoint.objects.bulk_create(
        [Checkpoint(station_id=code, seq=seq, state=state, mac=_mac(entry_hash, state))],
        update_conflicts=True,
        unique_fields=["station", "seq"],
        update_fields=["state", "mac"],
    )


def keep(entries: Iterable[Entry], heads: Mapping[str, Head]) -> None:
    """Called with entries that were just appended, and the heads that they moved."""
    for entry in entries:
        if entry.seq % EVERY == 0:
            _store(entry.station_id, entry.seq, entry.hash, heads[entry.station_id].state)


def _starting_point(code: str, seq: int) -> tuple[int, State]:
    its_hash = Subquery(Entry.objects.filter(station_id=code, seq=OuterRef("seq")).values("hash"))
    earlier = Checkpoint.objects.filter(station_id=code).annotate(hash=its_hash).order_by("-seq")
    while found := earlier.filter(seq__lte=seq).first():
        if found.mac == _mac(found.hash, found.state):
            # Another release may have written parts that this one cannot read.
            with suppress(KeyError, ValueError):
                return found.seq, State.from_json(found.state)
        seq = found.seq - 1
    return 0, State()


def state_after(code: str, seq: int) -> State:
    """Checkpoints that are missing on the way are stored for the next time."""
    done, state = _starting_point(code, seq)
    journal = Entry.objects.filter(station_id=code).order_by("seq").values_list("seq", "at", "events", "hash")
    for start in range(done, seq, EVERY):
        for number, at, events, entry_hash in journal.filter(seq__gt=start, seq__lte=min(start + EVERY, seq)):
            for event in load_events(events):
                state = event.apply(state, at)
            if number % EVERY == 0:
                _store(code, number, entry_hash, state.to_json())
    return state


def heads_at(codes: Iterable[str], moment: datetime) -> dict[str, Head]:
    """The heads as they stood at a moment, of those stations that then had a journal. They are not for saving."""
    heads = {}
    for code in codes:
        written = Entry.objects.filter(station_id=code, entered_at__lte=moment).order_by("-entered_at", "-seq")
        if seq := written.values_list("seq", flat=True).first():
            state = state_after(code, seq)
            heads[code] = Head(station_id=code, seq=seq, digest=state[InForce].digest, state=state.to_json())
    return heads
