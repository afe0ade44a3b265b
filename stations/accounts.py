"""What an administrator does to an account. Each is one transaction, and goes on the account's record."""

import secrets

from axes.models import AccessAttempt
from django.conf import settings
from django.db import transaction
from django.db.models import Sum
from django.utils import timezone

from stations.models import Token, User
from stations.models.account_changes import AccountChange
from stations.roles import Role
from stations.words import Text, _

MAX_TOKENS = 10
#: No letters or digits that are mistaken for one another when read over a telephone.
_ALPHABET = "abcdefghjkmnpqrstuvwxyz23456789"


class NotAllowed(Exception):
    def __init__(self, message: Text) -> None:
        super().__init__(message)
        self.message = message


def record(by: User, user: User, change: str, detail: str = "") -> None:
    AccountChange.objects.create(user=user, by=by, change=change, detail=detail)


def keep_an_administrator(leaving: User) -> None:
    """Call inside the transaction. The rows are locked, so two administrators cannot each remove the other."""
    active = User.objects.select_for_update().filter(role=Role.ADMINISTRATOR, is_active=True)
    if [user.pk for user in active] == [leaving.pk]:
        raise NotAllowed(_("This is the last administrator. Appoint another first."))


@transaction.atomic
def set_active(by: User, user: User, active: bool) -> None:
    if not active:
        keep_an_administrator(user)
        user.tokens.filter(revoked_at=None).update(revoked_at=timezone.now())
    User.objects.filter(pk=user.pk).update(is_active=active)
    record(by, user, "reactivated" if active else "deactivated")


def new_password() -> str:
    return "-".join("".join(secrets.choice(_ALPHABET) for _n in range(4)) for _group in range(4))


@transaction.atomic
def reset_password(by: User, user: User) -> str:
    """It also ends the person's sign-ins."""
    if user.role == Role.DEVICE:
        raise NotAllowed(_("A data logger has a token, and no password."))
    if user == by:
        raise NotAllowed(_("Change your own password on your account page."))
    user.set_password(password := new_password())
    user.save(update_fields=["password"])
    AccessAttempt.objects.filter(username=user.username).delete()
    record(by, user, "password-reset")
    return password


@transaction.atomic
def clear_pin(by: User, user: User) -> None:
    """A PIN is a signature, so only its owner ever sets one."""
    User.objects.filter(pk=user.pk).update(pin="", pin_failures=0)
    record(by, user, "pin-cleared")


def locked_out() -> set[str]:
    """The user names that are stopped, for now, by wrong passwords or wrong PINs."""
    since, limit = timezone.now() - settings.AXES_COOLOFF_TIME, settings.AXES_FAILURE_LIMIT
    names = set(
        User.objects.filter(pin_failures__gte=limit, pin_tried_at__gte=since).values_list("username", flat=True)
    )
    # Attempts are kept for each browser, and count together for each address.
    attempts = AccessAttempt.objects.filter(attempt_time__gte=since).values("username", "ip_address")
    stopped = attempts.annotate(failures=Sum("failures_since_start")).filter(failures__gte=limit)
    return names | {attempt["username"] or "" for attempt in stopped}


@transaction.atomic
def lift_lock_out(by: User, user: User) -> None:
    AccessAttempt.objects.filter(username=user.username).delete()
    User.objects.filter(pk=user.pk).update(pin_failures=0)
    record(by, user, "lock-out-lifted")


@transaction.atomic
def issue_token(by: User, user: User) -> str:
    if not user.is_active:
        raise NotAllowed(_("A deactivated account cannot have a token."))
    if user.tokens.filter(revoked_at=None).count() >= MAX_TOKENS:
        raise NotAllowed(_("An account holds at most {count} tokens. Revoke one first.", count=MAX_TOKENS))
    token = Token.issue(user)
    record(by, user, "token-issued", token[:9])
    return token


@transaction.atomic
def revoke_token(by: User, user: User, pk: str) -> None:
    token = user.tokens.filter(pk=pk, revoked_at=None).first() if pk.isdecimal() and len(pk) < 18 else None
    if token is None:
        raise NotAllowed(_("That token is not in use."))
    token.revoke()
    record(by, user, "token-revoked", token.prefix)
