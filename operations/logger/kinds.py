"""The kinds of event that a logger reports."""

from stations.words import Text, _

TRACK, DOOR, RELEASE, HANDLE, HEARTBEAT = "track", "relay-room", "route-release", "crank-handle", "heartbeat"

#: Those that are compared with a register.
WATCHED: dict[str, Text] = {DOOR: _("Relay room door"), RELEASE: _("Route release"), HANDLE: _("Crank handle")}
KINDS: dict[str, Text] = {TRACK: _("Track"), **WATCHED, HEARTBEAT: _("Heartbeat")}

#: What each says when it is active, and when it is not.
STATES: dict[str, tuple[Text, Text]] = {
    TRACK: (_("Occupied"), _("Clear")),
    DOOR: (_("Opened"), _("Closed")),
    RELEASE: (_("Operated"), _("Normal")),
    HANDLE: (_("Out"), _("In")),
    HEARTBEAT: (_("Running"), _("Running")),
}


def described(kind: str, active: bool) -> tuple[Text, Text]:
    return KINDS[kind], STATES[kind][not active]
