"""A cost below which no programme that keeps the hard rules can go."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from scheduler_core.programme.engine.model import (
    HARD,
    OVER_CAPACITY,
    OVERFULL,
    THIN,
    TOPIC_PARALLEL,
    TOPIC_ROOMS,
    WRONG_TOPIC,
    Model,
    Prices,
)
from scheduler_core.search.bundle import Ints


def lower_bound(m: Model, prices: Prices) -> int:
    """What each paper must cost on its own, plus what each topic must."""
    usable = (prices.used < HARD).reshape(m.blocks, m.rooms)
    bound = _papers(m, prices, usable.ravel())
    # A topic's bound counts slots, and takes each stream for a whole topic.
    plain = not m.in_minutes and len(m.takes) == 1
    if plain and prices.rule[WRONG_TOPIC] and prices.rule[OVER_CAPACITY]:
        for topic in range(m.topics):
            members = m.member[m.member_start[topic] : m.member_start[topic + 1]]
            bound += _topic(m, prices, topic, members, usable.ravel())
    return int(bound)


def _papers(m: Model, prices: Prices, usable: NDArray[np.bool]) -> int:
    blocks, rooms = np.unique(m.block_of[usable]), np.unique(m.room_of[usable])
    by_room = prices.paper_room[:, rooms].min(axis=1)
    return int((prices.paper_block[:, blocks].min(axis=1) % HARD).sum() + by_room[m.room_row].sum())


def _topic(m: Model, prices: Prices, topic: int, members: Ints, usable: NDArray[np.bool]) -> int:
    """The topic needs enough sessions for the papers that list nothing else."""
    bound_to_it = members[np.diff(m.rank_start)[members] == 1]
    if not len(bound_to_it):
        return 0
    blocks, rooms = m.block_of[usable], m.room_of[usable]
    supply = np.sort(m.capacity[usable])[::-1].cumsum()
    sessions = int(np.searchsorted(supply, m.slots[bound_to_it].sum())) + 1
    costs = (
        prices.topic_block[topic, blocks] + prices.topic_room[topic, rooms] + prices.used[usable]
    )
    cost = np.sort(costs)[:sessions].sum()
    cost += prices.rule[TOPIC_PARALLEL] * max(0, sessions - m.blocks)
    cost += prices.rule[TOPIC_ROOMS] * ((sessions - 1) // m.blocks)
    cost += (
        prices.rule[OVERFULL]
        * m.has_slots.min()
        * np.maximum(0, m.slots[bound_to_it] - m.usual.max()).sum()
    )
    anywhere = m.member[m.member_start[m.topics] :]
    if (
        2 * (m.slots[members].sum() + m.slots[anywhere].sum()) < m.usual[usable].min()
        and m.has_slots.all()
    ):
        cost += prices.rule[THIN]
    return int(cost)
