from __future__ import annotations

from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm, BaseUserCreationForm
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


class SignInForm(AuthenticationForm):
    """Attempts are counted before the password check, so parallel ones cannot pass a limit."""

    def clean(self) -> dict[str, Any]:
        if self.errors:
            return self.cleaned_data
        assert self.request
        account, sender = self.cleaned_data["username"].lower(), client_of(self.request)
        counts = {BY_ACCOUNT_AND_SENDER: (account, sender), BY_SENDER: sender, BY_ACCOUNT: account}
        for limit, key in counts.items():
            if not limit.count(key):
                text = _("Too many attempts. Please wait %(minutes)s minutes, and try again.")
                raise forms.ValidationError(text, "limited", {"minutes": limit.minutes})
        cleaned = super().clean()
        for limit, key in counts.items():
            limit.take_back(key)
        BY_ACCOUNT_AND_SENDER.forget((account, sender))
        return cleaned


class ResetForm(forms.Form):
    email = forms.EmailField(label=_("E-mail address"))
