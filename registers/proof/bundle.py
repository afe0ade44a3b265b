"""Making an evidence bundle: a station's record for some days, signed, in one zip."""

import zipfile
from collections.abc import Iterator
from datetime import date, datetime
from typing import IO

from django.db.models import Max, Min
from django.template.loader import render_to_string

from registers import chain
from registers.export.extract import Extract, log_export
from registers.export.formats import FORMATS
from registers.lines import Selection, day_start
from registers.models import Entry
from registers.models.proof import Seal
from registers.proof.archives import Writer
from registers.proof.bundle_check import JOURNAL, KEY, MANIFEST, SIGNATURE, SUMS, Manifest, pem_of
from registers.proof.seals import DAY, private_key, public_key
from registers.proof.signed import fingerprint
from registers.proof.stored import Journal, snapshot
from registers.shelf import SHELF
from stations.models import Installation, Revision, Station
from stations.roles import Person
from stations.words import IST, _

MAX_DAYS = 366


class NoBundle(Exception):
    """The period cannot be bundled."""


def write_bundle(
    target: IO[bytes], station: Station, since: date, until: date, by: Person | None, now: datetime
) -> Manifest:
    """Raises NoBundle. A record that was tampered with is bundled as it is, and the bundle then fails its check."""
    if since > until:
        raise NoBundle(_("The period ends before it begins."))
    if (until - since).days >= MAX_DAYS:
        raise NoBundle(_("A bundle covers {days} days at most.", days=MAX_DAYS))
    with snapshot(), zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        first, last = _span(station, since, until)
        ends = dict(Entry.objects.filter(station=station, seq__in=[first - 1, last]).values_list("seq", "hash"))
        manifest = Manifest(
            station=station.code,
            since=since.isoformat(),
            until=until.isoformat(),
            first=first,
            last=last,
            previous_hash=ends.get(first - 1, ""),
            last_hash=ends.get(last, ""),
            made_at=now.astimezone(IST).isoformat(timespec="seconds"),
            made_by=by.username if by else "",
            demo=Installation.is_demo(),
            public_key=public_key(),
        )
        writer = Writer(archive)
        readme = render_to_string("proof/bundle.txt", {"bundle": manifest, "key": fingerprint(manifest.public_key)})
        writer.add("README.txt", [readme.encode()])
        writer.add(MANIFEST, [manifest.model_dump_json(indent=2).encode()])
        writer.add(KEY, [pem_of(manifest.public_key)])
        writer.add(JOURNAL, _journal(station, first, last))
        for seal in Seal.objects.filter(station=station, seq__range=(first, last)).order_by("pk").iterator():
            writer.add(f"seals/{seal.file_name}", [seal.text.encode()])
        for revision in Revision.objects.filter(station=station).order_by("number").iterator():
            writer.add(f"station/revision-{revision.number}.yaml", [revision.source.encode()])
        for register in SHELF.values():
            extract = Extract(register, station, Selection(since, until), by, now, manifest.demo)
            for kind in (FORMATS["csv"], FORMATS["pdf"]) if extract.count(1) else ():
                if kind.fits(extract):
                    writer.add(f"registers/{register.name}.{kind.name}", kind.write(extract))
        sums = "".join(f"{digest}  {name}\n" for name, digest in writer.digests.items()).encode()
        archive.writestr(SUMS, sums)
        archive.writestr(SIGNATURE, private_key().sign(sums))
    log_export(station, by, now, "", "bundle", Selection(since, until))
    return manifest


def _span(station: Station, since: date, until: date) -> tuple[int, int]:
    """From the period's first entry, through the last that was written up late, to the seal that follows."""
    start, end = day_start(since), day_start(until + DAY)
    entries = Entry.objects.filter(station=station, entered_at__gte=start, at__lt=end)
    span = entries.aggregate(first=Min("seq"), last=Max("seq"))
    if span["first"] is None:
        raise NoBundle(_("{station} has no entries in that period.", station=station.name))
    sealed = Seal.objects.filter(station=station, seq__gte=span["last"]).aggregate(seq=Min("seq"))
    return span["first"], sealed["seq"] or span["last"]


def _journal(station: Station, first: int, last: int) -> Iterator[bytes]:
    for link, _ids in Journal().of_station(station.code, first, last):
        entry = {**dict(zip(chain.HASHED, link.values, strict=True)), "hash": str(link.hash), "rows": link.rows}
        yield f"{chain.canonical(entry)}\n".encode()
