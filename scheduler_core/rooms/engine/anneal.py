"""The Metropolis loops. Each session of excess is priced at `penalty`."""

from __future__ import annotations

import math

from scheduler_core.rooms.engine.exchange import (
    FORBIDDEN,
    cost_of_exchange,
    excess_of_exchange,
    exchange,
    pair_weight,
)
from scheduler_core.rooms.engine.model import Model, State
from scheduler_core.rooms.engine.moves import pick_all, pick_some, pick_target, recut
from scheduler_core.search.jit import entry, leaf
from scheduler_core.search.rng import below, uniform

# A rise of over this many times the temperature is refused with no draw: its chance is below 1e-5.
_LARGEST_RISE = 12.0
# The mix of moves is tuned. Of 16 equal draws, those below _SWAP_BELOW swap two whole rooms, the
# next empties a room if rooms have a price, and those above _RECUT_ABOVE recut a split cluster.
_DRAWS, _SWAP_BELOW, _RECUT_ABOVE = 16, 2, 12


@leaf
def _accepts(s: State, rise: float, temperature: float) -> bool:
    if rise <= 0:
        return True
    return rise < _LARGEST_RISE * temperature and rise < -temperature * math.log(uniform(s.rng))


@entry
def move_parts(m: Model, s: State, steps: int, temperature: float, penalty: float) -> None:
    """Exchanges of every kind, from one part to two whole rooms."""
    for _ in range(steps):
        part, draw = m.movable[below(s.rng, m.movable.shape[0])], below(s.rng, _DRAWS)
        if draw > _RECUT_ABOVE and m.sibling[part] != part:
            recut(m, s, part, temperature, penalty)
            continue
        source, target = s.stretch[part], pick_target(m, s, part)
        if source == target:
            continue
        if draw < _SWAP_BELOW:
            pick_all(s, source, target)
        elif draw == _SWAP_BELOW and m.room_price:
            pick_all(s, source, target)
            s.coming_count = 0
        else:
            pick_some(m, s, part, target)
        excess = excess_of_exchange(m, s, source, target)
        if excess != FORBIDDEN:
            cost = cost_of_exchange(m, s, source, target)
            if _accepts(s, cost + penalty * excess, temperature):
                exchange(m, s, source, target, cost, excess)


@entry
def swap_rooms(m: Model, s: State, steps: int, temperature: float, penalty: float) -> None:
    """Only whole stretches change places: a quadratic assignment. Pairs are tried in turn."""
    stretches = m.open_stretches
    source = below(s.rng, stretches)
    while steps > 0:
        source = source + 1 if source + 1 < stretches else 0
        steps -= source + 1
        for target in range(source):
            if s.count[source] == 1 and s.count[target] == 1:
                # The commonest case is priced without the lists.
                one, other = s.members[source, 0], s.members[target, 0]
                here, there = m.room[source], m.room[target]
                cost = s.room_cost[one, there] - s.room_cost[one, here] + s.room_cost[other, here]
                cost += (
                    pair_weight(m, one, other) * m.round_trip[here, there]
                    - s.room_cost[other, there]
                )
                if cost > _LARGEST_RISE * temperature + penalty * s.excess:
                    continue
            elif s.count[source] + s.count[target] == 0:
                continue
            pick_all(s, source, target)
            excess = excess_of_exchange(m, s, source, target)
            if excess != FORBIDDEN:
                cost = cost_of_exchange(m, s, source, target)
                if _accepts(s, cost + penalty * excess, temperature):
                    exchange(m, s, source, target, cost, excess)
