"""Giving each part blocks in which it is available.

The search chooses rooms with no thought of blocks. Most rooms can then be ordered to suit their
parts; from the others, a part changes places with another, where that lengthens the walks least.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from scheduler_core.rooms.engine.encoding import Encoding, Layout
from scheduler_core.search.arrays import Numbers

# The orders that are tried for one stretch, and the exchanges that are tried for one part.
_MOST_ORDERS, _MOST_EXCHANGES = 3_000, 400


class Availability:
    def __init__(self, encoding: Encoding, layout: Layout) -> None:
        self.encoding, self.model = encoding, encoding.model
        self.stretch, self.length = layout.stretch.copy(), layout.length
        self.barred = [frozenset(piece.cluster.unavailable) for piece in encoding.pieces]

    def inside(self, stretch: int) -> list[int]:
        return np.flatnonzero((self.stretch == stretch) & (self.length > 0)).tolist()

    def firsts(self, stretch: int, parts: Sequence[int]) -> dict[int, int] | None:
        """A first block for each part, if an order is found in which all are available."""
        _, begins, capacity = self.encoding.stretches[stretch]
        tried: set[tuple[int, tuple[int, ...]]] = set()

        def place(block: int, left: tuple[int, ...]) -> dict[int, int] | None:
            latest = begins + capacity - int(self.length[list(left)].sum())
            if not left or (block, left) in tried or len(tried) > _MOST_ORDERS:
                return None if left else {}
            tried.add((block, left))
            for part in {(self.length[p], self.barred[p]): p for p in left}.values():
                length = int(self.length[part])
                starts = range(block, latest + 1)
                fits = (b for b in starts if self.barred[part].isdisjoint(range(b, b + length)))
                if first := next(fits, 0):
                    rest = place(first + length, tuple(p for p in left if p != part))
                    if rest is not None:
                        return rest | {part: first}
            return None

        return place(begins, tuple(sorted(parts, key=lambda part: not self.barred[part])))

    def mended(self) -> Layout:
        for part in (p for p in self.model.movable.tolist() if self.barred[p]):
            source = int(self.stretch[part])
            if self.firsts(source, self.inside(source)) is None:
                self._move_out(part, source)
        return Layout(self.stretch, self.length)

    def _move_out(self, part: int, source: int) -> None:
        """Those that remain may need a later part to leave too, so a gain is enough."""
        for going, target, coming in islice(self._exchanges(part, source), _MOST_EXCHANGES):
            here = [p for p in self.inside(source) if p not in going] + coming
            there = [p for p in self.inside(target) if p not in coming] + going
            if not (self._suits(source, here) and self._suits(target, there)):
                continue
            if self.firsts(target, there) is None:
                continue
            waiting = [p for p in here if p > part and self.barred[p] and p not in coming]
            if self.firsts(source, here) is not None or (waiting and not self._bars(coming)):
                self.stretch[going], self.stretch[coming] = target, source
                return

    def _bars(self, parts: Sequence[int]) -> bool:
        return any(self.barred[part] for part in parts)

    def _exchanges(self, part: int, source: int) -> Iterator[tuple[list[int], int, list[int]]]:
        """Nearest to the part's relatives first: it moves, it swaps, or two stretches swap."""
        m = self.model
        edges = slice(m.edges[part], m.edges[part + 1])
        rooms = m.room[self.stretch[m.other[edges]]]
        walks = (m.weight_out + m.weight_in)[edges] @ m.round_trip[rooms]
        walks = walks + m.round_trip[m.room[source]]
        for target in np.argsort(walks[m.room[: m.open_stretches]], kind="stable").tolist():
            others = self.inside(target)
            if target != source:
                yield [part], target, []
                yield from (([part], target, [other]) for other in others)
                yield self.inside(source), target, others

    def _suits(self, stretch: int, parts: list[int]) -> bool:
        """Whether they fit the stretch, their pins, and the room with its other stretches."""
        m, room = self.model, self.model.room[stretch]
        if self.length[parts].sum() > m.capacity[stretch]:
            return False
        beside = (m.room[self.stretch] == room) & (self.stretch != stretch) & (self.length > 0)
        sizes = {*m.size[parts].tolist(), *m.size[beside].tolist()}
        fitting = not sizes or (m.room_size[room] - max(sizes) in (0, 1) and not {1, 3} <= sizes)
        return fitting and all(m.home[part] in (-1, room) for part in parts)


def away_table(encoding: Encoding) -> Numbers:
    """For `Timetable.away`."""
    table = np.zeros((len(encoding.pieces), encoding.model.blocks + 2), np.int64)
    for row, piece in zip(table, encoding.pieces, strict=True):
        row[[b + 1 for b in piece.cluster.unavailable if b <= encoding.model.blocks]] = 1
    return table.cumsum(axis=1)
