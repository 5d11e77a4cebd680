"""Inviting people to an event, and changing who is in it."""

from __future__ import annotations

from collections.abc import Callable

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from confweb.accounts.models import User
from confweb.events.models import Event, Invitation, Role
from confweb.mail.letters import Letter
from confweb.mail.outbox import can_send, post


@transaction.atomic
def invite(event: Event, sender: User, email: str, role: str, site: str) -> Invitation:
    """Replaces an earlier invitation to the address."""
    event.lock()
    if event.memberships.filter(user__email=email).exists():
        raise ValidationError(_("This person is a member already."))
    for earlier in event.invitations.filter(email=email):
        withdraw(earlier)
    invitation = event.invitations.create(email=email, role=role)
    if can_send():
        post(event, [_letter(invitation, sender, site)], reply_to=sender.email)
    return invitation


def _mail_key(invitation: Invitation) -> str:
    return f"member:{invitation.pk}"


def _letter(invitation: Invitation, sender: User, site: str) -> Letter:
    """Private, or an organiser could take an owner's invitation from the outbox."""
    values = {
        "sender": sender,
        "event": invitation.event.name,
        "role": invitation.get_role_display(),
        "url": site + invitation.get_absolute_url(),
        "days": Invitation.LASTS.days,
    }
    subject = _("An invitation to plan %(event)s") % values
    body = _(
        "%(sender)s invites you to help plan %(event)s in Confweb. Your role: %(role)s.\n\n"
        "%(url)s\n\nThe link works once, within %(days)s days."
    )
    return Letter("", invitation.email, subject, body % values, _mail_key(invitation), private=True)


def withdraw(invitation: Invitation) -> None:
    invitation.event.mails.filter(key=_mail_key(invitation)).exclude(state="sent").delete()
    invitation.delete()


@transaction.atomic
def accept(invitation: Invitation, account: Callable[[], User]) -> User | None:
    """None if the invitation has just ended. Otherwise `account` finds or makes the account."""
    event = invitation.event
    event.lock()
    if not event.invitations.filter(pk=invitation.pk).exists():
        return None
    user = account()
    if can_send() and event.mails.filter(key=_mail_key(invitation)).exists():
        user.confirmed = True
        user.save(update_fields=["confirmed"])
    event.memberships.get_or_create(user=user, defaults={"role": invitation.role})
    withdraw(invitation)
    return user


@transaction.atomic
def set_role(event: Event, pk: int, role: Role | None) -> None:
    """No role removes the member."""
    event.lock()
    member = event.memberships.filter(pk=pk)
    if role != Role.OWNER and not event.memberships.filter(role=Role.OWNER).exclude(pk=pk).exists():
        raise ValidationError(_("An event needs an owner. Make someone else one first."))
    if role != Role.OWNER and member.filter(role=Role.OWNER).exists():
        # An owner sees every open invitation, and could come back through one.
        for invitation in event.invitations.all():
            withdraw(invitation)
    if role:
        member.update(role=role)
    else:
        event.tokens.filter(author__in=member.values("user")).delete()
        member.delete()
