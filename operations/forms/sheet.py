"""An issued form as a PDF, made only from what its journal entry holds."""

from collections.abc import Sequence

from django.utils import translation

from operations.entries.forms import issue_of, undertaking
from registers.books.forms import FormRow
from registers.models import Entry
from registers.printing.hindi import both
from registers.printing.pdf import qr_code, render
from stations.words import Text, _, book_minute


def reference(entry: Entry) -> str:
    """What the QR code holds: the station, the number of the entry in its journal, and the entry's hash."""
    return f"lineclear:{entry.station_id}:{entry.seq}:{entry.hash}"


def form_pdf(row: FormRow, marks: Sequence[Text] = ()) -> bytes:
    """``row`` opens the form's line in the register. ``marks`` are printed in a box across each foil."""
    issue, entry = issue_of(row), row.entry
    paper, wording, minute = issue.paper, issue.wording, book_minute(issue.paper.at)
    particulars = [(both(label), value) for label, value in wording.particulars]
    particulars[1:1] = [(both(_("Date and time")), f"{minute:%d-%m-%Y %H:%M}")]
    if issue.book_serial:
        particulars.append((both(_("Printed book")), issue.book_serial))
    with translation.override("en"):
        return render(
            "form.typ",
            {
                "form": paper.form,
                "number": _("No. {serial}", serial=paper.serial),
                "title": both(wording.title),
                "railway": " · ".join(filter(None, (row.station.file.railway, wording.rule))),
                "ink": wording.ink,
                "qr": qr_code(reference(entry)),
                "marks": [both(mark) for mark in marks],
                "foils": [both(_("Record foil")), both(_("Crew foil"))],
                "particulars": particulars,
                "paragraphs": wording.paragraphs,
                "columns": [both(column) for column in wording.columns],
                "rows": wording.rows,
                "totals": [(both(label), value) for label, value in wording.totals],
                "undertaking": both(undertaking(wording)),
                "conditions": wording.conditions,
                "signatures": [
                    (both(_("Station master")), entry.actor_name),
                    (both(_("Station stamp")), ""),
                    (both(_("Loco pilot")), _("Read and understood")),
                    (both(_("Train manager")), _("Read and understood")),
                ],
                "source": _("Journal entry {number}, {hash}", number=entry.seq, hash=entry.hash[:16]),
                "running": _(
                    "{form} No. {serial}, train {train}", form=paper.form, serial=paper.serial, train=paper.train
                ),
                "page": _("Page {page} of {pages}").template,
            },
        )
