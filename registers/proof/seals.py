"""Sealing a station's chain at each handover and at the end of each day."""

import io
from collections.abc import Iterable, Iterator
from datetime import date, datetime, timedelta

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from django.conf import settings
from django.db import transaction
from django.db.models import Exists, Max, OuterRef

from lineclear.keys import secret
from registers.lines import day_start
from registers.models import Entry, Head
from registers.models.proof import Seal
from registers.proof.links import Breach
from registers.proof.signed import Signed, Unreadable, parse_seal
from registers.proof.stored import BATCH, Table
from stations.models import Installation
from stations.words import IST, _, day_of

KEY, RETIRED_KEYS = "seals", "seals-retired"
DAY = timedelta(days=1)
#: How far back days are sealed after downtime. It bounds the harm of a clock that is set years ahead.
CATCH_UP = timedelta(days=400)


def private_key() -> Ed25519PrivateKey:
    try:
        return Ed25519PrivateKey.from_private_bytes(bytes.fromhex(secret(settings.DATA_DIR, KEY)))
    except ValueError:
        raise OSError(f"The seal key {settings.DATA_DIR / 'keys' / KEY} is damaged. Copy it from a backup.") from None


def public_key() -> str:
    return private_key().public_key().public_bytes_raw().hex()


def trusted_keys() -> set[str]:
    """The public keys that this installation seals with, or once did. Asking does not make one."""
    folder = settings.DATA_DIR / "keys"
    retired = (folder / RETIRED_KEYS).read_text(errors="replace").split() if (folder / RETIRED_KEYS).exists() else []
    return {*retired, public_key()} if (folder / KEY).exists() else set(retired)


def _seal(entry: Entry, occasion: str, day: date, now: datetime) -> Seal:
    unsigned = Signed.model_validate(
        {
            "station": entry.station_id,
            "entry": entry.seq,
            "hash": entry.hash,
            "occasion": occasion,
            "day": day.isoformat(),
            "sealed_at": now.astimezone(IST).isoformat(timespec="seconds"),
            "demo": Installation.is_demo(),
            "public_key": public_key(),
        }
    )
    signed = unsigned.model_copy(update={"signature": private_key().sign(unsigned.message).hex()})
    return Seal.objects.create(
        station_id=entry.station_id, seq=entry.seq, occasion=occasion, day=day, text=signed.model_dump_json()
    )


def seal_handover(entry: Entry) -> Seal:
    """Seal the entry in which the duty was taken, in the transaction that wrote it."""
    return _seal(entry, Seal.HANDOVER, day_of(entry.entered_at), entry.entered_at)


def seal_days(now: datetime) -> int:
    """Seal each day that has ended and has no seal. Safe to call at any time; one query if nothing is due."""
    yesterday = day_of(now) - DAY
    done = Seal.objects.filter(station=OuterRef("pk"), occasion=Seal.DAY, day=yesterday)
    begun = Entry.objects.filter(station=OuterRef("pk"), entered_at__lt=day_start(yesterday + DAY))
    due = Head.objects.filter(~Exists(done), Exists(begun)).values_list("pk", flat=True)
    return sum(_seal_days_at(code, yesterday, now) for code in due)


@transaction.atomic
def _seal_days_at(code: str, yesterday: date, now: datetime) -> int:
    # The lock waits for an action that began before midnight, and for another process that is sealing.
    Head.objects.select_for_update().get(pk=code)
    entries = Entry.objects.filter(station_id=code).only("station", "seq", "hash", "entered_at")
    sealed = Seal.objects.filter(station_id=code, occasion=Seal.DAY, day__lte=yesterday).aggregate(last=Max("day"))
    first = sealed["last"] + DAY if sealed["last"] else day_of(entries.earliest("entered_at").entered_at)
    first = max(first, yesterday - CATCH_UP)
    days = [first + n * DAY for n in range((yesterday - first).days + 1)]
    for day in days:
        _seal(entries.filter(entered_at__lt=day_start(day + DAY)).latest("entered_at", "seq"), Seal.DAY, day, now)
    return len(days)


def signed_of(text: object) -> Signed:
    """A stored seal's text, read. Raises Unreadable."""
    return parse_seal(io.BytesIO(str(text).encode()), "seal")


def check_seals(seals: Iterable[Signed], trusted: set[str]) -> Iterator[Breach]:
    hashes = Table.of(Entry, "hash")
    for seal in seals:
        found = hashes.read("WHERE station_id = %s AND seq = %s", seal.station, seal.entry)
        if breach := seal.against(found[0][0] if found else None, trusted):
            yield breach


def check_stored_seals(code: str, trusted: set[str]) -> tuple[int, Breach | None]:
    """How many of a station's seals hold, and the first that does not."""
    table, count, after = Table.of(Seal, "id", "seq", "occasion", "day", "text"), 0, -(2**63)
    while batch := table.read(f"WHERE station_id = %s AND id > %s ORDER BY id LIMIT {BATCH}", code, after):
        for key, seq, occasion, day, text in batch:
            try:
                seal: Signed | None = signed_of(text)
            except Unreadable:
                seal = None
            if not seal or (seal.station, seal.entry, seal.occasion, seal.day) != (code, seq, occasion, day):
                return count, Breach("seal-changed", code, None, _("The stored seal {id} was edited.", id=key))
            if breach := next(check_seals([seal], trusted), None):
                return count, breach
            count, after = count + 1, key
    return count, None
