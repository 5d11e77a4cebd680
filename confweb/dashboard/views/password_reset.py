"""A forgotten password."""

from __future__ import annotations

from typing import Any

from django.contrib import messages
from django.contrib.auth import views as auth_views
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.tokens import default_token_generator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse, reverse_lazy
from django.utils.decorators import method_decorator
from django.utils.http import urlsafe_base64_encode
from django.utils.translation import gettext as _

from confweb.accounts.forms import ResetForm
from confweb.accounts.limits import Limit, client_of
from confweb.accounts.models import User
from confweb.accounts.tokens import new_token, secret_address
from confweb.mail.letters import Letter, one_line, site_url
from confweb.mail.outbox import can_send, post

BY_SENDER = Limit("reset sender", most=10, minutes=60)
BY_ACCOUNT = Limit("reset account", most=3, minutes=60)


@login_not_required
def forgotten(request: HttpRequest) -> HttpResponse:
    """The reply is the same whether or not the address has an account."""
    form = ResetForm(request.POST or None)
    if asked := can_send() and form.is_valid():
        if not BY_SENDER.count(client_of(request)):
            return BY_SENDER.refusal(request)
        email = form.cleaned_data["email"].lower()
        users = list(User.objects.at(email).filter(is_active=True))
        if BY_ACCOUNT.count(email) and users:
            post(None, [_letter(users, site_url(request))])
    context = {"form": form, "asked": asked, "can_send": can_send()}
    return render(request, "accounts/forgotten.html", context)


def reset_path(user: User) -> str:
    parts = urlsafe_base64_encode(str(user.pk).encode()), default_token_generator.make_token(user)
    return reverse("accounts:reset", args=parts)


def reset_links(users: list[User], site: str) -> str:
    """Where accounts share an address, each link is followed by its account's events."""
    if len(users) == 1:
        return site + reset_path(users[0])
    lines = []
    for user in users:
        events = ", ".join(user.memberships.values_list("event__name", flat=True))
        lines.append(f"{site}{reset_path(user)} ({one_line(f'{user}: {events}')})")
    return "\n".join(lines)


def _letter(users: list[User], site: str) -> Letter:
    user = users[0]
    body = _(
        "To choose a new password for Confweb, open this link within an hour:\n\n%(url)s\n\n"
        "If you did not ask for this, do nothing, and your password stays as it is."
    ) % {"url": reset_links(users, site)}
    subject = _("A new password for Confweb")
    return Letter(user.name, user.email, subject, body, f"reset:{new_token()}", private=True)


@method_decorator(secret_address, name="dispatch")
class ChoosePassword(auth_views.PasswordResetConfirmView):
    template_name = "accounts/reset.html"
    success_url = reverse_lazy("events:list")
    post_reset_login = True

    def form_valid(self, form: Any) -> HttpResponse:
        response = super().form_valid(form)
        messages.success(self.request, _("Your password is changed."))
        return response
