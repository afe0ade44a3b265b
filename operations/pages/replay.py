"""Replay: the yard and the sections as they stood at any moment."""

from datetime import datetime, timedelta
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import path
from django.utils.translation import gettext_lazy

from operations import clock
from operations.checkpoints import state_after
from operations.desk.cards import cards
from operations.desk.outcomes import entry_title
from operations.panel.render import diagram
from operations.periods import DayForm
from operations.rules.context import Context
from operations.rules.display import open_items
from operations.rules.duty import Duty
from operations.rules.revisions import InForce
from registers.lines import day_start
from registers.models import Entry
from stations.gate import Right, gate
from stations.models import Station
from stations.models.network import station_file
from stations.words import day_of, plain_digits

DAY_SECONDS = 86400
_ENTRIES_SHOWN = 8


class TimeField(forms.TimeField):
    def strptime(self, value: str, format: str) -> Any:
        return super().strptime(plain_digits(value), format)


class MomentForm(DayForm):
    """A day with a time or a place on the slider, or else one entry of the journal."""

    time = TimeField(label=gettext_lazy("Time"), required=False)
    second = forms.IntegerField(label=gettext_lazy("Time"), required=False, min_value=0, max_value=DAY_SECONDS - 1)
    entry = forms.IntegerField(label=gettext_lazy("Journal entry"), required=False, min_value=1, max_value=2**53)

    def moment(self, now: datetime) -> datetime:
        """The end of the second that was chosen, so that what was entered during it counts."""
        day, time, second = (self.cleaned_data.get(name) for name in ("date", "time", "second"))
        if time:
            second = time.hour * 3600 + time.minute * 60 + time.second
        into_day = timedelta(seconds=DAY_SECONDS if second is None else second + 1, microseconds=-1)
        return min(now, day_start(day or day_of(now)) + into_day)


def _scene(station: Station, seq: int, moment: datetime) -> dict[str, Any]:
    state = state_after(station.code, seq)
    file = station_file(state[InForce].digest)
    ctx = Context(file, state, moment)
    return {
        "revision": state[InForce].number,
        "duty": state[Duty],
        "diagram": diagram(file, state, moment),
        "sections": [(card.neighbour, card.instruments) for card in cards(ctx, left=set())["right"]],
        "open_items": sorted(open_items(ctx), key=lambda item: not item.abnormal),
    }


@gate(Right.READ)
def replay(request: HttpRequest, station: Station) -> HttpResponse:
    form, now = MomentForm(request.GET), clock.now()
    form.is_valid()
    journal = Entry.objects.filter(station=station).defer("events")
    if seq := form.cleaned_data.get("entry"):
        moment = get_object_or_404(journal, seq=seq).entered_at
    else:
        moment = form.moment(now)
        latest = journal.filter(entered_at__lte=moment).order_by("-entered_at", "-seq").first()
        seq = latest.seq if latest else 0
    near = list(journal.filter(seq__range=(seq - _ENTRIES_SHOWN + 1, seq + 1)).order_by("-seq"))
    midnight = day_start(day_of(moment))
    context = {
        **(_scene(station, seq, moment) if seq else {}),
        "form": form,
        "moment": moment,
        "second": (moment - midnight).seconds,
        "last_second": DAY_SECONDS - 1,
        "hours": [(hour * 3600, f"{hour:02}:00") for hour in range(0, 25, 3)],
        "seq": seq,
        "has_next": bool(near) and near[0].seq > seq,
        "entries": [(entry, entry_title(entry)) for entry in near if entry.seq <= seq],
    }
    template = "review/slid.html" if request.headers.get("HX-Target") == "frame" else "review/replay.html"
    return render(request, template, context, status=400 if form.errors else 200)


urlpatterns = [path("stations/<str:code>/replay/", replay, name="replay")]
