"""The timetable on the desk: the list of expected trains, and the next of them as a section's large button."""

from collections.abc import Iterator, Mapping
from contextvars import ContextVar
from datetime import datetime, timedelta
from typing import Any

from django.db.models import Q

from operations.desk.buttons import button
from operations.desk.forms import suggestions
from operations.desk.panels import outside_steps, panel
from operations.rules.abnormal.state import working as method_of
from operations.rules.block.ends import End, far_end
from operations.rules.block.line_clear import AskLineClear
from operations.rules.block.state import Block, passages
from operations.rules.context import Context
from operations.rules.display import Step
from operations.rules.gates.conditions import wanting
from operations.rules.gates.working import AdviseGateman
from operations.training.world import PracticeSetting
from registers.books.tsr import DIRECTIONS, TsrRow
from stations.timetable.workings import Working, workings_on
from stations.words import IST, Text, _

#: The list covers 24 hours, beginning this long ago, so a daily train is always in it once.
LATE = timedelta(hours=2)
#: A train later than this stays in the list, but gives up the large button.
NEARLY_ON_TIME = timedelta(minutes=20)
MAX_LISTED = 48

_latest: ContextVar[tuple[Context | None, list[Working]]] = ContextVar("expected")


def expected(ctx: Context) -> list[Working]:
    """The trains still to be worked. The panel and every section share one reading: two queries."""
    if isinstance(ctx.setting, PracticeSetting):
        return []
    read_for, trains = _latest.get((None, []))
    if read_for is not ctx:
        start = ctx.now.astimezone(IST) - LATE
        end = start + timedelta(days=1)
        due = [w for w in workings_on(ctx.station, [start.date(), end.date()], lenient=True) if start <= w.due < end]
        trains = _not_worked(ctx, due) if due else []
        _latest.set((ctx, trains))
    return trains


def _not_worked(ctx: Context, due: list[Working]) -> list[Working]:
    now = ctx.now.astimezone(IST)
    midnight = now.replace(hour=0, minute=0, second=0, microsecond=0)
    since = min(midnight, now - LATE - timedelta(hours=12))
    opened = TsrRow.objects.filter(station=ctx.code, follows=False, at__gte=since).exclude(thread="")
    rows = TsrRow.objects.filter(station=ctx.code, thread__in=opened.values("thread"))
    moved: dict[str, datetime] = dict(
        rows.filter(Q(left_at__isnull=False) | Q(arrived_at__isnull=False)).order_by("at").values_list("train", "at")
    )
    going = {p.train for _code, p in passages(ctx.state) if p.way == "going"}
    at_hand = _at_hand(ctx)

    def worked(working: Working) -> bool:
        if working.train in going:
            return True
        if (at := moved.get(working.train)) is None:
            return False
        if working.goes_to and working.train in at_hand and now - at < LATE:
            return False
        # Tomorrow's run of a train that was worked today comes back into the list as its time draws near.
        return at > working.due - timedelta(hours=12) or (at >= midnight and working.due - now > LATE)

    return [working for working in due if not worked(working)]


def _at_hand(ctx: Context) -> set[str]:
    """Trains that are here, or that a neighbour has offered."""
    coming = {p.train for _code, p in passages(ctx.state) if p.way == "coming"}
    return coming | {standing.train for standing in ctx.state[Block].standing}


def _ask(working: Working, label: Text, rank: int = 50, **where: str) -> Step:
    kind = {} if working.kind == "passenger" else {"kind": working.kind}
    return Step(AskLineClear, label, {"train": working.train, **where, **kind}, rank)


@outside_steps.add
def next_trains(ctx: Context, neighbour: str) -> Iterator[Step]:
    """The next train to the neighbour and, if the neighbour is on paper, the next from it: the earlier first."""
    if method_of(ctx, neighbour).interrupted:
        return
    out, back = End(ctx, neighbour, "going"), End(ctx, neighbour, "coming")
    to_send = not (out.on_line() or out.holds())
    to_hear = not (back.on_line() or back.holds()) and far_end(ctx, neighbour) is None
    at_hand, rank = _at_hand(ctx), 45
    for working in sorted(expected(ctx), key=lambda each: each.train not in at_hand):
        train = working.train
        if train not in at_hand and (working.departure or working.due) < ctx.now - NEARLY_ON_TIME:
            continue
        if to_hear and working.comes_from == neighbour and train not in at_hand:
            yield _ask(working, _("Heard: is line clear for {train}", train=train), rank, heard_from=neighbour)
            to_hear, rank = False, rank + 1
        elif to_send and working.goes_to == neighbour:
            for gate, advice in wanting(End(ctx, neighbour, "going"), train):
                if advice:
                    label = _("Advise gate {gate} of {train}", gate=gate.name, train=train)
                    yield Step(AdviseGateman, label, {"gate": gate.name, "train": train}, rank)
            yield _ask(working, _("Ask line clear for {train}", train=train), rank, to=neighbour)
            to_send, rank = False, rank + 1


def _picks(ctx: Context, working: Working, at_hand: set[str]) -> Iterator[Step]:
    comes, goes = working.comes_from, working.goes_to
    if comes and far_end(ctx, comes) is None and working.train not in at_hand and not method_of(ctx, comes).interrupted:
        yield _ask(working, _("Heard {code}", code=comes), heard_from=comes)
    # Where the timetable shows neither side, the station master chooses.
    for code in [goes] if goes else [] if comes or working.ends else ctx.station.sections:
        if not method_of(ctx, code).interrupted:
            yield _ask(working, _("Ask {code}", code=code), to=code)


@panel("expected", "timetable/expected.html", styles=("css/timetable.css",))
def expected_panel(ctx: Context) -> dict[str, Any]:
    trains, at_hand = expected(ctx), _at_hand(ctx)
    # At a busy station, trains long overdue must not crowd out those to come.
    overdue = sum(working.due < ctx.now for working in trains)
    listed = trains[max(0, overdue - MAX_LISTED // 4) :][:MAX_LISTED]
    return {
        "trains": [
            {
                "working": working,
                "time": f"{working.due:%H:%M}",
                "direction": DIRECTIONS.get(working.direction, ""),
                "late": (working.departure or working.due) < ctx.now,
                "buttons": [button(ctx, step) for step in _picks(ctx, working, at_hand)],
            }
            for working in listed
        ],
        "out_of_date": any(working.out_of_date for working in listed),
    }


@suggestions.add
def expected_numbers(ctx: Context, field: str, typed: Mapping[str, Any]) -> Iterator[str]:
    if field == "train" and isinstance(ctx.setting, PracticeSetting):
        yield from ctx.setting.trains
    elif field == "train":
        # Those that go the way already chosen come first.
        to = typed.get("to")
        yield from (w.train for w in sorted(expected(ctx), key=lambda w: bool(to) and w.goes_to != to))
