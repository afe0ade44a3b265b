"""Accounting for every train before line clear is given again."""

from collections.abc import Iterator
from dataclasses import replace

from operations.rules.abnormal.messages import note_at_both, pass_message
from operations.rules.abnormal.state import (
    Exchange,
    both_ends,
    change,
    change_both,
    change_exchange,
    is_single,
    working,
    workings,
)
from operations.rules.actions import also, upkeep
from operations.rules.block.ends import End, far_end, is_unused
from operations.rules.block.events import AuthorityGiven, LineClearWithdrawn, TrainAccountedFor, TrainEnteredSection
from operations.rules.block.state import Passage, reverse, section
from operations.rules.context import Context
from operations.rules.forms.actions import CollectForm
from operations.rules.notes import note_in_tsr
from operations.rules.private_numbers import give_pn
from operations.rules.timers import stop_timer
from stations.words import Text, _, book_time

INTERVAL = "following-interval"
#: A long interruption forgets its earliest arrivals. The station masters then account for those trains by hand.
ARRIVALS_REMEMBERED = 200


def account_for(ctx: Context, neighbour: str, passage: Passage, how: Text, pn: int | None = None) -> None:
    End(ctx, neighbour, passage.way).step_at_both(passage.train, TrainAccountedFor, how=how.english, pn=pn)


def unaccounted(ctx: Context, neighbour: str) -> Iterator[Passage]:
    """Whatever either end has in the section, or has authorised to enter it."""
    for end, opposite in both_ends(ctx, neighbour):
        yield from (p for p in section(end.state, opposite).passages if not p.arrived_complete)


def is_at_hand(ctx: Context, neighbour: str, train: str) -> bool:
    """Whether a train has come in complete during the interruption, and has not gone back."""
    out = any(p.train == train and p.position != "waiting" for p in section(ctx.state, neighbour).passages)
    return train in working(ctx, neighbour).arrivals and not out


@upkeep
def interruptions_keep_their_accounts(ctx: Context) -> None:
    for neighbour, now in workings(ctx):
        if now.interrupted:
            for passage in section(ctx.state, neighbour).passages:
                if passage.arrived_complete:
                    _arrived(ctx, neighbour, passage)
            _engine_came_back_attached(ctx, neighbour)
            if now.cancelled and not any(unaccounted(ctx, neighbour)):
                _end_interruption(ctx, neighbour)


def _arrived(ctx: Context, neighbour: str, passage: Passage) -> None:
    now, train, pn = working(ctx, neighbour), passage.train, None
    here = (passage.way == "coming") != passage.returned
    if not here and far_end(ctx, neighbour):
        return  # The station that it reached reports it.
    if here:
        turn = now.exchange
        if turn.bearer != train:
            change(ctx, neighbour, uncollected=train, came_on_ticket=bool(turn.expected))
        expected = tuple(each for each in turn.expected if each and each != train)
        turn = replace(turn, expected=expected, opener="" if turn.opener == train else turn.opener)
        arrivals = [*((t, at) for t, at in now.arrivals.items() if t != train), (train, passage.latest)]
        change(ctx, neighbour, exchange=turn, arrivals=dict(arrivals[-ARRIVALS_REMEMBERED:]))
        if is_single(ctx, neighbour) and End(ctx, neighbour, "going").shares_line(passage.line):
            # Nothing can have passed it on a single line, so nothing of ours is left ahead to follow.
            stop_timer(ctx, INTERVAL, neighbour)
    if here and not now.cut_off:
        pn = give_pn(ctx, _("Complete arrival"), train=train, to=neighbour)
        text = _("Train {train} arrived complete at {time}.", train=train, time=book_time(passage.latest))
        pass_message(ctx, neighbour, text, pn)
    account_for(ctx, neighbour, passage, _("Arrived complete"), pn)


@also(CollectForm)
def paper_is_in_hand(ctx: Context, action: CollectForm) -> None:
    for neighbour, now in workings(ctx):
        if now.interrupted and action.neighbour == neighbour and action.definition.INK == "red":
            text = _("{form} collected", form=action.form)
            note_in_tsr(ctx, text, red=True, neighbour=neighbour, train=action.train)
        # A train on a ticket may also bring the reply that this end is waiting for.
        if now.uncollected == action.train and not (now.exchange.asked and action.form != "T/B 602"):
            change(ctx, neighbour, uncollected="")


def _engine_came_back_attached(ctx: Context, neighbour: str) -> None:
    turn = working(ctx, neighbour).exchange
    if turn.opener and turn.bearer and not turn.visitor and is_at_hand(ctx, neighbour, turn.bearer):
        if passage := section(ctx.state, neighbour).passage(turn.opener, "going"):
            account_for(ctx, neighbour, passage, _("Came back with {train}", train=turn.bearer))
        change_exchange(ctx, neighbour, opener="")


def _end_interruption(ctx: Context, neighbour: str) -> None:
    fresh: dict[str, object] = {
        "exchange": Exchange(),
        "written": (),
        "read": (),
        "arrivals": {},
        "released": (),
        "uncollected": "",
    }
    change_both(ctx, neighbour, interrupted=False, cancelled=False, resumed_at=ctx.at, **fresh)
    for end, opposite in both_ends(ctx, neighbour):
        stop_timer(end, INTERVAL, opposite)
    if working(ctx, neighbour).one_line:
        text = _("Every train is accounted for. Single line working continues on T/D 602. Advise Control")
    else:
        text = _("Every train is accounted for. Normal working resumed. Advise Control")
    note_at_both(ctx, neighbour, text)


def compare_records(ctx: Context, neighbour: str) -> None:
    """The two ends can hear each other again: bring each up to date with what the other did meanwhile."""
    ends = list(both_ends(ctx, neighbour))
    for end, opposite in ends:
        for passage in section(end.state, opposite).passages:
            # Only a train's own station can know that its line clear was never used.
            if passage.way == "going" and is_unused(passage) and not passage.authority:
                why = _("Not used before communication was restored").english
                ended = passage.position == "waiting"
                End(end, opposite, "going").step(
                    passage, LineClearWithdrawn, refused=False, reason=why, pn=None, ends_passage=ended
                )
    if len(ends) == 2:
        other = ends[1][0]
        for step in (_learn_of_releases, _learn_of_obstructions, _learn_of_arrivals, _learn_of_departures):
            step(ctx, other)
            step(other, ctx)


def released_at(here: Context, there: Context) -> bool:
    """Whether the other end holds a certificate for every obstruction known here."""
    known, theirs = working(here, there.code).obstructions, working(there, here.code)
    return bool(known) and not theirs.obstructions and all(each.km in theirs.released for each in known)


def _learn_of_releases(here: Context, there: Context) -> None:
    if released_at(here, there):
        change(here, there.code, obstructions=(), single=None)


def _learn_of_obstructions(here: Context, there: Context) -> None:
    ours, theirs = working(here, there.code), working(there, here.code)
    known = {each.line for each in ours.obstructions}
    news = [each for each in theirs.obstructions if each.line not in known]
    # If each end had opened its own line, neither line can be trusted.
    disagree = ours.single and theirs.single and ours.single.line != theirs.single.line
    if disagree:
        change(there, here.code, single=None)
    single = None if disagree else ours.single or theirs.single
    change(here, there.code, obstructions=(*ours.obstructions, *news), single=single)


def _learn_of_arrivals(here: Context, there: Context) -> None:
    arrivals = working(there, here.code).arrivals
    for passage in section(here.state, there.code).passages:
        end = End(here, there.code, passage.way)
        twin = section(there.state, here.code).passage(passage.train, reverse(passage.way))
        arrived = arrivals.get(passage.train)
        if passage.running and arrived and passage.left_at and arrived >= passage.left_at and not twin:
            how = _("Arrived complete at {station}", station=there.station.name)
            end.step(passage, TrainAccountedFor, how=how.english, arrived_at=arrived)
        elif passage.way == "coming" and passage.position == "waiting" and not twin:
            end.step(passage, TrainAccountedFor, how=_("Line clear not used").english)


def _learn_of_departures(here: Context, there: Context) -> None:
    for theirs in section(there.state, here.code).passages:
        end = End(here, there.code, reverse(theirs.way), reverse(theirs.line))
        ours = end.open(theirs.train, theirs.kind)
        if theirs.authority and not ours.authority:
            end.step(ours, AuthorityGiven, form=theirs.authority)
        if theirs.position != "waiting" and ours.position == "waiting":
            end.step(ours, TrainEnteredSection, before_ibs=False, due=None, left_at=theirs.left_at)
