"""Who is who among authors, speakers, chairs and attendees."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace

from scheduler_core.programme.problem import Chair, Paper, Person
from scheduler_core.tables.names import name_key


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


class People:
    """Gives each person one key. Equal names are one person unless addresses tell them apart.

    `authors`, `speaker` and `affiliation` are by paper id; `names` and `papers` by key.
    """

    def __init__(self, papers: Collection[Paper], chairs: Iterable[Chair] = ()) -> None:
        listed = {paper.id: people_of(paper) for paper in papers}
        everyone = [person for people in listed.values() for person in people]
        everyone += [Person(chair.name, chair.affiliation, chair.email) for chair in chairs]
        self._addresses: dict[str, dict[str, str]] = defaultdict(dict)
        for person in everyone:
            if person.email:
                homes = self._addresses[name_key(person.name)]
                homes.setdefault(person.email.casefold(), name_key(person.affiliation))

        self.names = {self.key(person): person.name for person in reversed(everyone)}
        self.authors = {i: tuple(dict.fromkeys(map(self.key, own))) for i, own in listed.items()}
        self.speaker = {i: keys[0] if keys else "" for i, keys in self.authors.items()}
        self.affiliation = {
            i: name_key(own[0].affiliation) if own else "" for i, own in listed.items()
        }
        self.papers: dict[str, list[str]] = {}
        for i, keys in self.authors.items():
            for key in keys:
                self.papers.setdefault(key, []).append(i)

    def key(self, person: Person | Chair) -> str:
        """A namesake with no address is taken for the one of the same affiliation, or the first."""
        name = name_key(person.name)
        homes = self._addresses.get(name, {})
        if len(homes) < 2:
            return name
        alike = (email for email, home in homes.items() if home == name_key(person.affiliation))
        return f"{name} {person.email.casefold() or next(alike, next(iter(homes)))}"
