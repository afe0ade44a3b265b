"""What a drill can check. Each module here adds the checks of one family."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Any

from operations.drills.script import Check
from operations.rules.context import Context
from stations.models import Station


class StepFailed(Exception):
    """A step did not hold, or names something unknown."""


@dataclass(frozen=True)
class Probe:
    """The station at the moment of a check."""

    station: Station
    ctx: Context


StateCheck = Callable[[Probe, str], Collection[str]]
TextCheck = Callable[[Probe, str], str]
Filler = Callable[[Context, dict[str, Any]], dict[str, Any]]

_STATES: dict[str, tuple[StateCheck, tuple[str, ...]]] = {}
_TEXTS: dict[str, TextCheck] = {}
FILLERS: dict[str, Filler] = {}


def state_check(kind: str, *answers: str) -> Callable[[StateCheck], StateCheck]:
    """``(probe, name)`` returns every answer to ``is`` that holds. An unknown name raises StepFailed."""

    def attach(check: StateCheck) -> StateCheck:
        _STATES[kind] = (check, answers)
        return check

    return attach


def text_check(kind: str) -> Callable[[TextCheck], TextCheck]:
    """``(probe, name)`` returns the text that ``has`` and ``lacks`` look in."""

    def attach(check: TextCheck) -> TextCheck:
        _TEXTS[kind] = check
        return check

    return attach


def fills(action: str) -> Callable[[Filler], Filler]:
    """``(ctx, fields)`` adds the fields that the runner supplies for an action."""

    def attach(filler: Filler) -> Filler:
        FILLERS[action] = filler
        return filler

    return attach


def run_check(probe: Probe, step: Check) -> None:
    subject = f"{step.check} {step.name or ''}".strip()
    if step.check in _STATES:
        check, answers = _STATES[step.check]
        if step.expected is None or step.has or step.lacks:
            raise StepFailed(f"a check of {step.check} takes 'is'")
        if answers and step.expected.lower() not in answers:
            raise StepFailed(f"'is' must be one of {', '.join(answers)}")
        if step.expected.lower() not in (actual := check(probe, step.name or "")):
            raise StepFailed(f"{subject} is {', '.join(sorted(actual))}, not {step.expected}")
    elif step.check in _TEXTS:
        if step.expected is not None or not (step.has or step.lacks):
            raise StepFailed(f"a check of {step.check} takes 'has' or 'lacks'")
        _look_in(_TEXTS[step.check](probe, step.name or ""), subject, step)
    else:
        raise StepFailed(f"{step.check} is not a check; there are {', '.join(sorted({*_STATES, *_TEXTS}))}")


def _plain(text: str) -> str:
    return " ".join(text.casefold().split())


def _look_in(text: str, subject: str, step: Check) -> None:
    plain, start = _plain(text), 0
    for wanted in [step.has] if isinstance(step.has, str) else step.has:
        if (found := plain.find(_plain(wanted), start)) < 0:
            order = " in that order" if _plain(wanted) in plain else ""
            raise StepFailed(f"{subject} does not have {wanted!r}{order}. It reads:\n{text[-1500:]}")
        start = found + len(_plain(wanted))
    for unwanted in [step.lacks] if isinstance(step.lacks, str) else step.lacks:
        if _plain(unwanted) in plain:
            raise StepFailed(f"{subject} has {unwanted!r}")
