"""The two ends of a section. Whatever is said at one is written at both."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from operations.rules.actions import Hook, Spoken, rule
from operations.rules.block.events import (
    AuthorityGiven,
    AuthorityWithdrawn,
    LineClearWithdrawn,
    PassageOpened,
    PassageStep,
)
from operations.rules.block.state import Block, Hold, Passage, Section, TrainKind, Way, passages, reverse, section
from operations.rules.context import Context
from operations.rules.refusals import Refusal, Refused
from stations.files.schema import Neighbour
from stations.words import Text, _, book_time

#: What else holds the section to a neighbour, such as an obstruction worked under SR 6.02.05.
other_holds: Hook[[Context, str], Hold] = Hook()
#: The form on which a train may be moving although this station has no record of it, and the line that it uses.
unseen_authority: Hook[["End", str], tuple[str, Way]] = Hook()


def far_end(ctx: Context, neighbour: str) -> Context | None:
    """The other end, if a message entered here reaches it through the system."""
    return None if section(ctx.state, neighbour).cut_off else ctx.other_end(neighbour)


@dataclass(frozen=True, slots=True)
class End:
    """One line of one section, seen from one station."""

    ctx: Context
    neighbour: str
    way: Way
    #: The line of a double line, if it is not the one that trains going this way now use.
    on: Way | None = None

    @property
    def line(self) -> Way:
        return self.on or self.section.only_line or self.way

    @property
    def has_ibs(self) -> bool:
        return self.plan.intermediate_block and not self.section.suspended

    @property
    def plan(self) -> Neighbour:
        return self.ctx.station.sections[self.neighbour]

    @property
    def section(self) -> Section:
        return section(self.ctx.state, self.neighbour)

    def both(self) -> Iterator["End"]:
        """This end, then the other if it is on the system."""
        yield self
        if other := far_end(self.ctx, self.neighbour):
            yield End(other, self.ctx.code, reverse(self.way), self.on and reverse(self.on))

    def shares_line(self, way: Way | None) -> bool:
        return way is None or way == self.line or not self.plan.double

    def on_line(self) -> list[Passage]:
        return [p for p in self.section.passages if self.shares_line(p.line)]

    def holds(self) -> list[Hold]:
        return [h for h in (*self.section.holds, *other_holds(self.ctx, self.neighbour)) if self.shares_line(h.way)]

    def passage(self, train: str) -> Passage | None:
        return self.section.passage(train, self.way)

    def open(self, train: str, kind: TrainKind, *, following: bool = False) -> Passage:
        """The train's passage, opened if this is the first that is heard of it."""
        if self.passage(train) is None:
            serial = self.ctx.state[Block].serial + 1
            wrong_line = self.plan.double and self.line != self.way
            self.ctx.record(PassageOpened(self.neighbour, serial, train, self.way, kind, following, wrong_line))
        return next(p for p in self.section.passages if (p.train, p.way) == (train, self.way))

    def authorise(self, train: str, kind: TrainKind, form: str) -> None:
        """Let a train run on a written authority, at both ends."""
        for end in self.both():
            end.step(end.open(train, kind), AuthorityGiven, form=form)

    def presume_authority(self, train: str, kind: TrainKind) -> None:
        """Credit a train of which nothing is on record with the form that it must be carrying, if there is one."""
        if self.passage(train) is None and (found := next(unseen_authority(self, train), None)):
            End(self.ctx, self.neighbour, self.way, found[1]).authorise(train, kind, found[0])

    def step(self, passage: Passage, kind: type[PassageStep], /, **fields: Any) -> None:
        self.ctx.record(kind(self.neighbour, passage.serial, passage.train, passage.way, **fields))

    def step_at_both(self, train: str, kind: type[PassageStep], /, **fields: Any) -> None:
        for end in self.both():
            if passage := end.passage(train):
                end.step(passage, kind, **fields)

    def withdraw(self, train: str, reason: str, *, pn: int | None = None, refused: bool = False) -> None:
        for end in self.both():
            if passage := end.passage(train):
                ends = passage.position == "waiting"
                end.step(passage, LineClearWithdrawn, refused=refused, reason=reason, pn=pn, ends_passage=ends)

    def withdraw_unused(self, reason: Text, *, but: str = "") -> None:
        """Move to the safe side: take back every line clear and authority on this line that is not yet used."""
        for passage in self.on_line():
            if passage.train != but:
                End(self.ctx, self.neighbour, passage.way).take_back(passage, reason)

    def take_back(self, passage: Passage, reason: Text) -> None:
        """Withdraw a train's line clear or authority, unless it has been used."""
        if is_unused(passage):
            self.withdraw(passage.train, reason.english)
        elif passage.position == "waiting":
            self.step_at_both(passage.train, AuthorityWithdrawn, form=passage.authority, reason=reason.english)

    def query_order_of_times(self, train: str) -> None:
        """Raise an irregularity if this step is entered as happening before the one that it must follow."""
        if passage := self.passage(train):
            earliest = passage.latest
        else:
            closings = [at for way, at in self.section.closed_at.items() if self.shares_line(way)]
            earliest = max(closings, default=self.ctx.at)
        if self.ctx.late and self.ctx.at < earliest:
            message = _(
                "This is entered as happening at {at}, before the step that it follows at {earliest}.",
                at=book_time(self.ctx.at),
                earliest=book_time(earliest),
            )
            self.ctx.irregular(Refusal("impossible-order", "GR 14.07", message), train)


def is_unused(passage: Passage) -> bool:
    """Whether line clear is asked or given, and the train has not yet entered the section that it covers."""
    return passage.clearance != "none" and passage.position in ("waiting", "before-ibs")


def own_way(action: Spoken, way: Way) -> Way:
    """The way of a train at this station, given its way at the station whose action this is."""
    return reverse(way) if action.heard_from else way


def passages_of(ctx: Context, train: str, neighbour: str | None = None) -> list[tuple[End, Passage]]:
    """A train's open passages, in one section if it is named."""
    return [
        (End(ctx, code, passage.way), passage)
        for code, passage in passages(ctx.state)
        if passage.train == train and neighbour in (None, code)
    ]


def kind_of(ctx: Context, train: str) -> TrainKind:
    """What the train is already known to be. An unknown one gets the stricter treatment of a passenger train."""
    known = [p.kind for _code, p in passages(ctx.state) if p.train == train]
    known += [s.kind for s in ctx.state[Block].standing if s.train == train]
    return known[0] if known else "passenger"


@rule(Spoken)
def speaker_keeps_paper(ctx: Context, action: Spoken) -> Iterator[Refusal]:
    """Not even a fact may be put into the mouth of a station that keeps its own journal."""
    if action.heard_from and far_end(ctx, action.heard_from):
        message = _("{station} is on the system and enters its own messages.", station=ctx.name_of(action.heard_from))
        raise Refused(Refusal("neighbour-on-system", "", message))
    yield from ()
