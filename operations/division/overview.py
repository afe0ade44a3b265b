"""The division as it stands: what is abnormal, and the line diagram."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from functools import lru_cache

from django.urls import reverse

from operations import clock
from operations.audit.outstanding import open_irregularities, overdue_reports
from operations.checkpoints import heads_at
from operations.division.network import Span, chains_of, names_in
from operations.division.summary import (
    ABNORMAL_WORKING,
    FAILURES,
    KEYS_OUT,
    OVERDUE_TRAINS,
    Concern,
    SectionView,
    Summary,
    concerns_of,
    summary_of,
)
from operations.rules.context import Context
from operations.snapshots import place_of, read_heads, setting_at
from registers.books.abnormal import EpisodeRow
from registers.books.inspection import Closure, ReportRow
from registers.books.irregularities import Irregularity
from stations.language import local_name
from stations.models import Station
from stations.words import Text, _, day_of

IRREGULARITIES = _("Open irregularities")
OVERDUE_REPORTS = _("Overdue reports")
#: These are shown even when there is none, so that a clear division is seen to be clear.
_ALWAYS = (ABNORMAL_WORKING, OVERDUE_TRAINS, FAILURES, KEYS_OUT, IRREGULARITIES, OVERDUE_REPORTS)


@dataclass(frozen=True)
class Topic:
    title: Text
    concerns: list[Concern]

    @property
    def count(self) -> int:
        return sum(concern.count for concern in self.concerns)


@dataclass(frozen=True)
class Stop:
    """A station on the line diagram, and the section that follows it."""

    code: str
    name: str
    #: None for a neighbour that is on paper or in another division.
    summary: Summary | None
    on_paper: bool
    junction: bool
    concerns: int
    span: Span | None
    section: SectionView | None


def topics_of(concerns: Iterable[Concern]) -> list[Topic]:
    topics = {title: Topic(title, []) for title in _ALWAYS}
    told = set()
    for concern in concerns:
        if concern.shared is None or concern.shared not in told:
            told.add(concern.shared)
            topics.setdefault(concern.topic, Topic(concern.topic, [])).concerns.append(concern)
    return list(topics.values())


class Overview:
    def __init__(self, stations: Sequence[Station]) -> None:
        self.files = [station.file for station in stations]
        self.names = names_in(self.files)
        self.heads = read_heads(self.names)
        self.summaries = {station.code: summary_of(station.code, self.heads) for station in stations}
        self.concerns = [*(c for s in self.summaries.values() for c in s.concerns), *_for_the_inspector(stations)]

    def lines(self) -> list[list[Stop]]:
        chains = chains_of(self.files)
        met = Counter(code for chain in chains for code in chain.codes)
        names = self.names | {file.code: local_name(file) for file in self.files}
        troubled = Counter(concern.station for concern in self.concerns)
        return [
            [
                Stop(
                    code=code,
                    name=names[code],
                    summary=self.summaries.get(code),
                    on_paper=code not in self.heads,
                    junction=met[code] > 1,
                    concerns=troubled[code],
                    span=span,
                    section=self._section(span) if span else None,
                )
                for code, span in zip(chain.codes, [*chain.spans, None], strict=True)
            ]
            for chain in chains
        ]

    def _section(self, span: Span) -> SectionView:
        """With communication lost, each end knows of trains that the other does not, so both are asked."""
        ends = [
            view
            for here, there in ((span.low, span.high), (span.high, span.low))
            if here in self.summaries and (view := self.summaries[here].sections.get(there))
        ]
        known = sorted((each for end in ends for each in end.trains), key=lambda each: each.look == "overdue")
        trains = {(each.train, each.direction): each for each in known}
        notes = dict.fromkeys(note for end in ends for note in end.notes)
        return SectionView(list(trains.values()), list(notes), any(end.abnormal for end in ends))


def concerns_at(stations: Sequence[Station], moment: datetime) -> list[Concern]:
    """What was open at an earlier moment, by what the journals then held."""
    heads = heads_at(names_in([station.file for station in stations]), moment)
    codes = [station.code for station in stations if station.code in heads]
    contexts = (Context(*place_of(heads[code]), moment, setting_at(code, heads)) for code in codes)
    return [*(concern for ctx in contexts for concern in concerns_of(ctx)), *_owed(codes, day_of(moment), moment)]


def _for_the_inspector(stations: Sequence[Station]) -> list[Concern]:
    """These take longer to count as the years pass, so they are counted again only when their registers have moved.

    Rows may be committed out of their order, so no count is kept past the minute.
    """
    books = (Irregularity, Closure, EpisodeRow, ReportRow)
    latest = [book._default_manager.order_by("-pk").values_list("entry__hash", flat=True).first() for book in books]
    return _owed_now(tuple(station.code for station in stations), (*latest, clock.now().timestamp() // 60))


@lru_cache(maxsize=64)
def _owed_now(codes: tuple[str, ...], as_of: Hashable) -> list[Concern]:
    return _owed(codes, clock.today())


def _owed(codes: Sequence[str], day: date, at: datetime | None = None) -> list[Concern]:
    owed = []
    for code, count in sorted(open_irregularities(codes, at).items()):
        url = reverse("findings", query={"station": code, "kind": "irregularity"})
        owed.append(Concern(IRREGULARITIES, code, _("Not closed: {count}", count=count), url, count=count))
    for code, number, due in overdue_reports(codes, day, at):
        text = _("The report on episode {number} was due on {date}", number=number, date=f"{due:%d-%m-%Y}")
        owed.append(Concern(OVERDUE_REPORTS, code, text, reverse("episode-report", args=[code, number])))
    return owed
