"""What the division needs to know of one station, worked out again only when its journal has moved."""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass

from django.urls import reverse

from operations import clock
from operations.rules.abnormal.episodes import MODES, Episodes, modes_of
from operations.rules.abnormal.state import working
from operations.rules.block.holds import HOLDS
from operations.rules.block.prompts import STILL_TO_GO_ON, progress
from operations.rules.block.state import Block, direction_of, section
from operations.rules.context import Context
from operations.rules.display import open_items
from operations.rules.duty import Duty
from operations.rules.interlocking.queries import line_of
from operations.rules.occurrences.overdue import overdue, overdue_trains
from operations.rules.review.remarks import TOPIC as REMARKS
from operations.snapshots import context_at
from registers.models import Head
from stations.files.schema import Direction, Neighbour
from stations.models.network import station_file
from stations.words import Text, _, book_time

ABNORMAL_WORKING = _("Abnormal working")
OVERDUE_TRAINS = _("Overdue trains")
FAILURES = _("Failures")
KEYS_OUT = _("Keys out")

_KEYS = _("Keys")
_REGISTER_OF = {FAILURES: "failures", REMARKS: "remarks", _("Occurrences"): "occurrences"}
#: Some items, such as a lapsed certificate, come with time and no entry. A summary is kept no longer than this.
_KEPT_SECONDS = 600


@dataclass(frozen=True)
class Concern:
    topic: Text
    station: str
    text: Text
    url: str
    #: What the two ends of a section have in common when both report it.
    shared: Hashable = None
    #: How many things it stands for.
    count: int = 1


@dataclass(frozen=True)
class Movement:
    train: str
    direction: Direction
    progress: Text
    #: ``running``, ``overdue``, or ``waiting`` at either end.
    look: str


@dataclass(frozen=True)
class SectionView:
    trains: list[Movement]
    notes: list[Text]
    abnormal: bool


@dataclass(frozen=True)
class Summary:
    url: str
    on_duty: str
    standing: list[str]
    sections: dict[str, SectionView]
    concerns: list[Concern]


_KNOWN: dict[str, tuple[Hashable, Summary]] = {}


def summary_of(code: str, heads: Mapping[str, Head]) -> Summary:
    """``heads`` holds the station's and its neighbours', since some rules look at the other end."""
    around = [heads[each].hash for each in (code, *station_file(heads[code].digest).sections) if each in heads]
    key = (*around, clock.now().timestamp() // _KEPT_SECONDS)
    known = _KNOWN.get(code)
    if known is None or known[0] != key:
        known = _KNOWN[code] = key, _summarise(context_at(code, heads))
    return known[1]


def _summarise(ctx: Context) -> Summary:
    holder = ctx.state[Duty].holder
    return Summary(
        url=reverse("desk", args=[ctx.code]),
        on_duty=holder.name if holder else "",
        standing=_standing(ctx),
        sections={plan.code: _section(ctx, plan) for plan in ctx.station.neighbours},
        concerns=concerns_of(ctx),
    )


def concerns_of(ctx: Context) -> list[Concern]:
    return [*_on_the_sections(ctx), *_at_the_station(ctx)]


def _standing(ctx: Context) -> list[str]:
    """Trains known to be on a line, or lately arrived. With one neighbour, a train goes on with no entry made."""
    seen_to_leave = len(ctx.station.neighbours) > 1
    return [
        each.train
        for each in ctx.state[Block].standing
        if line_of(ctx, each.train) or (seen_to_leave and ctx.now - each.since < STILL_TO_GO_ON)
    ]


def _section(ctx: Context, plan: Neighbour) -> SectionView:
    here, late = section(ctx.state, plan.code), [passage for _code, passage in overdue(ctx)]
    trains = [
        Movement(p.train, direction_of(plan, p.way), _("overdue"), "overdue")
        if p in late
        else Movement(p.train, direction_of(plan, p.way), progress(p), "running" if p.running else "waiting")
        for p in here.passages
    ]
    modes = [MODES[mode] for mode in modes_of(working(ctx, plan.code))]
    return SectionView(trains, modes or [HOLDS[hold.kind] for hold in here.holds], bool(modes))


def _on_the_sections(ctx: Context) -> Iterator[Concern]:
    for code, episode in ctx.state[Episodes].open.items():
        url = reverse("episode", args=[ctx.code, episode.number])
        for mode in modes_of(working(ctx, code)):
            text = _("Section to {station}: {what}", station=ctx.name_of(code), what=MODES[mode])
            yield Concern(ABNORMAL_WORKING, ctx.code, text, url, (frozenset((ctx.code, code)), mode))
    for code, passage in overdue(ctx):
        rear, advance = (ctx.code, code) if passage.way == "going" else (code, ctx.code)
        text = _(
            "{train} from {rear} was due at {advance} at {time}",
            train=passage.train,
            rear=rear,
            advance=advance,
            time=book_time(passage.due or ctx.now),
        )
        url = reverse("section-guide", args=[ctx.code, code])
        yield Concern(OVERDUE_TRAINS, ctx.code, text, url, (frozenset((ctx.code, code)), passage.train))


def _at_the_station(ctx: Context) -> Iterator[Concern]:
    told = list(overdue_trains(ctx))
    for item in open_items(ctx):
        if item.topic == _KEYS:
            yield Concern(KEYS_OUT, ctx.code, item.text, reverse("gear", args=[ctx.code]))
        elif item.topic == REMARKS or (item.abnormal and item.topic != ABNORMAL_WORKING and item not in told):
            book = _REGISTER_OF.get(item.topic)
            url = reverse("register", args=[ctx.code, book]) if book else reverse("desk", args=[ctx.code])
            yield Concern(item.topic, ctx.code, item.text, url)
    if ctx.state[Duty].holder is None:
        yield Concern(_("Staff"), ctx.code, _("Nobody is on duty"), reverse("desk", args=[ctx.code]))
