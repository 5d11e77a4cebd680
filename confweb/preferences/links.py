"""Keeping one link for each person of an audience."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

from django.db import transaction
from django.utils.translation import get_language

from confweb.accounts.tokens import new_token
from confweb.events.models import Event
from confweb.mail.models import State
from confweb.preferences.audiences import Audience, Invitee
from confweb.preferences.models import Call, PersonalLink


class Holder(NamedTuple):
    person: Invitee
    link: PersonalLink


def call_of(event: Event, audience: Audience) -> Call:
    defaults = {"language": event_language(event)}
    return event.calls.get_or_create(audience=audience.slug, defaults=defaults)[0]


def event_language(event: Event) -> str:
    """The language that the organisers last chose for mail, or else the reader's."""
    return event.calls.order_by("pk").values_list("language", flat=True).first() or get_language()


def language_of(event: Event, slug: str) -> Callable[[str], str]:
    """The language in which to write to a person, by key."""
    call = event.calls.filter(audience=slug).first()
    chosen = dict(call.links.values_list("key", "language")) if call else {}
    usual = call.language if call else event_language(event)
    return lambda key: chosen.get(key) or usual


def readdressed(link: PersonalLink, person: Invitee) -> bool:
    """A corrected address means that the old link may have reached a stranger."""
    return bool(link.email and person.email) and link.email.casefold() != person.email.casefold()


def holders(call: Call, audience: Audience) -> list[Holder]:
    """Everyone, with a link that is made or brought up to date where need be.

    The link of someone who has left the data is kept, and works again if they return.
    """
    people = {person.key: person for person in audience.people(call.event)}
    links = {link.key: link for link in call.links.all()}
    if any(_outdated(links.get(key), person) for key, person in people.items()):
        links = _update(call, people.values())
    return [Holder(person, links[key]) for key, person in people.items()]


def _outdated(link: PersonalLink | None, person: Invitee) -> bool:
    return link is None or link.name != person.name or person.email not in ("", link.email)


@transaction.atomic
def _update(call: Call, people: Iterable[Invitee]) -> dict[str, PersonalLink]:
    call.event.lock()
    links, added = {link.key: link for link in call.links.all()}, []
    for person in people:
        if (link := links.get(person.key)) is None:
            added.append(PersonalLink(call=call, key=person.key, name=person.name))
            added[-1].email = person.email
        elif _outdated(link, person):
            if readdressed(link, person):
                _take_back_mail(link)
                link.token = new_token()
            link.name, link.email = person.name, person.email or link.email
            link.save(update_fields=["name", "email", "token"])
    return links | {link.key: link for link in PersonalLink.objects.bulk_create(added)}


def mail_key(link: PersonalLink) -> str:
    """How the keys of all mail that holds this link begin."""
    return f"link:{link.pk}:{link.token[:6]}:"


def _take_back_mail(link: PersonalLink) -> None:
    unsent = link.call.event.mails.exclude(state__in=(State.SENT, State.SENDING))
    unsent.filter(key__startswith=mail_key(link)).delete()


@transaction.atomic
def replace_token(link: PersonalLink, revoked: bool) -> None:
    """End the present link. Unless `revoked`, the person gets a new one. Answers stay."""
    _take_back_mail(link)
    link.token, link.revoked = link.token if revoked else new_token(), revoked
    link.save(update_fields=["token", "revoked"])
