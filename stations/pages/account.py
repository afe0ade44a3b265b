"""Everyone's own account: password, PIN and API tokens."""

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.hashers import make_password
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path

from stations import accounts
from stations.account_forms import PasswordForm, PinForm, TokenForm
from stations.gate import Right, gate, signed_in
from stations.models import User
from stations.words import Text, _


def account_context(user: User) -> dict[str, object]:
    return {
        "person": user,
        "tokens": user.tokens.filter(revoked_at=None).order_by("pk"),
        "changes": user.changes.select_related("by")[:20],
    }


def _done(request: HttpRequest, message: Text) -> HttpResponse:
    messages.success(request, str(message))
    return redirect("account")


@gate(Right.SIGNED_IN)
def account(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    password, pin, token = PasswordForm(request, "password"), PinForm(request, "pin"), TokenForm(request, "token")
    context: dict[str, object] = {"password_form": password, "pin_form": pin, "token_form": token}
    if password.is_valid():
        user.set_password(password.cleaned_data["password"])
        user.save(update_fields=["password"])
        update_session_auth_hash(request, user)
        return _done(request, _("Your password is changed. You are signed out everywhere else."))
    if pin.is_valid():
        User.objects.filter(pk=user.pk).update(pin=make_password(pin.cleaned_data["pin"]), pin_failures=0)
        return _done(request, _("Your PIN is set."))
    try:
        if token.is_valid():
            context["new_token"] = accounts.issue_token(user, user)
        elif "revoke" in request.POST:
            accounts.revoke_token(user, user, request.POST["revoke"])
            return _done(request, _("The token is revoked."))
    except accounts.NotAllowed as error:
        messages.error(request, str(error.message))
    return render(request, "accounts/account.html", context | account_context(user))


urlpatterns = [path("account/", account, name="account")]
