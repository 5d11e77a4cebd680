"""Whole conferences of any size, built around a programme with no clash."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterator
from dataclasses import replace
from itertools import cycle, product
from random import Random

from scheduler_core.programme.generate import venues
from scheduler_core.programme.generate.authoring import Writer
from scheduler_core.programme.generate.languages import vocabulary
from scheduler_core.programme.generate.vocabulary import Field
from scheduler_core.programme.problem import (
    POSTER,
    Block,
    Chair,
    FixedItem,
    Format,
    Paper,
    Person,
    Problem,
    Room,
    Settings,
    SimilarTopics,
    Topic,
)
from scheduler_core.programme.problem.clock import span_of, write_hours
from scheduler_core.programme.problem.plan import Plan, Session

_FIRST_DAY = dt.date(2030, 9, 10)
_LONG, _SHORT = 20, 10
# Long and short talks in a session. These fill 95% of the time.
_PATTERNS = ((4, 0), (3, 2), (4, 0), (3, 1), (2, 3))
# A field has one room for one day, and posters. Of every eight, one has a panel and one a group.
_PAPERS_A_FIELD, _PANEL, _GROUP = 15, 1, 4
_SENIORS_A_FIELD, _CHAIRS_A_FIELD = 5, 3
_BROAD, _GUEST, _AWAY, _CHAINED = 0.3, 0.25, 0.05, 0.05


def conference(papers: int, seed: int = 1) -> Problem:
    """Talks of two lengths, posters, organised sessions, keynotes, panels, absences and chairs."""
    return planted_conference(papers, seed)[0]


def planted_conference(
    papers: int, seed: int = 1, language: str = "en", first_day: dt.date = _FIRST_DAY
) -> tuple[Problem, Plan]:
    """With its hidden programme, which keeps every hard rule and absence but names no chairs."""
    if papers < 2 * _PAPERS_A_FIELD:
        raise ValueError(f"a whole conference needs at least {2 * _PAPERS_A_FIELD} papers")
    return _Conference(papers, Random(seed), language, first_day).build()


class _Conference:
    def __init__(self, size: int, random: Random, language: str, first_day: dt.date) -> None:
        self.size, self.random = size, random
        self.words = words = vocabulary(language)
        self.writer = writer = Writer(words, size // _PAPERS_A_FIELD, random)
        self.days = [first_day + dt.timedelta(n) for n in range(2 + (size >= 300) + (size >= 2000))]
        self.rooms = venues.talk_rooms(words, -(-len(writer.fields) // len(self.days)))
        self.blocks = [
            venues.day_blocks(number, day, self.rooms, words.foyer)
            for number, day in enumerate(self.days, 1)
        ]
        self.seniors = {
            field: [writer.person(home) for home in random.sample(writer.homes, _SENIORS_A_FIELD)]
            for field in writer.fields
        }
        self.ids = (str(n) for n in random.sample(range(101, 101 + size), size))
        self.room_of: dict[tuple[Person, str], str] = {}
        self.papers: list[Paper] = []
        self.sessions: list[Session] = []
        self.posters: list[list[str]] = [[] for _ in self.days]
        self.items = list(venues.plenaries(words, self.days, writer.person))

    def build(self) -> tuple[Problem, Plan]:
        words, fields = self.words, self.writer.fields
        self._lay_talks()
        for field, day, _ in zip(
            cycle(fields), cycle(range(len(self.days))), range(self.size - len(self.papers))
        ):
            poster = self._paper(field, self.blocks[day][-1], words.foyer)
            self.papers.append(replace(poster, formats=(words.poster,)))
            self.posters[day].append(poster.id)
        for blocks, ids in zip(self.blocks, self.posters, strict=True):
            self.sessions.append(Session(blocks[-1].id, words.foyer, tuple(ids)))
        boards = 5 * (max(map(len, self.posters)) // 5 + 1)
        names = [field.name for field in fields]
        problem = Problem(
            papers=tuple(sorted(self.papers, key=lambda paper: int(paper.id))),
            topics=tuple(map(Topic, names)),
            blocks=tuple(block for day in self.blocks for block in day),
            rooms=(*self.rooms, Room(words.foyer, boards=boards)),
            fixed_items=tuple(sorted(self.items, key=span_of)),
            chairs=tuple(self._chairs()),
            # Neighbours in the list are similar, and are planted on different days.
            similar_topics=tuple(map(SimilarTopics, names[::4], names[1::4])),
            settings=Settings(name=words.name, time_zone=words.time_zone),
            formats=(
                Format(words.long_talk, minutes=_LONG, mixes_with=(words.short_talk,)),
                Format(words.short_talk, minutes=_SHORT),
                Format(words.poster, POSTER),
            ),
        )
        return problem, Plan(tuple(self.sessions))

    def _lay_talks(self) -> None:
        patterns, places = cycle(_PATTERNS), product(self.rooms, range(len(self.days)))
        for number, (field, (room, day)) in enumerate(
            zip(self.writer.fields, places, strict=False)
        ):
            for turn, block in enumerate(self.blocks[day][:-1]):
                special = number % 8 if turn == 1 else None
                if special == _PANEL:
                    self._panel(field, block, room.name)
                    continue
                group = self.words.group.format(field=field.name) if special == _GROUP else ""
                talks = list(self._talks(field, block, room.name, next(patterns), group))
                self.papers += talks
                self.posters[day] += (f"{talk.id}/{POSTER}" for talk in talks if talk.formats[1:])
                ids = tuple(talk.id for talk in talks)
                self.sessions.append(Session(block.id, room.name, ids, field.name))

    def _talks(
        self, field: Field, block: Block, room: str, pattern: tuple[int, int], group: str
    ) -> Iterator[Paper]:
        """A short talk has a poster too."""
        words, previous = self.words, ""
        formats: list[tuple[str, ...]] = [(words.long_talk,)] * pattern[0]
        for order, own in enumerate(formats + [(words.short_talk, words.poster)] * pattern[1], 1):
            paper = replace(self._paper(field, block, room), formats=own)
            if group:
                paper = replace(paper, group=group, order=order)
            elif self.random.random() < _CHAINED:
                paper = replace(paper, after=previous)
            previous = paper.id
            yield paper

    def _panel(self, field: Field, block: Block, room: str) -> None:
        people = tuple(self._free(person, block, room) for person in self.seniors[field][-3:])
        title = self.words.panel.format(field=field.name)
        self.items.append(
            FixedItem(title, block.date, block.start, block.end, room, kind="panel", people=people)
        )

    def _free(self, person: Person, block: Block, room: str) -> Person:
        """The person, or a colleague if they are in another room then."""
        here = self.room_of.setdefault((person, block.id), room) == room
        return person if here else self.writer.person(person.affiliation)

    def _paper(self, field: Field, block: Block, room: str) -> Paper:
        random, paper = self.random, self.writer.paper(field)
        senior = self._free(random.choice(self.seniors[field]), block, room)
        authors = [self.writer.person(senior.affiliation) for _ in range(random.randint(1, 2))]
        while (other := random.choice(self.writer.fields)) is field:
            pass
        if guest := random.random() < _GUEST:
            authors.append(self._free(random.choice(self.seniors[other]), block, room))
        if guest or random.random() < _BROAD:
            paper = replace(paper, topics=(field.name, other.name))
        if random.random() < _AWAY:
            away = random.choice([own for own in self.blocks if own[0].date != block.date])[0]
            periods = str(away.date), write_hours(span_of(away))
            paper = replace(paper, unavailable=(random.choice(periods),))
        return replace(paper, id=next(self.ids), authors=(*authors, senior), email=authors[0].email)

    def _chairs(self) -> Iterator[Chair]:
        for field, seniors in self.seniors.items():
            for own in (*seniors[:_CHAIRS_A_FIELD], self.writer.person()):
                yield Chair(own.name, own.affiliation, own.email, (field.name,), max_sessions=2)
