"""People, and the tokens with which programs act for them."""

import hashlib
import secrets

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.core.validators import RegexValidator
from django.db import models
from django.utils import timezone
from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _

from stations.models.network import Division, Station
from stations.roles import POSTS, Person


class People(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(username=(username or "").strip().lower())


def posts() -> list[tuple[str, str]]:
    return [(str(role), lazy(str, str)(post)) for role, post in POSTS.items()]


class User(AbstractBaseUser):
    username = models.CharField(
        _("User name"),
        max_length=60,
        unique=True,
        validators=[RegexValidator(r"^[a-z0-9][a-z0-9._-]*\Z", _("Use small letters, digits, dots and hyphens."))],
    )
    name = models.CharField(_("Name"), max_length=100)
    role = models.CharField(_("Post"), max_length=20, choices=posts)
    #: Where a station master, in-charge, maintainer or data logger works.
    station = models.ForeignKey(
        Station, models.PROTECT, null=True, blank=True, related_name="staff", verbose_name=_("Station")
    )
    #: What an officer or an inspector reads.
    divisions = models.ManyToManyField(Division, blank=True, related_name="staff", verbose_name=_("Divisions"))
    is_active = models.BooleanField(_("May sign in"), default=True)
    #: Empty until they choose one.
    language = models.CharField(max_length=8, blank=True, default="")
    pin = models.CharField(max_length=128, blank=True)
    pin_failures = models.PositiveSmallIntegerField(default=0)
    pin_tried_at = models.DateTimeField(null=True, blank=True)

    USERNAME_FIELD = "username"
    objects = People()

    class Meta:
        ordering = ["username"]

    def __str__(self) -> str:
        return self.name

    @property
    def person(self) -> Person:
        return Person(self.username, self.name, self.role)


class Token(models.Model):
    """An API token. Only its hash is kept; it is long and random, so one round is enough."""

    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    digest = models.CharField(max_length=64, unique=True)
    #: Its first characters, by which its owner can tell it from others.
    prefix = models.CharField(max_length=12)
    created_at = models.DateTimeField(default=timezone.now)
    revoked_at = models.DateTimeField(null=True, blank=True)

    @classmethod
    def issue(cls, user: User) -> str:
        token = f"lc_{secrets.token_hex(24)}"
        cls.objects.create(user=user, digest=cls.digest_of(token), prefix=token[:9])
        return token

    @classmethod
    def owner_of(cls, token: str) -> User | None:
        live = User.objects.filter(tokens__digest=cls.digest_of(token), tokens__revoked_at=None, is_active=True)
        return next(iter(live.select_related("station").order_by()), None)

    @staticmethod
    def digest_of(token: str) -> str:
        return hashlib.sha256(token.encode()).hexdigest()

    def revoke(self) -> None:
        self.revoked_at = self.revoked_at or timezone.now()
        self.save(update_fields=["revoked_at"])
