"""Each procedure in a few plain lines, for a station master who has not used it for years."""

from collections.abc import Iterator
from typing import NamedTuple

from operations.rules.abnormal.state import is_single, working
from operations.rules.context import Context
from operations.rules.occurrences.overdue import overdue
from stations.words import Text, _


class Procedure(NamedTuple):
    title: Text
    rule: str
    lines: tuple[Text, ...]


BY_TELEPHONE = Procedure(
    _("Line clear by telephone"),
    "SR 6.02.06",
    (
        _("Use the first means that works. On the control telephone, the controller listens in."),
        _("The enquiry and the reply each end with an identification number, which the other end checks."),
        _("Give the loco pilot the written authority. The last stop signal stays at ON."),
        _("Tell the divisional operations manager, who replaces the sheet."),
    ),
)
DOUBLE_LINE = Procedure(
    _("No communication on double line"),
    "SR 6.02.03",
    (
        _("Stop every train, tell its crew, and give it T/C 602."),
        _("Leave 30 clear minutes between trains. The last stop signal stays at ON."),
        _("Let an arriving train stop outside the home signal before you take it off."),
        _("Collect each arriving train's T/C 602 and keep it for the inspector."),
    ),
)
SINGLE_LINE = Procedure(
    _("No communication on single line"),
    "SR 6.02.04",
    (
        _("With a train to send, send an engine on T/B 602, naming every train that is waiting."),
        _("Nothing else leaves that way, and nothing passes the outermost facing points, until it is back."),
        _("Collect the T/F 602 that it brings. Give each train its ticket, 30 minutes apart."),
        _("If an engine comes from the other end, collect its T/B 602. Send it back with T/F 602 and a ticket."),
        _("If your own engine turns back, take back its T/B 602."),
    ),
)
RESTORATION = Procedure(
    _("Communication is restored"),
    "SR 6.02.03(16), SR 6.02.04(22)",
    (
        _("Both ends send T/I 602, naming their last trains."),
        _("No line clear is asked or given until every train is known to have arrived complete."),
        _("Then tell the section controller."),
    ),
)
OBSTRUCTION = Procedure(
    _("The line is obstructed"),
    "SR 6.02.05",
    (
        _("Get the other end's concurrence, unless there is no communication. Report to the officers concerned."),
        _("Send each train on T/A 602, with orders to return, wait or proceed."),
        _("Another may follow only if the first has orders to wait, is disabled, or has given up its T/A 602."),
        _("On a written certificate that the line is clear, propose normal working."),
    ),
)
ONE_LINE = Procedure(
    _("Temporary single line working"),
    "SR 6.02.01",
    (
        _("Lock both commutators at train on line. Clamp and padlock the facing crossover points."),
        _("Get line clear by telephone, and give each train T/D 602. The first runs at 25 km/h."),
        _("On the wrong line every signal stays at ON: pilot the train out, and pilot it in on T/369(3b)."),
        _("On the engineers' written certificate, agree with the controller which train is the last."),
    ),
)
OVERDUE = Procedure(
    _("A train is overdue"),
    "GR 6.04",
    (
        _("Advise the other end and Control at once."),
        _("On double line, stop each train for the adjacent line and give it a caution order."),
        _("Send a railway servant into the section to find the train, and pass on what is learnt."),
    ),
)


def procedures(ctx: Context, neighbour: str) -> Iterator[Procedure]:
    now = working(ctx, neighbour)
    if any(code == neighbour for code, _passage in overdue(ctx)):
        yield OVERDUE
    if now.cut_off:
        yield SINGLE_LINE if is_single(ctx, neighbour) else DOUBLE_LINE
    elif now.interrupted:
        yield RESTORATION
    elif now.one_line:
        yield ONE_LINE
    elif now.instrument_failed:
        yield BY_TELEPHONE
    if now.obstructions:
        yield OBSTRUCTION
