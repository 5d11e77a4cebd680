"""What follows from a problem, worked out once for the rules, the check and the search."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from scheduler_core.rooms.problem import Cluster, Part, Plan, Problem, Relation


class Facts:
    """Costs are whole numbers. Where distances or weights have decimals, they count in tenths or
    hundredths, and `scale` is the cost of one unit of walk.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem, self.settings = problem, problem.settings
        self.blocks = problem.settings.blocks
        self.clusters = {cluster.name: cluster for cluster in problem.clusters}
        self.rooms = {room.name: room for room in problem.rooms}
        self.room_number = {name: number for number, name in enumerate(self.rooms)}

    def rooms_needed(self, cluster: Cluster) -> int:
        return -(-cluster.sessions // self.blocks)

    def open_blocks(self, room: str) -> list[bool]:
        closed = set(self.rooms[room].closed)
        return [block not in closed for block in range(1, self.blocks + 1)]

    def cut(self, sessions: int) -> list[int]:
        """The usual lengths of the parts: whole rooms, then the rest."""
        return [min(self.blocks, left) for left in range(sessions, 0, -self.blocks)]

    @cached_property
    def related(self) -> list[Relation]:
        """The rows that count. The parts of a split cluster are related to each other."""
        rows = [
            row
            for row in self.problem.relatedness
            if row.level >= self.settings.related_from
            and row.source != row.target
            and row.source in self.clusters
            and row.target in self.clusters
        ]
        split = (c.name for c in self.clusters.values() if c.sessions > self.blocks)
        return rows + [Relation(name, name, 5) for name in split]

    @cached_property
    def given(self) -> NDArray[np.float64]:
        """The table of distances, NaN where it is silent. One way stands for both."""
        number = self.room_number
        table = np.full((len(number), len(number)), np.nan)
        for row in self.problem.distances:
            if row.name in number:
                known = {number[name]: far for name, far in row.to.items() if name in number}
                table[number[row.name], list(known)] = list(known.values())
        table = np.where(np.isnan(table), table.T, table)
        np.fill_diagonal(table, 0)
        return table

    @cached_property
    def measured(self) -> NDArray[np.float64]:
        """Distances along corridors, from the rooms' positions; NaN for a room without one."""
        rooms, settings = list(self.rooms.values()), self.settings

        def apart(values: Iterable[float | None]) -> NDArray[np.float64]:
            column = np.array(list(values), float)
            return np.abs(column[:, None] - column)

        buildings = np.unique([room.building for room in rooms], return_inverse=True)[1]
        elsewhere = apart(buildings) > 0
        floors = np.array([room.floor if room.floor is not None else 1 for room in rooms])
        # Between buildings, the way leads down to floor 1 and up again.
        stairs = np.where(elsewhere, abs(floors - 1)[:, None] + abs(floors - 1), apart(floors))
        level = apart(room.x for room in rooms) + apart(room.y or 0 for room in rooms)
        # Without coordinates, two rooms on one floor are taken to be a third of a floor apart.
        level = np.where(np.isnan(level), max(1, settings.floor_distance // 3), level)
        table = level + stairs * settings.floor_distance + elsewhere * settings.building_distance
        lost = np.array([not r.building and r.floor is None and r.x is None for r in rooms], bool)
        return np.where(lost[:, None] | lost, np.nan, table)

    @cached_property
    def distances(self) -> NDArray[np.float64]:
        """By room numbers, from row to column. An unknown way counts as the longest known."""
        table = np.where(np.isnan(self.given), self.measured, self.given)
        longest = np.nanmax(table, initial=0) or 1
        return np.nan_to_num(table, nan=longest).round(2)

    def distance(self, room: str, other: str) -> float:
        return float(self.distances[self.room_number[room], self.room_number[other]])

    @cached_property
    def distance_scale(self) -> int:
        return _scale_of(self.distances)

    @cached_property
    def weight_scale(self) -> int:
        return _scale_of(np.array([row.weight for row in self.related], float))

    @property
    def scale(self) -> int:
        return self.distance_scale * self.weight_scale

    def parts_by_cluster(self, plan: Plan) -> dict[str, list[Part]]:
        """The parts that still have a cluster and a room, at the cluster's present length."""
        found = defaultdict(list)
        for part in plan.parts:
            if part.cluster in self.clusters and part.room in self.rooms:
                found[part.cluster].append(part)
        for name, parts in found.items():
            sessions = self.clusters[name].sessions
            if len(parts) == 1 and parts[0].sessions != sessions <= self.blocks:
                parts[0] = replace(parts[0], sessions=sessions)
        return dict(found)


def by_room(parts: Iterable[Part]) -> dict[str, list[Part]]:
    """The parts in each room that is used, in running order."""
    found = defaultdict(list)
    for part in sorted(parts, key=lambda part: part.first):
        found[part.room].append(part)
    return dict(found)


def _scale_of(numbers: NDArray[np.float64]) -> int:
    whole = (s for s in (1, 10) if np.allclose(numbers * s, np.round(numbers * s), 0, 1e-6))
    return next(whole, 100)
