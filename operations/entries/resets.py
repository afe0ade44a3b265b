"""The registers of axle counter resets, and the IBS working register."""

from collections.abc import Iterator
from typing import Any

from operations.entries import writes
from operations.rules.axle_counters.state import (
    AxleCounters,
    FirstTrainAfterReset,
    IbsParticularsNoted,
    IbsPassingAdvised,
    LastTrainCleared,
    OutageStep,
    PilotTrainLeft,
    ResetEnded,
    ResetMade,
    ResetNeeded,
    YardAxleCounterReset,
)
from operations.rules.block.state import direction_of
from operations.rules.context import Recorded
from registers.books.resets import IbsRow, SectionResetRow, YardResetRow
from registers.models import Row

_OUTCOMES = {"failed-again": "It did not clear", "repaired": "Put right by the signal staff"}


def _more(event: OutageStep, **values: Any) -> Row:
    book = IbsRow if event.portion == "ibs-passed" else SectionResetRow
    return book(thread=str(event.serial), follows=True, **values)


@writes(ResetNeeded)
def reset_needed(event: ResetNeeded, recorded: Recorded) -> Iterator[Row]:
    outage = event.outage
    line = [direction_of(recorded.station.sections[outage.neighbour], outage.way).capitalize()] if outage.way else []
    section = ", ".join([outage.neighbour, *line, *["to the IBS"] * (outage.portion == "ib")])
    values = {"thread": str(outage.serial), "section": section, "train": outage.train}
    ibs_lines = recorded.state[AxleCounters].ibs_lines
    if outage.portion == "ibs-passed":
        yield IbsRow(**values, serial=ibs_lines, left_at=event.train_at)
    else:
        yield SectionResetRow(
            **values, serial=outage.serial - ibs_lines, cleared_at=event.train_at, remarks=event.reason
        )


@writes(IbsParticularsNoted)
def particulars(event: IbsParticularsNoted, recorded: Recorded) -> Iterator[Row]:
    times = {"reached_at": event.reached_at, "contacted_at": event.contacted_at}
    yield _more(event, cause=event.cause, pn_to_pilot=event.pn, form=event.form, **times)


@writes(IbsPassingAdvised)
def advised(event: IbsPassingAdvised, recorded: Recorded) -> Iterator[Row]:
    passed_at = None if event.pn_given is None else recorded.at
    yield _more(event, passed_at=passed_at, advice_given=event.pn_given, advice_heard=event.pn_heard)


@writes(LastTrainCleared)
def cleared(event: LastTrainCleared, recorded: Recorded) -> Iterator[Row]:
    yield _more(event, cleared_at=recorded.at)


@writes(ResetMade)
def reset_made(event: ResetMade, recorded: Recorded) -> Iterator[Row]:
    if event.ours:
        readings = {"before": event.before, "after": event.after}
        yield _more(event, pn_given=event.pn, reset_at=recorded.at, signed=True, remarks=event.reason, **readings)
    else:
        yield _more(event, pn_heard=event.pn)


@writes(PilotTrainLeft)
def piloted(event: PilotTrainLeft, recorded: Recorded) -> Iterator[Row]:
    yield _more(event, pilot=event.train or "came back")


@writes(ResetEnded)
def ended(event: ResetEnded, recorded: Recorded) -> Iterator[Row]:
    if event.outcome != "normal":
        yield _more(event, remarks=_OUTCOMES[event.outcome], red=event.outcome == "failed-again")
    elif event.portion != "ibs-passed":
        yield _more(event, normal_at=recorded.at, pn_clear=event.pn)


@writes(FirstTrainAfterReset)
def first_train(event: FirstTrainAfterReset, recorded: Recorded) -> Iterator[Row]:
    yield _more(event, first_train=event.train)


@writes(YardAxleCounterReset)
def yard_reset(event: YardAxleCounterReset, recorded: Recorded) -> Iterator[Row]:
    yield YardResetRow(
        section=event.track,
        train=event.train,
        last_train=event.last_train,
        cleared_at=event.cleared_at,
        before=event.before,
        after=event.after,
        remarks=event.reason,
        signed=True,
    )
