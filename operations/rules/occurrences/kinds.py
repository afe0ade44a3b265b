"""The kinds of occurrence, each with its rule and the station master's checklist."""

from typing import Literal, NamedTuple

from stations.words import Text, _

OccurrenceKind = Literal[
    "accident",
    "disabled-train",
    "train-without-authority",
    "track-defect",
    "sabotage",
    "parting",
    "portion-left",
    "fire",
    "runaway",
]

DUTIES: dict[str, Text] = {
    "protect": _("Protect the line and stop approaching trains"),
    "assist": _("Arrange assistance for the train"),
    "other-end": _("Tell the station at the other end"),
    "control": _("Tell the section controller"),
    "report": _("Report it as the Accident Manual requires"),
    "power": _("Pass the message to the power controller"),
    "instruct": _("Send the loco pilot a caution order to go on or push back, agreed with the other end"),
    "engineers": _("Tell the permanent way engineer, the assistant engineer and the divisional engineer"),
    "operations": _("Tell the chief controller and the divisional operations manager"),
    "examine": _("Send an engineering official to examine the track"),
    "last-vehicle": _("Check the last vehicle brought in against T/609"),
    "pilot-in": _("Pilot each portion in, except the last, with the signals at ON"),
    "complete-arrival": _("Take the train manager's signature in the complete arrival register"),
    "fire-station": _("Tell the nearest civil fire station"),
    "security": _("Tell the divisional security officer"),
    "traction": _("If traction equipment is affected, tell the traction power controller"),
    "stop-it": _("Tell the station ahead to stop the vehicles. Never derail one with passengers or livestock"),
}


class Kind(NamedTuple):
    title: Text
    rule: str
    duties: tuple[str, ...]


KINDS: dict[str, Kind] = {
    "accident": Kind(_("Accident"), "GR 6.01", ("protect", "assist", "other-end", "control", "report")),
    "disabled-train": Kind(_("Disabled train"), "GR 6.05", ("other-end", "power", "assist")),
    "train-without-authority": Kind(_("Train without authority"), "GR 6.06", ("other-end", "control", "instruct")),
    "track-defect": Kind(_("Track defect"), "SR 6.07.01", ("other-end", "engineers", "operations", "examine")),
    "sabotage": Kind(_("Sabotage"), "SR 6.07.02", ("protect", "other-end", "control", "examine")),
    "parting": Kind(_("Train parted"), "GR 6.08", ("other-end", "control", "complete-arrival")),
    "portion-left": Kind(
        _("Portion left in section"), "GR 6.09", ("last-vehicle", "other-end", "pilot-in", "complete-arrival")
    ),
    "fire": Kind(_("Fire"), "GR 6.10", ("fire-station", "security", "traction")),
    "runaway": Kind(_("Runaway vehicles"), "GR 6.11", ("stop-it", "control")),
}
