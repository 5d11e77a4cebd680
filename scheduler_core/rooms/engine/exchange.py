"""The one move of the search: two stretches exchange any of their parts."""

from __future__ import annotations

from scheduler_core.rooms.engine.model import NOWHERE, Model, State
from scheduler_core.rooms.engine.sizes import excess_change
from scheduler_core.search.bundle import Floats, Ints
from scheduler_core.search.jit import kernel, leaf

FORBIDDEN = 1 << 40


@leaf
def pair_weight(m: Model, part: int, other: int) -> float:
    if m.pair_weight.shape[0]:
        return m.pair_weight[part, other]
    for edge in range(m.edges[part], m.edges[part + 1]):
        if m.other[edge] == other:
            return m.weight_out[edge] + m.weight_in[edge]
    return 0.0


@leaf
def excess_of_exchange(m: Model, s: State, source: int, target: int) -> int:
    """The change in excess, or FORBIDDEN if a pinned part would leave its room."""
    small = medium = large = 0
    for k in range(s.going_count + s.coming_count):
        going = k < s.going_count
        part = s.going[k] if going else s.coming[k - s.going_count]
        if m.home[part] != NOWHERE and m.room[source] != m.room[target]:
            return FORBIDDEN
        length = s.length[part] if going else -s.length[part]
        small += length * (m.size[part] == 1)
        medium += length * (m.size[part] == 2)
        large += length * (m.size[part] == 3)
    gain, width = s.going_count - s.coming_count, s.members.shape[1]
    if s.count[target] + gain > width or s.count[source] - gain > width:
        return FORBIDDEN
    return excess_change(m, s, source, target, small, medium, large)


@kernel
def _parting(m: Model, s: State, source: int, target: int) -> float:
    """The change in `apart`. Two parts that both move stay together, or apart."""
    here, there, change = m.room[source], m.room[target], 0.0
    for k in range(s.going_count + s.coming_count):
        going = k < s.going_count
        part = s.going[k] if going else s.coming[k - s.going_count]
        for edge in range(m.edges[part], m.edges[part + 1]):
            other = m.other[edge]
            room = m.room[s.stretch[other]]
            if room in (here, there):
                stays = True
                for n in range(s.going_count):
                    stays &= s.going[n] != other
                for n in range(s.coming_count):
                    stays &= s.coming[n] != other
                change += stays * m.apart[edge] * (1 if (room == here) == going else -1)
    return change


@leaf
def cost_of_exchange(m: Model, s: State, source: int, target: int) -> float:
    """The change in cost.

    `room_cost` prices each part as if it moved alone. That is one round trip too little for each
    related pair that moves in opposite directions, and one too much for each that moves together.
    """
    here, there = m.room[source], m.room[target]
    if here == there:
        return 0.0
    change = pair_weights = 0.0
    sessions = 0
    for i in range(s.going_count):
        part = s.going[i]
        change += s.room_cost[part, there] - s.room_cost[part, here]
        sessions += s.length[part]
        for j in range(i):
            pair_weights -= pair_weight(m, part, s.going[j])
        for j in range(s.coming_count):
            pair_weights += pair_weight(m, part, s.coming[j])
    for i in range(s.coming_count):
        part = s.coming[i]
        change += s.room_cost[part, here] - s.room_cost[part, there]
        sessions -= s.length[part]
        for j in range(i):
            pair_weights -= pair_weight(m, part, s.coming[j])
    if m.room_price:
        before = min(1, s.held[here, 0]) + min(1, s.held[there, 0])
        after = min(1, s.held[here, 0] - sessions) + min(1, s.held[there, 0] + sessions)
        change += m.room_price * (after - before)
    if m.most_apart:
        change += _parting(m, s, source, target)
    return change + pair_weights * m.round_trip[here, there]


@kernel
def exchange(m: Model, s: State, source: int, target: int, cost: float, excess: int) -> None:
    """Make the exchange, given what it changes."""
    for k in range(s.going_count):
        leave(m, s, s.going[k])
    for k in range(s.coming_count):
        leave(m, s, s.coming[k])
        join(m, s, s.coming[k], source)
    for k in range(s.going_count):
        join(m, s, s.going[k], target)
    touched = _gather(m, s, s.going, s.going_count, 1.0, 0)
    touched = _gather(m, s, s.coming, s.coming_count, -1.0, touched)
    _update_room_costs(m, s, m.room[source], m.room[target], touched)
    s.cost += cost
    s.excess += excess
    note_best(s)


@kernel
def note_best(s: State) -> None:
    if s.excess < s.best_excess or (s.excess == s.best_excess and s.cost < s.best_cost):
        s.best_excess, s.best_cost = s.excess, s.cost
        for part in range(s.stretch.shape[0]):
            s.best_stretch[part], s.best_length[part] = s.stretch[part], s.length[part]


@leaf
def add_sessions(m: Model, s: State, part: int, sessions: int) -> None:
    stretch = s.stretch[part]
    s.load[stretch] += sessions
    s.held[m.room[stretch], 0] += sessions
    s.held[m.room[stretch], m.size[part]] += sessions


@kernel
def join(m: Model, s: State, part: int, stretch: int) -> None:
    s.stretch[part] = stretch
    s.members[stretch, s.count[stretch]] = part
    s.count[stretch] += 1
    add_sessions(m, s, part, s.length[part])


@kernel
def leave(m: Model, s: State, part: int) -> None:
    stretch, k = s.stretch[part], 0
    while s.members[stretch, k] != part:
        k += 1
    s.count[stretch] -= 1
    s.members[stretch, k] = s.members[stretch, s.count[stretch]]
    add_sessions(m, s, part, -s.length[part])


@kernel
def _gather(m: Model, s: State, parts: Ints, count: int, sign: float, touched: int) -> int:
    """Sum, for each related part, the weight that changes rooms."""
    for k in range(count):
        for edge in range(m.edges[parts[k]], m.edges[parts[k] + 1]):
            other = m.other[edge]
            s.touched[touched] = other
            touched += 1 - s.marked[other]
            s.marked[other] = 1
            s.shift_out[other] += sign * m.weight_out[edge]
            s.shift_in[other] += sign * m.weight_in[edge]
    return touched


@kernel
def _update_room_costs(m: Model, s: State, here: int, there: int, touched: int) -> None:
    for room in range(s.room_cost.shape[1]):
        s.detour_out[room] = m.way_out[there, room] - m.way_out[here, room]
        s.detour_in[room] = m.way_in[there, room] - m.way_in[here, room]
    for k in range(touched):
        part = s.touched[k]
        if m.symmetric:
            _add_row(s, part, s.shift_out[part] + s.shift_in[part], s.detour_out)
        else:
            _add_row(s, part, s.shift_out[part], s.detour_out)
            _add_row(s, part, s.shift_in[part], s.detour_in)
        s.shift_out[part] = s.shift_in[part] = 0.0
        s.marked[part] = 0


@leaf
def _add_row(s: State, part: int, weight: float, detour: Floats) -> None:
    if weight:
        for room in range(s.room_cost.shape[1]):
            s.room_cost[part, room] += weight * detour[room]
