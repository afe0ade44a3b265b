"""Loading a station file: the first time, or as a revision."""

from collections.abc import Iterator

from django.db import transaction

from operations import clock, service
from operations.rules.context import Context
from operations.rules.engine import conclude
from operations.rules.notes import note_in_diary
from operations.rules.refusals import Refusal, Refused
from operations.rules.revisions import InForce, StationRevised, ends_agree, revision_bars, section_at_rest
from operations.snapshots import context_at, place_of
from registers.journal import Act
from registers.models import Head
from stations.files.reader import parse_station
from stations.files.schema import StationFile
from stations.models import Division, Revision, Station, User
from stations.models.network import digest_of
from stations.words import _


@transaction.atomic
def load_station(source: str, name: str = "station file", by: User | None = None) -> Station:
    """Bring a file into force. Raises BadFile or Refused, and then nothing is loaded. The same text is a no-op."""
    file, digest, now = parse_station(source, name), digest_of(source), clock.now()
    division = Division.objects.get_or_create(name=file.division)[0]
    details = {"name": file.name, "division": division, "digest": digest}
    station, new = Station.objects.get_or_create(code=file.code, defaults=details)
    if new:
        Revision.objects.create(station=station, number=1, digest=digest, source=source, in_force_from=now)
        Head.objects.create(station=station, digest=digest)
    elif station.digest == digest:
        return station
    with service.locked(station, *file.sections) as heads:
        before = context_at(file.code, heads)
        if refusals := [*_against(before, file, heads, new)]:
            raise Refused(*refusals)
        number = before.state[InForce].number + 1
        if not new:
            Revision.objects.create(station=station, number=number, digest=digest, source=source, in_force_from=now)
            Station.objects.filter(pk=file.code).update(**details)
            heads[file.code].digest = digest
        actor = by.person if by else None
        ctx = context_at(file.code, heads, actor)
        ctx.record(StationRevised(number, digest))
        note_in_diary(ctx, _("Revision {number} of the station file came into force", number=number))
        service.write(Act("load-station", file.code, ctx.now, ctx.now, actor), conclude(ctx), heads)
    return Station.objects.get(pk=file.code)


def _against(ctx: Context, file: StationFile, heads: dict[str, Head], new: bool) -> Iterator[Refusal]:
    if not new:
        yield from revision_bars(ctx, file)
    for code in file.sections.keys() & heads.keys():
        other = place_of(heads[code])
        if file.code in other.station.sections:
            yield from ends_agree(file, other.station)
            if new or code not in ctx.station.sections:
                # Until now the neighbour has kept this section alone, so the two can only join while it is closed.
                yield from section_at_rest(other.state, file.code, other.station.name)
