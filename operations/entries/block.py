"""A train's line in the TSR, filled in step by step."""

from collections.abc import Iterator
from typing import Any

from operations.entries import writes
from operations.rules.block import events
from operations.rules.block.fields import KINDS
from operations.rules.block.state import ORDINARY_KINDS, direction_of, section
from operations.rules.context import Recorded
from registers.books.tsr import TsrRow
from registers.models import Row
from stations.words import book_time


def step_row(event: events.PassageStep, **columns: Any) -> TsrRow:
    """A row that adds to the line of the event's passage."""
    return TsrRow(thread=str(event.serial), follows=True, section=event.neighbour, train=event.train, **columns)


@writes(events.PassageOpened)
def opened(event: events.PassageOpened, recorded: Recorded) -> Iterator[Row]:
    remarks = "" if event.kind == "passenger" else KINDS[event.kind].english
    if event.wrong_line:
        remarks = f"{remarks}, wrong line" if remarks else "Wrong line"
    yield TsrRow(
        thread=str(event.serial),
        section=event.neighbour,
        direction=direction_of(recorded.station.sections[event.neighbour], event.way),
        train=event.train,
        kind=event.kind,
        remarks=f"{remarks}, following" if event.following else remarks,
        red=event.kind not in ORDINARY_KINDS or section(recorded.state, event.neighbour).suspended,
    )


@writes(events.LineClearAsked)
def asked(event: events.LineClearAsked, recorded: Recorded) -> Iterator[Row]:
    yield step_row(event, asked_at=recorded.at)


@writes(events.LineClearGranted)
def granted(event: events.LineClearGranted, recorded: Recorded) -> Iterator[Row]:
    yield step_row(event, given_at=recorded.at, pn=event.pn)


@writes(events.LineClearWithdrawn)
def withdrawn(event: events.LineClearWithdrawn, recorded: Recorded) -> Iterator[Row]:
    number = "" if event.pn is None else f", PN {event.pn}"
    verb = "refused" if event.refused else "cancelled"
    yield step_row(event, remarks=f"Line clear {verb} at {book_time(recorded.at)}{number}: {event.reason}")


@writes(events.TrainEnteredSection)
def entered(event: events.TrainEnteredSection, recorded: Recorded) -> Iterator[Row]:
    yield step_row(event, left_at=event.left_at or recorded.at, red=section(recorded.state, event.neighbour).suspended)


@writes(events.AuthorityGiven)
def authorised(event: events.AuthorityGiven, recorded: Recorded) -> Iterator[Row]:
    remarks = f"On {event.form}" if event.form else f"Written authority taken back at {book_time(recorded.at)}"
    yield step_row(event, remarks=remarks, red=True)


@writes(events.AuthorityWithdrawn)
def authority_withdrawn(event: events.AuthorityWithdrawn, recorded: Recorded) -> Iterator[Row]:
    yield step_row(event, remarks=f"{event.form} cancelled at {book_time(recorded.at)}: {event.reason}", red=True)


@writes(events.LineClearIdentified)
def identified(event: events.LineClearIdentified, recorded: Recorded) -> Iterator[Row]:
    remarks = f"Line clear by {event.means}, identification numbers {event.enquiry} and {event.reply}"
    yield step_row(event, remarks=remarks, red=True)


@writes(events.TrainAccountedFor)
def accounted_for(event: events.TrainAccountedFor, recorded: Recorded) -> Iterator[Row]:
    yield step_row(event, arrived_at=event.arrived_at, out_at=recorded.at, out_pn=event.pn, remarks=event.how, red=True)


@writes(events.IbsPassed)
def passed_ibs(event: events.IbsPassed, recorded: Recorded) -> Iterator[Row]:
    yield step_row(event, remarks=f"Passed the IBS at {book_time(recorded.at)}")


@writes(events.TrainReachedStation)
def reached(event: events.TrainReachedStation, recorded: Recorded) -> Iterator[Row]:
    remarks = [
        text
        for text, holds in (
            ("Came back", event.returned),
            ("Ran through", event.ran_through and event.here),
            (f"Arrived incomplete at {book_time(recorded.at)}", not event.complete),
        )
        if holds
    ]
    line = event.line if event.here else ""
    yield step_row(event, arrived_at=recorded.at, line=line, remarks="; ".join(remarks), red=not event.complete)


@writes(events.SectionClosed)
def closed(event: events.SectionClosed, recorded: Recorded) -> Iterator[Row]:
    yield step_row(event, out_at=recorded.at, out_pn=event.pn)
