"""What the trainee is told: what others have done, and the situation that calls for a step of their own."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from operations.rules.actions import ACTIONS
from operations.rules.interlocking.fields import OVERLAPS
from operations.training.staging import Beat
from operations.training.world import World
from stations.words import Text, _
from stations.yard.model import yard_of

_NEWS = {
    "ask-line-clear": _("{station} asks whether the line is clear for {train}."),
    "grant-line-clear": _("{station} gives line clear for {train}."),
    "refuse-line-clear": _("{station} refuses line clear for {train}."),
    "train-left": _("{train} has left {station}."),
    "train-arrived": _("{train} has arrived at {station}."),
    "close-section": _("{station} reports {train} out of the section."),
    "gate-closed": _("The gateman reports gate {gate} closed."),
    "train-at-signal": _("{train} has come to a stand at signal {signal}."),
    "issue-form": _("{station} has issued {form} for {train}."),
    "collect-form": _("{station} has collected {form} from {train}."),
}

#: By action, or by action and what sets it apart. A cue gives the facts, and leaves the step to the trainee.
_CUES = {
    "ask-line-clear": _("{train} is ready to go to {neighbour}."),
    "grant-line-clear": _("{train} has been offered to you, and you can take it."),
    "train-left": _("{train} has its authority, and has started."),
    "train-arrived": _("{train} has come in, and you have seen its last vehicle."),
    "train-arrived incomplete": _("{train} has come in, but you have not seen its last vehicle."),
    "train-arrived complete": _("The train manager confirms that {train} is complete."),
    "close-section": _("{train} is in, and the station in rear is waiting to hear it."),
    "set-route": _("The movement is to go on past signal {signal}."),
    "set-route home": _("The train from {side} is to be received on line {line}."),
    "set-route isolated": _("The train from {side} is to be received on line {line}, with an isolated overlap."),
    "set-route calling-on": _("The train standing at the home signal is to come on to line {line}, which is blocked."),
    "cancel-signal": _("The route from signal {signal} is no longer wanted."),
    "release-route": _("No train has passed signal {signal}, and its route is still locked."),
    "move-point": _("Point {point} is wanted in its other position."),
    "block-line": _("A load has been stabled on line {line}."),
    "report-failure": _("Point {gear} shows no detection, and will not answer the panel."),
    "take-crank-handle": _("The failed point has to be set by hand."),
    "clamp-points": _("The points are set for {train} from signal {signal} to line {line}, but nothing holds them."),
    "return-crank-handle": _("The pointsman is back with crank handle {handle}."),
    "disconnect": _("The maintainer brings memo {memo}, to begin work on {gear}."),
    "reconnect": _("The maintainer has finished with {gear}, and brings memo {memo}."),
    "gear-tested": _("You have worked {gear} from the panel, and it answers."),
    "axle-counter-failed": _("The axle counter of the section to {neighbour} still shows it occupied."),
    "reset-axle-counter": _("The section to {neighbour} is known to be clear, yet its axle counter shows occupied."),
    "communication-failed": _("{neighbour} cannot be reached by any means."),
    "communication-failed partly": _("The block instrument to {neighbour} has failed. The telephones work."),
    "communication-restored": _("Communication with {neighbour} is working again."),
    "report-obstruction": _("Word comes that the section to {neighbour} is obstructed at km {km}."),
    "report-obstruction up": _("Word comes that the Up line to {neighbour} is obstructed at km {km}."),
    "report-obstruction down": _("Word comes that the Down line to {neighbour} is obstructed at km {km}."),
    "propose-single-line": _("The engineer certifies the other line to {neighbour} safe, and trains are waiting."),
    "propose-normal-working": _("The section to {neighbour} is certified fit for normal working."),
    "accept-normal-working": _("{neighbour} proposes normal working, and every train is accounted for."),
    "collect-form": _("The loco pilot of {train} is at your door with {form}."),
    "issue-form": _("{train} is ready to start, and no signal can be taken off for it."),
    "issue-form T/369(3b)": _("{train} is waiting outside, and no signal can be taken off for it."),
    "issue-form T/A 602": _("Engine {train} is ready to go to the obstruction and come back."),
    "issue-form T/B 602": _("{waiting} is waiting to go to {neighbour}. Engine {train} is at hand."),
    "issue-form T/I 602": _("{neighbour} must be told how the trains stand. The last that you sent was {train}."),
}

#: The fields that say which step is meant. The rest, such as a reason, are the trainee's to word.
PARTICULARS = ("form", "train", "signal", "point", "gear", "handle", "gate", "to", "neighbour", "line", "overlap")


def _worded(template: Text, world: World, beat: Beat) -> Text:
    values: dict[str, Any] = defaultdict(str, beat.fields)
    yard = yard_of(world.home)
    signal = yard.signals.get(values["signal"]) if yard else None
    codes = {"station": beat.at, "neighbour": values["to"] or values["neighbour"], "side": signal and signal.neighbour}
    values |= {name: world.files[code].name for name, code in codes.items() if code in world.files}
    values["waiting"] = ", ".join(values["waiting"])
    names = (piece.partition("}")[0] for piece in template.template.split("{")[1:])
    return Text(template.template, tuple((name, values[name]) for name in names))


def named(do: str, fields: Mapping[str, Any]) -> Text:
    """A step in a few words: its title and its particulars."""
    words = [str(fields[name]) for name in PARTICULARS if fields.get(name) and name != "overlap"]
    step = _("{step}: {particulars}", step=ACTIONS[do].TITLE, particulars=", ".join(words)) if words else None
    if step and (overlap := OVERLAPS.get(fields.get("overlap") or "")):
        return _("{step} ({overlap})", step=step, overlap=overlap)
    return step or ACTIONS[do].TITLE


def news(world: World, beat: Beat) -> Text:
    if beat.do in _NEWS:
        return _worded(_NEWS[beat.do], world, beat)
    return _("At {station}: {step}", station=world.files[beat.at].name, step=ACTIONS[beat.do].TITLE)


def cue(world: World, beat: Beat) -> Text:
    fields, yard = beat.fields, yard_of(world.home)
    signal = yard.signals.get(fields.get("signal", "")) if yard else None
    marks = (
        fields.get("form"),
        fields.get("overlap"),
        signal and signal.kind,
        "complete" in fields and ("complete" if dict(beat.action)["complete"] else "incomplete"),
        fields.get("means") and "partly",
        fields.get("line"),
    )
    keys = [*(f"{beat.do} {mark}" for mark in marks if mark), beat.do]
    template = next((_CUES[key] for key in keys if key in _CUES), None)
    return _worded(template, world, beat) if template else named(beat.do, fields)
