"""What every rule looks at, and the words that rules share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, wraps
from typing import Any, TypeVar

from scheduler_core.messages import Message
from scheduler_core.programme.problem.clock import Span, midnight
from scheduler_core.programme.problem.conflicts import Pairs
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.lengths import slot_seconds
from scheduler_core.programme.problem.links import Link
from scheduler_core.programme.problem.plan import Cell, Plan
from scheduler_core.programme.problem.timetable import Sitting, Talk, Timetable
from scheduler_core.rules import Rule, Violation

T = TypeVar("T")
ByTopic = dict[str, list[Sitting]]

_LONGEST_TITLE = 60


class Layout(Timetable):
    """A plan laid over its problem. `previous` is the plan that it should stay close to."""

    def __init__(self, facts: Facts, plan: Plan, previous: Plan | None = None) -> None:
        super().__init__(facts, plan)
        self.facts, self.plan, self.previous = facts, plan, previous
        self.lists: dict[object, list[Any]] = {}

    @cached_property
    def by_topic(self) -> dict[str, list[Sitting]]:
        grouped: dict[str, list[Sitting]] = {}
        for sitting in self.sittings.values():
            if sitting.session.topic:
                grouped.setdefault(sitting.session.topic, []).append(sitting)
        return grouped

    @cached_property
    def by_block_and_topic(self) -> dict[str, dict[str, list[Sitting]]]:
        grouped: dict[str, dict[str, list[Sitting]]] = {block: {} for block in self.facts.blocks}
        for topic, sittings in self.by_topic.items():
            for sitting in sittings:
                grouped[sitting.session.block].setdefault(topic, []).append(sitting)
        return grouped

    def topics_in_parallel(self) -> Iterator[tuple[str, ByTopic, ByTopic]]:
        """Each block with its own sessions twice, and then with those of each later overlap."""
        number, held = self.facts.block_number, self.by_block_and_topic
        for block, own in held.items():
            yield block, own, own
            for other in self.facts.cells.overlapping[block]:
                if number[other] > number[block]:
                    yield block, own, held[other]

    def in_parallel(self, pairs: Pairs) -> Iterator[tuple[str, str, str]]:
        """Those of the pairs that are in two sessions which share time, with the person's name."""
        talks, overlapping = self.talks, self.facts.cells.overlapping
        for (a, b), name in pairs.items():
            if a in talks and b in talks:
                one, other = talks[a].session, talks[b].session
                same = one.block == other.block
                if one.room != other.room if same else other.block in overlapping[one.block]:
                    yield a, b, name

    def placed_links(self) -> Iterator[tuple[Link, Talk, Talk]]:
        for link in self.facts.links:
            if link.first in self.talks and link.second in self.talks:
                yield link, self.talks[link.first], self.talks[link.second]

    def seconds(self, talk: Talk) -> Span:
        """The talk's time, in seconds on one clock for all days."""
        day = 60 * midnight(self.facts.blocks[talk.session.block].date)
        return Span(day + talk.start, day + talk.end)

    def shared_slots(self, a: Talk, b: Talk) -> int:
        """For how many slots, of the longer kind, two talks both run. Posters count once."""
        blocks = [self.facts.blocks[talk.session.block] for talk in (a, b)]
        one, other = self.seconds(a), self.seconds(b)
        seconds = max(0, min(one.end, other.end) - max(one.start, other.start))
        if any(block.posters for block in blocks):
            return min(seconds, 1)
        return -(-seconds // max(map(slot_seconds, blocks)))

    def title(self, paper: str) -> str:
        title = self.facts.presentations[paper].title or paper
        return title if len(title) <= _LONGEST_TITLE else title[: _LONGEST_TITLE - 1].rstrip() + "…"

    def breach(
        self,
        rule: Rule,
        count: int,
        message: Message,
        papers: Iterable[str] = (),
        cells: Iterable[Cell] = (),
    ) -> Violation:
        """A violation worth `count` times the rule's weight, at the papers' cells by default."""
        papers = tuple(papers)
        own = (self.talks[paper].session.cell for paper in papers if paper in self.talks)
        places = tuple(dict.fromkeys(cells or own))
        return Violation(rule, count * self.facts.weight(rule), message, papers, places)


Check = Callable[[Layout], Iterator[Violation]]
CHECKS: dict[Check, tuple[Rule, ...]] = {}


def checks(*checked: Rule) -> Callable[[Check], Check]:
    """Have every plan scored by this function, unless all the rules that it checks are off."""

    def register(check: Check) -> Check:
        CHECKS[check] = checked
        return check

    return register


def shared(work: Callable[[Layout], Iterable[T]]) -> Callable[[Layout], list[T]]:
    """For a list that several rules read: it is worked out once for each layout."""

    @wraps(work)
    def listed(layout: Layout) -> list[T]:
        if work not in layout.lists:
            layout.lists[work] = list(work(layout))
        return layout.lists[work]

    return listed


def session_name(cell: Cell) -> Message:
    return Message("%(room)s in block %(block)s", block=cell[0], room=cell[1])


def cells_of(sittings: Iterable[Sitting]) -> list[Cell]:
    return [sitting.session.cell for sitting in sittings]
