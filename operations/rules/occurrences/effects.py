"""What an open occurrence does to its section, and what the desk shows of it."""

from collections.abc import Iterator

from operations.rules.abnormal.accounting import account_for
from operations.rules.abnormal.authority import Authority, going
from operations.rules.abnormal.obstruction import RELIEF
from operations.rules.abnormal.state import way_of
from operations.rules.actions import after, also, rule
from operations.rules.block.arrival import CloseSection, TrainArrived
from operations.rules.block.departure import TrainLeft
from operations.rules.block.ends import End, kind_of, other_holds, passages_of, unseen_authority
from operations.rules.block.events import TrainReachedStation
from operations.rules.block.line_clear import AskLineClear, GrantLineClear
from operations.rules.block.state import Hold, TrainKind, Way, direction_of, section
from operations.rules.cautions.offers import Special, special_cautions
from operations.rules.context import Context
from operations.rules.display import Alarm, OpenItem, Step, open_items, raises_alarms, section_steps
from operations.rules.forms.actions import CollectForm, IssueForm
from operations.rules.occurrences.kinds import KINDS
from operations.rules.occurrences.reporting import (
    ENGINEERS,
    CloseOccurrence,
    TrackExamined,
    holders,
    record_occurrence,
    summary,
)
from operations.rules.occurrences.state import Examined, Occurrence, Occurrences, ReturnPermitted, in_section
from operations.rules.refusals import Refusal
from stations.words import _

DIVIDED = ("parting", "portion-left")
PERMISSION = "T/609"
#: What may be sent to find out whether a line is safe after sabotage (SR 6.07.02).
SCOUTS = ("light-engine", "tower-wagon", "track-machine")


def _line(ctx: Context, occurrence: Occurrence) -> Way | None:
    return occurrence.line and way_of(ctx.station.sections[occurrence.neighbour], occurrence.line)


def _still_divided(ctx: Context, neighbour: str) -> list[Occurrence]:
    return [each for each in in_section(ctx, neighbour) if each.kind in DIVIDED and each.finding != "cleared"]


@other_holds.add
def occurrences_hold_their_lines(ctx: Context, neighbour: str) -> Iterator[Hold]:
    for each in (*_still_divided(ctx, neighbour), *(o for o in in_section(ctx, neighbour) if o.finding == "unsafe")):
        yield Hold("obstruction", _line(ctx, each), ours=True, reason=summary(each).english)


@special_cautions.add
def suspect_track_is_approached_with_care(ctx: Context, neighbour: str) -> Iterator[Special]:
    for each in in_section(ctx, neighbour):
        cited = KINDS[each.kind].rule
        if each.kind == "sabotage":
            cause = _("Sabotage is reported. Stop dead well short of the place, for the line to be examined.")
            yield Special(cause, 0, each.km, cited)
        elif each.kind == "track-defect" and going(ctx, neighbour).shares_line(_line(ctx, each)):
            cause = _(
                "A track defect is reported. Stop dead short of it and examine it. Pass at 10 km/h if it is safe, "
                "and otherwise return."
            )
            yield Special(_("A track defect is reported.") if each.finding else cause, 10, each.km, cited)


def _kept_out(ctx: Context, neighbour: str, kind: TrainKind) -> Iterator[Refusal]:
    if kind not in SCOUTS and any(each.kind == "sabotage" for each in in_section(ctx, neighbour)):
        message = _("After sabotage only a light engine, a tower wagon or a track machine may enter the section.")
        yield Refusal("sabotage", "SR 6.07.02", message)


@rule(AskLineClear, GrantLineClear, TrainLeft)
def only_a_scout_runs_after_sabotage(
    ctx: Context, action: AskLineClear | GrantLineClear | TrainLeft
) -> Iterator[Refusal]:
    if ctx.state[Occurrences].open and (end := action.end(ctx)):
        stated = None if isinstance(action, GrantLineClear) or end.passage(action.train) else action.kind
        yield from _kept_out(ctx, end.neighbour, stated or kind_of(ctx, action.train))


@rule(IssueForm)
def only_a_scout_is_authorised_after_sabotage(ctx: Context, action: IssueForm) -> Iterator[Refusal]:
    if isinstance(form := action.definition, Authority) and form.NAME != RELIEF and action.to:
        yield from _kept_out(ctx, action.to, form.kind(ctx, action))


@rule(CloseSection)
def last_portion_is_in(ctx: Context, action: CloseSection) -> Iterator[Refusal]:
    if (end := action.end(ctx)) and not action.heard_from:
        for each in _still_divided(ctx, end.neighbour):
            if each.train == action.train:
                message = _("Part of {train} is still in the section.", train=action.train)
                yield Refusal("train-in-section", "SR 6.09.02", message)


@also(CollectForm)
def t609_means_a_portion_is_left(ctx: Context, action: CollectForm) -> None:
    found = [(end, p) for end, p in passages_of(ctx, action.train, action.neighbour) if p.position != "waiting"]
    if action.form != PERMISSION or not found or (found[0][1].divided and found[0][1].complete):
        return
    end, passage = found[0]
    if passage.arrived_complete:
        ctx.perform(TrainArrived(train=action.train, origin=end.neighbour, complete=False))
    may_return = "return" in action.details or not action.details
    if known := [each for each in _still_divided(ctx, end.neighbour) if each.train == action.train]:
        ctx.record(ReturnPermitted(known[0].reference, may_return))
        return
    line = direction_of(end.plan, passage.line) if end.plan.double else None
    left = Occurrence("", "portion-left", end.neighbour, line, action.details.get("km", ""), action.train, may_return)
    record_occurrence(ctx, left, _("T/609 handed in").english)


@unseen_authority.add
def engine_goes_back_for_the_rest(end: End, train: str) -> Iterator[tuple[str, Way]]:
    for each in _still_divided(end.ctx, end.neighbour):
        front = end.section.passage(train, "coming")
        if end.way == "going" and each.may_return and each.train == train and front and front.position == "arrived":
            yield PERMISSION, front.line


@after(TrainReachedStation)
def whole_train_is_in_at_last(ctx: Context, event: TrainReachedStation) -> None:
    if not (event.here and event.complete):
        return
    here = section(ctx.state, event.neighbour)
    engine = here.passage(event.train, "going") if event.way == "coming" else None
    if engine and engine.running and engine.authority in (PERMISSION, RELIEF):
        account_for(ctx, event.neighbour, engine, _("Came back with the rest of its train"))
    _divided_no_longer(ctx, event.neighbour, event.train)


@also(CloseSection)
def other_end_has_the_whole_train(ctx: Context, action: CloseSection) -> None:
    if action.heard_from:
        _divided_no_longer(ctx, action.heard_from, action.train)


def _divided_no_longer(ctx: Context, neighbour: str, train: str) -> None:
    for each in _still_divided(ctx, neighbour):
        for end in holders(ctx, each) if each.train == train else ():
            end.record(Examined(each.reference, "cleared"))


@section_steps.add
def steps_for_occurrences(ctx: Context, neighbour: str) -> Iterator[Step]:
    for each in in_section(ctx, neighbour):
        fields = {"occurrence": each.reference}
        if each.kind == "track-defect" and not each.finding:
            yield Step(TrackExamined, _("Loco pilot's report…"), fields, 58, ("unsafe",))
        if each.kind in ENGINEERS:
            yield Step(CloseOccurrence, _("Track certified safe…"), fields, 59, ("certificate",))
        out = going(ctx, neighbour)
        if not out.passage(each.train) and any(engine_goes_back_for_the_rest(out, each.train)):
            label = _("{train} has gone back for the rest", train=each.train)
            yield Step(TrainLeft, label, {"train": each.train, "to": neighbour}, 19)


@section_steps.add
def t609_is_asked_for(ctx: Context, neighbour: str) -> Iterator[Step]:
    known = {each.train for each in _still_divided(ctx, neighbour)}
    for passage in section(ctx.state, neighbour).passages:
        train, here = passage.train, (passage.way == "coming") != passage.returned
        if here and passage.position == "arrived" and not passage.complete and train not in known:
            label = _("Collect {form} from {train}", form=PERMISSION, train=train)
            yield Step(CollectForm, label, {"form": PERMISSION, "train": train, "neighbour": neighbour}, 40, ("train",))


@raises_alarms("occurrence")
def occurrences_with_duties_left(ctx: Context) -> Iterator[Alarm]:
    for reference, each in ctx.state[Occurrences].open.items():
        kind = KINDS[each.kind]
        if reference.startswith(f"{ctx.code}/") and (left := set(kind.duties) - set(each.done)):
            text = _("{what}: {count} to do", what=kind.title, count=len(left))
            yield Alarm("occurrence", text, rule=kind.rule, section=each.neighbour or ctx.station.neighbours[0].code)


@open_items.add
def open_occurrences(ctx: Context) -> Iterator[OpenItem]:
    for reference, each in ctx.state[Occurrences].open.items():
        text = _("{reference}: {what}", reference=reference, what=summary(each))
        yield OpenItem(_("Occurrences"), text, abnormal=True)
