"""Pairs of presentations that one person needs to attend."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from itertools import combinations, product
from typing import TYPE_CHECKING, NamedTuple

from scheduler_core.programme.problem import FixedItem, Person

if TYPE_CHECKING:
    from scheduler_core.programme.problem.facts import Facts

# Two paper ids in sorted order, and the name of someone who needs both.
Pairs = dict[tuple[str, str], str]

# Pairs grow with the square, so beyond this many presentations a person is counted by session.
MOST_PAIRED = 200


class Prolific(NamedTuple):
    """A person, or more likely a placeholder, with too many presentations to list in pairs."""

    name: str
    presentations: list[str]


class Conflicts:
    """A topic's chair is needed at every paper that has the topic as its first choice."""

    def __init__(self, facts: Facts) -> None:
        people = facts.people
        self._names = dict(people.names)
        self._topic = {i: p.topics[0] if p.topics else "" for i, p in facts.presentations.items()}
        self._under: dict[str, list[str]] = defaultdict(list)
        speaks, hears = defaultdict(list), defaultdict(list)
        for i, paper in facts.presentations.items():
            self._under[self._topic[i]].append(i)
            speaks[people.speaker[i]].append(i)
            for name in paper.attendees:
                hears[self._key(facts, name)].append(i)
        self._chaired: dict[str, list[str]] = defaultdict(list)
        for topic in facts.problem.topics:
            for name in topic.chairs:
                self._chaired[self._key(facts, name)].append(topic.name)

        self.speakers: Pairs = {}
        self.authors: Pairs = {}
        self.listeners: Pairs = {}
        self.chaired_topics: Pairs = {}
        self.prolific_speakers: list[Prolific] = []
        self.prolific_authors: list[Prolific] = []
        for key, own in people.papers.items():
            self._pair(self.speakers, self.prolific_speakers, key, speaks[key])
            self._pair(self.authors, self.prolific_authors, key, own)
            self._add(self.authors, key, self._with_chaired(key, own))
        # Someone who wants to hear everything has no preference.
        for key, marked in (own for own in hears.items() if len(own[1]) <= MOST_PAIRED):
            self._add(self.listeners, key, combinations(marked, 2))
            self._add(self.listeners, key, product(marked, people.papers.get(key, ())))
            self._add(self.listeners, key, self._with_chaired(key, marked))
        for key, topics in self._chaired.items():
            self._add(self.chaired_topics, key, combinations(topics, 2))
        # A presentation, a fixed item that one of its authors takes part in, and that author.
        self.engaged: list[tuple[str, FixedItem, str]] = []
        for item in facts.problem.fixed_items:
            keys = map(people.key, item.people)
            needed = {i: people.names[key] for key in keys for i in people.papers.get(key, ())}
            self.engaged += [(i, item, name) for i, name in needed.items()]

    def _key(self, facts: Facts, name: str) -> str:
        key = facts.people.key(Person(name))
        self._names.setdefault(key, name)
        return key

    def _with_chaired(self, key: str, papers: list[str]) -> Iterable[tuple[str, str]]:
        for topic, paper in product(self._chaired.get(key, ()), papers):
            if self._topic[paper] != topic:
                yield from product([paper], self._under[topic])

    def _pair(self, pairs: Pairs, prolific: list[Prolific], key: str, own: list[str]) -> None:
        if len(own) > MOST_PAIRED:
            prolific.append(Prolific(self._names[key], own))
        elif len(own) > 1:
            self._add(pairs, key, combinations(own, 2))

    def _add(self, pairs: Pairs, key: str, found: Iterable[tuple[str, str]]) -> None:
        for a, b in found:
            if a != b:
                pairs.setdefault((min(a, b), max(a, b)), self._names[key])
