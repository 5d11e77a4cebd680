"""What every rule looks at, and the words that rules share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, wraps
from typing import Any, TypeVar

from scheduler_core.messages import Message
from scheduler_core.programme.problem.conflicts import Pairs
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Cell, Plan
from scheduler_core.programme.problem.timetable import Sitting, Talk, Timetable, slot_seconds
from scheduler_core.rules import Rule, Violation

T = TypeVar("T")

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

    def in_parallel(self, pairs: Pairs) -> Iterator[tuple[str, str, str]]:
        """Those of the pairs that are in different rooms of one block, with the person's name."""
        for (a, b), name in pairs.items():
            if a in self.talks and b in self.talks:
                one, other = self.talks[a].session, self.talks[b].session
                if one.block == other.block and one.room != other.room:
                    yield a, b, name

    def shared_slots(self, a: Talk, b: Talk) -> int:
        """For how many slots two talks of one block both run. Posters count once."""
        block = self.facts.blocks[a.session.block]
        seconds = max(0, min(a.end, b.end) - max(a.start, b.start))
        return min(seconds, 1) if block.posters else -(-seconds // slot_seconds(block))

    def title(self, paper: str) -> str:
        title = self.facts.papers[paper].title or paper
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
