"""What a grid offers to each format, beside what the papers need."""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from scheduler_core.programme.problem import POSTER, TALK
from scheduler_core.programme.problem.demand import Demand
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.packing import fillable
from scheduler_core.programme.problem.plan import Cell
from scheduler_core.programme.problem.presentations import Presentation

MINUTES, SLOTS, BOARDS = "minutes", "slots", "boards"
# With more formats of one kind, only each alone and all together are weighed.
_MOST_COMBINED = 6


class Balance(NamedTuple):
    """One format's line of the meter. `format` is empty for the papers that have none.

    `available` is what the formats that share its blocks leave to it, and `more` is how many more
    presentations fit into that. Both are None for posters in a room that gives no boards.
    """

    format: str
    unit: str
    presentations: int
    needed: int
    available: int | None
    more: int | None


class Supply:
    """Posters are counted in boards. Talks are in slots if all lengths are, else in minutes."""

    def __init__(self, facts: Facts) -> None:
        self._facts = facts
        self.demand = Demand(facts, facts.lengths.rough_slot)
        self.by_format: dict[str, list[Presentation]] = {name: [] for name in facts.formats}
        for own in facts.presentations.values():
            self.by_format.setdefault(own.format, []).append(own)
        self.by_format = self.by_format or {"": []}
        self._cells = {name: self._cells_for(name) for name in self.by_format}
        self._runs: dict[frozenset[str], int] = {}

    def _cells_for(self, name: str) -> set[Cell]:
        kind = POSTER if self.is_poster(name) else TALK if self._facts.formats else ""
        sample = Presentation("", "", format=name, kind=kind)
        blocks = {i for i, block in self._facts.blocks.items() if sample.fits(block)}
        return {cell for cell in self._facts.open_cells if cell[0] in blocks}

    def is_poster(self, name: str) -> bool:
        return name in self._facts.formats and self._facts.formats[name].kind == POSTER

    def unit(self, name: str) -> str:
        in_minutes = self._facts.lengths.in_minutes
        return BOARDS if self.is_poster(name) else MINUTES if in_minutes else SLOTS

    def length(self, own: Presentation) -> int:
        return self.demand.length(own)

    def shown(self, names: Iterable[str]) -> list[Presentation]:
        return [own for name in names for own in self.by_format[name]]

    def needed(self, names: Iterable[str]) -> int:
        return sum(map(self.length, self.shown(names)))

    def cells(self, names: Iterable[str]) -> set[Cell]:
        return set().union(*(self._cells[name] for name in names))

    @cached_property
    def usual(self) -> dict[Cell, int]:
        return {cell: self._size(cell)[0] for cell in self._facts.open_cells}

    @cached_property
    def most(self) -> dict[Cell, int]:
        """With overruns, as far as lunch or a fixed item allows them."""
        return {cell: self._size(cell)[1] for cell in self._facts.open_cells}

    def _size(self, cell: Cell) -> tuple[int, int]:
        facts, block = self._facts, self._facts.blocks[cell[0]]
        if block.posters and facts.formats:
            return facts.lengths.size(cell)[:2]
        usual, most, _ = facts.lengths.rough_size(cell)
        if most > usual and not block.posters and cell in facts.cells.deadlines:
            allowed = facts.cells.deadlines[cell] - 60 * block.start
            most = max(usual, min(most, most * allowed // facts.lengths.size(cell).most))
        return max(0, usual), max(0, most)

    def is_unlimited(self, cell: Cell) -> bool:
        block = self._facts.blocks[cell[0]]
        return block.posters and not block.slots and not self._facts.rooms[cell[1]].boards

    def total(self, cells: Iterable[Cell], size: Callable[[Cell], int]) -> int:
        """The most that the cells give, as a room holds one of two sessions that overlap."""
        by_room = defaultdict(list)
        for cell in cells:
            by_room[cell[1]].append(cell)
        return sum(self.in_turn(own, size) for own in by_room.values())

    def in_turn(self, cells: Iterable[Cell], size: Callable[[Cell], int]) -> int:
        """The most that cells give of which no two share time: weighted interval scheduling."""
        grid = self._facts.cells
        ordered = sorted(cells, key=lambda cell: (grid.span[cell[0]].end, cell))
        if not any(grid.overlapping[block] for block, _ in ordered):
            return sum({cell[0]: size(cell) for cell in sorted(ordered, key=size)}.values())
        ends, best = [grid.span[block].end for block, _ in ordered], [0]
        for n, cell in enumerate(ordered):
            before = bisect_right(ends, grid.span[cell[0]].start, hi=n)
            best.append(max(best[-1], best[before] + size(cell)))
        return best[-1]

    def usable(self, names: Collection[str], sizes: dict[Cell, int]) -> int:
        """What whole presentations of these formats can fill."""
        lengths = set(map(self.length, self.shown(names)))
        filled = {size: fillable(size, lengths) for size in set(sizes.values())}
        return self.total(self.cells(names), lambda cell: filled[sizes[cell]])

    def longest_run(self, names: Iterable[str]) -> int:
        """The most that one room holds of these formats in sessions that follow one another."""
        key = frozenset(names)
        if key not in self._runs:
            facts, held = self._facts, dict[Cell, int]()
            for cell in sorted(self.cells(key), key=lambda cell: -facts.block_number[cell[0]]):
                following = facts.cells.following.get(cell, ""), cell[1]
                held[cell] = self.most[cell] + held.get(following, 0)
            self._runs[key] = max(held.values(), default=0)
        return self._runs[key]

    def rivals(self, names: Iterable[str]) -> Iterator[tuple[str, ...]]:
        """The sets of formats that may compete for the same sessions, the smallest first."""
        every = list(names)
        for posters in (False, True):
            own = [name for name in every if self.is_poster(name) == posters]
            counts = range(1, len(own) + 1) if len(own) <= _MOST_COMBINED else (1, len(own))
            yield from (chosen for count in counts for chosen in combinations(own, count))

    def balances(self) -> list[Balance]:
        """By the sessions' usual sizes. Topics, tracks and groups may leave less."""
        spare = {
            names: self.total(self.cells(names), self.usual.__getitem__) - self.needed(names)
            for names in self.rivals(self.by_format)
        }
        return [
            self._balance(name, min(left for names, left in spare.items() if name in names))
            for name in self.by_format
        ]

    def _balance(self, name: str, spare: int) -> Balance:
        own, cells, needed = self.by_format[name], self._cells[name], self.needed([name])
        if self.is_poster(name) and any(map(self.is_unlimited, cells)):
            return Balance(name, BOARDS, len(own), needed, None, None)
        given = self._facts.formats[name].minutes if name else 0
        in_minutes = self.unit(name) == MINUTES
        one = (given or self._facts.lengths.rough_slot) if in_minutes else 1
        whole = self.total(cells, lambda cell: self.usual[cell] // one * one)
        more = max(0, min(spare, whole - needed) // one)
        return Balance(name, self.unit(name), len(own), needed, max(0, needed + spare), more)
