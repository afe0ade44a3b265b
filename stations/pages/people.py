"""The administrator's pages for people."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db import transaction
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path

from stations import accounts
from stations.account_forms import NewPersonForm, PersonForm
from stations.gate import Right, gate, signed_in
from stations.models import User
from stations.navigation import link
from stations.pages.account import account_context
from stations.roles import Role
from stations.words import _


@gate(Right.ADMINISTER)
def people(request: HttpRequest) -> HttpResponse:
    search = request.GET.get("q", "").replace("\0", "").strip()[:100]
    found = User.objects.filter(Q(username__icontains=search) | Q(name__icontains=search) | Q(station=search.upper()))
    listed = found.select_related("station").prefetch_related("divisions").order_by("-is_active", "username")
    page = Paginator(listed, 100).get_page(request.GET.get("page"))
    context = {"page": page, "search": search, "locked_out": accounts.locked_out()}
    return render(request, "administration/people.html", context)


def _posting(user: User) -> str:
    return ", ".join(filter(None, [user.name, user.role, user.station_id, *map(str, user.divisions.all())]))


def _page(request: HttpRequest, pk: int, form: PersonForm | None = None, **shown_once: str) -> HttpResponse:
    """A secret is shown in the reply itself, so that it is never kept in a session or a cookie."""
    user = User.objects.get(pk=pk)
    context = {"form": form or PersonForm(instance=user), "locked_out": user.username in accounts.locked_out()}
    return render(request, "administration/person.html", {**account_context(user), **context, **shown_once})


@gate(Right.ADMINISTER)
def new_person(request: HttpRequest) -> HttpResponse:
    form = NewPersonForm(request.POST or None, initial={"station": request.GET.get("station")})
    with transaction.atomic():
        if not form.is_valid():
            return render(request, "administration/new_person.html", {"form": form})
        by, device, typed = signed_in(request), form.instance.role == Role.DEVICE, form.cleaned_data["first_password"]
        made = "" if typed or device else accounts.new_password()
        form.instance.set_password(None if device else typed or made)
        user = form.save()
        accounts.record(by, user, "created", _posting(user))
        token = accounts.issue_token(by, user) if device else ""
    messages.success(request, str(_("{name} is added.", name=user.name)))
    return _page(request, user.pk, new_password=made, new_token=token)


@transaction.atomic
def _edit(by: User, form: PersonForm) -> None:
    user = form.instance
    if user.role != Role.ADMINISTRATOR:
        accounts.keep_an_administrator(user)
        if user == by:
            raise accounts.NotAllowed(_("Another administrator must change your post."))
    user.save(update_fields=["name", "role", "station"])
    user.divisions.set(form.cleaned_data["divisions"])
    accounts.record(by, user, "edited", _posting(user))


@gate(Right.ADMINISTER)
def person(request: HttpRequest, pk: int) -> HttpResponse:
    by, user, do = signed_in(request), get_object_or_404(User, pk=pk), request.POST.get("do")
    try:
        if do == "edit":
            if not (form := PersonForm(request.POST, instance=user)).is_valid():
                return _page(request, pk, form)
            _edit(by, form)
        elif do == "password":
            return _page(request, pk, new_password=accounts.reset_password(by, user))
        elif do == "token":
            return _page(request, pk, new_token=accounts.issue_token(by, user))
        elif do == "pin":
            accounts.clear_pin(by, user)
        elif do == "unlock":
            accounts.lift_lock_out(by, user)
        elif do in ("deactivate", "reactivate"):
            accounts.set_active(by, user, do == "reactivate")
        elif "revoke" in request.POST:
            accounts.revoke_token(by, user, request.POST["revoke"])
        else:
            return _page(request, pk)
        messages.success(request, str(user.changes.all()[0].words))
    except accounts.NotAllowed as error:
        messages.error(request, str(error.message))
    return redirect("admin-person", pk)


urlpatterns = [
    path("administration/people/", people, name="admin-people"),
    path("administration/people/new/", new_person, name="admin-new-person"),
    path("administration/people/<int:pk>/", person, name="admin-person"),
]
link(_("People"), "admin-people", 210)
