"""How many sessions and blocks the papers need, whatever the grid."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable

from scheduler_core.programme.problem import Paper
from scheduler_core.programme.problem.facts import Facts


def pack(lengths: Iterable[int], size: int) -> Counter[int]:
    """Fill sessions of `size` slots by best fit, longest first. Counts them by slots left."""
    left: Counter[int] = Counter()
    for length in sorted((min(length, size) for length in lengths), reverse=True):
        space = min((space for space, n in left.items() if n and space >= length), default=None)
        if space is None:
            space = size
        else:
            left[space] -= 1
        left[space - length] += 1
    return left


def fewest_sessions(papers: Iterable[Paper], size: int) -> int:
    """A number of sessions of `size` slots below which the papers cannot fit."""
    bound: dict[str, list[int]] = defaultdict(list)
    lengths = []
    for paper in papers:
        lengths.append(min(paper.slots, size))
        if len(paper.topics) == 1:
            bound[paper.topics[0]].append(lengths[-1])

    def least(own: list[int]) -> int:
        return max(-(-sum(own) // size), sum(2 * length > size for length in own))

    return max(least(lengths), sum(map(least, bound.values())))


class Demand:
    """`by_topic` holds the lengths of the talks under their first topic, or under ""."""

    def __init__(self, facts: Facts) -> None:
        self._facts = facts
        self.slots = sum(paper.slots for paper in facts.papers.values())
        self.longest = max((paper.slots for paper in facts.papers.values()), default=1)
        self.by_topic: dict[str, list[int]] = defaultdict(list)
        for paper in facts.papers.values():
            self.by_topic[next(iter(paper.topics), "")].append(paper.slots)

    def sessions_for(self, size: int) -> int:
        """Enough sessions of `size` slots for every paper to go under its first topic."""
        left: Counter[int] = Counter()
        for topic, lengths in self.by_topic.items():
            if topic:
                left += pack(lengths, size)
        taken = [size - space for space in left.elements()]
        free = self.by_topic.get("", [])
        if not free:
            return len(taken)
        return max(len(taken), pack(taken + free, size).total())

    def blocks_for(self, size: int) -> int:
        """Enough blocks for no author's papers to run in parallel."""
        most = 0
        for own in self._facts.people.papers.values():
            slots: Counter[tuple[str, ...]] = Counter()
            for paper in map(self._facts.papers.__getitem__, own):
                slots[paper.topics[:1]] += paper.slots
            most = max(most, sum(-(-n // size) for n in slots.values()))
        return most
