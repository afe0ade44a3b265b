"""The inspector's stations, the counter audit, and reports."""

from django.contrib import messages
from django.db.models import Max, OuterRef, Subquery
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path

from operations import clock
from operations.audit import reports
from operations.audit.counters import accounts_at
from operations.audit.forms import ReadingsForm, ReportForm
from operations.audit.outstanding import open_irregularities, reports_owed
from operations.audit.signing import sign
from operations.desk.sending import once
from operations.models.logger import LoggerEvent
from operations.periods import PeriodForm
from operations.rules.handover.charge import counters_to_read
from operations.rules.inspection.reports import Draft, voucher_for
from operations.snapshots import look
from registers.books.inspection import REPORT_KINDS, AuditReading, ReportRow
from registers.episodes import episode_line
from stations.gate import Right, gate, may, signed_in, stations_for
from stations.models import Station
from stations.navigation import link
from stations.words import _

LISTED = 20


@gate(Right.REVIEW)
def audit(request: HttpRequest) -> HttpResponse:
    here = {"station": OuterRef("pk")}
    latest = {
        "audited": AuditReading.objects.filter(follows=False, **here),
        "inspected": ReportRow.objects.filter(follows=False, kind="inspection", **here),
        "logged": LoggerEvent.objects.filter(**here),
    }
    times = {name: Subquery(rows.order_by("-at").values("at")[:1]) for name, rows in latest.items()}
    stations = list(stations_for(signed_in(request), Right.REVIEW).annotate(**times))
    codes = [station.code for station in stations]
    irregular = open_irregularities(codes)
    context = {
        "stations": [(station, irregular.get(station.code, 0)) for station in stations],
        "owed": reports_owed(codes),
        "today": clock.today(),
        "inspects": may(request.user, Right.INSPECT),
    }
    return render(request, "audit/audit.html", context)


@gate(Right.REVIEW)
def counter_audit(request: HttpRequest, station: Station) -> HttpResponse:
    form = ReadingsForm(request.POST if request.method == "POST" else None, counters_to_read(look(station)[0]))
    if form.is_valid():
        remarks = form.cleaned_data["remarks"]
        if entry := sign(request, station, form, "audit-counters", counters=form.readings(), remarks=remarks):
            return redirect("counter-audit-result", station.code, entry.seq)
    audits = AuditReading.objects.filter(station=station).values("entry__seq", "entry__actor_name")
    context = {
        "form": form,
        "inspects": may(request.user, Right.INSPECT),
        "earlier": audits.annotate(when=Max("at")).order_by("-entry__seq")[:LISTED],
        "once": once(),
    }
    return render(request, "audit/counter_audit.html", context, status=400 if form.errors else 200)


@gate(Right.READ)
def counter_audit_result(request: HttpRequest, station: Station, number: int) -> HttpResponse:
    if not (accounts := accounts_at(station, min(number, 2**62))):
        raise Http404
    context = {
        "accounts": sorted(accounts, key=lambda account: (not account.gaps, not account.explained)),
        "reading": accounts[0].reading,
        "with_gaps": sum(bool(account.gaps) for account in accounts),
        "reviews": may(request.user, Right.REVIEW),
    }
    return render(request, "audit/counter_audit_result.html", context)


def _complete(request: HttpRequest, station: Station, draft: Draft, **context: object) -> HttpResponse:
    """Show a draft for the inspector to complete, and file it if it is still what was on the screen."""
    digest = reports.digest_of(draft)
    form = ReportForm({**request.POST.dict(), "drafted": digest} if request.method == "POST" else None)
    form.initial["drafted"] = digest
    if form.is_valid() and request.POST.get("drafted") != digest:
        form.add_error(None, str(_("The record has changed since this was drafted. Read it again, then file it.")))
    if form.is_valid():
        written = {name: form.cleaned_data[name] for name in ("observations", "recommendations")}
        drawn = {"draft": draft, "voucher": voucher_for(look(station)[0], draft), "episode": draft.episode}
        if entry := sign(request, station, form, "file-report", subject=draft.subject, **drawn, **written):
            messages.success(request, str(_("The report is filed.")))
            return redirect("report", station.code, ReportRow.objects.get(entry=entry).number)
    context |= {
        "title": REPORT_KINDS["abnormal-working" if draft.episode else "inspection"],
        "draft": draft,
        "form": form if may(request.user, Right.INSPECT) else None,
        "once": once(),
    }
    return render(request, "audit/draft.html", context, status=400 if form.errors else 200)


@gate(Right.REVIEW)
def inspection_report(request: HttpRequest, station: Station) -> HttpResponse:
    period = PeriodForm(request.GET)
    if not period.is_valid():
        return render(request, "audit/draft.html", {"title": REPORT_KINDS["inspection"], "period": period}, status=400)
    return _complete(request, station, reports.draft_inspection(station, **period.cleaned_data), period=period)


@gate(Right.READ)
def episode_report(request: HttpRequest, station: Station, number: int) -> HttpResponse:
    if (episode := episode_line(station, number)) is None:
        raise Http404
    if filed := ReportRow.objects.filter(station=station, episode=number).order_by("pk").last():
        return redirect("report", station.code, filed.number)
    if not (episode.cell["ended_at"].value and may(request.user, Right.REVIEW)):
        messages.info(request, str(_("No report is filed yet. The inspector writes it once the episode has ended.")))
        return redirect("episode", station.code, number)
    return _complete(request, station, reports.draft_on_episode(station, episode))


def _filed(station: Station, number: int) -> ReportRow:
    return get_object_or_404(ReportRow.objects.select_related("entry"), station=station, thread=str(number))


@gate(Right.READ)
def report(request: HttpRequest, station: Station, number: int) -> HttpResponse:
    row = _filed(station, number)
    context = {"title": REPORT_KINDS[row.kind], "report": reports.filed_in(row), "entry": row.entry}
    return render(request, "audit/report.html", context)


@gate(Right.READ)
def report_pdf(request: HttpRequest, station: Station, number: int) -> HttpResponse:
    headers = {"Content-Disposition": f'inline; filename="{station.code}-report-{number}.pdf"'}
    return HttpResponse(reports.report_pdf(_filed(station, number)), "application/pdf", headers=headers)


urlpatterns = [
    path("audit/", audit, name="audit"),
    path("stations/<str:code>/counter-audits/", counter_audit, name="counter-audit"),
    path("stations/<str:code>/counter-audits/<int:number>/", counter_audit_result, name="counter-audit-result"),
    path("stations/<str:code>/reports/new/", inspection_report, name="inspection-report"),
    path("stations/<str:code>/reports/<int:number>/", report, name="report"),
    path("stations/<str:code>/reports/<int:number>/pdf/", report_pdf, name="report-pdf"),
    path("stations/<str:code>/episodes/<int:number>/report/", episode_report, name="episode-report"),
]
link(_("Audit"), "audit", 25)
