"""One person with all that they present or chair, read without loading the whole event."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from django.db.models import Q

from confweb.events.models import Event
from confweb.events.rows import from_row
from confweb.planners.programme import models
from confweb.planners.programme.people.outline import Outline, outline_of
from confweb.preferences.audiences import Invitee
from scheduler_core.programme.problem import Chair, FixedItem, Paper, Person, PersonRecord
from scheduler_core.programme.problem.people import Named, People, people_of
from scheduler_core.tables.names import name_key


class OwnPaper(NamedTuple):
    """`facts` holds who is who, and the formats. `speaks` is whether this author presents it."""

    row: models.Paper
    facts: Paper
    speaks: bool


@dataclass(frozen=True)
class Participant:
    """`written` is the person as a new record must name them to be theirs."""

    invitee: Invitee
    written: Person
    papers: list[OwnPaper]
    records: list[models.Person]
    chairs: list[models.Chair]
    items: list[FixedItem]

    @property
    def spoken(self) -> list[models.Paper]:
        return [paper.row for paper in self.papers if paper.speaks]

    @property
    def has_namesake(self) -> bool:
        return " " in self.invitee.key

    @property
    def names(self) -> set[str]:
        return set(map(name_key, (self.invitee.name, *self.invitee.spellings)))


def invitees(
    people: People, papers: Iterable[Paper], chairs: Iterable[Chair], items: Iterable[FixedItem]
) -> dict[str, Invitee]:
    """Authors, panellists and chairs, by key. A record's address goes before any other."""
    named: list[Named] = [*people.records.values()]
    details = defaultdict(list)
    for paper in papers:
        for person in people_of(paper):
            named.append(person)
            details[people.key(person)].append(paper.id)
    for item in items:
        for person in item.people:
            named.append(person)
            details[people.key(person)].append(item.title)
    for chair in chairs:
        named.append(chair)
        details.setdefault(people.key(chair), [])
    names: dict[str, str] = {}
    emails: dict[str, str] = {}
    for one in named:
        names.setdefault(key := people.key(one), one.name)
        emails[key] = emails.get(key) or one.email
    spellings = {key: record.also_known_as for key, record in people.records.items()}
    return {
        key: Invitee(
            key, names[key], emails[key], ", ".join(dict.fromkeys(own)), spellings.get(key, ())
        )
        for key, own in details.items()
    }


class Namesakes:
    """The rows that are needed to tell apart the people who share a name, however it is spelt."""

    def __init__(self, outline: Outline, name: str) -> None:
        names = outline.spellings_of(name)
        self.items = list({id(i): i for own in names for i in outline.items.get(own, ())}.values())
        texts = {text for own in names for text in outline.written.get(own, ())}
        own = {"event": outline.event_id, "name__in": texts}
        self.records = list(models.Person.objects.filter(**own))
        chairing = not outline.chairing.isdisjoint(names)
        self.chairs = list(models.Chair.objects.filter(**own)) if chairing else []
        self.rows = _papers_under(outline, names)
        self.papers = _with_authors(self.rows)
        self._chairs = [from_row(Chair, vars(row)) for row in self.chairs]
        self._records = [from_row(PersonRecord, vars(row)) for row in self.records]
        self.people = People(self.papers, self._chairs, self._records)

    def participant(self, key: str) -> Participant | None:
        people = self.people
        invitee = invitees(people, self.papers, self._chairs, self.items).get(key)
        if invitee is None:
            return None
        named: list[Named] = [person for paper in self.papers for person in people_of(paper)]
        named += [*self._chairs, *(person for item in self.items for person in item.people)]
        first = next(one for one in named if people.key(one) == key)
        records = zip(self.records, self._records, strict=True)
        chairs = zip(self.chairs, self._chairs, strict=True)
        return Participant(
            invitee,
            Person(invitee.name, first.affiliation, invitee.email if " " in key else ""),
            [
                OwnPaper(row, paper, people.speaker[paper.id] == key)
                for row, paper in zip(self.rows, self.papers, strict=True)
                if key in people.authors[paper.id]
            ],
            [row for row, own in records if people.key(own) == key],
            [row for row, own in chairs if people.key(own) == key],
            [item for item in self.items if key in map(people.key, item.people)],
        )


def _papers_under(outline: Outline, names: Iterable[str]) -> list[models.Paper]:
    authors = [pk for name in names for pk in outline.authors.get(name, ())]
    spoken = [pk for name in names for pk in outline.spoken.get(name, ())]
    written = models.Authorship.objects.filter(author__in=authors).values("paper")
    return list(models.Paper.objects.filter(Q(pk__in=written) | Q(pk__in=spoken), withdrawn=False))


def _with_authors(rows: list[models.Paper]) -> list[Paper]:
    authors = defaultdict(list)
    for paper, author, home, email in models.Authorship.objects.filter(paper__in=rows).values_list(
        "paper", "author__name", "author__affiliation__name", "author__email"
    ):
        authors[paper].append(Person(author, home or "", email))
    return [from_row(Paper, vars(row), authors=tuple(authors[row.pk]), number="") for row in rows]


def paper_facts(row: models.Paper) -> Paper:
    return _with_authors([row])[0]


def participant_of(outline: Outline, person: Named) -> Participant | None:
    namesakes = Namesakes(outline, name_key(person.name))
    return namesakes.participant(namesakes.people.key(person))


def participant_of_link(event: Event, key: str) -> Participant | None:
    """`key` is as `People` gives it: the name's key, then for a namesake a space and an address.

    Cached on the request's `event` for one data version, as a request needs it twice.
    """
    found = vars(event).setdefault("_participants_of_links", {})
    if (key, event.data_version) not in found:
        namesakes = Namesakes(outline_of(event), key.partition(" ")[0])
        found[key, event.data_version] = namesakes.participant(key)
    return found[key, event.data_version]
