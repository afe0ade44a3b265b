"""Forms on the desk: what may be issued, and what is outstanding."""

from collections.abc import Iterator
from typing import Any

from operations.rules.context import Context
from operations.rules.display import OpenItem, Step, open_items, state_views
from operations.rules.forms.actions import IssueForm
from operations.rules.forms.state import outstanding
from stations.words import Text, _, book_time


def issue_step(form: str, label: Text, rank: int = 50, **fields: Any) -> Step:
    """A button that opens a form already filled, for the station master to read, confirm and sign."""
    return Step(IssueForm, label, {"form": form, **fields}, rank, asks=("train",))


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
