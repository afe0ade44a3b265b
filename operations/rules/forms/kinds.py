"""The kinds of form. Subclass :class:`Form` in any module of the rules; a NAME registers it."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar, Literal

from operations.rules.block.state import Way
from operations.rules.context import Context
from operations.rules.forms.state import Ink, Paper
from operations.rules.refusals import Refusal
from stations.words import Text, in_words, plain_digits

if TYPE_CHECKING:
    from operations.rules.forms.actions import CollectForm, IssueForm

FORMS: dict[str, "Form"] = {}


@dataclass(frozen=True)
class Condition:
    """Something that the station master makes sure of before signing, and that the system cannot see."""

    name: str
    text: Text


@dataclass(frozen=True)
class Body:
    """What one kind of form says. The number, station, time, train, direction and signatures are added to it."""

    paragraphs: Sequence[Text | str] = ()
    particulars: Sequence[tuple[Text, Text | str]] = ()
    columns: Sequence[Text] = ()
    rows: Sequence[Sequence[Text | str]] = ()
    totals: Sequence[tuple[Text, Text | str]] = ()


class Form:
    """One kind of form: when it fits, what it says and what follows from it."""

    NAME: ClassVar[str]
    TITLE: ClassVar[Text]
    INK: ClassVar[Ink] = "blue"
    RULE: ClassVar[str] = ""
    #: Who writes it, if not a station master. Then it is only ever collected.
    WRITTEN_BY: ClassVar[Text | None] = None
    #: Whether the crew take a foil and sign for it. Otherwise it is the station's own record.
    FOR_CREW: ClassVar[bool] = True
    ALSO: ClassVar[tuple[str, ...]] = ()
    #: The fields of ``issue-form`` that its page shows, besides the train.
    ASKS: ClassVar[tuple[str, ...]] = ("to",)
    #: Those that its page insists on, although another program may leave them out.
    NEEDS: ClassVar[tuple[str, ...]] = ()
    #: Labels for those fields, where the usual one would mislead.
    LABELS: ClassVar[Mapping[str, Text]] = {}
    #: Whether ``signal`` names one of the issuing station's.
    SIGNAL_IS_OURS: ClassVar[bool] = True
    #: Further optional particulars, by name and label. They arrive in ``action.details``.
    DETAILS: ClassVar[Mapping[str, Text]] = {}
    #: The movement that uses it up. With None it is outstanding until it is collected or cancelled.
    USED_BY: ClassVar[Literal["departure", "arrival"] | None] = "departure"

    def __init_subclass__(cls) -> None:
        if "NAME" in vars(cls):
            if form_named(cls.NAME):
                raise TypeError(f"two forms are named {cls.NAME}")
            FORMS[cls.NAME] = cls()

    def completed(self, ctx: Context, action: "IssueForm") -> "IssueForm":
        """The action with what the system knows filled in. Raises Malformed if too little is known."""
        return action.bound_for(ctx) if "to" in self.ASKS else action

    def refusals(self, ctx: Context, action: "IssueForm") -> Iterable[Refusal]:
        """Why it does not fit the situation, and each condition that the state shows is not met."""
        return ()

    def conditions(self, ctx: Context, action: "IssueForm") -> Iterable[Condition]:
        return ()

    def body(self, ctx: Context, action: "IssueForm") -> Body:
        """Called before anything is recorded. It must record nothing, since the preview calls it too."""
        raise NotImplementedError

    def line(self, ctx: Context, action: "IssueForm") -> Way | None:
        """The line of a double line that it sends the train over, if it is the form that decides that."""
        return None

    def prepared(self, ctx: Context, action: "IssueForm") -> "IssueForm":
        """Record what must come before the wording, such as a private number, and put it in the action."""
        return action

    def used_by(self, ctx: Context, paper: Paper) -> str | None:
        return self.USED_BY

    def issued(self, ctx: Context, action: "IssueForm", paper: Paper) -> None:
        """Record what follows from the issue."""

    def collected(self, ctx: Context, action: "CollectForm", paper: Paper | None) -> None:
        """Record what follows where it is handed in. ``paper`` is None unless its issue is on record within reach."""

    def cancelled(self, ctx: Context, paper: Paper) -> None:
        """Undo what its issue did."""


def _key(name: str) -> str:
    return re.sub(r"[\W_]+", "", plain_digits(name)).upper().removeprefix("FORM").removeprefix("T")


def form_named(typed: str) -> str | None:
    """The proper name of a form, however it is written: ``T-369 3b`` is T/369(3b)."""
    if typed in FORMS:
        return typed
    wanted = _key(typed)
    return next((name for name, form in FORMS.items() if wanted in map(_key, (name, *form.ALSO))), None)


def figures_and_words(number: int) -> str:
    """A private or identification number as a form shows it."""
    return f"{number} ({in_words(number)})" if number < 1000 else f"{number} ({_digit_by_digit(number)})"


def _digit_by_digit(number: int) -> str:
    return " ".join(in_words(int(digit)) for digit in str(number))
