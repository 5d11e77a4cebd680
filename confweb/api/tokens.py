"""The page on which organisers make and revoke tokens."""

from __future__ import annotations

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from confweb.accounts.tokens import new_token
from confweb.api.models import Token, digest_of
from confweb.events.access import EventRequest, requires
from confweb.events.models import Event, Role
from confweb.mail.letters import site_url


class TokenForm(forms.ModelForm):
    class Meta:
        model = Token
        fields = ["name", "read_only"]


@requires(Role.ORGANISER)
@never_cache
def token_list(request: EventRequest, event: Event) -> HttpResponse:
    form, secret = TokenForm(request.POST if request.method == "POST" else None), ""
    if form.is_valid():
        secret = f"confweb_{new_token()}"
        event.tokens.create(author=request.user, digest=digest_of(secret), **form.cleaned_data)
        form = TokenForm()
    tokens = event.tokens.select_related("author")
    context = {"form": form, "secret": secret, "tokens": tokens, "site": site_url(request)}
    return render(request, "api/tokens.html", context)


@requires(Role.ORGANISER)
@require_POST
def revoke(request: EventRequest, event: Event, pk: int) -> HttpResponse:
    get_object_or_404(event.tokens, pk=pk).delete()
    messages.success(request, _("The token is revoked."))
    return redirect("tokens:list", event.pk)
