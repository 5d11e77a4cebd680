"""Filling sessions one stream after another, for a first programme."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from scheduler_core.programme.engine.families import Families
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Cell, Plan, Session

# A paper, a group, or a chain of papers that asked to follow one another.
Unit = tuple[str, ...]
# A topic, and a family's number.
Stream = tuple[str, int]


@dataclass
class _Draft:
    stream: Stream
    papers: list[str] = field(default_factory=list)
    filled: int = 0


class Builder:
    """Lists of `free` cells are used from their end."""

    def __init__(self, facts: Facts, families: Families) -> None:
        self.facts, self.families = facts, families
        self.sessions: dict[Cell, _Draft] = {}
        self.by_stream: dict[Stream, list[Cell]] = defaultdict(list)
        self.placed: set[str] = set()
        self._groups = {families.of[members[0]] for members in facts.groups.values()}
        self._usual: dict[Cell, int] = {}

    def constraint(self, stream: Stream) -> tuple[bool, int]:
        """Sorts groups first, and then the streams that have the fewest blocks to choose from."""
        return stream[1] not in self._groups, len(self.families.blocks[stream[1]])

    def spare(self, cell: Cell) -> int:
        if cell not in self._usual:
            self._usual[cell] = self.facts.lengths.rough_size(cell).usual
        return self._usual[cell] - (self.sessions[cell].filled if cell in self.sessions else 0)

    def can_open(self, stream: Stream, cell: Cell) -> bool:
        others = self.facts.cells.overlapping[cell[0]]
        taken = others and any((block, cell[1]) in self.sessions for block in others)
        return cell[0] in self.families.blocks[stream[1]] and not taken

    def add(
        self, cell: Cell, unit: Sequence[str], stream: Stream, index: int | None = None
    ) -> None:
        if cell not in self.sessions:
            self.sessions[cell] = _Draft(stream)
            self.by_stream[stream].append(cell)
        session = self.sessions[cell]
        at = len(session.papers) if index is None else index
        session.papers[at:at] = unit
        session.filled += self.facts.lengths.rough(unit)
        self.placed.update(unit)

    def fill(self, stream: Stream, units: Sequence[Unit], free: list[Cell]) -> list[Unit]:
        """Put units into the stream's sessions, opening free cells as needed.

        Returns the units that found no room.
        """
        ordered = any(self.facts.presentations[unit[0]].order for unit in units)
        roomy, left = list(self.by_stream[stream]), []
        for unit in units:
            need = self.facts.lengths.rough(unit)
            roomy = [cell for cell in roomy[-1 if ordered else 0 :] if self.spare(cell) > 0]
            cell = next((cell for cell in roomy if self.spare(cell) >= need), None)
            if cell is None and (cell := self._free_cell(stream, need, free)):
                free.remove(cell)
                roomy.append(cell)
            if cell:
                self.add(cell, unit, stream)
            elif not self._run_on(stream, unit, free):
                left.append(unit)
        return left

    def _free_cell(self, stream: Stream, need: int, free: list[Cell]) -> Cell | None:
        """A group takes the smallest that holds it, as nothing else can use the rest."""
        fitting = (c for c in reversed(free) if self.spare(c) >= need and self.can_open(stream, c))
        if stream[1] in self._groups:
            return min(fitting, key=self.spare, default=None)
        return next(fitting, None)

    def _run_on(self, stream: Stream, unit: Unit, free: list[Cell]) -> bool:
        """Lay a unit that no session holds over consecutive free cells of one room and day."""
        rough, following = self.facts.lengths.rough, self.facts.cells.following
        best: list[tuple[Cell, list[str]]] = []
        for cell in reversed(free) if len(unit) > 1 else ():
            parts, rest = [], list(unit)
            while rest and cell in free and self.can_open(stream, cell):
                fit = sum(rough(rest[: n + 1]) <= self.spare(cell) for n in range(len(rest)))
                parts.append((cell, rest[:fit]))
                rest, cell = rest[fit:], (following.get(cell, ""), cell[1])
            if not rest and all(part for _, part in parts) and (not best or len(parts) < len(best)):
                best = parts
            if len(best) == 2:
                break
        for cell, part in best:
            free.remove(cell)
            self.add(cell, part, stream)
        return bool(best)

    def bring_forward(self, stream: Stream, units: Sequence[Unit], free: list[Cell]) -> None:
        """In a tight grid, offer first the cells whose sizes add up closest to the need."""
        need = sum(map(self.facts.lengths.rough, units))
        need -= sum(max(0, self.spare(cell)) for cell in self.by_stream[stream])
        best: dict[int, tuple[Cell, ...]] = {0: ()}
        for cell in (cell for cell in reversed(free) if self.can_open(stream, cell)):
            for size, cells in list(best.items()):
                if size < need:
                    best.setdefault(size + self.spare(cell), (*cells, cell))
            if need in best:
                break
        chosen = best[min((size for size in best if size >= need), default=0)]
        free[:] = [cell for cell in free if cell not in chosen] + list(reversed(chosen))

    def squeeze(self, stream: Stream, unit: Unit, free: list[Cell]) -> None:
        """Place a unit that has no room, where it does least harm."""
        topic, family = stream
        related = [cell for cell, own in self.sessions.items() if own.stream[1] == family]
        topics = self.facts.presentations[unit[0]].topics
        listed = [cell for t in topics for cell in self.by_stream[t, family]] if topic else related
        opening = [cell for cell in free if self.can_open(stream, cell)][-1:]
        cell = max(listed + opening or related or free[-1:] or self.sessions, key=self.spare)
        if cell in free:
            free.remove(cell)
        self.add(cell, unit, stream)

    def plan(self) -> Plan:
        drafts = self.sessions.items()
        return Plan(tuple(Session(*cell, tuple(own.papers), own.stream[0]) for cell, own in drafts))
