"""The owner's list of members, and the page behind an invitation."""

from __future__ import annotations

import re
from typing import cast

from django import forms
from django.contrib import auth, messages
from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from confweb.accounts.forms import InviteeForm, SignInForm
from confweb.accounts.limits import GUESSES, Limit, client_of
from confweb.accounts.models import User
from confweb.accounts.tokens import secret_address
from confweb.dashboard import members
from confweb.events.access import EventRequest, requires
from confweb.events.models import Event, Invitation, Role
from confweb.mail.letters import site_url
from confweb.mail.outbox import can_send

INVITATIONS = Limit("invitation", most=100, minutes=60)


class InviteForm(forms.Form):
    email = forms.EmailField(label=_("E-mail address"), max_length=254)
    role = forms.ChoiceField(label=_("Role"), choices=Role.choices, initial=Role.ORGANISER)


@requires(Role.OWNER)
@never_cache
def member_list(request: EventRequest, event: Event) -> HttpResponse:
    if (choice := request.POST.get("private_data")) in ("shown", "hidden"):
        with transaction.atomic():
            event.lock()
            event.staff_see_private_data = choice == "shown"
            event.save(update_fields=["staff_see_private_data"])
        messages.success(request, _("Saved."))
        return redirect("events:members", event.pk)
    form = InviteForm(request.POST or None)
    if form.is_valid():
        if not INVITATIONS.count(request.user.pk):
            return INVITATIONS.refusal(request)
        email, role = form.cleaned_data["email"].lower(), form.cleaned_data["role"]
        try:
            members.invite(event, request.user, email, role, site_url(request))
        except forms.ValidationError as error:
            form.add_error("email", error)
        else:
            text = _("No mail server is set. Copy the link below, and send it to %(address)s.")
            if can_send():
                text = _("An invitation is on its way to %(address)s.")
            messages.success(request, text % {"address": email})
            return redirect("events:members", event.pk)
    context = {
        "form": form,
        "members": event.memberships.select_related("user").order_by("pk"),
        "invitations": event.invitations.all(),
        "roles": Role.choices,
        # Only a link that was sent solely by mail proves that the visitor owns the address.
        "site": "" if can_send() else site_url(request),
    }
    return render(request, "dashboard/members.html", context)


@requires(Role.OWNER)
@require_POST
def change_member(request: EventRequest, event: Event, pk: int) -> HttpResponse:
    member = get_object_or_404(event.memberships, pk=pk)
    role = None if "remove" in request.POST else request.POST.get("role", "")
    if role is None or role in Role.values:
        try:
            members.set_role(event, pk, Role(role) if role else None)
        except forms.ValidationError as error:
            messages.error(request, error.messages[0])
        else:
            messages.success(request, _("Saved."))
            if member.user == request.user and role != Role.OWNER:
                return redirect("events:list")
    return redirect("events:members", event.pk)


@requires(Role.OWNER)
@require_POST
def withdraw_invitation(request: EventRequest, event: Event, pk: int) -> HttpResponse:
    members.withdraw(get_object_or_404(event.invitations, pk=pk))
    messages.success(request, _("The invitation is withdrawn."))
    return redirect("events:members", event.pk)


@login_not_required
@secret_address
def join(request: HttpRequest, token: str) -> HttpResponse:
    """Signing in happens here, since the sign-in page would carry the token in its address."""
    if GUESSES.reached(client_of(request)):
        return GUESSES.refusal(request)
    found = Invitation.objects.filter(token=token) if re.fullmatch("[0-9a-f]+", token) else ()
    invitation = next(iter(found), None)
    if invitation is None or invitation.expired:
        GUESSES.count(client_of(request))
        return render(request, "preferences/gone.html", status=404)
    accounts = list(User.objects.at(invitation.email))
    # An account that nobody has confirmed may be someone else's claim, and must not bar the way.
    may_create = not any(account.confirmed or not account.is_active for account in accounts)
    creating = may_create and (not accounts or "new" in request.GET)
    data = request.POST if request.method == "POST" else None
    form: InviteeForm | SignInForm | None = None
    if request.user not in accounts:
        form = InviteeForm(request, data) if creating else SignInForm(request, data)
        address = form.fields["email" if creating else "username"]
        address.initial, address.disabled = invitation.email, True
    if data is None or (form and not form.is_valid()):
        context = {"invitation": invitation, "form": form, "creating": creating}
        return render(request, "dashboard/join.html", {**context, "may_create": may_create})
    user = members.accept(invitation, form.get_user if form else lambda: cast(User, request.user))
    if user is None:
        return render(request, "preferences/gone.html", status=404)
    auth.login(request, user)
    return redirect(invitation.event)
