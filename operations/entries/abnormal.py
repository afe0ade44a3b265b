"""Episodes, messages and identification sheets."""

from collections.abc import Iterator

from operations.entries import writes
from operations.rules.abnormal.episodes import MODES, EpisodeEnded, EpisodeEnteredMode
from operations.rules.abnormal.identification import NumberUsed, SheetIssued, SheetOpened, SheetReturned
from operations.rules.abnormal.messages import MessagePassed
from operations.rules.abnormal.obstruction import Concurred
from operations.rules.cautions.ahead import stations_between
from operations.rules.context import Recorded
from registers.books.abnormal import EpisodeRow, IdentificationRow, SectionMessageRow
from registers.books.cautions import CautionRow
from registers.models import Row


@writes(EpisodeEnteredMode)
def entered_mode(event: EpisodeEnteredMode, recorded: Recorded) -> Iterator[Row]:
    yield EpisodeRow(
        thread=str(event.number),
        follows=not event.begins,
        number=event.number,
        section=event.neighbour,
        mode=event.mode,
        working=MODES[event.mode].english,
    )


@writes(EpisodeEnded)
def ended(event: EpisodeEnded, recorded: Recorded) -> Iterator[Row]:
    yield EpisodeRow(
        thread=str(event.number),
        follows=True,
        number=event.number,
        section=event.neighbour,
        ended_at=recorded.at,
        report_due=event.report_due,
    )


@writes(MessagePassed)
def message(event: MessagePassed, recorded: Recorded) -> Iterator[Row]:
    way = "sent" if event.sent else "received"
    yield SectionMessageRow(section=event.neighbour, way=way, number=event.number, text=event.text, pn=event.pn)


@writes(Concurred)
def concurrence(event: Concurred, recorded: Recorded) -> Iterator[Row]:
    """SR 6.02.05(b)(iii) has it recorded in the caution order register as well as the TSR."""
    yield CautionRow(
        between=stations_between(recorded.station.name, recorded.station.sections[event.neighbour].name),
        from_km=event.km,
        to_km=event.km,
        reason=f"Obstruction: {event.cause}",
        messages="Concurrence of both station masters to work trains to the site on T/A 602",
        signed=True,
        red=True,
    )


@writes(SheetIssued, SheetOpened, SheetReturned)
def sheet(event: SheetIssued | SheetOpened | SheetReturned, recorded: Recorded) -> Iterator[Row]:
    step = event.KIND.removeprefix("identification-sheet-")
    yield IdentificationRow(section=event.neighbour, cover=event.cover, step=step)


@writes(NumberUsed)
def number_used(event: NumberUsed, recorded: Recorded) -> Iterator[Row]:
    yield IdentificationRow(
        section=event.neighbour,
        cover=event.cover,
        step="reply" if event.reply else "enquiry",
        row=event.row,
        column=event.column,
        number=event.number,
        train=event.train,
    )
