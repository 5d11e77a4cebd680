"""The one-time link that creates an installation's first account."""

from __future__ import annotations

from django.urls import reverse
from django.utils.crypto import salted_hmac

from confweb.accounts.models import User


def first_account_token() -> str | None:
    """Derived from the secret key, and void as soon as an account exists."""
    if User.objects.exists():
        return None
    return salted_hmac("confweb.first-account", "", algorithm="sha256").hexdigest()[:40]


def first_account_path() -> str | None:
    token = first_account_token()
    return token and reverse("accounts:first", args=[token])
