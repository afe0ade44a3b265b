"""What the desk offers next on a section, and what it warns of."""

from collections.abc import Iterator
from datetime import timedelta

from operations.rules.block.arrival import CloseSection, TrainArrived, TrainRanThrough
from operations.rules.block.bells import BELLS, AcknowledgeBell, ObstructionRemoved
from operations.rules.block.departure import TrainLeft, TrainPassedIbs, has_authority
from operations.rules.block.ends import End, far_end, is_unused, passages_of
from operations.rules.block.fields import likely_lines
from operations.rules.block.holds import HOLDS, PermitBlock, RemoveBlock
from operations.rules.block.line_clear import AskLineClear, CancelLineClear, GrantLineClear, RefuseLineClear
from operations.rules.block.state import Block, Passage, passages, section
from operations.rules.context import Context
from operations.rules.display import Alarm, Choice, OpenItem, Step, open_items, raises_alarms, section_steps
from stations.words import Text, _

#: A train that arrived longer ago than this has most likely ended its journey.
STILL_TO_GO_ON = timedelta(hours=6)
#: Steps ranked from here on are left to the section's menu.
RARE = 80


def progress(passage: Passage) -> Text:
    """Where a passage stands, in a few words."""
    if passage.position == "arrived":
        if not passage.complete:
            return _("arrived incomplete")
        return _("came back") if passage.returned else _("arrived")
    if passage.position == "before-ibs":
        return _("running to the IBS")
    if passage.position == "in-section":
        return _("in the section")
    if passage.authority:
        return _("holds {form}", form=passage.authority)
    return _("line clear given") if passage.clearance == "granted" else _("line clear asked")


@section_steps.add
def steps_for_trains(ctx: Context, neighbour: str) -> Iterator[Step]:
    here = section(ctx.state, neighbour)
    on_paper = far_end(ctx, neighbour) is None and not here.cut_off
    for passage in here.passages:
        train = passage.train
        yield from _coming(ctx, neighbour, passage) if passage.way == "coming" else _going(passage)
        if on_paper:
            yield from _heard(neighbour, passage, ("identification",) if here.suspended else ())
        if is_unused(passage):
            fields = {"train": train, "neighbour": neighbour}
            yield Step(CancelLineClear, _("Cancel line clear for {train}", train=train), fields, RARE)


def _arrived(train: str, line: str | None) -> Text:
    if line is None:
        return _("{train} arrived", train=train)
    if line[0].isdigit():
        return _("{train} arrived, line {line}", train=train, line=line)
    return _("{train} arrived on {line}", train=train, line=line)


def _coming(ctx: Context, neighbour: str, passage: Passage) -> Iterator[Step]:
    train, fields = passage.train, {"train": passage.train}
    if passage.clearance == "asked":
        yield Step(GrantLineClear, _("Grant line clear for {train}", train=train), fields, 10)
        yield Step(RefuseLineClear, _("Refuse {train}", train=train), fields, 60)
    arrival = {**fields, "from": neighbour}
    if passage.running:
        likely = [*dict.fromkeys(likely_lines(ctx, neighbour))]
        line, others = next(iter(likely), None), likely[1:]
        yield Step(TrainArrived, _arrived(train, line), {**arrival, "line": line}, 20)
        if any(p.way == "going" and has_authority(p) for _end, p in passages_of(ctx, train)):
            yield Step(TrainRanThrough, _("{train} ran through", train=train), {**fields, "line": line}, 21)
        for other in sorted(others):
            choice = Choice(_("{train} arrived on line", train=train), other)
            yield Step(TrainArrived, _arrived(train, other), {**arrival, "line": other}, 71, choice=choice)
        yield Step(
            TrainArrived, _("{train} arrived incomplete", train=train), {**arrival, "complete": False}, RARE, ("line",)
        )
    elif passage.returned:
        return
    elif passage.arrived_complete:
        yield Step(CloseSection, _("{train} out of section", train=train), {**fields, "neighbour": neighbour}, 12)
    elif passage.position == "arrived":
        yield Step(TrainArrived, _("The rest of {train} has come in", train=train), arrival, 20)


def _going(passage: Passage) -> Iterator[Step]:
    train, fields = passage.train, {"train": passage.train}
    if has_authority(passage):
        yield Step(TrainLeft, _("{train} entering section", train=train), fields, 25)
    elif passage.position == "before-ibs" and passage.clearance == "granted":
        yield Step(TrainPassedIbs, _("{train} passed the IBS", train=train), fields, 25)
    elif passage.returned and passage.complete:
        yield Step(CloseSection, _("{train} out of section", train=train), fields, 12)
    if passage.position != "waiting" and not passage.arrived_complete:
        yield Step(TrainArrived, _("{train} has come back", train=train), fields, RARE, ("line", "complete"))


def _heard(neighbour: str, passage: Passage, also_asks: tuple[str, ...]) -> Iterator[Step]:
    """What a neighbour on paper is likely to say next."""
    train, fields = passage.train, {"train": passage.train, "heard_from": neighbour}
    if passage.way == "going" and passage.clearance == "asked":
        yield Step(GrantLineClear, _("Heard: line clear for {train}", train=train), fields, 15, ("pn", *also_asks))
        yield Step(RefuseLineClear, _("Heard: {train} refused", train=train), fields, 60)
    elif passage.way == "going" and passage.position != "waiting" and not passage.returned:
        yield Step(CloseSection, _("Heard: {train} out of section", train=train), fields, 30, ("pn",))
    elif passage.way == "coming" and has_authority(passage):
        yield Step(TrainLeft, _("Heard: {train} entering section", train=train), fields, 25)
    elif passage.way == "coming" and passage.running:
        yield Step(TrainArrived, _("Heard: {train} has gone back", train=train), fields, RARE)
    elif passage.way == "coming" and passage.returned:
        yield Step(CloseSection, _("Heard: {train} out of section", train=train), fields, 30, ("pn",))


def trains_to_send_on(ctx: Context, neighbour: str) -> Iterator[str]:
    """Trains that are here or on their way here, from another side, and have nowhere to go yet."""
    going = {p.train for _code, p in passages(ctx.state) if p.way == "going"}
    here = [
        s.train for s in ctx.state[Block].standing if s.came_from != neighbour and ctx.now - s.since < STILL_TO_GO_ON
    ]
    near = [p.train for code, p in passages(ctx.state) if code != neighbour and p.way == "coming" and p.running]
    yield from (train for train in dict.fromkeys([*here, *near]) if train not in going)


@section_steps.add
def steps_for_a_free_line(ctx: Context, neighbour: str) -> Iterator[Step]:
    out, back = End(ctx, neighbour, "going"), End(ctx, neighbour, "coming")
    if out.section.cut_off:
        return
    on_line = out.on_line()
    free = not (on_line or out.holds())
    if len(on_line) == 1 and on_line[0].position == "before-ibs" and on_line[0].clearance == "none":
        train = on_line[0].train
        yield Step(AskLineClear, _("Ask line clear for {train}", train=train), {"train": train, "to": neighbour}, 15)
    for rank, train in enumerate(trains_to_send_on(ctx, neighbour), 35):
        fields = {"train": train, "to": neighbour}
        if free:
            yield Step(AskLineClear, _("Ask line clear for {train}", train=train), fields, min(rank, 39))
        elif out.has_ibs and on_line and all(p.position in ("in-section", "arrived") for p in on_line):
            yield Step(TrainLeft, _("{train} left for the IBS", train=train), fields, 55)
    if free:
        yield Step(AskLineClear, _("Ask line clear…"), {"to": neighbour}, 50, ("kind",))
    if not (back.on_line() or back.holds()) and far_end(ctx, neighbour) is None:
        asks = ("kind", "identification") if out.section.suspended else ("kind",)
        yield Step(AskLineClear, _("Heard: is line clear…"), {"heard_from": neighbour}, 52, asks)


@section_steps.add
def steps_for_holds(ctx: Context, neighbour: str) -> Iterator[Step]:
    on_paper = far_end(ctx, neighbour) is None
    own, heard = {"neighbour": neighbour}, {"neighbour": neighbour, "heard_from": neighbour}
    for hold in section(ctx.state, neighbour).holds:
        name = HOLDS[hold.kind]
        if hold.kind == "obstruction":
            if hold.ours:
                yield Step(ObstructionRemoved, _("Obstruction removed"), own, 28)
            elif on_paper:
                yield Step(ObstructionRemoved, _("Heard: obstruction removed"), heard, 28, ("pn",))
        elif hold.ours:
            if on_paper and not hold.agreed:
                yield Step(PermitBlock, _("Heard: {hold} permitted", hold=name), heard, 15, ("pn",))
            yield Step(RemoveBlock, _("{hold}: end it", hold=name), own, 28)
        elif not hold.agreed:
            yield Step(PermitBlock, _("{hold}: permit it", hold=name), own, 10)
            yield Step(RemoveBlock, _("{hold}: refuse it", hold=name), own, 60)
        elif on_paper:
            yield Step(RemoveBlock, _("Heard: {hold} ended", hold=name), heard, 28, ("pn",))


@raises_alarms("bell", "obstruction-danger", "train-incomplete")
def block_alarms(ctx: Context) -> Iterator[Alarm]:
    for plan in ctx.station.neighbours:
        here = section(ctx.state, plan.code)
        for code in here.bells:
            text = _("{meaning} from {station}", meaning=BELLS[code].meaning, station=plan.name)
            step = Step(AcknowledgeBell, _("Acknowledge"), {"neighbour": plan.code})
            yield Alarm("bell", text, "notice" if code in ("call-attention", "testing") else "danger", step=step)
        for hold in here.holds:
            if hold.kind == "obstruction":
                text = _("Obstruction towards {station}: {reason}", station=plan.name, reason=hold.reason)
                yield Alarm("obstruction-danger", text, "danger")
        for passage in here.passages:
            if passage.position == "arrived" and not passage.complete:
                text = _("Part of {train} is still in the section to {station}", train=passage.train, station=plan.name)
                yield Alarm("train-incomplete", text, "danger")


@open_items.add
def open_sections(ctx: Context) -> Iterator[OpenItem]:
    for plan in ctx.station.neighbours:
        here = section(ctx.state, plan.code)
        for p in here.passages:
            if p.way == "going":
                text = _("{train} to {station}: {progress}", train=p.train, station=plan.name, progress=progress(p))
            else:
                text = _("{train} from {station}: {progress}", train=p.train, station=plan.name, progress=progress(p))
            yield OpenItem(_("Trains"), text, abnormal=p.position == "arrived" and not p.complete)
        for hold in here.holds:
            text = _("{hold} towards {station}: {reason}", hold=HOLDS[hold.kind], station=plan.name, reason=hold.reason)
            yield OpenItem(_("Sections blocked"), text, abnormal=hold.kind == "obstruction")
