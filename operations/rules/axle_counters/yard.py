"""Resetting an axle counter in the yard, once two people have seen that its track is clear."""

from collections.abc import Iterator
from typing import Annotated

from operations.rules.actions import Request, rule
from operations.rules.axle_counters.state import YardAxleCounterReset
from operations.rules.block.fields import KnownTrain
from operations.rules.context import Context
from operations.rules.counters.readings import advance_counter
from operations.rules.failures.memos import FAILURES_MENU, record_failure
from operations.rules.failures.state import GearRestored, fault_of
from operations.rules.fields import Label, Moment, Name, Reason
from operations.rules.interlocking.fields import gear
from operations.rules.interlocking.queries import the_yard, trains_on
from operations.rules.interlocking.state import Interlocking
from operations.rules.interlocking.tracks import report_track
from operations.rules.refusals import Refusal
from stations.roles import STATION_MASTERS, Role
from stations.words import Text, _
from stations.yard.model import Yard, yard_of


def counted_tracks(yard: Yard) -> dict[str, Text | str]:
    """The yard's own axle counters. Those beyond an advanced starter are reset with the other end."""
    beyond = {track for r in yard.routes.values() if r.kind in ("advanced-starter", "ibs") for track in r.tracks}
    return {name: name for name, track in yard.tracks.items() if track.axle_counter and name not in beyond}


class ResetYardAxleCounter(Request):
    """Reset a yard's axle counter that shows occupied. A second person signs that the track was seen to be clear."""

    NAME = "reset-yard-axle-counter"
    TITLE = _("Reset a yard axle counter")
    MENU = FAILURES_MENU
    COSIGNED_BY = STATION_MASTERS | {Role.MAINTAINER}

    track: Annotated[Name, gear("track", counted_tracks), Label(_("Track, seen to be clear"))]
    reason: Reason
    train: Annotated[KnownTrain | None, Label(_("Train for which it is reset"))] = None
    last_train: Annotated[KnownTrain | None, Label(_("Last train over it"))] = None
    cleared_at: Annotated[Moment | None, Label(_("When that train cleared it"))] = None

    @classmethod
    def offered(cls, ctx: Context) -> bool:
        return bool((yard := yard_of(ctx.station)) and counted_tracks(yard))

    def carry_out(self, ctx: Context) -> None:
        counter, train = the_yard(ctx).tracks[self.track].counter or f"axle-counter-{self.track}", self.train or ""
        operation = _("Axle counter reset, track {track}", track=self.track)
        before, after = advance_counter(ctx, counter, operation, self.reason, train=train)
        last = self.last_train or ""
        ctx.record(YardAxleCounterReset(self.track, self.reason, before, after, train, last, self.cleared_at))
        if fault_of(ctx.state, self.track) is None:
            record_failure(ctx, self.track, self.reason)
        if (fault := fault_of(ctx.state, self.track)) and fault.stage == "failed":
            ctx.record(GearRestored(fault.serial, self.track, "reset"))
        report_track(ctx, self.track, False)


@rule(ResetYardAxleCounter)
def track_has_failed_with_nothing_on_it(ctx: Context, action: ResetYardAxleCounter) -> Iterator[Refusal]:
    if action.track not in ctx.state[Interlocking].detected and fault_of(ctx.state, action.track) is None:
        yield Refusal("not-failed", "", _("Track {track} shows clear.", track=action.track))
    line = the_yard(ctx).line_of.get(action.track)
    for train in trains_on(ctx, line) if line else ():
        message = _("Train {train} stands on line {line}.", train=train, line=line)
        yield Refusal("track-occupied", ctx.station.cite("yard-axle-counter"), message)
