"""One author and their papers, read without loading the whole event."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.db.models import Q

from confweb.events.models import Event
from confweb.planners.programme import models
from confweb.planners.programme.preferences.outline import Outline, outline_of
from confweb.preferences.audiences import Invitee
from confweb.preferences.models import Call
from scheduler_core.programme.problem import Paper, Person
from scheduler_core.programme.problem.people import People, people_of, speaker_of
from scheduler_core.tables.names import name_key


class OwnPaper(NamedTuple):
    """`facts` holds what says who is who; `speaks` is whether this author gives the talk."""

    row: models.Paper
    facts: Paper
    speaks: bool


@dataclass(frozen=True)
class Author:
    invitee: Invitee
    papers: list[OwnPaper]

    @property
    def spoken(self) -> list[models.Paper]:
        return [paper.row for paper in self.papers if paper.speaks]

    @property
    def has_namesake(self) -> bool:
        return self.invitee.key != name_key(self.invitee.name)

    def availability(self, answer: dict[str, Any]) -> dict[str, Any]:
        """A paper stores only its speaker's; another author's is kept in their link's `answer`."""
        if not self.spoken:
            return {name: answer.get(name, empty) for name, empty in _NO_LIMITS.items()}
        return {
            "unavailable": list(dict.fromkeys(b for row in self.spoken for b in row.unavailable)),
            "time_zone": max(row.time_zone for row in self.spoken),
        }


_NO_LIMITS: dict[str, Any] = {"unavailable": [], "time_zone": ""}


def invitees(people: People, papers: Iterable[Paper]) -> list[Invitee]:
    emails: dict[str, str] = {}
    for person in (person for paper in papers for person in people_of(paper) if person.email):
        emails.setdefault(people.key(person), person.email)
    return [
        Invitee(key, people.names[key], emails.get(key, ""), ", ".join(own))
        for key, own in people.papers.items()
    ]


def _find_author(outline: Outline, key: str) -> Author | None:
    """`key` is as `People` gives it: the name's key, then for a namesake a space and an address."""
    rows, papers, people = _under_name(outline, key.partition(" ")[0])
    invitee = next((one for one in invitees(people, papers) if one.key == key), None)
    own = [
        OwnPaper(row, paper, people.speaker[paper.id] == key)
        for row, paper in zip(rows, papers, strict=True)
        if key in people.authors[paper.id]
    ]
    return Author(invitee, own) if invitee else None


def author_of_link(event: Event, key: str) -> Author | None:
    """Cached on the request's `event` for one data version, as a request needs it twice."""
    found = vars(event).setdefault("_authors_of_links", {})
    if (key, event.data_version) not in found:
        found[key, event.data_version] = _find_author(outline_of(event), key)
    return found[key, event.data_version]


def _under_name(outline: Outline, name: str) -> tuple[list[models.Paper], list[Paper], People]:
    """The records that are needed to tell apart the people who share a name."""
    written = models.Authorship.objects.filter(author__in=outline.spellings.get(name, ()))
    own = Q(pk__in=written.values("paper")) | Q(pk__in=outline.spoken.get(name, ()))
    rows = list(models.Paper.objects.filter(own, withdrawn=False))
    authors = defaultdict(list)
    for paper, author, home, email in models.Authorship.objects.filter(paper__in=rows).values_list(
        "paper", "author__name", "author__affiliation__name", "author__email"
    ):
        authors[paper].append(Person(author, home or "", email))
    papers = [Paper(r.code, r.title, tuple(authors[r.pk]), r.speaker, r.email) for r in rows]
    return rows, papers, People(papers, outline.chairs.get(name, ()))


def _author_of(outline: Outline, person: Person) -> Author | None:
    return _find_author(outline, _under_name(outline, name_key(person.name))[2].key(person))


def change_speaker(call: Call, paper: OwnPaper, name: str) -> None:
    """Name another speaker. The address, availability and time zone go with each person."""
    row, old, outline = paper.row, speaker_of(paper.facts), Outline(call.event)
    new = _author_of(outline, next(p for p in people_of(paper.facts) if p.name == name))
    if old and (leaving := _author_of(outline, old)):
        for link in call.links.filter(key=leaving.invitee.key):
            link.answer |= leaving.availability(link.answer)
            link.save(update_fields=["answer"])
        _keep_address(row, old)
    assert new
    answer = call.links.filter(key=new.invitee.key).values_list("answer", flat=True).first()
    values = {"speaker": name, "email": new.invitee.email, **new.availability(answer or {})}
    models.Paper.objects.filter(pk=row.pk).update(**values)


def _keep_address(row: models.Paper, speaker: Person) -> None:
    """Move an address that only the paper holds to its author, whose link depends on it."""
    unaddressed = row.authorships.filter(author__name=speaker.name, author__email="")
    if speaker.email and (authorship := unaddressed.select_related("author").first()):
        old = authorship.author
        same = {"name": old.name, "affiliation_id": old.affiliation_id, "email": speaker.email}
        known = models.Author.objects.filter(event=row.event_id, **same).first()
        authorship.author = known or models.Author.objects.create(
            event_id=row.event_id, number=old.number, **same
        )
        authorship.save(update_fields=["author"])
        if not old.authorships.exists():
            old.delete()
