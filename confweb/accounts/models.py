from __future__ import annotations

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.hashers import make_password
from django.db import models
from django.utils.translation import gettext_lazy as _


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> User:
        return self.at(username or "")[:1].get()

    def at(self, email: str) -> models.QuerySet[User]:
        """The accounts with this address. The one that was used last comes first."""
        last_used = models.F("last_login").desc(nulls_last=True)
        return self.filter(email=email.lower()).order_by("-confirmed", last_used, "pk")

    def opened_by(self, email: str, password: str) -> User | None:
        accounts = list(self.at(email).filter(is_active=True))
        if not accounts:
            # Take as long as a wrong password does.
            make_password(password)
        return next((user for user in accounts if user.check_password(password)), None)

    def create_user(self, email: str, password: str | None = None, name: str = "") -> User:
        user = self.model(email=email.lower(), name=name)
        user.set_password(password)
        user.save()
        return user


class User(AbstractBaseUser):
    """People sign in with their e-mail address, which is kept in lower case.

    Whoever copies an invitation's link can open an account with any address. So until an account
    is `confirmed` as that of the address's owner, others may share the address, and the password
    tells them apart.
    """

    email = models.EmailField(_("E-mail address"), db_index=True)
    confirmed = models.BooleanField(default=False)
    name = models.CharField(_("Name"), max_length=200, blank=True)
    is_active = models.BooleanField(default=True)

    objects = UserManager()

    USERNAME_FIELD = EMAIL_FIELD = "email"

    def __str__(self) -> str:
        return self.name or self.email

    def clean(self) -> None:
        self.email = self.email.lower()


class Attempts(models.Model):
    """How often one sender has tried one thing lately. See `limits`."""

    key = models.CharField(max_length=64, primary_key=True)
    count = models.PositiveIntegerField(default=0)
    expires = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.key
