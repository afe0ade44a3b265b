"""Drafting a report from the record. A draft is in English, since it goes into the journal."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from typing import Any

from django.utils import translation

from operations.audit.counters import accounts_at
from operations.audit.findings import Finding, findings_at
from operations.rules.events import load_events
from operations.rules.inspection.reports import Draft, Part, ReportFiled
from registers.books.abnormal import EPISODES, MESSAGES, EpisodeRow
from registers.books.failures import FAILURES
from registers.books.forms import FORMS_REGISTER
from registers.books.inspection import REPORT_KINDS, AuditReading, ReportRow
from registers.books.occurrences import OCCURRENCES
from registers.books.tsr import TSR, TsrRow
from registers.episodes import during
from registers.lines import Line, Selection, count_lines, day_start, lines_of, read_page
from registers.printing.hindi import in_one_line
from registers.printing.pdf import render
from registers.shelf import GROUPS, REVIEW, SHELF, Register
from stations.models import Station
from stations.words import Text, _, book_datetime, day_of, english

#: A table of a report stops here, and says so.
MOST_ROWS = 200
_MORE = _("Only the first {count} are listed. The register has the rest.", count=MOST_ROWS)
_NONE = _("None.")
_WRITTEN_IN = _("Registers written in")


def _part(title: Text, columns: Sequence[Text], rows: Iterable[Sequence[Any]], none: Text = _NONE) -> Part:
    cells = [tuple(str(english(value)) for value in row) for row in rows]
    note = _MORE.english if len(cells) > MOST_ROWS else "" if cells else none.english
    return Part(title.english, tuple(column.english for column in columns), tuple(cells[:MOST_ROWS]), note)


def _text(line: Line, key: str) -> str:
    cell = line.cell[key]
    text = _("{text} (was {was})", text=cell.text, was=cell.struck[0].text or "–").english if cell.struck else cell.text
    return _("{text} (struck out)", text=text).english if line.struck and text else text


def _extract(title: Text, register: Register, station: Station, selection: Selection, keys: Sequence[str]) -> Part:
    """Some columns of a register, leaving out any that is empty throughout."""
    lines = read_page(register, station, selection, size=MOST_ROWS + 1)[0]
    titles = {column.key: column.title for column in register.columns_at(station.file)}
    used = [key for key in keys if any(_text(line, key) for line in lines)]
    return _part(title, [titles[key] for key in used], ([_text(line, key) for key in used] for line in lines))


def _findings(title: Text, findings: Sequence[Finding]) -> Part:
    rows = (
        (
            book_datetime(each.at),
            each.station,
            each.title,
            each.text,
            _("Closed: {reason}", reason=each.closure.reason) if each.closure else _("Open"),
        )
        for each in sorted(findings, key=lambda each: (bool(each.closure), each.at))
    )
    return _part(title, (_("When"), _("Station"), _("Kind"), _("Finding"), _("State")), rows)


def _counters(station: Station, since: date, until: date) -> Part:
    period = {"at__gte": day_start(since), "at__lt": day_start(until) + timedelta(days=1)}
    audits = AuditReading.objects.filter(station=station, **period).order_by("entry__seq")
    rows = (
        (
            book_datetime(account.reading.at),
            account.reading.title,
            account.start,
            account.reading.seen,
            account.explained,
            account.unexplained,
            ", ".join(dict.fromkeys(shift.began.actor_name for gap in account.gaps for shift in gap.shifts)),
        )
        for seq in audits.values_list("entry__seq", flat=True).distinct()
        for account in accounts_at(station, seq)
    )
    columns = (_("Audit"), _("Counter"), _("From"), _("Seen"), _("Explained"), _("Unexplained"), _("In the shift of"))
    return _part(_("Counters"), columns, rows, _("The counters were not audited in this period."))


@translation.override("en")
def draft_inspection(station: Station, since: date, until: date) -> Draft:
    period, findings = Selection(since=since, until=until), findings_at(station, since, until)
    books = [book for book in SHELF.values() if book.group != REVIEW and book.kept_at(station.file)]
    books.sort(key=lambda book: (GROUPS.index(book.group), book.title.english))
    lines = [(book.title, count) for book in books if (count := count_lines(book, station, period, 10**7))]
    kinds = Counter(each.title for each in findings)
    still_open = Counter(each.title for each in findings if not each.closure)
    parts = (
        _part(
            _("Findings by kind"), (_("Kind"), _("Found"), _("Open")), ((k, n, still_open[k]) for k, n in kinds.items())
        ),
        *([_findings(_("Findings"), findings)] if findings else []),
        _counters(station, since, until),
        _extract(_("Failures"), FAILURES, station, period, ("at", "gear", "rectified_at", "restored_at", "remarks")),
        _extract(EPISODES.title, EPISODES, station, period, ("number", "at", "section", "working", "ended_at")),
        _extract(OCCURRENCES.title, OCCURRENCES, station, period, ("at", "reference", "what", "train", "closed_at")),
        _part(_WRITTEN_IN, (_("Register"), _("Lines")), lines),
    )
    subject = _("{station}, {since} to {until}", station=station, since=f"{since:%d-%m-%Y}", until=f"{until:%d-%m-%Y}")
    return Draft(subject.english, parts)


def _same_episode(station: Station, neighbour: str, episode: Line) -> tuple[Station, Line] | None:
    """The other end's episode on this section that overlaps this one, once it has ended."""
    if (other := Station.objects.filter(pk=neighbour).first()) is None:
        return None
    began = EpisodeRow.objects.filter(station=other, section=station.code, follows=False, at__lte=episode.rows[-1].at)
    lines = lines_of(EPISODES, other, list(began.select_related("entry").order_by("-at")[:5]))
    overlapping = [line for line in lines if (ended := line.cell["ended_at"].value) and ended >= episode.first.at]
    nearest = min(overlapping, key=lambda line: abs(line.first.at - episode.first.at), default=None)
    return (other, nearest) if nearest else None


def _episode_at(station: Station, neighbour: str, episode: Line) -> list[Part]:
    trains, messages, forms = during(station, episode, neighbour)
    code = station.code
    timeline = ("at", "train", "direction", "pn", "left_at", "arrived_at", "out_at", "remarks", "by")
    issued = ("at", "form", "serial", "train", "stage", "remarks")
    return [
        _extract(_("TSR of {code}", code=code), TSR, station, trains, timeline),
        _extract(_("Forms at {code}", code=code), FORMS_REGISTER, station, forms, issued),
        _extract(
            _("Messages at {code}", code=code), MESSAGES, station, messages, ("at", "way", "number", "text", "pn")
        ),
    ]


def _findings_during(station: Station, episode: Line) -> list[Finding]:
    began, ended = episode.first.at, episode.rows[-1].at
    findings = findings_at(station, day_of(began), day_of(ended))
    return [finding for finding in findings if began <= finding.at <= ended]


@translation.override("en")
def draft_on_episode(station: Station, episode: Line) -> Draft:
    """The 7-day report on an episode that has ended, with the other end's record if it is on the system."""
    cell, neighbour = episode.cell, episode.cell["section"].text
    plan = station.file.sections.get(neighbour)
    section = f"{station.name} – {plan.name if plan else neighbour}"
    hours, minutes = divmod(round((cell["ended_at"].value - episode.first.at).total_seconds() / 60), 60)
    span = (episode.first.entry.seq, episode.rows[-1].entry.seq)
    worked = TsrRow.objects.filter(station=station, section=neighbour, entry__seq__range=span, follows=True)
    facts = [
        (_("Section"), section),
        *((cell[key].column.title, cell[key].text) for key in ("working", "at", "ended_at", "report_due")),
        (_("Lasted"), _("{hours} h {minutes} min", hours=hours, minutes=minutes)),
        (_("Trains worked"), worked.exclude(left_at=None, arrived_at=None).values("thread").distinct().count()),
    ]
    parts, findings = _episode_at(station, neighbour, episode), _findings_during(station, episode)
    other_end = None
    if same := _same_episode(station, neighbour, episode):
        other, theirs = same
        parts += _episode_at(other, station.code, theirs)
        findings += _findings_during(other, theirs)
        other_end = (other.code, theirs.cell["number"].value)
    subject = _("{working}, {section}, {began}", working=cell["working"].text, section=section, began=cell["at"].text)
    summary = (_part(_("The episode"), (), facts), _findings(_("Findings"), findings))
    return Draft(subject.english, (*summary, *parts), cell["number"].value, other_end)


def digest_of(draft: Draft) -> str:
    """Changes with anything that the inspector should read again. The counts of lines grow with every train."""
    read = [part for part in draft.parts if part.title != _WRITTEN_IN.english]
    return hashlib.sha256(repr((draft.subject, read)).encode()).hexdigest()


def filed_in(row: ReportRow) -> ReportFiled:
    return next(event for event in load_events(row.entry.events) if isinstance(event, ReportFiled))


def report_pdf(row: ReportRow) -> bytes:
    report, entry = filed_in(row), row.entry
    writing = ((_("Observations"), report.observations), (_("Action required"), report.recommendations))
    data = {
        "title": in_one_line(REPORT_KINDS[row.kind]),
        "number": _("{code} No. {number}", code=row.station_id, number=row.number).english,
        "to": _("To the Divisional Railway Manager, {division}", division=row.station.division).english,
        "subject": report.subject,
        "writing": [(in_one_line(title), text) for title, text in writing if text],
        "record": in_one_line(_("From the record")),
        "parts": [
            {"title": in_one_line(p.title), "columns": [*map(in_one_line, p.columns)], "rows": p.rows, "note": p.note}
            for p in report.parts
        ],
        "name": entry.actor_name,
        "signed": _("Inspector, filed {at}", at=book_datetime(entry.entered_at)).english,
        "provenance": _("Journal entry {seq}, {hash}", seq=entry.seq, hash=entry.hash[:16]).english,
    }
    return render("report.typ", data, long=sum(len(part.rows) for part in report.parts) > MOST_ROWS)
