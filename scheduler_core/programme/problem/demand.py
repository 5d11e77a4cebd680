"""How many sessions and blocks the talks need, whatever the grid."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cached_property
from itertools import combinations
from typing import TypeVar

from scheduler_core.programme.problem import POSTER
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.packing import fill, least_sessions, load, pack
from scheduler_core.programme.problem.presentations import Presentation, mix

K = TypeVar("K", bound=Hashable)

# What keeps talks out of each other's sessions, from the widest division to the finest.
GROUPS, TRACKS, FORMATS, TOPICS = DIVISIONS = "groups", "tracks", "formats", "topics"


def _split(
    papers: Iterable[Presentation], key: Callable[[Presentation], K]
) -> dict[K, list[Presentation]]:
    parts = defaultdict(list)
    for paper in papers:
        parts[key(paper)].append(paper)
    return dict(parts)


def _by_topic(papers: Iterable[Presentation]) -> dict[str, list[Presentation]]:
    """Sets of papers of which no two sets have a topic in common. Other papers are left out."""
    taken: set[str] = set()
    found = {}
    parts = _split(papers, lambda paper: frozenset(paper.topics))
    for topics in sorted(filter(None, parts), key=len):
        if taken.isdisjoint(topics):
            taken |= topics
            found[parts[topics][0].topics[0]] = parts[topics]
    return found


class Demand:
    """What the talks ask of a grid. Lengths are in the caller's unit.

    `slot` is the length of one slot, for a talk that has no minutes.
    """

    def __init__(self, facts: Facts, slot: int) -> None:
        self._facts, self._slot = facts, slot
        self.talks = [facts.presentations[i] for i in facts.talks]

    def length(self, talk: Presentation) -> int:
        """A poster's is its boards."""
        return talk.slots if talk.kind == POSTER else talk.minutes or talk.slots * self._slot

    def total(self, talks: Iterable[Presentation]) -> int:
        return sum(map(self.length, talks))

    @cached_property
    def _families(self) -> dict[str, tuple[str, ...]]:
        """For each format, all that it mixes with, directly or through another."""
        formats = self._facts.formats
        found: dict[str, tuple[str, ...]] = {name: (name,) for name in formats}
        for one, other in combinations(formats.values(), 2):
            if mix(one, other) and found[one.name] != found[other.name]:
                joined = found[one.name] + found[other.name]
                found |= dict.fromkeys(joined, joined)
        return found

    def parts(self, talks: Sequence[Presentation], division: str) -> dict[str, list[Presentation]]:
        """Talks that never share a session, by name. Those that may join any are left out."""
        if division == TOPICS:
            return _by_topic(talks)
        if division == FORMATS:
            named = (talk for talk in talks if talk.format)
            return _split(named, lambda talk: self._families[talk.format][0])
        return _split(talks, lambda talk: talk.group if division == GROUPS else talk.track)

    def fewest(
        self, talks: Sequence[Presentation], size: int, divisions: Sequence[str] = DIVISIONS
    ) -> int:
        """A number of sessions of `size` below which the talks cannot fit."""
        if not divisions:
            return least_sessions(map(self.length, talks), size)
        division, finer = divisions[0], divisions[1:]
        parts = self.parts(talks, division)
        apart = sum(
            self.fewest(own, size, () if division == GROUPS and name else finer)
            for name, own in parts.items()
        )
        if sum(map(len, parts.values())) == len(talks):
            return apart
        return max(apart, self.fewest(talks, size, finer))

    def _lane(self, talk: Presentation) -> tuple[str, ...]:
        """Talks of one lane may always share a session, if they share a topic too."""
        if talk.group:
            return (talk.group,)
        return "", talk.track, self._mixing.get(talk.format, talk.format)

    @cached_property
    def _mixing(self) -> dict[str, str]:
        """One name for the formats of each family in which every two mix."""
        formats = self._facts.formats
        return {
            name: family[0]
            for name, family in self._families.items()
            if all(mix(formats[a], formats[b]) for a, b in combinations(family, 2))
        }

    def enough(self, talks: Iterable[Presentation], size: int, any_topic: bool = False) -> int:
        """Enough sessions of `size` for each talk to go under its first topic, or under any."""
        count = 0
        for lane in _split(talks, self._lane).values():
            topics = _cover(lane) if any_topic else _split(lane, lambda t: "".join(t.topics[:1]))
            free, left = list(map(self.length, topics.pop("", []))), Counter[int]()
            for own in topics.values():
                left += pack(map(self.length, own), size)
            taken = [size - space for space in left.elements()]
            count += max(len(taken), pack(taken + free, size).total() if free else 0)
        return count

    def fit_greedily(self, talks: Iterable[Presentation], sizes: Iterable[int]) -> bool:
        """Whether sessions of unequal sizes hold the talks, if each takes what fills it best."""
        free = Counter(size for size in sizes if size > 0)
        parts = (
            own for lane in _split(talks, self._lane).values() for own in _cover(lane).values()
        )
        for part in sorted(parts, key=self.total, reverse=True):
            rest = Counter(map(self.length, part))
            while rest:
                fills = {size: fill(rest, size) for size in +free}
                size = max(fills, key=lambda n: (load(fills[n]) / n, n), default=0)
                if not (size and fills[size]):
                    return False
                rest -= fills[size]
                free[size] -= 1
        return True

    def blocks_for(self, size: int) -> int:
        """Enough blocks for no author's talks to run in parallel."""
        talks = {talk.id: talk for talk in self.talks}
        most = 0
        for ids in (ids for ids in self._facts.people.papers.values() if len(ids) > most):
            own = (talks[i] for i in ids if i in talks)
            lanes = _split(own, lambda talk: (self._lane(talk), talk.topics[:1]))
            most = max(most, sum(-(-self.total(lane) // size) for lane in lanes.values()))
        return most


def _cover(talks: Sequence[Presentation]) -> dict[str, list[Presentation]]:
    """The talks under few topics: first those that some talk must have, then the commonest."""
    uses = Counter(topic for talk in talks for topic in talk.topics)
    chosen: dict[str, list[Presentation]] = defaultdict(list)
    for talk in sorted(talks, key=lambda talk: len(talk.topics)):
        topic = max(talk.topics, key=lambda name: (name in chosen, uses[name]), default="")
        chosen[topic].append(talk)
    return chosen
