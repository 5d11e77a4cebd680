"""The index of authors, chairs and the people of fixed items."""

from __future__ import annotations

import unicodedata
from dataclasses import dataclass, field

from scheduler_core.programme.exports.agenda import Agenda, Participant, Plenary, Session, Talk

OTHER_SCRIPTS = "#"
_SUFFIXES = {"jr", "jr.", "sr", "sr.", "ii", "iii", "iv"}
# Letters that have no accent to take off.
_PLAIN = str.maketrans({"ł": "l", "ø": "o", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"})


@dataclass
class Listing:
    person: Participant
    talks: list[Talk] = field(default_factory=list)
    chaired: list[Session] = field(default_factory=list)
    # By their keys.
    items: dict[str, Plenary] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.name = filing_name(self.person.name)
        self.folded = fold(self.name)
        initial = self.folded[:1].upper()
        self.initial = initial if "A" <= initial <= "Z" else OTHER_SCRIPTS


def author_index(agenda: Agenda) -> dict[str, Listing]:
    """By participant id, in the order of an index."""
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
    return {own.person.id: own for own in sorted(found.values(), key=_order)}


def fold(text: str) -> str:
    """Without case, width or accents. Kana keep their voicing marks."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text).casefold().translate(_PLAIN)
    return unicodedata.normalize("NFC", "".join(c for c in letters if not "\u0300" <= c < "\u0370"))


def filing_name(name: str) -> str:
    """ "Lovelace, Ada". A name in an East Asian script has the family name first already."""
    words = name.split()
    suffix = [words.pop()] if len(words) > 2 and words[-1].lower() in _SUFFIXES else []
    words[-1:] = [word.removesuffix(",") for word in words[-1:]]
    if "," in "".join(words) or any(unicodedata.east_asian_width(c) == "W" for c in name):
        return name
    return f"{words[-1]}, {' '.join(words[:-1] + suffix)}" if len(words) > 1 else name


def _order(listing: Listing) -> tuple[bool, bytes]:
    """Readings are not known, but JIS orders the common kanji by their usual one."""
    text = listing.folded.replace(",", "\t")
    return listing.initial == OTHER_SCRIPTS, text.encode("euc_jp", errors="backslashreplace")
