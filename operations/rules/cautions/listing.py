"""Entering a division's list of restrictions in one act."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import Field

from operations.rules.actions import Request, rule
from operations.rules.cautions.restrictions import ImposeCaution, enter
from operations.rules.cautions.state import RULE, Cautions
from operations.rules.context import Context
from operations.rules.duty import holds_duty
from operations.rules.fields import NEIGHBOURS, Hidden
from operations.rules.private_numbers import give_pn
from operations.rules.refusals import Malformed, Refusal
from stations.roles import STATION_MASTERS, Role
from stations.words import _

#: The most that a list may bring a station's register to.
MAX_IN_FORCE = 200


def is_held(ctx: Context, caution: ImposeCaution) -> bool:
    wanted = (caution.neighbour, caution.terms.key)
    return any((each.neighbour, each.terms.key) == wanted for each in ctx.state[Cautions].restrictions)


class ImportCautions(Request):
    """Impose every restriction of a list that is not already in force, or none of them."""

    NAME = "import-cautions"
    TITLE = _("Import a list of restrictions")
    BY = STATION_MASTERS | {Role.OFFICER}

    cautions: Annotated[tuple[ImposeCaution, ...], Field(min_length=1, max_length=MAX_IN_FORCE), Hidden()]

    def completed(self, ctx: Context) -> Self:
        named = []
        for each in self.cautions:
            if (code := NEIGHBOURS.match(ctx, each.neighbour)) is None:
                raise Malformed("cautions", _("{name} is not known here.", name=each.neighbour))
            named.append(each.model_copy(update={"neighbour": code, "heard_from": None}))
        return self.model_copy(update={"cautions": tuple(named)})

    def carry_out(self, ctx: Context) -> None:
        """A station master gives each neighbour one number for the whole list. An officer has none to give."""
        numbers: dict[str, int] = {}
        for each in self.cautions:
            if is_held(ctx, each):
                continue
            if holds_duty(ctx.state, ctx.actor) and not each.between and each.neighbour not in numbers:
                numbers[each.neighbour] = give_pn(ctx, _("Restrictions imposed"), to=each.neighbour)
            pn = None if each.between else numbers.get(each.neighbour)
            enter(ctx, each.neighbour, each.terms, pn=pn, between=each.between or "")


@rule(ImportCautions)
def list_is_sound(ctx: Context, action: ImportCautions) -> Iterator[Refusal]:
    if ctx.actor and ctx.actor.role in STATION_MASTERS and not holds_duty(ctx.state, ctx.actor):
        yield Refusal("not-on-duty", "", _("Only the station master on duty works the station."))
    new = [each for each in action.cautions if not is_held(ctx, each)]
    if not new:
        yield Refusal("nothing-new", RULE, _("Every restriction in the list is already in force."))
    elif len(new) + len(ctx.state[Cautions].restrictions) > MAX_IN_FORCE:
        message = _(
            "{station} would hold more than {limit} restrictions.", station=ctx.station.name, limit=MAX_IN_FORCE
        )
        yield Refusal("too-many-restrictions", "", message)
    for each in new:
        yield from ctx.objections(each)
