"""A problem as the arrays of the kernels."""

from __future__ import annotations

from collections import Counter, defaultdict
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from scheduler_core.rooms.engine.model import NOWHERE, Model, State
from scheduler_core.rooms.facts import Facts
from scheduler_core.rooms.pieces import matching, pieces_of, stretches_of
from scheduler_core.rooms.problem import Plan
from scheduler_core.rooms.rules import ROOMS_USED, STABILITY, WALK
from scheduler_core.search.arrays import zeros
from scheduler_core.search.dice import dice_from

_NEARBY = 8
_MOST_PARTS_IN_A_TABLE = 1_000


class Layout(NamedTuple):
    """The stretch and the length of each part."""

    stretch: NDArray[np.int64]
    length: NDArray[np.int64]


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
        # Pinned parts, then the large and long ones, which are the hardest to fit.
        self.order = np.lexsort((-self.start.length, -self.model.size, self.model.home == NOWHERE))

    def _model(self) -> Model:
        facts, number, pieces = self.facts, self.facts.room_number, self.pieces
        ways = np.round(facts.distances * facts.distance_scale)
        room = np.array([number[stretch.room] for stretch in self.stretches])
        apart = ways[np.ix_(room, room[: len(self.open)])]
        np.fill_diagonal(apart, np.inf)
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
            nearby=np.argsort(apart, axis=1, kind="stable")[:, :_NEARBY],
            room_size=np.array([own.size for own in facts.rooms.values()]),
            way_out=ways,
            way_in=ways.T,
            round_trip=ways + ways.T,
            symmetric=int((ways == ways.T).all()),
            **graph,
        )

    def _move_price(self, ways: NDArray[np.float64], weights: NDArray[np.float64]) -> float:
        """At medium weight, the walk of a usual part if its related parts were anywhere at all."""
        usual = 2 * weights.sum() / len(self.pieces) * ways.mean()
        share = STABILITY.weight(self.facts.settings.weights) / STABILITY.medium
        return float(np.ceil(max(usual, 1) * share))

    def _siblings(self) -> NDArray[np.int64]:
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
        bond = np.zeros((count, count) if count <= _MOST_PARTS_IN_A_TABLE else (0, 0))
        if bond.size:
            bond[ones, others] = out + back
        return {
            "edges": np.searchsorted(ones, np.arange(count + 1)),
            "other": others,
            "weight_out": out,
            "weight_in": back,
            "rows": np.array([rows[pair] for pair in pairs], np.int64),
            "bond": bond,
        }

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

    def new_state(self, random: np.random.Generator) -> State:
        parts, stretches, rooms = len(self.pieces), len(self.stretches), len(self.facts.rooms)
        # Wide enough for every part to find a stretch, however overfull the input is.
        width = min(parts, 2 * self.facts.blocks + parts // len(self.open) + 1)

        return State(
            dice=dice_from(random),
            cost=0.0,
            excess=0,
            stretch=zeros(parts),
            length=zeros(parts),
            pull=np.zeros((parts, rooms)),
            members=zeros(stretches, width),
            count=zeros(stretches),
            load=zeros(stretches),
            held=zeros(rooms, 4),
            going=zeros(width),
            going_count=0,
            coming=zeros(width),
            coming_count=0,
            touched=zeros(parts + 1),
            marked=zeros(parts),
            shift_out=np.zeros(parts),
            shift_in=np.zeros(parts),
            detour_out=np.zeros(rooms),
            detour_in=np.zeros(rooms),
            best_cost=0.0,
            best_excess=0,
            best_stretch=zeros(parts),
            best_length=zeros(parts),
        )
