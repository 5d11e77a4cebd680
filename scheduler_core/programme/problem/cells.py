"""The grid by the clock: which cells are open, which share time, and which follows which."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from itertools import takewhile
from typing import NamedTuple

from scheduler_core.programme.problem import Block, FixedItem, Problem, Room
from scheduler_core.programme.problem.clock import Span, midnight, read_hours, span_of
from scheduler_core.programme.problem.plan import Cell


class Gap(NamedTuple):
    """The least time, in seconds, between a session and the next in its room that day."""

    next_block: str
    least: int
    lunch: bool


class Cells:
    """With `by_clock` off, as in CoSPLib, two blocks are never parallel, whatever their times."""

    def __init__(self, problem: Problem, by_clock: bool = True) -> None:
        self._problem, self._by_clock = problem, by_clock
        self._blocks = {block.id: block for block in problem.blocks}
        self.span = {name: span_of(block) for name, block in self._blocks.items()}

    def blocks_during(self, span: Span) -> set[str]:
        return {block for block, own in self.span.items() if own.meets(span)}

    def blocks_named(self, periods: Iterable[str]) -> set[str]:
        """The blocks that have one of these ids or dates, or share time with these hours."""
        if not (named := set(periods)):
            return named
        found = {b.id for b in self._blocks.values() if b.id in named or str(b.date) in named}
        return found.union(*map(self.blocks_during, filter(None, map(read_hours, named))))

    def blocks_missed(self, periods: Iterable[str]) -> set[str]:
        """The blocks that a person misses, who is away for the whole time of a named block."""
        named = set(periods)
        return self.blocks_named(named).union(*(self.overlapping.get(b, ()) for b in named))

    @cached_property
    def overlapping(self) -> dict[str, list[str]]:
        """For each block, the others that share time with it."""
        found: dict[str, list[str]] = {block: [] for block in self.span}
        by_start = sorted(self.span, key=self.span.__getitem__) if self._by_clock else []
        for n, block in enumerate(by_start):
            own = self.span[block]
            for other in takewhile(lambda b: self.span[b].start < own.end, by_start[n + 1 :]):  # noqa: B023
                if own.meets(self.span[other]):
                    found[block].append(other)
                    found[other].append(block)
        return found

    def meet(self, block: str, other: str) -> bool:
        return block == other or other in self.overlapping[block]

    def parallel(self, one: Cell, other: Cell) -> bool:
        """Whether these are two sessions that share time."""
        return one != other and self.meet(one[0], other[0])

    @cached_property
    def period(self) -> dict[str, int]:
        """Each block's step through the event. Blocks of different rhythms share a step.

        Where formats set posters apart, a poster block is no step between two blocks of talks.
        """
        steps, first, step = {}, "", -1
        for name, block in self._blocks.items():
            aside = block.posters and self._problem.formats
            if not aside and not (first and self.meet(first, name)):
                first, step = name, step + 1
            steps[name] = max(0, step)
        return steps

    def is_for_everyone(self, item: FixedItem) -> bool:
        """An item of no kind that lasts through several blocks, like a help desk, stops nothing."""
        if item.room or item.kind:
            return not item.room
        whole = span_of(item)
        inside = [s for s in self.span.values() if whole.start <= s.start and s.end <= whole.end]
        return not inside or max(s.start for s in inside) < min(s.end for s in inside)

    @cached_property
    def open(self) -> set[Cell]:
        taken: dict[str, set[str]] = {}
        for item in self._problem.fixed_items:
            if item.room or self.is_for_everyone(item):
                taken.setdefault(item.room, set()).update(self.blocks_during(span_of(item)))
        has_boards = any(room.boards for room in self._problem.rooms)
        cells = set()
        for room in self._problem.rooms:
            closed = self.blocks_named(room.closed).union(
                taken.get("", ()), taken.get(room.name, ())
            )
            for block in self._blocks.values():
                if block.id not in closed and _is_for(block, room, has_boards):
                    cells.add((block.id, room.name))
        return cells

    @cached_property
    def following(self) -> dict[Cell, str]:
        """The block that comes next in the cell's room on the same day."""
        found: dict[Cell, str] = {}
        for room in self._problem.rooms:
            waiting: list[Block] = []
            for block in filter(lambda b: self._in_rhythm(b, room.name), self._blocks.values()):
                over = [b for b in waiting if not self.meet(b.id, block.id)]
                if over and over[-1].date == block.date:
                    found[over[-1].id, room.name] = block.id
                waiting = [*(b for b in waiting if b not in over), block]
        return found

    def _in_rhythm(self, block: Block, room: str) -> bool:
        """False for another room's block, which passes this room by without a pause in it."""
        if (block.id, room) in self.open:
            return True
        if block.rooms and room not in block.rooms:
            return False
        return not any((other, room) in self.open for other in self.overlapping[block.id])

    @cached_property
    def gaps(self) -> dict[Cell, Gap]:
        """The organiser's grid wins where it leaves less than the shortest break."""
        settings, found = self._problem.settings, {}
        for cell, following in self.following.items():
            if (planned := self.span[following].start - self.span[cell[0]].end) >= 0:
                lunch = planned >= settings.shortest_lunch
                least = settings.shortest_lunch if lunch else settings.shortest_break
                found[cell] = Gap(following, 60 * min(least, planned), lunch)
        return found

    @cached_property
    def deadlines(self) -> dict[Cell, int]:
        """When a session must be over, where lunch or a fixed item follows it that day.

        In seconds from the midnight that starts the block's date.
        """
        latest = {
            cell: 60 * self._blocks[gap.next_block].start - gap.least
            for cell, gap in self.gaps.items()
            if gap.lunch
        }
        everywhere = [room.name for room in self._problem.rooms]
        for item in self._problem.fixed_items:
            for block in self._blocks.values():
                start = span_of(item).start - midnight(block.date)
                if start >= block.end and (item.date - block.date).days <= 1:
                    for room in [item.room] if item.room else everywhere:
                        cell = block.id, room
                        latest[cell] = min(60 * start, latest.get(cell, 60 * start))
        return latest


def _is_for(block: Block, room: Room, has_boards: bool) -> bool:
    """Where some rooms have boards, a poster block that says no more is only for those."""
    if (block.rooms and room.name not in block.rooms) or (block.posters and room.boards == 0):
        return False
    return not (block.posters and has_boards) or bool(room.boards or block.rooms or block.slots)
