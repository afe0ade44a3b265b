"""The numbered messages that two station masters exchange, and the fields that they share."""

from collections.abc import Iterable, Iterator
from datetime import datetime
from typing import Annotated, Any

from pydantic import BeforeValidator

from operations.rules.abnormal.state import UNNAMED, both_ends, working
from operations.rules.block.holds import SectionMessage
from operations.rules.block.state import Way, section
from operations.rules.context import Context
from operations.rules.events import Event, event
from operations.rules.fields import Label, Name, OneOf, Prose
from operations.rules.notes import note_in_tsr
from operations.rules.private_numbers import pn_for
from operations.rules.refusals import Refusal
from operations.rules.state import State, part
from stations.files.schema import Direction
from stations.words import Text, _, book_time

ABNORMAL_MENU = _("Abnormal working and accidents")
LINES: dict[str, Text] = {"up": _("Up line"), "down": _("Down line")}


def _line(typed: Any) -> Any:
    if not isinstance(typed, str):
        return typed
    name = typed.lower().removesuffix("line").strip(" -")
    return "down" if name == "dn" else name


def _certificate(typed: Any) -> Any:
    if isinstance(typed, bool):
        return _("Written certificate received").english if typed else None
    return typed


RunningLine = Annotated[Direction, BeforeValidator(_line), OneOf(lambda ctx: LINES)]
Kilometre = Annotated[Name, Label(_("Kilometre"))]
Certificate = Annotated[
    Prose | None, BeforeValidator(_certificate), Label(_("Written certificate: who signed it, and what it says"))
]


@part("section-messages")
class Messages:
    sent: int = 0


@event("section-message-passed")
class MessagePassed(Event):
    neighbour: str
    sent: bool
    #: The sender's serial number. That of a neighbour on paper is not known.
    number: int | None
    text: str
    pn: int | None

    def apply(self, state: State, at: datetime) -> State:
        return state.put(Messages(self.number)) if self.sent and self.number else state


class Message(SectionMessage):
    """Something said to the other end of a section about how it is to be worked."""

    MENU = ABNORMAL_MENU

    def party(self, ctx: Context) -> str:
        """The code of the station that says it."""
        return self.heard_from or ctx.code

    def say(self, ctx: Context, purpose: Text, text: Text) -> None:
        pn = pn_for(ctx, self, purpose, to=self.other)
        pass_message(ctx, self.other, text, pn, heard=bool(self.heard_from))


def pass_message(ctx: Context, neighbour: str, text: Text, pn: int | None, *, heard: bool = False) -> None:
    """Write a message in the message book and, in red, in the TSR, at each end that it reaches."""
    number = None if heard else ctx.state[Messages].sent + 1
    if heard:
        entry = _("Message from {station}: {text}", station=ctx.name_of(neighbour), text=text)
    else:
        entry = _("Message No. {number} from {station}: {text}", number=number, station=ctx.station.name, text=text)
    for end, opposite in both_ends(ctx, neighbour):
        end.record(MessagePassed(opposite, end is ctx and not heard, number, text.english, pn))
        note_in_tsr(end, entry, red=True, neighbour=opposite, pn=pn)


def note_at_both(ctx: Context, neighbour: str, text: Text) -> None:
    for end, opposite in both_ends(ctx, neighbour):
        note_in_tsr(end, text, red=True, neighbour=opposite)


def sentences(*parts: Text) -> Text:
    """Whole sentences, one after another."""
    first, *rest = parts
    return _("{first} {rest}", first=first, rest=sentences(*rest)) if rest else first


def listed(trains: Iterable[str]) -> Text | str:
    named = list(trains)
    if UNNAMED in named:
        return _("the trains named in the enquiry")
    return ", ".join(named) or _("none")


def site(km: str) -> Text:
    return _("km {km}", km=km) if km else _("the site of obstruction")


def last_train(ctx: Context, neighbour: str, way: Way) -> Text:
    if last := section(ctx.state, neighbour).last.get(way):
        return _("{train} at {time}", train=last[0], time=book_time(last[1]))
    return _("none")


def within_reach(ctx: Context, neighbour: str, rule: str) -> Iterator[Refusal]:
    if working(ctx, neighbour).cut_off:
        yield Refusal("no-communication", rule, _("No message can reach {station}.", station=ctx.name_of(neighbour)))


def number_was_heard(action: Message, rule: str) -> Iterator[Refusal]:
    if action.heard_from and action.pn is None:
        yield Refusal("private-number-missing", rule, _("The reply does not count until its private number is heard."))
