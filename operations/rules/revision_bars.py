"""A revised station file may not pull the ground from under anything that is set, standing or in force."""

from collections.abc import Iterator

from operations.rules.abnormal.episodes import Episodes
from operations.rules.cautions.state import Cautions
from operations.rules.context import Context
from operations.rules.forms.state import outstanding
from operations.rules.interlocking.queries import locks, occupied
from operations.rules.interlocking.state import Interlocking
from operations.rules.keys.state import Keys
from operations.rules.occurrences.state import Occurrences
from operations.rules.refusals import Refusal
from operations.rules.revisions import revision_bars
from operations.rules.station_books.power_blocks import PowerBlocks
from stations.files.schema import StationFile
from stations.words import _
from stations.yard.gear import Route
from stations.yard.model import yard_of


def _ground(route: Route | None) -> object:
    """All that a route locks, and where it leads."""
    return route and (route.kind, route.line, route.from_line, route.neighbour, route.steps, route.overlap_steps)


@revision_bars.add
def set_routes_are_unchanged(ctx: Context, new: StationFile) -> Iterator[Refusal]:
    yard = yard_of(new)
    for _lock, route in locks(ctx):
        if _ground(yard.routes.get(route.id) if yard else None) != _ground(route):
            message = _("The route from {signal} is set, and the new file changes it.", signal=route.signal)
            yield Refusal("route-set", "", message)
    for clamp in ctx.state[Keys].clamps:
        if not (yard and clamp.signal in yard.signals and all(point in yard.points for point, _lie in clamp.points)):
            message = _("Points are clamped for {train}, and the new file changes them.", train=clamp.train)
            yield Refusal("route-clamped", "", message)


@revision_bars.add
def ground_in_use_stays_in_the_file(ctx: Context, new: StationFile) -> Iterator[Refusal]:
    """Otherwise a train or a block would be forgotten, and its line would show clear under another name."""
    here, old, yard = ctx.state[Interlocking], yard_of(ctx.station), yard_of(new)
    if old is None:
        return
    lines = {each.line for each in here.trains} | {line for line, _reason in here.blocked}
    lines |= {line for block in ctx.state[PowerBlocks].in_force.values() for line in block.lines}
    for line in sorted(lines & old.lines.keys()):
        if not (yard and line in yard.lines):
            message = _("Line {line} is occupied or blocked, and is not in the new file.", line=line)
            yield Refusal("line-in-use", "", message)
    tracks = {node.name for node in yard.nodes if node.kind in ("track", "plain")} if yard else set()
    under_trains = {track for each in here.trains if each.line in old.lines for track in old.lines[each.line].tracks}
    for track in sorted((occupied(ctx) - under_trains | set(here.detected)) - tracks):
        yield Refusal("track-in-use", "", _("Track {track} is occupied, and is not in the new file.", track=track))
    for signal in sorted({each.signal for each in here.trains if each.signal}):
        if not (yard and signal in yard.signals):
            yield Refusal(
                "train-at-signal", "", _("A train stands at {signal}, which is not in the new file.", signal=signal)
            )
    for key in here.keys_out:
        if not (yard and any(each.name == key for each in yard.file.siding_keys)):
            yield Refusal("key-out", "", _("The {key} key is out, and the new file changes it.", key=key))


@revision_bars.add
def sections_with_work_in_hand_stay_in_the_file(ctx: Context, new: StationFile) -> Iterator[Refusal]:
    state = ctx.state
    in_hand = {
        *state[Episodes].open,
        *(each.neighbour for each in state[Cautions].restrictions),
        *(each.neighbour for each in state[Occurrences].open.values()),
        *(each.neighbour for each in state[PowerBlocks].in_force.values()),
        *(paper.to for paper in outstanding(state)),
    }
    for plan in ctx.station.neighbours:
        if plan.code in in_hand and plan.code not in new.sections:
            message = _(
                "The section to {station} is not in the new file, but a caution, a block, a form or abnormal working "
                "is in force on it.",
                station=plan.name,
            )
            yield Refusal("section-in-use", "", message)
