"""Working on after the station's rules changed. Taking duty without an assurance is already an irregularity."""

from collections.abc import Iterator

from operations.audit.findings.base import Finding, Scope, check
from operations.audit.shifts import shifts_between
from registers.books.handover import AssuranceRow
from registers.models import Entry
from stations.models.network import Revision
from stations.words import _

_NOT_WORK = ("sign-assurance", "take-assurance", "hand-over")


@check("assurance")
def worked_on_old_rules(scope: Scope) -> Iterator[Finding]:
    journal = Entry.objects.filter(station=scope.station).defer("events").order_by("seq")
    for revision in Revision.objects.filter(station=scope.station, number__gt=1, in_force_from__lt=scope.end).defer(
        "source"
    ):
        revised = journal.filter(entered_at=revision.in_force_from, events__contains=revision.digest).first()
        if not (revised and (shifts := shifts_between(scope.station, revised.seq, revised.seq))):
            continue
        holder, relief = shifts[0].began, shifts[0].ended
        worked = journal.filter(seq__gt=revised.seq, origin=scope.code, actor_username=holder.actor_username)
        first = (worked.filter(seq__lt=relief.seq) if relief else worked).exclude(action__in=_NOT_WORK).first()
        if not (first and scope.holds(first.entered_at)):
            continue
        signed = AssuranceRow.objects.filter(
            station=scope.station, name=first.actor_name, revision__gte=revision.number
        )
        if not signed.filter(entry__seq__lt=first.seq).exists():
            text = _(
                "{name} worked on under revision {number} of the station's rules without a fresh assurance.",
                name=first.actor_name,
                number=revision.number,
            )
            entries = ((scope.code, first.seq), (scope.code, revised.seq))
            rule = scope.station.file.cite("assurance", "SR 5.01.02")
            key = f"assurance.{first.seq}.{revision.number}"
            yield Finding(scope.code, key, "assurance", first.entered_at, text, entries, rule)
