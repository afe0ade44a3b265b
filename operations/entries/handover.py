"""Handovers, assurances, certificates and routine duties."""

from collections.abc import Iterator

from operations.entries import writes
from operations.rules.context import Recorded
from operations.rules.handover.charge import ChargeOffered, ChargeTaken, CounterChecked, OfferWithdrawn
from operations.rules.handover.fitness import AssuranceGiven, CompetencyCertified
from operations.rules.handover.routine import RoutineDone
from registers.books.diary import DiaryNote
from registers.books.handover import AssuranceRow, CompetencyRow, HandoverReading, HandoverRow, RoutineRow
from registers.books.tsr import TsrRow
from registers.models import Row


@writes(ChargeOffered)
def handed_over(event: ChargeOffered, recorded: Recorded) -> Iterator[Row]:
    yield HandoverRow(
        thread=str(event.serial), outgoing=event.by.name, reliever=event.to.name, remarks=event.remarks, handed=True
    )


@writes(OfferWithdrawn)
def withdrawn(event: OfferWithdrawn, recorded: Recorded) -> Iterator[Row]:
    yield HandoverRow(thread=str(event.serial), follows=True, remarks="Withdrawn before it was taken over")


@writes(ChargeTaken)
def taken_over(event: ChargeTaken, recorded: Recorded) -> Iterator[Row]:
    outgoing, reliever = event.relieving.name if event.relieving else "", event.by.name
    unusual = bool(outgoing) and not event.handed
    counts = ((event.agreed, "agreed"), (event.differed, "differed"), (event.unread, "not read"))
    counters = ", ".join(f"{count} {word}" for count, word in counts if count)
    yield HandoverRow(
        thread=str(event.serial),
        follows=event.handed,
        outgoing=outgoing,
        reliever=reliever,
        taken_at=recorded.at,
        open_items="; ".join(event.open_items) or "Nothing",
        counters=counters,
        remarks=event.reason,
        taken=True,
        red=unusual or bool(event.differed),
    )
    if not outgoing:
        return
    if event.handed:
        text = f"Handed over by {outgoing}; taken over by {reliever}"
    else:
        text = f"Charge taken from {outgoing} by {reliever} with no handover: {event.reason or 'no reason given'}"
    yield TsrRow(remarks=text, ruled=True, red=unusual)
    yield DiaryNote(text=f"{text}. Counters: {counters}" if counters else text, red=unusual)


@writes(CounterChecked)
def counter_read(event: CounterChecked, recorded: Recorded) -> Iterator[Row]:
    result = "not-read" if event.seen is None else "agrees" if event.seen == event.expected else "differs"
    yield HandoverReading(
        counter=event.counter,
        title=event.title,
        expected=event.expected,
        seen=event.seen,
        result=result,
        red=result == "differs",
    )


@writes(AssuranceGiven)
def assurance(event: AssuranceGiven, recorded: Recorded) -> Iterator[Row]:
    yield AssuranceRow(
        group=event.group,
        name=event.name,
        post=event.post,
        occasion=event.occasion,
        revision=event.revision,
        signed_with_pin=event.with_pin,
    )


@writes(CompetencyCertified)
def certificate(event: CompetencyCertified, recorded: Recorded) -> Iterator[Row]:
    yield CompetencyRow(
        name=event.holder.name, number=event.number, issued_by=event.issued_by, valid_until=event.valid_until
    )


@writes(RoutineDone)
def routine_duty(event: RoutineDone, recorded: Recorded) -> Iterator[Row]:
    yield RoutineRow(duty=event.duty, finding=event.finding, remarks=event.remarks, red=not event.in_order)
