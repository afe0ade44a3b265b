"""PINs, with which a second person signs at someone else's screen."""

import secrets
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib.auth.hashers import PBKDF2PasswordHasher, check_password
from django.db.models import F
from django.http import HttpRequest
from django.utils import timezone

from stations.models import User
from stations.words import Text, _, plain_digits


class BadPin(Exception):
    def __init__(self, code: str, message: Text) -> None:
        super().__init__(code, message)
        self.code, self.message = code, message


def check_pin(user: User, pin: str) -> None:
    """Raises BadPin. Wrong PINs lock the signature for as long as wrong passwords lock a sign-in."""
    if not user.pin:
        raise BadPin("no-pin", _("{name} has not set a PIN yet.", name=user.name))
    now, own = timezone.now(), User.objects.filter(pk=user.pk)
    cool_off: timedelta = settings.AXES_COOLOFF_TIME
    own.filter(pin_tried_at__lt=now - cool_off).update(pin_failures=0)
    # The attempt is counted before it is judged, so that guesses sent at once cannot pass the limit.
    allowed = own.filter(pin_failures__lt=settings.AXES_FAILURE_LIMIT)
    if not allowed.update(pin_failures=F("pin_failures") + 1, pin_tried_at=now):
        minutes = int(cool_off.total_seconds() // 60)
        raise BadPin("pin-locked", _("Too many wrong PINs. Try again in {minutes} minutes.", minutes=minutes))
    if not check_password(plain_digits(pin.strip()), user.pin):
        raise BadPin("wrong-pin", _("That is not the PIN of {name}.", name=user.name))
    own.update(pin_failures=0)


def quick_hash(secret: str) -> str:
    """A cheap hash, for the generated secrets of demo and drill accounts only."""
    return PBKDF2PasswordHasher().encode(secret, secrets.token_hex(16), iterations=100)


def attempted_username(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    """The name against which a failed sign-in counts, however it was capitalised."""
    return str((credentials or request.POST).get("username", "")).strip().lower()
