"""A yard as SVG, for any page that links ``css/yard.css``: replay, training, a preview of a file."""

from datetime import datetime

from django.template.loader import render_to_string

from operations import clock
from operations.panel.picture import picture
from operations.rules.context import Context
from operations.rules.state import State
from stations.files.schema import StationFile


def diagram(station: StationFile, state: State | None = None, now: datetime | None = None) -> str:
    """The yard in a state, by default at rest, with countdowns as they stood at ``now``. Empty if there is no yard."""
    shown = picture(Context(station, state or State(), now or clock.now()))
    return render_to_string("yard/diagram.html", {"picture": shown}) if shown else ""
