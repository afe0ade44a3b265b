"""A section's guide while it is worked abnormally, and each episode's record."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, cast

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path

from operations.desk.buttons import Button, button
from operations.desk.cards import steps_on
from operations.desk.outcomes import Notice, notices
from operations.rules.abnormal.communication import CommunicationFailed
from operations.rules.abnormal.episodes import Episodes
from operations.rules.abnormal.guidance import procedures
from operations.rules.abnormal.identification import ROWS, NumberUsed, number_at, sheets, spelt_out
from operations.rules.abnormal.messages import MessagePassed
from operations.rules.abnormal.obstruction import ReportObstruction
from operations.rules.abnormal.prompts import awaited
from operations.rules.block.prompts import RARE
from operations.rules.context import Context
from operations.rules.display import Step
from operations.rules.events import Event
from operations.rules.occurrences.kinds import DUTIES, KINDS
from operations.rules.occurrences.reporting import CloseOccurrence, NoteOccurrence, ReportOccurrence, summary
from operations.rules.occurrences.state import Occurrences
from operations.snapshots import look
from registers.books.abnormal import MESSAGES, EpisodeRow
from registers.books.forms import FORMS_REGISTER
from registers.books.tsr import TSR
from registers.episodes import during, episode_line
from registers.lines import Line, read_page
from registers.shelf import Column, Register
from stations.gate import Right, gate, signed_in
from stations.models import Station
from stations.roles import Role
from stations.words import Text, _

#: An episode longer than this shows its first lines, and points to the registers for the rest.
MOST_LINES = 500


@notices.add
def words_to_speak(station: Station, event: Event) -> Iterator[Notice]:
    if isinstance(event, MessagePassed) and event.sent:
        yield Notice(_("Message No. {number}: {text}", number=event.number, text=event.text))
    elif isinstance(event, NumberUsed) and event.column == station.code:
        yield Notice(_("Identification number {number}", number=spelt_out(event.number)))


@dataclass(frozen=True)
class Book:
    title: Text
    register: Register
    columns: list[Column]
    lines: list[Line]
    more: bool


def _books(station: Station, episode: Line, neighbour: str) -> list[Book]:
    selected = during(station, episode, neighbour)
    wanted = (
        (_("Timeline"), TSR, selected.trains),
        (_("Messages"), MESSAGES, selected.messages),
        (_("Forms"), FORMS_REGISTER, selected.forms),
    )
    books = []
    for title, register, selection in wanted:
        lines, more = read_page(register, station, selection, size=MOST_LINES)
        used = {cell.column.key for line in lines for cell in line.cells if cell.text or cell.struck} - {"section"}
        for line in lines:
            line.cells = [cell for cell in line.cells if cell.column.key in used]
        columns = [column for column in register.columns_at(station.file) if column.key in used]
        books.append(Book(title, register, columns, lines, bool(more)))
    return books


def _record(station: Station, number: int) -> dict[str, Any]:
    if (episode := episode_line(station, number)) is None:
        raise Http404
    first = cast(EpisodeRow, episode.first)
    plan = station.file.sections.get(first.section)
    return {
        "episode": episode.cell,
        "neighbour": first.section,
        "neighbour_name": plan.name if plan else first.section,
        "books": _books(station, episode, first.section),
    }


def _checklists(ctx: Context, neighbour: str) -> Iterator[dict[str, Any]]:
    for reference, each in ctx.state[Occurrences].open.items():
        if each.neighbour in ("", neighbour):
            named = {"occurrence": reference}
            duties = [
                (
                    DUTIES[duty],
                    duty in each.done,
                    button(ctx, Step(NoteOccurrence, _("Tick off"), {**named, "duty": duty})),
                )
                for duty in KINDS[each.kind].duties
            ]
            steps = (
                Step(NoteOccurrence, _("Who was informed…"), named, asks=("informed",)),
                Step(CloseOccurrence, _("Close it…"), named, asks=("outcome", "certificate")),
            )
            yield {
                "reference": reference,
                "title": summary(each),
                "rule": KINDS[each.kind].rule,
                "duties": duties,
                "buttons": [button(ctx, step) for step in steps],
            }


def _guide(ctx: Context, neighbour: str) -> dict[str, Any]:
    steps = [step for step in steps_on(ctx, neighbour) if step.rank < RARE]
    reports: list[Button] = [
        button(ctx, Step(action, action.TITLE, {"neighbour": neighbour}, asks=("*",)))
        for action in (CommunicationFailed, ReportObstruction, ReportOccurrence)
    ]
    return {
        "guide": True,
        "procedures": list(procedures(ctx, neighbour)),
        "awaited": awaited(ctx, neighbour),
        "buttons": [each for step in steps if (each := button(ctx, step)).theirs],
        "reports": [each for each in reports if each.theirs],
        "checklists": list(_checklists(ctx, neighbour)),
    }


@gate(Right.READ)
def section_guide(request: HttpRequest, station: Station, neighbour: str) -> HttpResponse:
    ctx, head = look(station, signed_in(request))
    if neighbour not in ctx.station.sections:
        raise Http404
    episode = ctx.state[Episodes].open.get(neighbour)
    record = _record(station, episode.number) if episode else {}
    context = {"neighbour": neighbour, "neighbour_name": ctx.name_of(neighbour), "seen": head.seq}
    return render(request, "abnormal/episode.html", {**context, **record, **_guide(ctx, neighbour)})


@gate(Right.READ)
def episode(request: HttpRequest, station: Station, number: int) -> HttpResponse:
    record = _record(station, number)
    ctx, head = look(station, signed_in(request))
    current = ctx.state[Episodes].open.get(record["neighbour"])
    guide = _guide(ctx, record["neighbour"]) if current and current.number == number else {}
    return render(request, "abnormal/episode.html", {**record, **guide, "seen": head.seq})


@gate(Right.REVIEW)
def sheet_for_paper(request: HttpRequest, station: Station, neighbour: str) -> HttpResponse:
    """The halves that the division seals and sends to a neighbour that keeps paper registers."""
    ctx = look(station, signed_in(request))[0]
    if signed_in(request).role != Role.OFFICER:
        raise PermissionDenied
    if neighbour not in ctx.station.sections:
        raise Http404
    on_system = ctx.other_end(neighbour) is not None
    halves = [
        (
            cover,
            [
                [number_at(ctx, neighbour, cover, row, code) for code in (neighbour, ctx.code)]
                for row in range(1, ROWS + 1)
            ],
        )
        for cover in sheets(ctx.state, neighbour).sealed
        if not on_system
    ]
    response = render(
        request,
        "abnormal/sheet.html",
        {"halves": halves, "on_system": on_system, "neighbour_name": ctx.name_of(neighbour)},
    )
    response["Cache-Control"] = "no-store"
    return response


urlpatterns = [
    path("stations/<str:code>/sections/<str:neighbour>/", section_guide, name="section-guide"),
    path("stations/<str:code>/episodes/<int:number>/", episode, name="episode"),
    path("stations/<str:code>/sections/<str:neighbour>/identification/", sheet_for_paper, name="identification-sheet"),
]
