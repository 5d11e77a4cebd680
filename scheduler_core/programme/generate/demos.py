"""A believable conference to try the product on, with a few things for the data check to find."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from random import Random

from scheduler_core.programme.generate import english, japanese
from scheduler_core.programme.generate.vocabulary import Field, Vocabulary
from scheduler_core.programme.problem import (
    Block,
    Chair,
    FixedItem,
    Paper,
    Person,
    Problem,
    Room,
    Settings,
    SimilarTopics,
    Topic,
)

_PAPERS_BY_FIELD = (16, 15, 16, 12, 16, 14, 16, 15)
_SEATS = (300, 120, 80, 60)
_SESSION_STARTS = (10 * 60 + 15, 12 * 60 + 45, 14 * 60 + 20, 15 * 60 + 55)
_SENIORS_A_FIELD = 5
_CHAIRS_A_FIELD = 3


def demo(language: str = "en") -> Problem:
    """120 papers over two days, next September. Japanese for "ja", else English."""
    words = japanese.VOCABULARY if language.startswith("ja") else english.VOCABULARY
    first_day = dt.date(dt.date.today().year + 1, 9, 8)
    first_day += dt.timedelta((1 - first_day.weekday()) % 7)
    return _Demo(words, Random(1), first_day).build()


class _Demo:
    def __init__(self, words: Vocabulary, random: Random, first_day: dt.date) -> None:
        self.words, self.random = words, random
        self.days = first_day, first_day + dt.timedelta(1)
        self.names = list(product(words.given_names.split(), words.family_names.split()))
        random.shuffle(self.names)
        self.seniors = {
            field: [self._person(home) for home in random.sample(words.homes, _SENIORS_A_FIELD)]
            for field in words.fields
        }

    def build(self) -> Problem:
        words, names = self.words, [field.name for field in self.words.fields]
        papers = [p for n, size in enumerate(_PAPERS_BY_FIELD) for p in self._papers(n, size)]
        ids = self.random.sample(range(101, 101 + len(papers)), len(papers))
        papers = [replace(paper, id=str(i)) for paper, i in zip(papers, ids, strict=True)]
        self._add_wishes(papers)
        self._add_faults(papers)
        return Problem(
            papers=tuple(sorted(papers, key=lambda paper: paper.id)),
            topics=tuple(map(Topic, names)),
            blocks=tuple(
                Block(f"{number}{letter}", day, start, start + 80, 4)
                for number, day in enumerate(self.days, 1)
                for letter, start in zip("ABCD", _SESSION_STARTS, strict=True)
            ),
            rooms=tuple(map(Room, words.rooms, _SEATS)),
            fixed_items=self._fixed_items(),
            chairs=tuple(self._chairs()),
            similar_topics=tuple(map(SimilarTopics, names[:4:2], names[1:4:2])),
            settings=Settings(name=words.name, time_zone=words.time_zone),
        )

    def _person(self, home: str) -> Person:
        given, family = self.names.pop()
        name = self.words.people.format(given=given, family=family)
        mailbox = f"{given}.{family}".lower()
        mailbox = mailbox if mailbox.isascii() else f"member{len(self.names)}"
        return Person(name, home, f"{mailbox}@example.org")

    def _papers(self, number: int, size: int) -> Iterator[Paper]:
        random, fields = self.random, self.words.fields
        field, neighbour = fields[number], fields[number ^ 1]
        for subject, method in list(product(field.subjects, field.methods))[:size]:
            senior = random.choice(self.seniors[field])
            juniors = [self._person(senior.affiliation) for _ in range(random.randint(1, 2))]
            broad = random.random() < 0.3
            other = neighbour if broad else random.choice([f for f in fields if f is not field])
            guests = [random.choice(self.seniors[other])] if random.random() < 0.25 else []
            title, abstract = self._text(subject, method)
            yield Paper(
                id="",
                title=title,
                authors=(*juniors, *guests, senior),
                email=juniors[0].email,
                topics=(field.name, other.name) if broad or guests else (field.name,),
                keywords=(subject, method),
                abstract=abstract,
            )

    def _text(self, subject: str, method: str) -> tuple[str, str]:
        random, words = self.random, self.words
        parts = {"subject": subject, "method": method, "setting": random.choice(words.settings)}
        title = random.choice(words.titles).format(**parts)
        sentences = (random.choice(choices) for choices in words.abstracts)
        abstract = (" " if subject.isascii() else "").join(sentences)
        return title[0].upper() + title[1:], abstract.format(gain=random.randint(8, 40), **parts)

    def _add_wishes(self, papers: list[Paper]) -> None:
        """`papers` are still in order of subject, so neighbours in the list belong together."""
        for first in (0, 32, 60):
            papers[first + 1] = replace(papers[first + 1], after=papers[first].id)
        for place, away in ((9, self.days[0]), (40, self.days[1]), (70, "1A"), (100, "2D")):
            papers[place] = replace(papers[place], unavailable=(str(away),))

    def _add_faults(self, papers: list[Paper]) -> None:
        def add_author(place: int, person: Person) -> None:
            papers[place] = replace(papers[place], authors=(*papers[place].authors, person))

        for place, name in zip((5, 25, 50), (self.words.twins[0], *self.words.twins), strict=True):
            add_author(place, Person(name, self.words.homes[2]))
        for place, home in zip((80, 90), self.words.twin_homes, strict=True):
            add_author(place, self._person(home))
        papers[110] = replace(papers[110], after="99")

    def _chairs(self) -> Iterator[Chair]:
        for field in self.words.fields:
            yield from (self._chair(p, field) for p in self.seniors[field][:_CHAIRS_A_FIELD])
            yield self._chair(self._person(self.random.choice(self.words.homes)), field)

    def _chair(self, person: Person, field: Field) -> Chair:
        return Chair(person.name, person.affiliation, person.email, (field.name,), max_sessions=2)

    def _fixed_items(self) -> tuple[FixedItem, ...]:
        words, (first, second) = self.words, self.days
        return (
            FixedItem(words.opening, first, 9 * 60, 10 * 60, place=words.hall),
            FixedItem(words.dinner, first, 18 * 60 + 30, 21 * 60),
            FixedItem(words.keynote, second, 9 * 60, 10 * 60, place=words.hall),
            FixedItem(words.closing, second, 17 * 60 + 30, 18 * 60, place=words.hall),
        )
