"""Who is who among authors, speakers, chairs, panellists and attendees."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import lru_cache

from scheduler_core.programme.problem import Chair, Paper, Person, PersonRecord
from scheduler_core.tables.names import name_key

Named = Person | Chair | PersonRecord


def speaker_of(paper: Paper) -> Person | None:
    """The named speaker, or else the first author, with the paper's address if they have none."""
    named = (a for a in paper.authors if name_key(a.name) == name_key(paper.speaker))
    if paper.speaker:
        speaker = next(named, Person(paper.speaker))
    elif paper.authors:
        speaker = paper.authors[0]
    else:
        return None
    return speaker if speaker.email or not paper.email else replace(speaker, email=paper.email)


def people_of(paper: Paper) -> list[Person]:
    """The authors, with the speaker first even where the speaker is not one of them."""
    if (speaker := speaker_of(paper)) is None:
        return []
    return [speaker, *(a for a in paper.authors if name_key(a.name) != name_key(speaker.name))]


@lru_cache(maxsize=1 << 14)
def affiliation_parts(affiliation: str) -> dict[str, str]:
    """The spelling of each part of a joint affiliation, by key. "N/A" and "A/S" are not joint."""
    parts = [part.strip() for part in re.split(r"(?<!\b[A-Za-z])[/／]", affiliation)]
    return {name_key(part): part for part in parts if name_key(part)}


class People:
    """Gives each person one key. Equal names are one person unless addresses tell them apart.

    `authors`, `speaker` and `affiliations` are by the id of the paper or presentation; `names`,
    `papers` and `records` are by key. A record joins a person's spellings, and gives the
    affiliation where a paper or a chair's row has none.
    """

    def __init__(
        self,
        papers: Collection[Paper],
        chairs: Iterable[Chair] = (),
        records: Collection[PersonRecord] = (),
    ) -> None:
        self._spellings = {
            name_key(spelling): name_key(record.name)
            for record in records
            for spelling in record.also_known_as
        }
        # A spelling that has a record of its own is that person's.
        self._spellings |= {name_key(record.name): name_key(record.name) for record in records}
        listed = {paper.id: people_of(paper) for paper in papers}
        everyone: list[Named] = [*records, *(p for own in listed.values() for p in own), *chairs]
        self._addresses: dict[str, dict[str, str]] = defaultdict(dict)
        for person in everyone:
            if person.email:
                homes = self._addresses[self._name(person)]
                homes.setdefault(person.email.casefold(), name_key(person.affiliation))
        self._join_addresses(records, everyone[len(records) :])
        self.names = {self.key(person): person.name for person in reversed(everyone)}
        self.records = {self.key(record): record for record in reversed(list(records))}
        self.authors = {i: tuple(dict.fromkeys(map(self.key, own))) for i, own in listed.items()}
        self.speaker = {i: keys[0] if keys else "" for i, keys in self.authors.items()}
        self.affiliations = {
            i: self.affiliations_of(own[0]) if own else {} for i, own in listed.items()
        }
        self.papers: dict[str, list[str]] = {}
        for i, keys in self.authors.items():
            for key in keys:
                self.papers.setdefault(key, []).append(i)

    def _join_addresses(self, records: Collection[PersonRecord], named: list[Named]) -> None:
        """A name's only record makes no namesake: not by its address, nor by its spellings'."""
        rows = defaultdict(list)
        for record in records:
            rows[self._name(record)].append(record)
        by_spelling: dict[str, set[str]] = defaultdict(set)
        for person in named if rows else ():
            if person.email:
                by_spelling[name_key(person.name)].add(person.email.casefold())
        for name, (record, *others) in rows.items():
            spellings = map(name_key, (record.name, *record.also_known_as))
            if not others and all(len(by_spelling[spelling]) < 2 for spelling in spellings):
                self._addresses.pop(name, None)

    def _name(self, person: Named) -> str:
        return self.main_spelling(person.name)

    def main_spelling(self, spelling: str) -> str:
        """The `name_key` that all of a person's recorded spellings share, as do any namesakes."""
        name = name_key(spelling)
        return self._spellings.get(name, name)

    def key(self, person: Named) -> str:
        """A namesake with no address is taken for the one of the same affiliation, or the first."""
        name = self._name(person)
        homes = self._addresses.get(name, {})
        if len(homes) < 2:
            return name
        alike = (email for email, home in homes.items() if home == name_key(person.affiliation))
        return f"{name} {person.email.casefold() or next(alike, next(iter(homes)))}"

    def affiliations_of(self, person: Named) -> dict[str, str]:
        record = None if person.affiliation else self.records.get(self.key(person))
        return affiliation_parts((record or person).affiliation)
