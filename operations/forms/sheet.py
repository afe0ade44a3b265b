"""An issued form as a PDF, made only from what its journal entry holds."""

from collections.abc import Sequence

from django.utils import translation

from operations.entries.forms import issue_of, undertaking
from operations.rules.forms.kinds import FORMS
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
    foils = [both(_("Record foil"))]
    # A page that the neighbour's reply wrote here is left for this station's own master to sign.
    signer = entry.actor_name if entry.origin == entry.station_id else ""
    signatures: list[tuple[dict[str, str], Text | str]]
    signatures = [(both(_("Station master")), signer), (both(_("Station stamp")), "")]
    if paper.form not in FORMS or FORMS[paper.form].FOR_CREW:
        foils.append(both(_("Crew foil")))
        signatures += [(both(post), _("Read and understood")) for post in (_("Loco pilot"), _("Train manager"))]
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
                "foils": foils,
                "particulars": particulars,
                "paragraphs": wording.paragraphs,
                "columns": [both(column) for column in wording.columns],
                "rows": wording.rows,
                "totals": [(both(label), value) for label, value in wording.totals],
                "undertaking": both(undertaking(wording)),
                "conditions": wording.conditions,
                "signatures": signatures,
                "source": _("Journal entry {number}, {hash}", number=entry.seq, hash=entry.hash[:16]),
                "running": _(
                    "{form} No. {serial}, train {train}", form=paper.form, serial=paper.serial, train=paper.train
                ),
                "page": _("Page {page} of {pages}").template,
            },
        )
