"""The relay room's double lock, and the other keys that go out and come back against two signatures."""

from collections.abc import Iterator
from typing import Annotated

from operations.rules.actions import Action, Fact, Request, rule
from operations.rules.context import Context
from operations.rules.failures.bars import defects
from operations.rules.fields import Label, Name, OneOf, PrivateNumber, Prose, Reason, Suggests
from operations.rules.interlocking.conditions import local_rule
from operations.rules.keys.crank_handles import KEYS_MENU, points_of
from operations.rules.keys.state import KeyGiven, KeyReturned, Keys, Loan, OverheadSwitchWorked, handles_out
from operations.rules.notes import note_in_diary, note_in_tsr
from operations.rules.private_numbers import give_pn
from operations.rules.refusals import Refusal, WrongPerson
from operations.rules.revisions import revision_bars
from stations.files.schema import Key, StationFile
from stations.roles import STATION_MASTERS, Role
from stations.words import _, fold
from stations.yard.gear import Route
from stations.yard.model import yard_of


def key_named(station: StationFile, name: str) -> Key:
    return next(key for key in station.keys if key.name == name)


def _by_title_or_kind(ctx: Context, typed: str) -> str | None:
    wanted = fold(typed).removesuffix("KEY")
    found = [key.name for key in ctx.station.keys if wanted in (fold(key.name), fold(key.title), fold(key.kind))]
    return found[0] if len(found) == 1 else None


def _maintainers(ctx: Context) -> Iterator[str]:
    return (person.name for person in ctx.setting.staff().values() if person.role == Role.MAINTAINER)


KeyName = Annotated[
    Name, OneOf(lambda ctx: {key.name: key.title for key in ctx.station.keys}, _by_title_or_kind), Label(_("Key"))
]


class OnKey(Action):
    MENU = KEYS_MENU
    COSIGNED_BY = STATION_MASTERS | {Role.MAINTAINER}

    key: KeyName

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return bool(ctx.station.keys)


@rule(OnKey)
def holder_of_the_other_lock_signs(ctx: Context, action: OnKey) -> Iterator[Refusal]:
    """Traction staff hold no account, so any second person witnesses the key of the overhead switches."""
    key = key_named(ctx.station, action.key)
    if ctx.cosigner and key.kind != "overhead-switch" and ctx.cosigner.role != Role.MAINTAINER:
        message = _("The signal maintainer signs for this key.")
        raise WrongPerson(Refusal("wrong-cosigner", local_rule(ctx, key.rule), message))
    yield from ()


class GiveKey(OnKey, Request):
    """Give out a key. Unless the signal staff declare that they will not interfere, the station is non-interlocked."""

    NAME = "give-key"
    TITLE = _("Give a key")

    to: Annotated[Name, Suggests(_maintainers), Label(_("Given to"))]
    reason: Reason
    interferes: Annotated[bool | None, Label(_("The interlocking will be interfered with"))] = None

    def carry_out(self, ctx: Context) -> None:
        key, taker = key_named(ctx.station, self.key), ctx.setting.staff().get(self.to.lower())
        interferes = key.kind != "overhead-switch" and self.interferes is not False
        to = f"{taker.name} ({taker.username})" if taker else self.to
        loan = Loan(ctx.state[Keys].loan_serial + 1, key.name, to, ctx.at, interferes)
        ctx.record(KeyGiven(loan, key.kind, key.title, self.reason))
        text = _("{key} key given to {name}: {reason}", key=key.title, name=to, reason=self.reason)
        note_in_tsr(ctx, text, red=True)
        note_in_diary(ctx, text)
        if interferes:
            note_in_tsr(ctx, _("The interlocking is interfered with: non-interlocked working"), red=True)


@rule(GiveKey)
def key_is_in(ctx: Context, action: GiveKey) -> Iterator[Refusal]:
    if loan := ctx.state[Keys].loans.get(action.key):
        key = key_named(ctx.station, action.key)
        message = _("The {key} key is already with {name}.", key=key.title, name=loan.to)
        yield Refusal("key-out", local_rule(ctx, key.rule), message)


@rule(GiveKey)
def whoever_takes_it_signs(ctx: Context, action: GiveKey) -> Iterator[Refusal]:
    if (signer := ctx.cosigner) and fold(action.to) not in (fold(signer.username), fold(signer.name)):
        for person in ctx.setting.staff().values():
            if fold(action.to) in (fold(person.username), fold(person.name)):
                raise WrongPerson(Refusal("wrong-cosigner", "", _("{name} must sign for it.", name=person.name)))
    yield from ()


class ReturnKey(OnKey, Fact):
    """A key is back, and its door is locked."""

    NAME = "return-key"
    TITLE = _("Key returned")

    remarks: Annotated[Prose | None, Label(_("Remarks"))] = None

    def carry_out(self, ctx: Context) -> None:
        key, loan = key_named(ctx.station, self.key), ctx.state[Keys].loans.get(self.key)
        ctx.record(KeyReturned(loan.serial if loan else None, key.name, key.kind, key.title, self.remarks or ""))
        text = _("{key} key returned", key=key.title)
        note_in_tsr(ctx, text, red=True)
        note_in_diary(ctx, text)


@rule(ReturnKey)
def key_was_out(ctx: Context, action: ReturnKey) -> Iterator[Refusal]:
    if action.key not in ctx.state[Keys].loans:
        key = key_named(ctx.station, action.key)
        message = _("The {key} key came back, but it was not entered as out.", key=key.title)
        yield Refusal("key-not-out", local_rule(ctx, key.rule), message)


class WorkOverheadSwitch(Fact):
    """The station master has worked an isolator in an emergency, on the traction power controller's order."""

    NAME = "work-overhead-switch"
    TITLE = _("Overhead switch worked")
    MENU = KEYS_MENU

    switch: Annotated[Name, Label(_("Switch"))]
    opened: Annotated[bool, Label(_("Opened (leave clear if it was closed)"))]
    pn: Annotated[PrivateNumber, Label(_("Power controller's private number"))]
    reason: Reason

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return any(key.kind == "overhead-switch" for key in ctx.station.keys)

    def carry_out(self, ctx: Context) -> None:
        given = None if ctx.late else give_pn(ctx, _("Overhead switch {switch}", switch=self.switch), to="TPC")
        ctx.record(OverheadSwitchWorked(self.switch, self.opened, given, self.pn, self.reason))


def non_interlocked(ctx: Context) -> Iterator[Refusal]:
    """Each reason why the whole station is non-interlocked, and every train must be piloted."""
    for loan in ctx.state[Keys].loans.values():
        if loan.interferes:
            key = key_named(ctx.station, loan.key).title
            message = _("The station is non-interlocked until the {key} key is back.", key=key)
            yield Refusal("non-interlocked", "GR 3.69", message)
    for use in handles_out(ctx.state):
        if use.lent and ctx.station.crank_handle_working.lending_suspends == "station":
            message = _("The station is non-interlocked until crank handle {handle} is back.", handle=use.handle)
            yield Refusal("non-interlocked", "GR 3.69", message)


@defects.add
def station_is_interlocked(ctx: Context, route: Route) -> Iterator[Refusal]:
    yield from non_interlocked(ctx)


@revision_bars.add
def keys_that_are_out_stay_in_the_file(ctx: Context, new: StationFile) -> Iterator[Refusal]:
    for loan in ctx.state[Keys].loans.values():
        key = key_named(ctx.station, loan.key)
        if (key.name, key.kind) not in [(each.name, each.kind) for each in new.keys]:
            yield Refusal("key-out", "", _("The {key} key is out, and the new file changes it.", key=key.title))
    yard = yard_of(new)
    for use in handles_out(ctx.state):
        handle = yard.crank_handles.get(use.handle) if yard else None
        if not handle or handle.points != points_of(ctx, use.handle):
            message = _("Crank handle {handle} is out, and the new file changes it.", handle=use.handle)
            yield Refusal("crank-handle-out", "", message)
