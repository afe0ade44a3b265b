"""The questions that the interlocking asks. Its own conditions answer them too, each as one named function."""

from operations.rules.actions import Hook
from operations.rules.context import Context
from operations.rules.refusals import Refusal
from stations.yard.gear import Route
from stations.yard.schema import Position

#: What a signal needs for as long as it is off. A bar refuses the route, and puts back a signal that is already off.
signal_bars: Hook[[Context, Route], Refusal] = Hook()
#: What is asked only when a route is set.
setting_bars: Hook[[Context, Route], Refusal] = Hook()
#: Why a point may not be moved to a position, whether singly, in an emergency or by a route.
point_bars: Hook[[Context, str, Position], Refusal] = Hook()
#: The written authorities, such as T/369(3b) or T/509, on which a train may come in without a signal.
entry_authorities: Hook[[Context, str], str] = Hook()
