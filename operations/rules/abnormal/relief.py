"""T/A 602: into an obstructed section, or against the direction of traffic (SR 6.02.05)."""

from collections.abc import Iterator

from operations.rules.abnormal.accounting import account_for
from operations.rules.abnormal.authority import CREW_ADVISED, Authority, going, pass_last_stop_signal, train_is_here
from operations.rules.abnormal.messages import LINES, listed, pass_message, site
from operations.rules.abnormal.obstruction import RELIEF, RULE, describe, line_held
from operations.rules.abnormal.state import Obstruction, Relief, both_ends, change, working, workings
from operations.rules.actions import after
from operations.rules.block.ends import End, far_end, unseen_authority
from operations.rules.block.events import HoldRemoved, TrainEnteredSection, TrainReachedStation
from operations.rules.block.fields import likely_origin
from operations.rules.block.line_clear import occupied_by
from operations.rules.block.state import Block, TrainKind, Way, direction_of, section
from operations.rules.context import Context
from operations.rules.forms.actions import CollectForm, IssueForm
from operations.rules.forms.kinds import Body, Condition
from operations.rules.forms.state import Paper
from operations.rules.notes import note_in_tsr
from operations.rules.private_numbers import give_pn
from operations.rules.refusals import Refusal
from stations.words import Text, _, book_time

ORDERS: dict[str, Text] = {
    "return": _("return to this station"),
    "wait": _("wait at the site for a following train"),
    "proceed": _("proceed to the next station"),
}


def blocked_back(end: End, *, ours: bool = True) -> bool:
    """Whether a line of a double line is blocked, with the other end's agreement, for a run against the traffic."""
    return end.plan.double and any(h.kind == "block-back" and h.agreed and h.ours == ours for h in end.section.holds)


def obstructions_on(end: End) -> list[Obstruction]:
    found = working(end.ctx, end.neighbour).obstructions
    return [each for each in found if end.shares_line(line_held(end.ctx, end.neighbour, each))]


def _obstructed_line(ctx: Context, neighbour: str, way: Way) -> End:
    """The line on which a relief train runs: its own, unless only the other is obstructed."""
    own, other = End(ctx, neighbour, way, on=way), End(ctx, neighbour, way, on="coming" if way == "going" else "going")
    return other if obstructions_on(other) and not obstructions_on(own) else own


class ReliefAuthority(Authority):
    NAME = RELIEF
    TITLE = _("Authority to proceed into an obstructed block section")
    RULE = RULE
    ASKS = ("to", "orders", "kind")

    def completed(self, ctx: Context, action: IssueForm) -> IssueForm:
        obstructed = [code for code, now in workings(ctx) if now.obstructions]
        to = action.to or (obstructed[0] if len(obstructed) == 1 else action.bound_for(ctx).to)
        usual = "proceed" if blocked_back(going(ctx, to)) else "return"
        return action.model_copy(update={"to": to, "orders": action.orders or usual})

    def end(self, ctx: Context, action: IssueForm) -> End:
        if blocked_back(going(ctx, action.to)) and action.orders == "proceed":
            return End(ctx, action.to or "", "going", on="coming")
        return _obstructed_line(ctx, action.to or "", "going")

    def kind(self, ctx: Context, action: IssueForm) -> TrainKind:
        return action.kind or "relief"

    def refusals(self, ctx: Context, action: IssueForm) -> Iterator[Refusal]:
        end = self.end(ctx, action)
        now, wrong_line = working(ctx, end.neighbour), end.plan.double and end.line == "coming"
        if not ((found := obstructions_on(end)) or (wrong_line and blocked_back(end))):
            yield Refusal("no-obstruction", RULE, _("No obstruction has been reported in this section."))
            return
        if found and not (now.cut_off or all(each.concurred for each in found)):
            yield Refusal("no-concurrence", RULE, _("Both station masters must concur before T/A 602 is issued."))
        yield from train_is_here(ctx, action, RULE)
        for earlier in now.reliefs:
            if earlier.wrong_line == wrong_line and (wrong_line or earlier.orders != "wait"):
                message = _(
                    "T/A 602 No. {serial} of {train} has not been collected, and nothing may follow it.",
                    serial=earlier.serial,
                    train=earlier.train,
                )
                yield Refusal("authority-not-collected", RULE, message)
        if wrong_line:
            yield from self._against_the_traffic(end, action, obstructed=bool(found))
        yield from self._no_through_run_is_opposed(end, action)

    def _against_the_traffic(self, end: End, action: IssueForm, *, obstructed: bool) -> Iterator[Refusal]:
        standing = [
            s.kind for s in end.ctx.state[Block].standing if s.train == action.train and s.came_from != end.neighbour
        ]
        if (action.kind or next(iter(standing), None)) == "passenger":
            message = _("A train that carries passengers may not run against the direction of traffic.")
            yield Refusal("passenger-train", RULE, message)
        for passage in end.on_line():
            if (passage.way == "going" or not obstructed) and not passage.arrived_complete:
                yield occupied_by(passage)
        if not obstructed and working(end.ctx, end.neighbour).ran_against_traffic:
            yield Refusal("one-train-only", RULE, _("Only one train may run against the traffic on this block."))

    def _no_through_run_is_opposed(self, end: End, action: IssueForm) -> Iterator[Refusal]:
        """Both ends may work up to the site. Neither may pass it while the other has a train out."""
        other = end.ctx.other_end(end.neighbour)
        through = {r.train for r in working(other, end.ctx.code).reliefs if r.orders == "proceed"} if other else set()
        for passage in end.on_line():
            opposing = passage.way == "coming" and passage.authority == RELIEF and not passage.arrived_complete
            if opposing and (action.orders == "proceed" or passage.train in through):
                yield occupied_by(passage)

    def conditions(self, ctx: Context, action: IssueForm) -> Iterator[Condition]:
        yield CREW_ADVISED
        yield Condition("book-examined", _("The crew have seen which trains are in the section, and their orders."))

    def body(self, ctx: Context, action: IssueForm) -> Body:
        end = self.end(ctx, action)
        paragraphs = [
            _(
                "You are authorised to proceed without line clear towards {station}, with orders to {orders}.",
                station=end.plan.name,
                orders=ORDERS[action.orders or "return"],
            ),
            *(_("Stop short of the obstruction: {what}.", what=describe(each)) for each in obstructions_on(end)),
            _(
                "Do not exceed 15 km/h by day with a good view, or 10 km/h at night or where you cannot see 800 metres "
                "ahead. Whistle often."
            ),
            pass_last_stop_signal(end),
        ]
        if end.plan.double and end.line == "coming":
            paragraphs.append(
                _(
                    "You will run on the {line}, against the direction of traffic. Look out for any obstruction. "
                    "Report in writing the state of the adjacent line, and whether yours is safe for single line "
                    "working.",
                    line=LINES[direction_of(end.plan, "coming")],
                )
            )
        inside = [p.train for p in end.on_line() if p.train != action.train and not p.arrived_complete]
        return Body(paragraphs, [(_("Already in the section"), listed(inside))])

    def issued(self, ctx: Context, action: IssueForm, paper: Paper) -> None:
        end = self.end(ctx, action)
        if (earlier := end.passage(action.train)) and earlier.arrived_complete:
            account_for(ctx, paper.to, earlier, _("Arrived complete"))
        super().issued(ctx, action, paper)
        relief = Relief(paper.train, paper.serial, paper.orders, end.plan.double and end.line == "coming")
        change(ctx, paper.to, reliefs=(*working(ctx, paper.to).reliefs, relief))
        for each, opposite in both_ends(ctx, paper.to):
            if (proposal := working(each, opposite).proposal) and proposal.line_is_safe:
                change(each, opposite, proposal=None)

    def cancelled(self, ctx: Context, paper: Paper) -> None:
        super().cancelled(ctx, paper)
        _forget(ctx, paper.to, paper.train)

    def collected(self, ctx: Context, action: CollectForm, paper: Paper | None) -> None:
        super().collected(ctx, action, paper)
        for neighbour, _now in workings(ctx):
            for end, opposite in both_ends(ctx, neighbour):
                _forget(end, opposite, action.train)
            passage = section(ctx.state, neighbour).passage(action.train, "going")
            if passage and passage.authority == RELIEF and passage.running:
                text = _("T/A 602 is in the custody of the official at the site")
                note_in_tsr(ctx, text, red=True, neighbour=neighbour, train=action.train)


def _forget(ctx: Context, neighbour: str, train: str) -> None:
    change(ctx, neighbour, reliefs=tuple(each for each in working(ctx, neighbour).reliefs if each.train != train))


def _tell(ctx: Context, neighbour: str, train: str, text: Text) -> None:
    if not working(ctx, neighbour).cut_off:
        pass_message(ctx, neighbour, text, give_pn(ctx, _("T/A 602"), train=train, to=neighbour))


@after(TrainEnteredSection)
def other_end_is_told_that_it_left(ctx: Context, event: TrainEnteredSection) -> None:
    now = working(ctx, event.neighbour)
    relief = next((each for each in now.reliefs if each.train == event.train), None)
    if relief and event.way == "going" and event.left_at is None:
        place = site(now.obstructions[-1].km) if now.obstructions else ctx.name_of(event.neighbour)
        text = _(
            "Train {train} left here for {site} with orders to {orders}.",
            train=event.train,
            site=place,
            orders=ORDERS[relief.orders],
        )
        _tell(ctx, event.neighbour, event.train, text)
        if relief.wrong_line and blocked_back(going(ctx, event.neighbour)):
            change(ctx, event.neighbour, ran_against_traffic=True)


@after(TrainReachedStation)
def other_end_is_told_that_it_is_back(ctx: Context, event: TrainReachedStation) -> None:
    passage = section(ctx.state, event.neighbour).passage(event.train, event.way)
    if event.here and event.returned and event.complete and passage and passage.authority == RELIEF:
        text = _("Train {train} returned from the site at {time}.", train=event.train, time=book_time(ctx.at))
        _tell(ctx, event.neighbour, event.train, text)


@after(HoldRemoved)
def a_new_block_allows_a_new_run(ctx: Context, event: HoldRemoved) -> None:
    if event.hold.kind == "block-back" and event.hold.ours:
        change(ctx, event.neighbour, ran_against_traffic=False)


@likely_origin.add
def obstructed_sections(ctx: Context) -> Iterator[str]:
    yield from (code for code, now in workings(ctx) if now.obstructions and far_end(ctx, code) is None)


@unseen_authority.add
def a_neighbour_on_paper_sends_its_own_relief(end: End, train: str) -> Iterator[tuple[str, Way]]:
    if end.way == "coming" and far_end(end.ctx, end.neighbour) is None:
        if any(each.concurred for each in working(end.ctx, end.neighbour).obstructions):
            yield RELIEF, _obstructed_line(end.ctx, end.neighbour, "coming").line
        elif blocked_back(end, ours=False):
            yield RELIEF, "going"
