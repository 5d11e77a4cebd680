from __future__ import annotations

from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm, BaseUserCreationForm
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from confweb.accounts.limits import Limit, client_of
from confweb.accounts.models import User

# The first limit is low, and is per IP address so that a stranger cannot lock someone out.
BY_ACCOUNT_AND_SENDER = Limit("sign-in pair", most=5, minutes=15)
BY_SENDER = Limit("sign-in sender", most=30, minutes=15)
BY_ACCOUNT = Limit("sign-in account", most=100, minutes=15)


class AccountForm(BaseUserCreationForm):
    class Meta:
        model = User
        fields = ["name", "email"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["password1"].help_text = _("At least 8 characters, and hard to guess.")
        self.fields["password2"].help_text = ""
        self.fields["email"].widget.attrs.pop("autofocus", None)


def try_password(request: HttpRequest, email: str, password: str) -> User | None:
    """Attempts are counted before the password check, so parallel ones cannot pass a limit."""
    account, sender = email.lower(), client_of(request)
    counts = {BY_ACCOUNT_AND_SENDER: (account, sender), BY_SENDER: sender, BY_ACCOUNT: account}
    for limit, key in counts.items():
        if not limit.count(key):
            text = _("Too many attempts. Please wait %(minutes)s minutes, and try again.")
            raise forms.ValidationError(text, "limited", {"minutes": limit.minutes})
    user = User.objects.opened_by(account, password)
    # Or signing in to a second account with the address would allow more guesses at the first.
    if user and User.objects.at(account).count() == 1:
        BY_ACCOUNT_AND_SENDER.forget((account, sender))
    if user:
        for limit, key in counts.items():
            limit.take_back(key)
    return user


class SignInForm(AuthenticationForm):
    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if not self.errors:
            assert self.request
            self.user_cache = try_password(self.request, data["username"], data["password"])
            if self.user_cache is None:
                raise self.get_invalid_login_error()
        return data


class InviteeForm(AccountForm):
    """A password that opens an account with this address gives that one, and no second."""

    def __init__(self, request: HttpRequest, data: Any) -> None:
        super().__init__(data)
        self.request = request
        self.existing: User | None = None

    def clean(self) -> dict[str, Any]:
        super().clean()
        data = self.cleaned_data
        if not self.errors and User.objects.at(data["email"]).exists():
            self.existing = try_password(self.request, data["email"], data["password1"])
        return data

    def get_user(self) -> User:
        return self.existing or self.save()


class ResetForm(forms.Form):
    email = forms.EmailField(label=_("E-mail address"))
