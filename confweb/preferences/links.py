"""Keeping one link for each person of an audience."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from functools import cached_property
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
from scheduler_core.tables.reused_ids import same_person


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


def _names(person: Invitee) -> set[str]:
    return set(map(name_key, (person.name, *person.spellings)))


def _is_for(link: PersonalLink, person: Invitee) -> bool:
    """An id or an address may pass to someone else, so the name must agree too."""
    if name_key(link.name) in _names(person):
        return True
    same_address = bool(link.email) and link.email.casefold() == person.email.casefold()
    return same_address and same_person(link.name, link.email, person.name, person.email)


def holders(call: Call, audience: Audience) -> list[Holder]:
    """Everyone, with a link that is made or brought up to date where need be.

    The link of someone who has left the data is kept, and works again if they return.
    """
    people = {person.key: person for person in audience.people(call.event)}
    links = {link.key: link for link in call.links.filter(merged_into=None)}
    left = _Left(links, people)
    if any(_outdated(links.get(key), one) or left.respelt(one) for key, one in people.items()):
        links = _update(call, people)
    return [Holder(person, links[key]) for key, person in people.items()]


def holder_of(link: PersonalLink, audience: Audience) -> Holder | None:
    """The person whose form the link opens, if it still opens one, with their present link."""
    link = link.merged_into or link
    person = audience.find(link.call.event, link.key)
    if person is None or not _is_for(link, person):
        everyone, token = holders(link.call, audience), link.token
        link.refresh_from_db()
        pk = (link.merged_into_id or link.pk) if link.token == token else None
        found = next((one for one in everyone if one.link.pk == pk), None)
        if found is None:
            return None
        person, link = found
    return None if link.revoked or _readdressed(link, person) else Holder(person, link)


def _outdated(link: PersonalLink | None, person: Invitee) -> bool:
    return link is None or link.name != person.name or person.email not in ("", link.email)


class _Left:
    """The links whose keys are nobody's any more."""

    def __init__(self, links: dict[str, PersonalLink], people: dict[str, Invitee]) -> None:
        self._people, self._taken = people, set[int]()
        self._named: dict[str, list[PersonalLink]] = defaultdict(list)
        self._addressed: dict[str, list[PersonalLink]] = defaultdict(list)
        for link in (link for key, link in links.items() if key not in people):
            self._named[name_key(link.name)].append(link)
            self._addressed[link.email.casefold()].append(link)

    @cached_property
    def _namesakes(self) -> Counter[str]:
        return Counter(name_key(person.name) for person in self._people.values())

    def respelt(self, person: Invitee) -> list[PersonalLink]:
        """Those that were made for another spelling of the person's name."""
        others = sorted(_names(person) - {name_key(person.name)}) if person.spellings else ()
        return [link for name in others for link in self._named.get(name, ())]

    def _moved(self, person: Invitee) -> list[PersonalLink]:
        """By address, or else by a name that nobody shares."""
        addressed = self._addressed.get(person.email.casefold(), []) if person.email else []
        name = name_key(person.name)
        named = self._named.get(name, []) if self._namesakes[name] == 1 else []
        return [
            *(link for link in addressed if _is_for(link, person)),
            *(link for link in named if len(named) == 1 and not _readdressed(link, person)),
        ]

    def claim(self, person: Invitee, own: PersonalLink | None) -> list[PersonalLink]:
        """All the person's links. The first is the one to go on with."""
        moved = [link for link in self._moved(person) if link.pk not in self._taken]
        found = {link.pk: link for link in [*([own] if own else moved[:1]), *self.respelt(person)]}
        links = [link for pk, link in found.items() if pk not in self._taken]
        self._taken.update(found)
        return sorted(links, key=lambda one: one.email.casefold() != person.email.casefold())


@transaction.atomic
def _update(call: Call, people: dict[str, Invitee]) -> dict[str, PersonalLink]:
    """A link follows its person when a corrected name or a new id gives them another key."""
    call.event.lock()
    links, added = {link.key: link for link in call.links.filter(merged_into=None)}, []
    for key in [key for key in links.keys() & people if not _is_for(links[key], people[key])]:
        displaced = links.pop(key)
        _set_aside(displaced)
        links[displaced.key] = displaced
    left = _Left(links, people)
    for key, person in people.items():
        if not (own := left.claim(person, links.get(key))):
            added.append(PersonalLink(call=call, key=key, name=person.name, email=person.email))
            continue
        link, *others = own
        if _readdressed(link, person):
            replace_token(link, revoked=link.revoked)
        for other in others:
            _merge(other, link)
        if others or link.key != key or _outdated(link, person):
            link.key, link.name, link.email = key, person.name, person.email or link.email
            link.save()
            links[key] = link
    return links | {link.key: link for link in PersonalLink.objects.bulk_create(added)}


def _set_aside(link: PersonalLink) -> None:
    link.key = f"former holder {link.pk}"
    link.save(update_fields=["key", "merged_into"])


def _merge(link: PersonalLink, into: PersonalLink) -> None:
    """The caller saves `into`."""
    into.answer, into.answered = link.answer | into.answer, into.answered or link.answered
    into.language = into.language or link.language
    link.merged.update(merged_into=into)
    link.merged_into = into
    _set_aside(link)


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
    for merged in link.merged.all():
        _take_back_mail(merged)
        merged.delete()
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


def follow_keys(event: Event, moved: Mapping[str, str]) -> None:
    """Several ids have changed at once, and some may have changed places."""
    links = PersonalLink.objects.filter(call__event=event)
    moving = [(link, moved[link.key]) for link in links.filter(key__in=moved)]
    for link in links.filter(key__in={*moved, *moved.values()}):
        _set_aside(link)
    for link, key in moving:
        link.key = key
        link.save(update_fields=["key"])


def follow_spelling(event: Event, old: str, new: str) -> None:
    """Where keys are made of names: the link is found again by the corrected name."""
    PersonalLink.objects.filter(call__event=event, name=old).update(name=new)


def follow_name(event: Event, person: Invitee) -> None:
    """A name that is corrected on its own page is still the same person's."""
    PersonalLink.objects.filter(call__event=event, key=person.key).update(name=person.name)
