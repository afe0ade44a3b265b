"""Signatures on registers, remarks and their answers."""

from collections.abc import Iterator

from operations.entries import checks, writes
from operations.rules.context import Recorded
from operations.rules.refusals import Malformed
from operations.rules.review.remarks import LeaveRemark, RemarkAnswered, RemarkLeft
from operations.rules.review.signing import RegisterSigned, SignRegister
from registers.books.review import RemarkRow, SignatureRow
from registers.models import Row
from registers.review import rows_written
from registers.selection import is_on_shelf
from registers.shelf import SHELF
from stations.models import Station
from stations.words import _


@writes(RegisterSigned)
def signed(event: RegisterSigned, recorded: Recorded) -> Iterator[Row]:
    yield SignatureRow(register=event.register, of_entry=event.entry)


@writes(RemarkLeft)
def remarked(event: RemarkLeft, recorded: Recorded) -> Iterator[Row]:
    yield RemarkRow(
        thread=str(event.number),
        number=event.number,
        register=event.register,
        of_entry=event.entry,
        of_row=event.row,
        text=event.text,
        signed=True,
    )


@writes(RemarkAnswered)
def answered(event: RemarkAnswered, recorded: Recorded) -> Iterator[Row]:
    yield RemarkRow(thread=str(event.number), follows=True, action_taken=event.action_taken, answered_by=True)


@checks(SignRegister)
@checks(LeaveRemark)
def points_at_something_written(station: Station, action: SignRegister | LeaveRemark) -> None:
    register = SHELF.get(action.book)
    if not (register and is_on_shelf(register, station)):
        raise Malformed("register", _("{name} is not a register of this station.", name=action.book))
    if action.entry and not rows_written(register, station, action.entry, getattr(action, "row", None)).exists():
        raise Malformed("entry", _("The register has no such row."))
