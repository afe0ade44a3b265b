"""Actions, and the decorators that attach rules and effects to them."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Generic, ParamSpec, Self, TypeVar, get_args, get_type_hints

from pydantic import BaseModel, ConfigDict

from operations.rules.events import Event
from operations.rules.fields import Hidden, Label, Moment, NeighbourCode, PrivateNumber
from operations.rules.refusals import Refusal
from stations.roles import Role
from stations.words import Text, _

if TYPE_CHECKING:
    from operations.rules.context import Context

ACTIONS: dict[str, type["Action"]] = {}


class Action(BaseModel):
    """Something a person does at a station. Subclass :class:`Request` or :class:`Fact`; a NAME registers it."""

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        str_strip_whitespace=True,
        coerce_numbers_to_str=True,
        allow_inf_nan=False,
        populate_by_name=True,
        defer_build=True,
    )

    NAME: ClassVar[str]
    TITLE: ClassVar[Text]
    #: The heading under which the desk's menu lists it. None leaves it out of the menu.
    MENU: ClassVar[Text | None] = None
    #: The roles that may take it, on duty or not. None means the station master on duty and nobody else.
    BY: ClassVar[frozenset[Role] | None] = None
    #: The roles that may countersign it. See :meth:`needs_cosigner`.
    COSIGNED_BY: ClassVar[frozenset[Role]] = frozenset()
    #: Whether it may be written up afterwards, with ``happened_at``.
    MAY_BE_LATE: ClassVar[bool] = False
    IS_FACT: ClassVar[bool] = False

    happened_at: Annotated[Moment | None, Label(_("Late entry: when it happened"))] = None

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if "NAME" in vars(cls):
            if cls.NAME in ACTIONS:
                raise TypeError(f"two actions are named {cls.NAME}")
            ACTIONS[cls.NAME] = cls

    @classmethod
    def offered(cls, ctx: "Context") -> bool:
        """Whether the action can mean anything at this station. The menu hides those that cannot."""
        return True

    def completed(self, ctx: "Context") -> Self:
        """The action with whatever the system already knows filled in. Raises Malformed if too little is known."""
        return self

    def needs_cosigner(self, ctx: "Context") -> bool:
        return bool(self.COSIGNED_BY)

    def carry_out(self, ctx: "Context") -> None:
        """Record the action's events, once the rules have been heard."""
        raise NotImplementedError


class Request(Action):
    """Refused when a rule forbids it."""


class Fact(Action):
    """Always recorded. A rule that it breaks raises an irregularity."""

    IS_FACT = True
    MAY_BE_LATE = True


class Spoken(Action):
    """Mixed into a message that a neighbour on paper may have spoken. Then the action is the neighbour's."""

    heard_from: Annotated[NeighbourCode | None, Label(_("Heard from"))] = None
    pn: PrivateNumber | None = None


@cache
def marks(action: type[Action]) -> dict[str, list[Any]]:
    """Each field's annotations (Label, OneOf and the like), outermost first."""

    def within(hint: Any) -> Iterator[Any]:
        yield from reversed(getattr(hint, "__metadata__", ()))
        for inner in [hint.__origin__] if hasattr(hint, "__metadata__") else get_args(hint):
            yield from within(inner)

    hints = get_type_hints(action, include_extras=True)
    found = {name: list(within(hints[name])) for name in action.model_fields}
    if not action.MAY_BE_LATE:
        found["happened_at"].append(Hidden())
    return found


M = TypeVar("M")


@cache
def marked(action: type[Action], kind: type[M]) -> dict[str, M]:
    """The fields that carry one kind of annotation, with the outermost of that kind."""
    return {
        name: mark
        for name, found in marks(action).items()
        if (mark := next((m for m in found if isinstance(m, kind)), None)) is not None
    }


F = TypeVar("F", bound=Callable[..., Any])
Rule = Callable[["Context", Any], Iterable[Refusal]]
Effect = Callable[["Context", Any], None]

RULES: defaultdict[type[Action], list[Rule]] = defaultdict(list)
EFFECTS: defaultdict[type[Action], list[Effect]] = defaultdict(list)
REACTIONS: defaultdict[type[Event], list[Effect]] = defaultdict(list)
UPKEEP: list[Callable[["Context"], None]] = []


def _attach(table: defaultdict[Any, list[Any]], keys: tuple[type, ...]) -> Callable[[F], F]:
    def attach(function: F) -> F:
        for key in keys:
            table[key].append(function)
        return function

    return attach


def rule(*actions: type[Action]) -> Callable[[F], F]:
    """``(ctx, action)`` yields a Refusal for each reason against these actions or their subclasses."""
    return _attach(RULES, actions)


def also(*actions: type[Action]) -> Callable[[F], F]:
    """``(ctx, action)`` records more events after the action's own."""
    return _attach(EFFECTS, actions)


def after(*events: type[Event]) -> Callable[[F], F]:
    """``(ctx, event)`` follows up an event at whichever station recorded it, once the action is complete."""
    return _attach(REACTIONS, events)


def upkeep(function: F) -> F:
    """``(ctx)`` restores an invariant after any change at a station. It records nothing when all is well."""
    UPKEEP.append(function)
    return function


A = ParamSpec("A")
T = TypeVar("T")


class Hook(Generic[A, T]):
    """A question that one family asks and others answer. Calling it yields every answer."""

    def __init__(self) -> None:
        self.answers: list[Callable[A, Iterable[T]]] = []

    def add(self, answer: Callable[A, Iterable[T]]) -> Callable[A, Iterable[T]]:
        self.answers.append(answer)
        return answer

    def __call__(self, *args: A.args, **kwargs: A.kwargs) -> Iterator[T]:
        for answer in self.answers:
            yield from answer(*args, **kwargs)
