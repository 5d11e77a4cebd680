"""The mail that carries a personal link."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterable
from typing import NamedTuple

from django.template.loader import render_to_string
from django.utils import timezone, translation
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from confweb.events.models import Event
from confweb.mail.letters import Letter
from confweb.preferences.audiences import Audience
from confweb.preferences.links import Holder, mail_key
from confweb.preferences.models import Call

INVITATION = "invitation"


class LatestMail(NamedTuple):
    """The latest mail that held a link."""

    reminder: bool
    state: str
    created: dt.datetime


def posted(event: Event) -> dict[str, LatestMail]:
    """By `mail_key`."""
    mails = event.mails.filter(key__startswith="link:").values_list("key", "state", "created")
    return {
        key[: key.rindex(":") + 1]: LatestMail(not key.endswith(INVITATION), state, created)
        for key, state, created in mails
    }


def deadline_text(call: Call, audience: Audience) -> str:
    if call.deadline is None:
        return ""
    zone = audience.time_zone(call.event)
    local = call.deadline.astimezone(zone)
    return f"{date_format(local)} {local:%H:%M} ({zone})"


def invitations(
    call: Call, audience: Audience, people: Iterable[Holder], site: str
) -> list[Letter]:
    return [
        _letter(call, audience, one, site, INVITATION) for one in people if not one.link.revoked
    ]


def reminders(call: Call, audience: Audience, people: Iterable[Holder], site: str) -> list[Letter]:
    """For those who were invited and still owe an answer; at most one a day."""
    invited, awaited = posted(call.event), audience.awaited(call.event)
    today = str(timezone.now().astimezone(audience.time_zone(call.event)).date())
    return [
        _letter(call, audience, Holder(person, link), site, today, link.key in awaited)
        for person, link in people
        if not link.revoked and mail_key(link) in invited
        if not link.answered or link.key in awaited
    ]


def _letter(
    call: Call, audience: Audience, holder: Holder, site: str, occasion: str, awaited: bool = False
) -> Letter:
    person, link = holder
    reminder = occasion != INVITATION
    with translation.override(link.language or call.language):
        subject = _("%(event)s: your preferences")
        if reminder:
            subject = _("%(event)s: a reminder to give your preferences")
        context = {
            "link": link,
            "call": call,
            "url": site + link.get_absolute_url(),
            "purpose": str(audience.purpose),
            "deadline": deadline_text(call, audience),
            "unanswered": reminder and not link.answered,
            "awaited": awaited,
        }
        body = render_to_string("preferences/invitation.txt", context).strip() + "\n"
    key = mail_key(link) + occasion
    return Letter(person.name, person.email, subject % {"event": call.event.name}, body, key)
