"""The index of authors, chairs and the people of fixed items."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field

from scheduler_core.japanese import KANJI
from scheduler_core.programme.exports.agenda import Agenda, Participant, Plenary, Session, Talk
from scheduler_core.programme.exports.filing import (
    OTHER_SCRIPTS,
    filing_name,
    filing_of,
    fold,
    suggested_reading,
)

__all__ = ["OTHER_SCRIPTS", "Listing", "author_index", "fold", "guessed_readings"]

_KANA = re.compile("[ぁ-ゖァ-ヺ]")


@dataclass
class Listing:
    """`items` are by their keys. A `suggested` reading is a guess, so it only serves to sort."""

    person: Participant
    talks: list[Talk] = field(default_factory=list)
    chaired: list[Session] = field(default_factory=list)
    items: dict[str, Plenary] = field(default_factory=dict)
    name: str = ""
    suggested: str = ""
    initial: str = ""


def author_index(agenda: Agenda) -> dict[str, Listing]:
    """By participant id, in the order of an index. The commoner of kana and A to Z comes first."""
    listings = _listings(agenda)
    guessing, order = _is_japanese(agenda, listings), {}
    for own in listings:
        own.name = filing_name(own.person.name)
        if guessing and not own.person.reading and KANJI.search(own.name):
            own.suggested = suggested_reading(own.name)
        own.initial, order[own.person.id] = filing_of(own.name, own.person.reading or own.suggested)
    latin = Counter(own.initial.isascii() for own in listings if own.initial != OTHER_SCRIPTS)
    latin_last = latin[False] > latin[True]
    listings.sort(
        key=lambda own: (
            own.initial == OTHER_SCRIPTS,
            own.initial.isascii() == latin_last,
            order[own.person.id],
        )
    )
    return {own.person.id: own for own in listings}


def guessed_readings(agenda: Agenda) -> list[Listing]:
    """The people with a Japanese name in kanji who have given no reading."""
    if not any(KANJI.search(own.person.name) for own in _listings(agenda)):
        return []
    listings = author_index(agenda).values()
    unread = [own for own in listings if KANJI.search(own.name) and not own.person.reading]
    return unread if any(own.suggested for own in unread) else []


def _listings(agenda: Agenda) -> list[Listing]:
    found: dict[str, Listing] = {}

    def listing(person: Participant) -> Listing:
        return found.get(person.id) or found.setdefault(person.id, Listing(person))

    for talk in agenda.talks.values():
        for author in {author.id: author for author in talk.authors}.values():
            listing(author).talks.append(talk)
    for session in agenda.sessions:
        if session.chair:
            listing(session.chair).chaired.append(session)
    for key, item in agenda.keyed_plenaries.items():
        for person in item.people:
            listing(person).items[key] = item
    return list(found.values())


def _is_japanese(agenda: Agenda, listings: Collection[Listing]) -> bool:
    """A Chinese event's names have no Japanese readings. Most of those have under four signs."""
    texts = [talk.title for talk in agenda.talks.values()]
    texts += [own.person.name + own.person.reading for own in listings]
    if agenda.zone in ("Asia/Tokyo", "Japan") or any(map(_KANA.search, texts)):
        return True
    lengths = [n for own in listings if (n := len(KANJI.findall(own.person.name)))]
    return 2 * sum(n > 3 for n in lengths) >= len(lengths)
