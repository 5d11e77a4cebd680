"""The problem and a chain's state, as arrays.

A *part* is a cluster, or a piece of a split one. A *stretch* is a run of blocks in one room: the
whole room, unless a part is pinned to its blocks there. Such a part has a stretch of its own.
Costs are whole numbers held as floats, which the processor multiplies four at a time.
"""

from __future__ import annotations

import numpy as np

from scheduler_core.search.arrays import zeros
from scheduler_core.search.bundle import Bundle, Floats, Floats2, Ints, Ints2
from scheduler_core.search.rng import Rng

NOWHERE = -1


class Model(Bundle):
    blocks: int
    room_price: float
    # By part. `home` is the room that it is pinned to, and `sibling` the next part of its cluster.
    size: Ints
    home: Ints
    sibling: Ints
    # When planning again: each part's former room and first block, and the price of leaving.
    former_room: Ints
    former_first: Ints
    move_price: float
    # The parts that are not pinned to their blocks. They use the first `open_stretches`.
    movable: Ints
    open_stretches: int
    # By stretch. `nearby` lists open stretches, the nearest first.
    room: Ints
    begins: Ints
    capacity: Ints
    nearby: Ints2
    room_size: Ints
    # From row to column, from column to row, and there and back.
    way_out: Floats2
    way_in: Floats2
    round_trip: Floats2
    symmetric: int
    # Part p is related to `other[edges[p]:edges[p + 1]]`, with these weights and numbers of rows.
    edges: Ints
    other: Ints
    weight_out: Floats
    weight_in: Floats
    rows: Ints
    # What the pair is likely to pay for parallel blocks unless it shares a room, and the most that
    # one part can pay so.
    apart: Floats
    most_apart: float
    # The weight of each pair in both directions. Empty where there are too many parts.
    pair_weight: Floats2
    # For a region: each part's walk from each room to the parts that lie outside. Else empty.
    outside: Floats2


class State(Bundle):
    rng: Rng
    # `excess` counts the sessions that overfill a stretch or misfit their room.
    cost: float
    excess: int
    # By part. `room_cost[p, r]` is what p would cost in room r, with all others where they are.
    stretch: Ints
    length: Ints
    room_cost: Floats2
    # By stretch: `members[s, :count[s]]`, and the sum of their lengths.
    members: Ints2
    count: Ints
    load: Ints
    # By room: the sessions of each size, with their sum at 0.
    held: Ints2
    # The exchange under way: `going` leave one stretch for another, and `coming` go the other way.
    going: Ints
    going_count: int
    coming: Ints
    coming_count: int
    # Working space for updating `room_cost`.
    touched: Ints
    marked: Ints
    shift_out: Floats
    shift_in: Floats
    detour_out: Floats
    detour_in: Floats
    # The best layout since `best_excess` was last reset.
    best_cost: float
    best_excess: int
    best_stretch: Ints
    best_length: Ints


def new_state(model: Model, rng: Rng) -> State:
    """An empty state; `load` puts a layout into it."""
    parts, stretches, rooms = len(model.size), len(model.room), len(model.room_size)
    # Wide enough for every part to find a stretch, however overfull the input is.
    width = min(parts, 2 * model.blocks + parts // model.open_stretches + 1)
    return State(
        rng=rng,
        cost=0.0,
        excess=0,
        stretch=zeros(parts),
        length=zeros(parts),
        room_cost=np.zeros((parts, rooms)),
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
