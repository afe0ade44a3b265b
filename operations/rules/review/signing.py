"""Signing a register as seen."""

from typing import Annotated

from pydantic import Field

from operations.rules.actions import Request
from operations.rules.context import Context
from operations.rules.events import Event, event
from operations.rules.fields import AnyDigits, Hidden, Name
from stations.roles import REVIEWERS
from stations.words import _

Book = Annotated[Name, Hidden(), Field(alias="register")]
EntryNumber = Annotated[int, Field(ge=1, le=2**53), AnyDigits, Hidden()]


@event("register-signed")
class RegisterSigned(Event):
    register: str
    entry: int


class SignRegister(Request):
    """Sign a register as seen, up to and including what one entry of the journal wrote in it."""

    NAME = "sign-register"
    TITLE = _("Sign the register")
    BY = REVIEWERS

    book: Book
    entry: EntryNumber

    def carry_out(self, ctx: Context) -> None:
        ctx.record(RegisterSigned(self.book, self.entry))
