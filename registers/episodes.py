"""An episode of abnormal working, and what the other registers hold on it."""

from typing import NamedTuple

from django.db.models import Q

from registers.books.abnormal import EPISODES, EpisodeRow
from registers.books.tsr import TsrRow
from registers.lines import Line, Selection, lines_of
from stations.models import Station


class During(NamedTuple):
    """The lines of the TSR, the message book and the forms register that belong to an episode."""

    trains: Selection
    messages: Selection
    forms: Selection


def episode_line(station: Station, number: int) -> Line | None:
    first = (
        EpisodeRow.objects.filter(station=station, thread=str(number), follows=False).select_related("entry").first()
    )
    return lines_of(EPISODES, station, [first])[0] if first else None


def during(station: Station, episode: Line, neighbour: str) -> During:
    """What was written on a section from an episode's first entry to its last, or until now if it has not ended."""
    span = Q(entry__seq__gte=episode.first.entry.seq)
    if episode.cell["ended_at"].value:
        span &= Q(entry__seq__lte=episode.rows[-1].entry.seq)
    plan = station.file.sections.get(neighbour)
    # A train that was already in the section has its line from before the episode.
    underway = TsrRow.objects.filter(span, station=station, section=neighbour, follows=True).values("thread")
    return During(
        trains=Selection(where=Q(section=neighbour) & (span | Q(thread__in=underway))),
        messages=Selection(where=span & Q(section=neighbour)),
        forms=Selection(where=span & Q(place__in=["", plan.name if plan else neighbour])),
    )
