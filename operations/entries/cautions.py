"""The caution order register."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from operations.entries import writes
from operations.rules.cautions.ahead import speed_words, stations_between, validity
from operations.rules.cautions.state import (
    CautionAcknowledged,
    CautionCancellationSent,
    CautionChanged,
    CautionEnded,
    CautionImposed,
    CautionsBroughtForward,
    CautionsCountersigned,
    NoticeAcknowledged,
    Restriction,
)
from operations.rules.context import Recorded
from registers.books.cautions import CautionRow
from registers.models import Row
from stations.words import IST, Text, _


def _message(text: Text, pn: int | None) -> str:
    return (text if pn is None else _("{message}, PN {number}", message=text, number=pn)).english


def _line(restriction: Restriction, recorded: Recorded, messages: str, *, signed: bool = True) -> CautionRow:
    terms, plan = restriction.terms, recorded.station.sections.get(restriction.neighbour)
    section = stations_between(recorded.station.name, plan.name if plan else restriction.neighbour)
    period = [_("Permanent") if terms.permanent else _("Temporary"), *validity(terms)]
    return CautionRow(
        thread=restriction.thread,
        serial=restriction.serial,
        between=restriction.between or section,
        line=terms.line,
        from_km=terms.from_km,
        to_km=terms.to_km,
        speed=speed_words(terms.speed).english,
        reason=terms.reason,
        validity=", ".join(words.english for words in period),
        imposed_by=terms.imposed_by,
        messages=messages,
        signed=signed and restriction.awaits != "us",
    )


def _follows(restriction: Restriction, messages: str, **fields: Any) -> CautionRow:
    return CautionRow(thread=restriction.thread, follows=True, messages=messages, **fields)


def _earlier(restriction: Restriction) -> Restriction:
    return replace(restriction, page=restriction.page - 1)


@writes(CautionImposed)
def imposed(event: CautionImposed, recorded: Recorded) -> Iterator[Row]:
    yield _line(event.restriction, recorded, _message(_("Advised by {station}", station=event.by), event.pn))


@writes(CautionChanged)
def changed(event: CautionChanged, recorded: Recorded) -> Iterator[Row]:
    yield _follows(_earlier(event.restriction), _("Changed, and entered afresh").english, ended_at=recorded.at)
    yield _line(event.restriction, recorded, _message(_("Changed by {station}", station=event.by), event.pn))


@writes(CautionCancellationSent)
def cancellation(event: CautionCancellationSent, recorded: Recorded) -> Iterator[Row]:
    text = _("Cancelled by {station} ({reason})", station=event.by, reason=event.reason)
    yield _follows(event.restriction, _message(text, event.pn))


@writes(CautionAcknowledged)
def acknowledged(event: CautionAcknowledged, recorded: Recorded) -> Iterator[Row]:
    text = _message(_("Acknowledged by {station}", station=event.by), event.pn)
    yield _follows(event.restriction, text, signed=event.by == recorded.station.name)


@writes(CautionEnded)
def ended(event: CautionEnded, recorded: Recorded) -> Iterator[Row]:
    if event.lapsed:
        yield _follows(event.restriction, _("Its period has ended").english, ended_at=event.restriction.terms.until)
    else:
        yield _follows(event.restriction, "", ended_at=recorded.at)


@writes(CautionsBroughtForward)
def brought_forward(event: CautionsBroughtForward, recorded: Recorded) -> Iterator[Row]:
    day = f"{event.due.astimezone(IST):%d-%m-%Y}"
    for n, restriction in enumerate(event.restrictions):
        text = _("Brought forward for Monday {date}", date=day)
        if event.year:
            text = _("Renumbered for {year}: was No. {number}", year=event.year, number=event.old_numbers[n])
        yield _follows(_earlier(restriction), _("Carried forward").english)
        yield _line(restriction, recorded, text.english, signed=False)


@writes(CautionsCountersigned)
def countersigned(event: CautionsCountersigned, recorded: Recorded) -> Iterator[Row]:
    text = _("Countersigned at handover. In force: {numbers}", numbers=", ".join(map(str, event.serials)))
    yield CautionRow(messages=text.english, signed=True)


@writes(NoticeAcknowledged)
def told_at_the_notice_station(event: NoticeAcknowledged, recorded: Recorded) -> Iterator[Row]:
    numbers = ", ".join(map(str, event.serials)) or "–"
    text = _("{station} has told {train} of: {numbers}", station=event.station, train=event.train, numbers=numbers)
    yield CautionRow(messages=_message(text, event.pn), signed=True)
