"""What administrators have done to people's accounts."""

from django.db import models
from django.utils import timezone

from stations.models.people import User
from stations.words import Text, _

CHANGES: dict[str, Text] = {
    "created": _("Account created"),
    "edited": _("Details changed"),
    "deactivated": _("Deactivated"),
    "reactivated": _("Reactivated"),
    "password-reset": _("Password reset"),
    "pin-cleared": _("PIN cleared"),
    "lock-out-lifted": _("Lock-out lifted"),
    "token-issued": _("Token issued"),
    "token-revoked": _("Token revoked"),
}


class AccountChange(models.Model):
    """Whoever can reset a password could use it, so each such act is kept for good and shown to the account's owner."""

    APPEND_ONLY = True

    user = models.ForeignKey(User, models.PROTECT, related_name="changes")
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    change = models.CharField(max_length=20)
    detail = models.TextField(blank=True)

    class Meta:
        ordering = ["-id"]

    @property
    def words(self) -> Text:
        return CHANGES[self.change]
