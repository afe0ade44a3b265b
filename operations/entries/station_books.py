"""Stabled loads, complete arrivals, power, essential equipment and private sidings."""

from collections.abc import Iterator

from operations.entries import writes
from operations.rules.context import Recorded
from operations.rules.station_books.complete_arrival import ArrivalCertified, CertificateDue, LastPortionArrived
from operations.rules.station_books.equipment import EquipmentChecked
from operations.rules.station_books.power_blocks import AdmissionChanged, PowerBlockCancelled, PowerBlockImposed
from operations.rules.station_books.power_supply import SUPPLIES, OutageFollowedUp, SupplyFailed, SupplyRestored
from operations.rules.station_books.private_sidings import ExchangeAdmitted, ExchangeEnded, ExchangeOpened
from operations.rules.station_books.stabling import SECURING, LoadCleared, LoadStabled
from registers.books.station_books import (
    CompleteArrivalRow,
    EquipmentRow,
    PowerBlockRow,
    PowerFailureRow,
    SidingExchangeRow,
    StabledLoadRow,
)
from registers.models import Row


@writes(LoadStabled)
def stabled(event: LoadStabled, recorded: Recorded) -> Iterator[Row]:
    yield StabledLoadRow(
        thread=str(event.serial),
        train=event.train,
        line=event.line,
        vehicles=event.vehicles,
        live_engine=event.live_engine,
        securing="; ".join(SECURING[way].english for way in event.securing),
        secured_by=event.secured_by,
        pn_given=event.pn_given,
        pn_heard=event.pn_heard,
    )


@writes(LoadCleared)
def cleared(event: LoadCleared, recorded: Recorded) -> Iterator[Row]:
    yield StabledLoadRow(thread=str(event.serial), follows=True, cleared_at=recorded.at, remarks=event.remarks)


@writes(CertificateDue)
def certificate_due(event: CertificateDue, recorded: Recorded) -> Iterator[Row]:
    yield CompleteArrivalRow(
        thread=str(event.serial),
        train=event.train,
        came_from=event.came_from,
        line=event.line,
        cause=event.cause,
        complete_at=recorded.at if event.complete and event.cause != "other" else None,
    )


@writes(LastPortionArrived)
def last_portion(event: LastPortionArrived, recorded: Recorded) -> Iterator[Row]:
    yield CompleteArrivalRow(thread=str(event.serial), follows=True, complete_at=recorded.at)


@writes(ArrivalCertified)
def certified(event: ArrivalCertified, recorded: Recorded) -> Iterator[Row]:
    yield CompleteArrivalRow(
        thread=str(event.serial),
        follows=True,
        last_vehicle=event.last_vehicle,
        certified_by=event.signed_by,
        certified_at=recorded.at,
        signed=True,
    )


@writes(SupplyFailed)
def supply_failed(event: SupplyFailed, recorded: Recorded) -> Iterator[Row]:
    yield PowerFailureRow(thread=str(event.serial), supply=SUPPLIES[event.supply].english)


@writes(OutageFollowedUp)
def followed_up(event: OutageFollowedUp, recorded: Recorded) -> Iterator[Row]:
    signals = {True: "Signals dark", False: "Signals lit again", None: ""}[event.signals_dark]
    yield PowerFailureRow(
        thread=str(event.serial),
        follows=True,
        remarks="; ".join(filter(None, (signals, event.remarks))),
        red=bool(event.signals_dark),
        **{f"{step.replace('-', '_')}_at": recorded.at for step in event.done},
    )


@writes(SupplyRestored)
def restored(event: SupplyRestored, recorded: Recorded) -> Iterator[Row]:
    yield PowerFailureRow(thread=str(event.serial), follows=True, restored_at=recorded.at, remarks=event.remarks)


@writes(PowerBlockImposed)
def power_block(event: PowerBlockImposed, recorded: Recorded) -> Iterator[Row]:
    yield PowerBlockRow(
        thread=str(event.block.serial),
        number=event.block.serial,
        area=event.area,
        reason=event.reason,
        asked_by=event.asked_by,
        emergency=event.emergency,
        pn_given=event.pn_given,
        pn_heard=event.pn_heard,
    )


@writes(AdmissionChanged)
def admitted_under_power_block(event: AdmissionChanged, recorded: Recorded) -> Iterator[Row]:
    if event.train and not event.moving:
        yield PowerBlockRow(thread=str(event.serial), follows=True, admitted=event.train)


@writes(PowerBlockCancelled)
def power_block_cancelled(event: PowerBlockCancelled, recorded: Recorded) -> Iterator[Row]:
    yield PowerBlockRow(
        thread=str(event.serial),
        follows=True,
        cancelled_at=recorded.at,
        closing_pn_given=event.pn_given,
        closing_pn_heard=event.pn_heard,
    )


@writes(EquipmentChecked)
def equipment(event: EquipmentChecked, recorded: Recorded) -> Iterator[Row]:
    for each in event.counted:
        short = max(0, each.prescribed - each.found)
        yield EquipmentRow(
            item=each.item,
            prescribed=each.prescribed,
            found=each.found,
            short=short or None,
            remarks=event.remarks if short or each is event.counted[-1] else "",
            red=bool(short),
        )


@writes(ExchangeOpened)
def exchange_opened(event: ExchangeOpened, recorded: Recorded) -> Iterator[Row]:
    yield SidingExchangeRow(
        thread=str(event.exchange.serial),
        train=event.train,
        siding=event.exchange.siding,
        way="out" if event.exchange.stage == "sent" else "in",
        load=event.load,
        destination=event.destination,
        commodity=event.commodity,
        departure=event.departure,
        last_vehicle=event.last_vehicle,
        pn_given=event.pn_given,
        pn_heard=event.pn_heard,
        line=event.exchange.line,
        authority=event.authority,
    )


@writes(ExchangeAdmitted)
def line_nominated(event: ExchangeAdmitted, recorded: Recorded) -> Iterator[Row]:
    yield SidingExchangeRow(thread=str(event.serial), follows=True, line=event.line)


@writes(ExchangeEnded)
def exchange_ended(event: ExchangeEnded, recorded: Recorded) -> Iterator[Row]:
    yield SidingExchangeRow(
        thread=str(event.serial),
        follows=True,
        line=event.line,
        arrived_at=None if event.cancelled else recorded.at,
        arrival_pn=event.pn_heard,
        remarks=event.cancelled and f"Cancelled: {event.cancelled}",
    )
