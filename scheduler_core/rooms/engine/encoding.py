"""A problem as the arrays of the kernels."""

from __future__ import annotations

from collections import Counter, defaultdict
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from scheduler_core.rooms.engine.model import NOWHERE, Model
from scheduler_core.rooms.problem import Plan
from scheduler_core.rooms.problem.facts import Facts
from scheduler_core.rooms.problem.pieces import matching, pieces_of, stretches_of
from scheduler_core.rooms.rules import PARALLEL, ROOMS_USED, STABILITY, WALK
from scheduler_core.search.arrays import Numbers

_NEARBY = 8
# Ordering the rooms removes about two thirds of the parallel blocks that can be avoided.
_LEFT_BY_ORDERING = 0.35
_MOST_PARTS_IN_A_TABLE = 1_000


class Layout(NamedTuple):
    """The stretch and the length of each part."""

    stretch: Numbers
    length: Numbers


def nearby(ways: NDArray[np.float64], room: Numbers, open_stretches: int) -> Numbers:
    apart = ways[np.ix_(room, room[:open_stretches])]
    np.fill_diagonal(apart, np.inf)
    return np.argsort(apart, axis=1, kind="stable")[:, :_NEARBY]


def pair_weights(
    count: int, ones: Numbers, others: Numbers, weights: NDArray[np.float64]
) -> NDArray[np.float64]:
    table = np.zeros((count, count) if count <= _MOST_PARTS_IN_A_TABLE else (0, 0))
    if table.size:
        table[ones, others] = weights
    return table


class Encoding:
    """`start` has gaps where the plan to start from is silent. Leaving `previous` costs."""

    def __init__(
        self, facts: Facts, start: Plan | None = None, previous: Plan | None = None
    ) -> None:
        self.facts, self.replan = facts, previous is not None
        former = facts.parts_by_cluster(previous or start or Plan())
        self.pieces = [
            piece
            for name, cluster in facts.clusters.items()
            for piece in pieces_of(facts, cluster, former.get(name, ()))
        ]
        self.open, self.fixed = stretches_of(facts, self.pieces)
        self.stretches = [*self.open, *self.fixed.values()]
        self.numbers: dict[str, list[int]] = defaultdict(list)
        for number, piece in enumerate(self.pieces):
            self.numbers[piece.cluster.name].append(number)
        self.model = self._model()
        self.start = self._start(start if start and previous and start != previous else None)

    def _model(self) -> Model:
        facts, number, pieces = self.facts, self.facts.room_number, self.pieces
        ways = np.round(facts.distances * facts.distance_scale)
        room = np.array([number[stretch.room] for stretch in self.stretches])
        formers = [piece.former if self.replan else None for piece in pieces]
        graph = self._graph()
        return Model(
            blocks=facts.blocks,
            room_price=ROOMS_USED.weight(facts.settings.weights) * facts.scale,
            size=np.array([piece.cluster.size for piece in pieces]),
            home=np.array([number[p.pin.room] if p.pin else NOWHERE for p in pieces]),
            sibling=self._siblings(),
            former_room=np.array([number[part.room] if part else NOWHERE for part in formers]),
            former_first=np.array([part.first if part else NOWHERE for part in formers]),
            move_price=self._move_price(ways, graph["weight_out"]),
            movable=np.array([n for n in range(len(pieces)) if n not in self.fixed], np.int64),
            open_stretches=len(self.open),
            room=room,
            begins=np.array([stretch.begins for stretch in self.stretches]),
            capacity=np.array([stretch.capacity for stretch in self.stretches]),
            nearby=nearby(ways, room, len(self.open)),
            room_size=np.array([own.size for own in facts.rooms.values()]),
            way_out=ways,
            way_in=ways.T,
            round_trip=ways + ways.T,
            symmetric=int((ways == ways.T).all()),
            outside=np.zeros((0, 0)),
            **graph,
        )

    def _move_price(self, ways: NDArray[np.float64], weights: NDArray[np.float64]) -> float:
        """At medium weight, the walk of a usual part if its related parts were anywhere at all."""
        usual = 2 * weights.sum() / len(self.pieces) * ways.mean()
        share = STABILITY.weight(self.facts.settings.weights) / STABILITY.medium
        return float(np.ceil(max(usual, 1) * share))

    def _siblings(self) -> Numbers:
        sibling = np.arange(len(self.pieces))
        for numbers in self.numbers.values():
            if len(loose := [n for n in numbers if n not in self.fixed]) > 1:
                sibling[loose] = np.roll(loose, 1)
        return sibling

    def _graph(self) -> dict[str, Any]:
        facts, count = self.facts, len(self.pieces)
        strength = WALK.weight(facts.settings.weights)
        weights: Counter[tuple[int, int]] = Counter()
        rows: Counter[tuple[int, int]] = Counter()
        for row in facts.related:
            for one, other in product(self.numbers[row.source], self.numbers[row.target]):
                if one != other:
                    weights[one, other] += strength * round(row.weight * facts.weight_scale)
                    rows[one, other] += row.source != row.target
                    rows[other, one] += row.source != row.target
        pairs = sorted(rows)
        ones, others = np.array(pairs, np.int64).reshape(-1, 2).T
        out = np.array([weights[one, other] for one, other in pairs], float)
        back = np.array([weights[other, one] for one, other in pairs], float)
        counts = np.array([rows[pair] for pair in pairs], np.int64)
        price = PARALLEL.weight(facts.settings.weights) * facts.scale
        apart = np.round(price * counts * self._likely_parallel(ones, others))
        return {
            "apart": apart,
            "most_apart": float(np.bincount(ones, apart, 1).max()),
            "edges": np.searchsorted(ones, np.arange(count + 1)),
            "other": others,
            "weight_out": out,
            "weight_in": back,
            "rows": counts,
            "pair_weight": pair_weights(count, ones, others, out + back),
        }

    def _likely_parallel(self, ones: Numbers, others: Numbers) -> NDArray[np.float64]:
        """The blocks that two parts in different rooms will share, once the rooms are ordered."""
        lengths, blocks = np.array([piece.length for piece in self.pieces]), self.facts.blocks
        forced = np.maximum(0, lengths[ones] + lengths[others] - blocks)
        by_chance = lengths[ones] * lengths[others] / blocks
        return forced + _LEFT_BY_ORDERING * (by_chance - forced)

    def _start(self, resumed: Plan | None) -> Layout:
        """Each part lies where it was, unless a search that is `resumed` has moved it since."""
        places = [piece.former for piece in self.pieces]
        length = np.array([piece.length for piece in self.pieces])
        for name, parts in self.facts.parts_by_cluster(resumed or Plan()).items():
            if len(numbers := self.numbers[name]) == len(parts):
                matched = matching([self.pieces[number] for number in numbers], parts)
                for number, part in zip(numbers, matched, strict=True):
                    places[number], length[number] = part, part.sessions
        stretch = np.full(len(self.pieces), NOWHERE)
        in_room = defaultdict(list)
        for number, own in enumerate(self.open):
            in_room[own.room].append(number)
        for number, (piece, was) in enumerate(zip(self.pieces, places, strict=True)):
            if was and (not piece.pin or piece.pin.room == was.room):
                begun = [n for n in in_room[was.room] if self.open[n].begins <= was.first]
                stretch[number] = (begun or in_room[was.room] or [NOWHERE])[-1]
        stretch[list(self.fixed)] = np.arange(len(self.open), len(self.stretches))
        return Layout(stretch, length)
