"""Keeping one link for each person of an audience."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from django.conf import settings
from django.db import transaction
from django.utils.translation import get_language

from confweb.accounts.tokens import new_token
from confweb.events.models import Event
from confweb.mail.models import State
from confweb.preferences.audiences import Audience, Invitee
from confweb.preferences.models import Call, PersonalLink
from scheduler_core.tables.names import name_key


class Holder(NamedTuple):
    person: Invitee
    link: PersonalLink


def call_of(event: Event, audience: Audience) -> Call:
    defaults = {"language": event_language(event)}
    return event.calls.get_or_create(audience=audience.slug, defaults=defaults)[0]


def event_language(event: Event) -> str:
    """The language that the organisers chose for mail, or else the reader's."""
    chosen = event.calls.order_by("pk").values_list("language", flat=True).first()
    return chosen or get_language() or settings.LANGUAGE_CODE


def language_of(event: Event, slug: str) -> Callable[[str], str]:
    """The language in which to write to a person, by key."""
    call = event.calls.filter(audience=slug).first()
    chosen = dict(call.links.values_list("key", "language")) if call else {}
    usual = call.language if call else event_language(event)
    return lambda key: chosen.get(key) or usual


def _readdressed(link: PersonalLink, person: Invitee) -> bool:
    """A corrected address means that the old link may have reached a stranger."""
    return bool(link.email and person.email) and link.email.casefold() != person.email.casefold()


def _is_for(link: PersonalLink, person: Invitee) -> bool:
    """An upload may give an id to someone else, so the name or the address must agree too."""
    same_address = bool(link.email) and link.email.casefold() == person.email.casefold()
    return same_address or name_key(link.name) == name_key(person.name)


def holders(call: Call, audience: Audience) -> list[Holder]:
    """Everyone, with a link that is made or brought up to date where need be.

    The link of someone who has left the data is kept, and works again if they return.
    """
    people = {person.key: person for person in audience.people(call.event)}
    links = {link.key: link for link in call.links.all()}
    if any(_outdated(links.get(key), person) for key, person in people.items()):
        links = _update(call, people)
    return [Holder(person, links[key]) for key, person in people.items()]


def holder_of(link: PersonalLink, audience: Audience) -> Invitee | None:
    """The person whose form the link opens, if it still opens one."""
    person = audience.find(link.call.event, link.key)
    if person and not _is_for(link, person):
        person = None
    if person is None and link.email:
        moved = (one for one in holders(link.call, audience) if one.link.token == link.token)
        person = next((one.person for one in moved), None)
        link.refresh_from_db(fields=["key"])
    return None if person is None or _readdressed(link, person) else person


def _outdated(link: PersonalLink | None, person: Invitee) -> bool:
    return link is None or link.name != person.name or person.email not in ("", link.email)


@transaction.atomic
def _update(call: Call, people: dict[str, Invitee]) -> dict[str, PersonalLink]:
    """A link follows its address when a corrected name or a new id gives the person another key."""
    call.event.lock()
    links, added = {link.key: link for link in call.links.all()}, []
    for key in [key for key in links.keys() & people if not _is_for(links[key], people[key])]:
        displaced = links.pop(key)
        displaced.key = f"former holder {displaced.pk}"
        displaced.save(update_fields=["key"])
        links[displaced.key] = displaced
    left = {link.email.casefold(): link for key, link in links.items() if key not in people}
    left.pop("", None)
    for key, person in people.items():
        link = links.get(key) or left.pop(person.email.casefold(), None)
        if link is None:
            added.append(PersonalLink(call=call, key=key, name=person.name, email=person.email))
        elif link.key != key or _outdated(link, person):
            if _readdressed(link, person):
                _take_back_mail(link)
                link.token = new_token()
            link.key, link.name, link.email = key, person.name, person.email or link.email
            link.save(update_fields=["key", "name", "email", "token"])
            links[key] = link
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


def follow_key(event: Event, old: str, new: str | None) -> None:
    """A person's id has changed. With no new one they are deleted, and their link with them.

    Or the link would open the form of whoever gets the old id next.
    """
    links = PersonalLink.objects.filter(call__event=event)
    for link in links.filter(key=old if new is None else new):
        _take_back_mail(link)
        link.delete()
    if new is not None:
        links.filter(key=old).update(key=new)


def follow_name(event: Event, person: Invitee) -> None:
    """A name that is corrected on its own page is still the same person's."""
    PersonalLink.objects.filter(call__event=event, key=person.key).update(name=person.name)
