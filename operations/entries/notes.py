"""Notes, private numbers, irregularities and corrections."""

from collections.abc import Iterator

from operations.entries import checks, writes
from operations.rules.context import IrregularityRaised, Recorded
from operations.rules.duty import DutyTaken
from operations.rules.notes import CorrectEntry, EntryCorrected, NotedInDiary, NotedInTsr
from operations.rules.private_numbers import PrivateNumberGiven
from operations.rules.refusals import Malformed
from registers.books.corrections import Correction
from registers.books.diary import DiaryNote
from registers.books.irregularities import Irregularity
from registers.books.private_numbers import PrivateNumber
from registers.books.tsr import TsrRow
from registers.models import Row
from registers.review import rows_written
from registers.shelf import SHELF
from stations.models import Station
from stations.words import _


@writes(NotedInTsr)
def tsr_note(event: NotedInTsr, recorded: Recorded) -> Iterator[Row]:
    yield TsrRow(section=event.neighbour, train=event.train, pn=event.pn, remarks=event.text, red=event.red)


@writes(NotedInDiary)
def diary_note(event: NotedInDiary, recorded: Recorded) -> Iterator[Row]:
    yield DiaryNote(text=event.text)


@writes(DutyTaken)
def first_duty(event: DutyTaken, recorded: Recorded) -> Iterator[Row]:
    if event.relieving is None:
        yield TsrRow(remarks=f"{event.by.name} came on duty", ruled=True)


@writes(PrivateNumberGiven)
def scored_out(event: PrivateNumberGiven, recorded: Recorded) -> Iterator[Row]:
    yield PrivateNumber(
        sheet=event.sheet,
        position=event.position,
        number=event.number,
        train=event.train,
        purpose=event.purpose,
        given_to=event.to,
        remarks="Cancelled: the same as the number before" if event.cancelled else "",
    )


@writes(IrregularityRaised)
def irregularity(event: IrregularityRaised, recorded: Recorded) -> Iterator[Row]:
    yield Irregularity(code=event.code, rule=event.rule, train=event.train, message=event.message, red=True)


@writes(EntryCorrected)
def correction(event: EntryCorrected, recorded: Recorded) -> Iterator[Row]:
    yield Correction(
        register=event.register,
        of_entry=event.entry,
        of_row=event.row,
        column=event.column,
        value=event.value,
        reason=event.reason,
    )


@checks(CorrectEntry)
def corrects_something_written(station: Station, action: CorrectEntry) -> None:
    register = SHELF.get(action.book)
    if not (register and register.correctable):
        raise Malformed("register", _("{name} is not a register that can be corrected.", name=action.book))
    if not rows_written(register, station, action.entry, action.row).exists():
        raise Malformed("entry", _("The register has no such row."))
    if action.column and action.column not in [c.key for c in register.columns_at(station.file) if c.correctable]:
        raise Malformed("column", _("{name} is not a column that can be corrected.", name=action.column))
