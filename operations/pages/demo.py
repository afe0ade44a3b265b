"""Picking a role, and the guide. Outside the ``demo`` command these pages do not exist."""

from typing import Any

from django.contrib.auth import login, user_logged_out
from django.dispatch import receiver
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path

from operations.demo.guide import guide_context
from operations.demo.presence import presence
from operations.demo.roles import may_pick, offered
from operations.rules.duty import holds_duty
from operations.snapshots import look
from stations.gate import Right, gate, signed_in
from stations.models import Station, User


def _works_at(user: User, station: Station) -> bool:
    return holds_duty(look(station)[0].state, user.person)


@gate(Right.PUBLIC)
def pick_role(request: HttpRequest) -> HttpResponse:
    if not may_pick(request) or (user := offered(request.POST.get("role", ""))) is None:
        raise Http404
    login(request, user, backend="django.contrib.auth.backends.ModelBackend")
    if user.station and _works_at(user, user.station):
        presence.page_open(user.station.code)
    return redirect("home")


@gate(Right.WORK)
def still_here(request: HttpRequest, station: Station) -> HttpResponse:
    """Each open page of the station master on duty says so, and the simulator keeps its hands off."""
    if not presence.has_trains:
        raise Http404
    if _works_at(signed_in(request), station):
        presence.page_open(station.code, hidden=request.GET.get("hidden") == "true")
    return HttpResponse(status=204)


@gate(Right.WORK)
def guide(request: HttpRequest, station: Station) -> HttpResponse:
    if not presence.has_trains:
        raise Http404
    return render(request, "demo/guide.html", guide_context(station, signed_in(request)))


@receiver(user_logged_out)
def hand_back(user: User | None, **signal: Any) -> None:
    if presence.has_trains and user and user.station and _works_at(user, user.station):
        presence.left(user.station.code)


urlpatterns = [
    path("demo/role/", pick_role, name="demo-role"),
    path("demo/<str:code>/here/", still_here, name="demo-here"),
    path("demo/<str:code>/guide/", guide, name="demo-guide"),
]
