"""The page of forms, one issued form, and its PDF."""

from collections.abc import Iterator
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import path, reverse
from django.utils.text import slugify
from django.views.decorators.http import require_GET

from operations import service
from operations.desk.buttons import Button, button
from operations.desk.outcomes import Notice, notices
from operations.entries.forms import issue_of, undertaking
from operations.forms.dialog import dialog, fields_sent
from operations.forms.sheet import form_pdf, reference
from operations.pages.actions import OWN_FIELDS, OWN_FORMS
from operations.rules.context import Context
from operations.rules.display import Step
from operations.rules.duty import holds_duty
from operations.rules.events import Event
from operations.rules.forms.actions import CancelForm, CollectForm, DeliverForm, IssueForm
from operations.rules.forms.copies import PrintForm
from operations.rules.forms.kinds import form_named
from operations.rules.forms.situations import situations
from operations.rules.forms.state import FormIssued, Paper, outstanding
from operations.snapshots import look
from registers.books.forms import FORMS_REGISTER, STAGES, FormRow, thread_of
from registers.lines import Line, lines_of, read_page
from registers.selection import SelectionForm
from stations.gate import Right, gate, signed_in
from stations.models import Station
from stations.navigation import link
from stations.words import Text, _

for _action in (IssueForm, CollectForm):
    OWN_FORMS[_action], OWN_FIELDS[_action] = dialog, fields_sent


def form_url(name: str, code: str, form: str, serial: int) -> str:
    return reverse(name, args=[code, slugify(form.replace("/", "").replace("(", " ")), serial])


@notices.add
def print_link(station: Station, event: Event) -> Iterator[Notice]:
    if isinstance(event, FormIssued):
        paper = event.paper
        text = _("Print {form} No. {serial}", form=paper.form, serial=paper.serial)
        yield Notice(text, url=form_url("form-pdf", station.code, paper.form, paper.serial))


def _life(ctx: Context, paper: Paper) -> list[Button]:
    fields = {"form": paper.form, "train": paper.train, "serial": paper.serial}
    steps = [Step(CollectForm, _("Collected"), fields), Step(CancelForm, _("Cancel it"), fields)]
    if paper.stage == "issued":
        steps.insert(0, Step(DeliverForm, _("Crew have signed"), fields))
    return [button(ctx, step) for step in steps]


def _listed(station: Station, line: Line) -> dict[str, Any]:
    cell = line.cell
    issued = line.first.thread and form_url("form", station.code, cell["form"].value, cell["serial"].value)
    return {"cell": cell, "url": issued, "at": line.first.at}


@gate(Right.READ)
def forms(request: HttpRequest, station: Station) -> HttpResponse:
    ctx, _head = look(station, signed_in(request))
    on_duty = holds_duty(ctx.state, ctx.actor)
    wanted = SelectionForm(request.GET)
    wanted.is_valid()
    selection, cursor = wanted.selection(newest_first=True), wanted.cleaned_data.get("cursor", "")
    lines, cursor = read_page(FORMS_REGISTER, station, selection, cursor, size=15)
    context = {
        "on_duty": on_duty,
        "wanted": wanted,
        "cursor": cursor,
        "groups": [
            (title, [(each, [button(ctx, step) for step in each.steps]) for each in group])
            for title, group in (situations(ctx).items() if on_duty else ())
        ],
        "outstanding": [
            (paper, STAGES[paper.stage], form_url("form", station.code, paper.form, paper.serial), _life(ctx, paper))
            for paper in outstanding(ctx.state)
        ],
        "latest": [_listed(station, line) for line in lines],
    }
    return render(request, "forms/forms.html", context, status=400 if wanted.errors else 200)


def _issued(station: Station, slug: str, serial: int) -> tuple[FormRow, Line]:
    if (name := form_named(slug)) is None:
        raise Http404
    rows = FormRow.objects.select_related("entry", "station")
    row = get_object_or_404(rows, station=station, thread=thread_of(name, serial), follows=False)
    return row, lines_of(FORMS_REGISTER, station, [row])[0]


@gate(Right.READ)
def form(request: HttpRequest, station: Station, slug: str, serial: int) -> HttpResponse:
    row, line = _issued(station, slug, serial)
    ctx, _head = look(station, signed_in(request))
    issue = issue_of(row)
    held = [paper for paper in outstanding(ctx.state, row.form) if paper.serial == serial]
    context = {
        "issue": issue.paper,
        "book_serial": issue.book_serial,
        "wording": issue.wording,
        "undertaking": undertaking(issue.wording),
        "cell": line.cell,
        "entry": row.entry,
        "reference": reference(row.entry),
        "buttons": _life(ctx, held[0]) if held else [],
        "on_duty": holds_duty(ctx.state, ctx.actor),
        "printed": _printings(line),
        "pdf": form_url("form-pdf", station.code, row.form, serial),
    }
    return render(request, "forms/form.html", context)


def _printings(line: Line) -> int:
    return sum(isinstance(row, FormRow) and row.copy is not None for row in line.rows)


@gate(Right.READ)
@require_GET
def pdf(request: HttpRequest, station: Station, slug: str, serial: int) -> HttpResponse:
    """The station master on duty gets a copy to hand over, and that is logged. Anyone else gets an office copy."""
    user, marks = signed_in(request), list[Text]()
    asked_here = request.headers.get("Sec-Fetch-Site") != "cross-site"
    with service.locked(station):
        row, line = _issued(station, slug, serial)
        if asked_here and holds_duty(look(station)[0].state, user.person):
            printing = _printings(line) + 1
            service.perform(user, station, PrintForm(form=row.form, train=row.train, serial=serial, printing=printing))
            marks += [_("Reprint")] if printing > 1 else []
        else:
            marks.append(_("Office copy: not an authority"))
    if (stage := line.cell["stage"].value) not in ("issued", "delivered"):
        marks.append(STAGES[stage])
    disposition = f'inline; filename="{station.code}-{slugify(slug)}-{serial}.pdf"'
    return HttpResponse(form_pdf(row, marks), "application/pdf", headers={"Content-Disposition": disposition})


urlpatterns = [
    path("stations/<str:code>/forms/", forms, name="forms"),
    path("stations/<str:code>/forms/<slug:slug>/<int:serial>/", form, name="form"),
    path("stations/<str:code>/forms/<slug:slug>/<int:serial>/pdf/", pdf, name="form-pdf"),
]
link(_("Forms"), "forms", 135, of_station=True)
