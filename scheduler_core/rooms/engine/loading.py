"""From a layout, perhaps with gaps, to a full state."""

from __future__ import annotations

from scheduler_core.rooms.engine.exchange import join, note_best
from scheduler_core.rooms.engine.model import NOWHERE, Model, State
from scheduler_core.rooms.engine.sizes import excess_added, misfit
from scheduler_core.search.bundle import Ints
from scheduler_core.search.jit import entry, kernel


@entry
def load(m: Model, s: State, order: Ints) -> None:
    """Rebuild the state from `stretch` and `length`. Parts with no stretch are placed in `order`.

    Pinned parts must come first in it.
    """
    for stretch in range(s.count.shape[0]):
        s.count[stretch] = s.load[stretch] = 0
    for room in range(s.held.shape[0]):
        for size in range(4):
            s.held[room, size] = 0
    for k in range(order.shape[0]):
        part = order[k]
        stretch = s.stretch[part]
        if stretch != NOWHERE and s.count[stretch] < s.members.shape[1]:
            join(m, s, part, stretch)
        elif m.home[part] != NOWHERE:
            join(m, s, part, _best_fit(m, s, part))
        else:
            s.stretch[part] = NOWHERE
    for k in range(order.shape[0]):
        if s.stretch[order[k]] == NOWHERE:
            join(m, s, order[k], _best_fit(m, s, order[k]))
    _price(m, s)
    s.best_excess = s.excess + 1
    note_best(s)


@kernel
def _best_fit(m: Model, s: State, part: int) -> int:
    """The stretch with the least excess, then the smallest room, then the least space left."""
    size, length = m.size[part], s.length[part]
    small, medium, large = length * (size == 1), length * (size == 2), length * (size == 3)
    best, least = 0, 1 << 62
    for stretch in range(m.open_stretches):
        room = m.room[stretch]
        if s.count[stretch] < s.members.shape[1] and m.home[part] in (NOWHERE, room):
            excess = excess_added(m, s, stretch, small, medium, large, NOWHERE)
            space = abs(m.capacity[stretch] - s.load[stretch] - length)
            rank = (max(0, excess) << 32) + (m.room_size[room] << 24) + space
            if rank < least:
                best, least = stretch, rank
    return best


@kernel
def _price(m: Model, s: State) -> None:
    rooms = s.room_cost.shape[1]
    s.cost, s.excess = 0.0, 0
    for part in range(s.stretch.shape[0]):
        here, former = m.room[s.stretch[part]], m.former_room[part]
        for room in range(rooms):
            s.room_cost[part, room] = 0.0 if former in (NOWHERE, room) else m.move_price
        for room in range(m.outside.shape[1]):
            s.room_cost[part, room] += m.outside[part, room]
        s.cost += s.room_cost[part, here]
        for edge in range(m.edges[part], m.edges[part + 1]):
            there = m.room[s.stretch[m.other[edge]]]
            out, back = m.weight_out[edge], m.weight_in[edge]
            s.cost += out * m.way_out[here, there] + (here < there) * m.apart[edge]
            for room in range(rooms):
                s.room_cost[part, room] += (
                    out * m.way_in[there, room] + back * m.way_out[there, room]
                )
    for room in range(rooms):
        s.cost += m.room_price * min(1, s.held[room, 0])
        s.excess += misfit(m.room_size[room], s.held[room, 1], s.held[room, 2], s.held[room, 3])
    for stretch in range(s.count.shape[0]):
        s.excess += max(0, s.load[stretch] - m.capacity[stretch])
