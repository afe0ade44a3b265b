"""The way in to a new installation: a code that only someone who can see the server's output has."""

from django.urls import reverse
from django.utils.crypto import salted_hmac

from stations.models import User


def first_run_code() -> str | None:
    """The same in every server process. It is void once there is any user, and users are never deleted."""
    return None if User.objects.exists() else salted_hmac("first-run", "", algorithm="sha256").hexdigest()[:24]


def first_run_path() -> str | None:
    """What the server prints after its address, while there is no user."""
    code = first_run_code()
    return code and f"{reverse('first-run')}?code={code}"
