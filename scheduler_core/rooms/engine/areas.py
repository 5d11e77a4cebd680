"""Choosing which rooms to anneal again."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from scheduler_core.rooms.engine.bisection import cluster_tree
from scheduler_core.rooms.engine.encoding import Layout
from scheduler_core.rooms.engine.model import Model
from scheduler_core.rooms.engine.regions import owners
from scheduler_core.search.arrays import Numbers

FEWEST_ROOMS, MOST_ROOMS = 4, 32
# The chance of taking two areas at once. It is tuned, as are the sizes.
_PAIR_CHANCE = 0.4
# The most that the areas of a pair differ in size, as a factor.
_LARGEST_SIZE_RATIO = 1.5


class Areas:
    """Groups of rooms that lie together, in a venue of more than MOST_ROOMS."""

    def __init__(self, venue: Model) -> None:
        self.venue, self.rooms = venue, list[Numbers]()
        gaps, branches = [], [cluster_tree(venue.round_trip)]
        for branch in branches:
            for child in (branch.left, branch.right):
                if child.count >= FEWEST_ROOMS:
                    branches.append(child)
                if FEWEST_ROOMS <= child.count <= MOST_ROOMS:
                    self.rooms.append(np.array(child.pre_order()))
                    gaps.append(1.01 - child.dist / (branch.dist or 1))
        self.gaps = np.array(gaps)
        every = np.arange(len(venue.room_size))
        self.holds = np.array([np.isin(every, rooms) for rooms in self.rooms])
        self.sizes = self.holds.sum(axis=1)

    def pick(self, layout: Layout, random: np.random.Generator) -> list[Numbers]:
        """One area, or two of a like size.

        An area is likelier if it stands apart, as a building does, and if its walks are long.
        """
        venue, room = self.venue, self.venue.room[layout.stretch]
        ends = room[owners(venue)], room[venue.other]
        walks = venue.weight_out * venue.way_out[ends]
        by_room = 1 + sum(np.bincount(end, walks, len(venue.room_size)) for end in ends)
        odds = (self.gaps * (self.holds @ by_room) / self.sizes) ** 2
        one = _drawn(odds, random)
        ratio = self.sizes / self.sizes[one]
        odds *= ~self.holds[:, self.rooms[one]].any(axis=1) & (
            np.fmax(ratio, 1 / ratio) <= _LARGEST_SIZE_RATIO
        )
        if odds.any() and random.random() < _PAIR_CHANCE:
            return [self.rooms[one], self.rooms[_drawn(odds, random)]]
        return [self.rooms[one]]


def _drawn(odds: NDArray[np.float64], random: np.random.Generator) -> int:
    return int(random.choice(len(odds), p=odds / odds.sum()))
