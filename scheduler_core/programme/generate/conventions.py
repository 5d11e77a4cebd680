"""Conventions of any size for benchmarks, built around a programme with no clash."""

from __future__ import annotations

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from random import Random

from scheduler_core.programme.problem import (
    Block,
    Chair,
    Paper,
    Person,
    Problem,
    Room,
    Settings,
    SimilarTopics,
)
from scheduler_core.programme.problem.plan import Plan, Session

_SLOTS = 5
_FULLNESS = 0.93
_STARTS = (9 * 60, 10 * 60 + 30, 13 * 60, 14 * 60 + 30)
_FIRST_DAY = dt.date(2030, 9, 10)
_SYLLABLES = [consonant + vowel for consonant in "bdghkmnprstvz" for vowel in "aeiou"]
_CHAINED = 0.11
_RESTRICTED = 0.1
_WITH_SENIOR_AUTHOR = 0.9


def convention(papers: int, seed: int = 1) -> Problem:
    """Ranked topics, shared authors, chains, unavailability, similar topics and chairs."""
    return planted_convention(papers, seed)[0]


def planted_convention(papers: int, seed: int = 1) -> tuple[Problem, Plan]:
    """The convention and its hidden programme, which keeps every hard rule and every request."""
    if papers < 1:
        raise ValueError("a convention needs at least one paper")
    return _Convention(papers, Random(seed)).build()


class _Convention:
    def __init__(self, size: int, random: Random) -> None:
        self.size, self.random = size, random
        self.taken: set[str] = set()
        days = 1 + (size >= 60) + (size >= 250) + (size >= 2_000)
        self.blocks = [
            Block(
                f"{day + 1}{letter}", _FIRST_DAY + dt.timedelta(day), start, start + 75, _SLOTS, 6
            )
            for day in range(days)
            for letter, start in zip("ABCD", _STARTS, strict=True)
        ]
        places = _FULLNESS * _SLOTS * len(self.blocks)
        self.rooms = [Room(f"Room {n + 1}") for n in range(int(size / places) + 1)]
        self.sessions = list(self._lay_topics())
        self.blocks_of: dict[str, set[str]] = defaultdict(set)
        for session in self.sessions:
            self.blocks_of[session.topic].add(session.block)
        self.topics = list(self.blocks_of)
        self.terms = {topic: [self._word(4) for _ in range(8)] for topic in self.topics}
        self.common_terms = [self._word(4) for _ in range(200)]
        self.homes = [f"{self._word(4).title()} University" for _ in range(max(8, size // 13))]
        # Senior authors write across topics, which is what makes clashes hard to avoid.
        self.seniors = [self._person() for _ in range(max(2, size // 4))]
        self.room_of: dict[tuple[Person, str], str] = {}

    def build(self) -> tuple[Problem, Plan]:
        numbers = self.random.sample(range(1, self.size + 1), self.size)
        ids = (f"P{number:0{len(str(self.size))}}" for number in numbers)
        papers, chairs, sessions = [], [], []
        for session, load in zip(self.sessions, self._loads(), strict=True):
            own = list(self._papers(session, [next(ids) for _ in range(load)]))
            chair = self._chair(session, own)
            papers += own
            chairs.append(chair)
            sessions.append(replace(session, papers=tuple(p.id for p in own), chair=chair.name))
        problem = Problem(
            papers=tuple(sorted(papers, key=lambda paper: paper.id)),
            blocks=tuple(self.blocks),
            rooms=tuple(self.rooms),
            chairs=tuple(sorted(chairs, key=lambda chair: chair.name)),
            similar_topics=tuple(self._similar_topics()),
            settings=Settings(name=f"Generated convention of {self.size}", time_zone="Asia/Tokyo"),
        )
        return problem, Plan(tuple(sessions))

    def _word(self, syllables: int) -> str:
        while (word := "".join(self.random.choices(_SYLLABLES, k=syllables))) in self.taken:
            pass
        self.taken.add(word)
        return word

    def _person(self, home: str = "") -> Person:
        name = f"{''.join(self.random.choices(_SYLLABLES, k=3))} {self._word(4)}".title()
        return Person(name, home or self.random.choice(self.homes))

    def _lay_topics(self) -> Iterator[Session]:
        """Each topic takes a run of blocks in one room."""
        left = round(self.size / (_FULLNESS * _SLOTS)) + 1
        left = min(left, self.size)
        for room in self.rooms:
            free = self.blocks[-left:] if left > 0 else []
            left -= len(free)
            while free:
                topic, length = self._word(3).title(), self.random.randint(2, 4)
                yield from (Session(block.id, room.name, topic=topic) for block in free[:length])
                free = free[length:]

    def _loads(self) -> list[int]:
        each, rest = divmod(self.size, len(self.sessions))
        loads = [each + (n < rest) for n in range(len(self.sessions))]
        self.random.shuffle(loads)
        return loads

    def _papers(self, session: Session, ids: list[str]) -> Iterator[Paper]:
        random = self.random
        other_blocks = [block.id for block in self.blocks if block.id != session.block]
        for previous, paper in zip(["", *ids], ids, strict=False):
            seniors = self._seniors(session)
            speaker = self._person(seniors[0].affiliation if seniors else "")
            others = random.choices(self.topics, k=random.randint(0, 2))
            words = random.sample(self.terms[session.topic], 2) + random.sample(
                self.common_terms, 3
            )
            away = random.sample(other_blocks, 3) if random.random() < _RESTRICTED else []
            yield Paper(
                id=paper,
                title=" ".join(random.sample(words, len(words))).capitalize(),
                authors=(speaker, *seniors),
                topics=tuple(dict.fromkeys([session.topic, *others])),
                after=previous if random.random() < _CHAINED else "",
                unavailable=tuple(sorted(away)),
            )

    def _seniors(self, session: Session) -> list[Person]:
        """Up to two who are in no other room in this block."""
        wanted = (self.random.random() < _WITH_SENIOR_AUTHOR) + (self.random.random() < 0.3)
        found: list[Person] = []
        for _ in range(10):
            person = self.random.choice(self.seniors)
            if len(found) < wanted and person not in found:
                room = self.room_of.setdefault((person, session.block), session.room)
                found += [person] if room == session.room else []
        return found

    def _chair(self, session: Session, papers: list[Paper]) -> Chair:
        present = {paper.authors[0].affiliation for paper in papers}
        while (home := self.random.choice(self.homes)) in present:
            pass
        return Chair(self._person(home).name, home, topics=(session.topic,))

    def _similar_topics(self) -> Iterator[SimilarTopics]:
        drawn = (sorted(self.random.choices(self.topics, k=2)) for _ in range(3 * len(self.topics)))
        for one, other in dict.fromkeys(map(tuple, drawn)):
            if self.blocks_of[one].isdisjoint(self.blocks_of[other]):
                yield SimilarTopics(one, other)
