"""What these registers share."""

from typing import Annotated

from pydantic import Field

from operations.rules.context import Context
from operations.rules.fields import AnyDigits, Label, Prose
from operations.rules.notes import note_in_diary, note_in_tsr
from stations.words import Text, _

STATION_MENU = _("Loads, power and fog")

Remarks = Annotated[Prose | None, Label(_("Remarks"))]
Count = Annotated[int, Field(ge=1, le=10_000), AnyDigits]
CountOrNil = Annotated[int, Field(ge=0, le=10_000), AnyDigits]


def note_in_red(ctx: Context, text: Text, pn: int | None = None) -> None:
    """Write in the TSR in red, and in the diary."""
    note_in_tsr(ctx, text, red=True, pn=pn)
    note_in_diary(ctx, text)
