"""Forms on the desk: what may be issued, and what is outstanding."""

from collections.abc import Iterator
from typing import Any

from operations.rules.context import Context
from operations.rules.display import Alarm, OpenItem, Step, open_items, raises_alarms, section_notes, state_views
from operations.rules.forms.actions import CollectForm, IssueForm
from operations.rules.forms.kinds import FORMS
from operations.rules.forms.state import outstanding
from stations.words import Text, _, book_time


def issue_step(form: str, label: Text, rank: int = 50, **fields: Any) -> Step:
    """A button that opens a form already filled, for the station master to read, confirm and sign."""
    return Step(IssueForm, label, {"form": form, **fields}, rank, asks=("train",))


@section_notes.add
def forms_for_the_section(ctx: Context, neighbour: str) -> Iterator[Text]:
    for paper in [paper for paper in outstanding(ctx.state) if paper.to == neighbour][-3:]:
        yield _("{train} holds {form}", train=paper.train, form=paper.form)


@raises_alarms("form-outstanding")
def forms_for_the_yard(ctx: Context) -> Iterator[Alarm]:
    for paper in outstanding(ctx.state):
        if not paper.to:
            fields = {"form": paper.form, "train": paper.train, "serial": paper.serial}
            step = None if FORMS[paper.form].used_by(ctx, paper) else Step(CollectForm, _("Collected"), fields)
            text = _("{train} holds {form}", train=paper.train, form=paper.form)
            yield Alarm("form-outstanding", text, "notice", step=step)


@open_items.add
def forms_outstanding(ctx: Context) -> Iterator[OpenItem]:
    for paper in outstanding(ctx.state):
        text = _(
            "{form} No. {serial} for {train}, issued at {time}, is outstanding.",
            form=paper.form,
            serial=paper.serial,
            train=paper.train,
            time=book_time(paper.at),
        )
        yield OpenItem(_("Forms"), text)


@state_views.add
def forms_view(ctx: Context) -> Iterator[tuple[str, Any]]:
    papers = outstanding(ctx.state)
    yield "forms", [{"form": p.form, "serial": p.serial, "train": p.train, "stage": p.stage} for p in papers]
