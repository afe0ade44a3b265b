"""Signatures and remarks on a register's page."""

from typing import Any

from django import template
from django.template.loader import get_template

from operations.rules.review.remarks import Remarks
from operations.snapshots import look
from registers.books.review import REMARKS, RemarkRow
from registers.lines import Line, lines_of
from registers.models import Entry
from registers.review import last_entry_of, marks_on, signature_of, signatures_on
from stations.gate import Right, may

register = template.Library()

_SIGNATURES_SHOWN = 4


@register.simple_tag(takes_context=True)
def review_marks(context: template.Context, line: Line) -> str:
    """What reviewers wrote beside a line of a register's own page. They are read once for the whole page."""
    request = context.get("request")
    if not (request and request.resolver_match.url_name == "register" and may(request.user, Right.READ)):
        return ""
    if not hasattr(request, "review_marks"):
        request.review_marks = marks_on(context["register"], context["station"], context["lines"])
    marks, reviewer = request.review_marks.get(line.first.pk), may(request.user, Right.REVIEW)
    if not (marks or reviewer):
        return ""
    own = {"line": line, "marks": marks, "reviewer": reviewer, "last_entry": last_entry_of([line])}
    return get_template("review/marks.html").render(own | {key: context[key] for key in ("register", "station")})


@register.inclusion_tag("review/foot.html", takes_context=True)
def review_foot(context: template.Context) -> dict[str, Any]:
    """How far a register is signed, the remarks on it that await an answer, and a reviewer's buttons."""
    book, station, user = context["register"], context["station"], context["user"]
    if not may(user, Right.READ):
        return {}
    signed = list(signatures_on(book, station).order_by("-of_entry", "-pk")[:_SIGNATURES_SHOWN])
    covered = Entry.objects.filter(station=station, seq__in=[row.of_entry for row in signed])
    written_at = dict(covered.values_list("seq", "entered_at"))
    threads = [str(each.number) for each in look(station)[0].state[Remarks].unanswered]
    rows = RemarkRow.objects.filter(station=station, thread__in=threads).select_related("entry")
    waiting = sorted((row for row in rows if book is REMARKS or row.register == book.name), key=lambda row: row.pk)
    return {
        "register": book,
        "station": station,
        "signatures": [(signature_of(row), row.of_entry, written_at[row.of_entry]) for row in signed],
        "unanswered": lines_of(REMARKS, station, waiting),
        "last_entry": last_entry_of(context["lines"]),
        "reviewer": may(user, Right.REVIEW),
        "answers": may(user, Right.WORK),
    }
