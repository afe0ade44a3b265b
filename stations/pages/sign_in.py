"""Signing in and out, and the page that leads each person to their work."""

from django.contrib.auth.views import LoginView, LogoutView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path

from stations.gate import Right, gate, signed_in, stations_for
from stations.navigation import links_for


@gate(Right.SIGNED_IN)
def home(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    if links := links_for(user, user.station_id):
        return redirect(links[0][1])
    return render(request, "accounts/home.html", {"stations": stations_for(user, Right.VIEW)})


urlpatterns = [
    path("", home, name="home"),
    path("sign-in/", gate(Right.PUBLIC)(LoginView.as_view(template_name="accounts/sign_in.html")), name="sign-in"),
    path("sign-out/", gate(Right.PUBLIC)(LogoutView.as_view()), name="sign-out"),
]
