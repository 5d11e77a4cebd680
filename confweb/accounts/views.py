from __future__ import annotations

from typing import Any

from django.contrib import auth
from django.contrib.auth import views as auth_views
from django.contrib.auth.decorators import login_not_required
from django.contrib.messages.views import SuccessMessageMixin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse_lazy
from django.utils.crypto import constant_time_compare
from django.utils.translation import gettext_lazy as _

from confweb.accounts.first_account import first_account_token
from confweb.accounts.forms import AccountForm, SignInForm
from confweb.accounts.models import User
from confweb.accounts.tokens import secret_address


class SignIn(auth_views.LoginView):
    template_name = "accounts/sign_in.html"
    form_class = SignInForm
    redirect_authenticated_user = True

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs, no_accounts=not User.objects.exists())


class ChangePassword(SuccessMessageMixin, auth_views.PasswordChangeView):
    template_name = "accounts/password.html"
    success_url = reverse_lazy("events:list")
    success_message = _("Your password is changed.")


@login_not_required
@secret_address
def first_account(request: HttpRequest, token: str) -> HttpResponse:
    expected = first_account_token()
    if not expected or not constant_time_compare(token, expected):
        return render(request, "accounts/link_used.html", status=404)
    form = AccountForm(request.POST or None)
    if form.is_valid():
        form.instance.confirmed = True
        auth.login(request, form.save())
        return redirect("events:list")
    return render(request, "accounts/first.html", {"form": form})
