"""The check on the text of a form."""

from operations.drills.checks import Probe, StepFailed, text_check
from operations.entries.forms import issue_of, text_of
from operations.rules.forms.kinds import FORMS, form_named
from registers.books.forms import FormRow


@text_check("form")
def form_text(probe: Probe, name: str) -> str:
    """The last one of its kind that was issued here."""
    if (form := form_named(name)) is None:
        raise StepFailed(f"{name!r} is not a form; there are {', '.join(sorted(FORMS))}")
    row = FormRow.objects.filter(station=probe.station, form=form, stage="issued").order_by("serial").last()
    if row is None:
        raise StepFailed(f"{probe.station.code} has issued no {form}")
    issue = issue_of(row)
    heading = f"{form} No. {row.serial} {issue.book_serial} {issue.wording.title}"
    return "\n".join([heading, *text_of(issue.wording), issue.wording.rule])
