"""Creating the first administrator. The page exists only while there is no user."""

from django.contrib.auth import login
from django.contrib.auth.hashers import make_password
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.utils.crypto import constant_time_compare

from stations import accounts
from stations.account_forms import FirstAdministratorForm
from stations.first_run import first_run_code
from stations.gate import Right, gate
from stations.models import User
from stations.roles import Role
from stations.words import _


@gate(Right.PUBLIC)
def first_run(request: HttpRequest) -> HttpResponse:
    if (code := first_run_code()) is None:
        raise Http404
    form = FirstAdministratorForm(request.POST or None, initial={"code": request.GET.get("code", "")})
    if form.is_valid():
        typed = form.cleaned_data
        if constant_time_compare(typed["code"], code):
            with transaction.atomic():
                if User.objects.exists():
                    raise Http404
                user = User.objects.create(
                    username=typed["username"],
                    name=typed["name"],
                    role=Role.ADMINISTRATOR,
                    password=make_password(typed["password"]),
                )
                accounts.record(user, user, "created")
            login(request, user, "django.contrib.auth.backends.ModelBackend")
            return redirect("admin-stations")
        form.add_error("code", str(_("That is not the code that the server printed.")))
    return render(request, "accounts/first_run.html", {"form": form})


urlpatterns = [path("first-run/", first_run, name="first-run")]
