"""Checks on registers, irregularities, alarms and sections."""

from operations.drills.checks import Probe, StepFailed, state_check, text_check
from operations.rules.block.instrument import INDICATIONS, instruments
from operations.rules.display import ALARM_NAMES, alarms
from registers.books.irregularities import Irregularity
from registers.lines import text_of
from registers.shelf import SHELF


@text_check("register")
def register_text(probe: Probe, name: str) -> str:
    if name.lower() not in SHELF:
        raise StepFailed(f"{name!r} is not a register; there are {', '.join(sorted(SHELF))}")
    return text_of(SHELF[name.lower()], probe.station)


@state_check("irregularities")
def irregularities(probe: Probe, name: str) -> set[str]:
    """``none``, ``some``, or the code of one that was raised."""
    codes = set(Irregularity.objects.filter(station=probe.station).values_list("code", flat=True))
    return {"some", *codes} if codes else {"none"}


@state_check("alarm", "raised", "clear")
def alarm(probe: Probe, name: str) -> set[str]:
    if name not in ALARM_NAMES:
        raise StepFailed(f"{name!r} is not an alarm; there are {', '.join(sorted(ALARM_NAMES))}")
    return {"raised" if any(each.name == name for each in alarms(probe.ctx)) else "clear"}


@state_check("instrument", *INDICATIONS)
def instrument(probe: Probe, name: str) -> set[str]:
    """The name is the neighbour's code, followed on double line by ``up`` or ``down``."""
    code, _space, line = name.partition(" ")
    found = instruments(probe.ctx, code.upper()) if code.upper() in probe.ctx.station.sections else []
    if shown := {each.indication for each in found if each.direction == (line.lower() or None)}:
        return shown
    raise StepFailed(f"{name!r} is not a block instrument of {probe.station.code}")
