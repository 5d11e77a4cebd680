"""With the rooms settled: the order in each room that runs the fewest related blocks at once."""

from __future__ import annotations

from scheduler_core.rooms.engine.model import NOWHERE, Model
from scheduler_core.search.bundle import Bundle, Ints, Ints2
from scheduler_core.search.jit import entry, kernel
from scheduler_core.search.rng import Rng, below, tolerance

# When planning again, keeping a part's blocks comes before avoiding parallel ones.
SHIFT_PRICE = 1_000_000
AWAY_PRICE = 1_000 * SHIFT_PRICE


class Timetable(Bundle):
    """`order[s, :count[s]]` are a stretch's parts by first block. One left out has length 0.

    `away[p, b]` counts the blocks before block b in which part p is unavailable.
    """

    rng: Rng
    cost: int
    stretch: Ints
    length: Ints
    first: Ints
    away: Ints2
    order: Ints2
    count: Ints
    trial_order: Ints
    trial_first: Ints
    best_cost: int
    best_first: Ints


@entry
def reorder(m: Model, t: Timetable, steps: int, temperature: float) -> None:
    """Anneal. `cost` follows the changes from whatever it was set to."""
    for _ in range(steps):
        part = m.movable[below(t.rng, m.movable.shape[0])]
        if not t.length[part]:
            continue
        stretch, change = t.stretch[part], 0
        _insert(m, t, part)
        for k in range(t.count[stretch]):
            own = t.trial_order[k]
            if t.trial_first[k] != t.first[own]:
                change += _change(m, t, own, t.trial_first[k])
        if change <= 0 or change <= tolerance(t.rng, temperature):
            for k in range(t.count[stretch]):
                t.order[stretch, k] = t.trial_order[k]
                t.first[t.trial_order[k]] = t.trial_first[k]
            t.cost += change
            if t.cost < t.best_cost:
                t.best_cost = t.cost
                for own in range(t.first.shape[0]):
                    t.best_first[own] = t.first[own]


@kernel
def _insert(m: Model, t: Timetable, part: int) -> None:
    """Put the part at a random place in its stretch's order, and push the others aside."""
    stretch = t.stretch[part]
    count, begin = t.count[stretch], m.begins[stretch]
    end, place, taken = begin + m.capacity[stretch], below(t.rng, count), 0
    wanted = begin + below(t.rng, end - begin - t.length[part] + 1)
    for k in range(count):
        if k == place:
            own, first = part, wanted
        else:
            taken += t.order[stretch, taken] == part
            own = t.order[stretch, taken]
            first, taken = t.first[own], taken + 1
            if k < place:
                first = min(first, wanted - t.length[own])
        t.trial_order[k], t.trial_first[k] = own, max(first, begin)
        begin = t.trial_first[k] + t.length[own]
    for k in range(count - 1, -1, -1):
        end = t.trial_first[k] = min(t.trial_first[k], end - t.length[t.trial_order[k]])


@kernel
def _change(m: Model, t: Timetable, part: int, new: int) -> int:
    old, length, stretch, change = t.first[part], t.length[part], t.stretch[part], 0
    for edge in range(m.edges[part], m.edges[part + 1]):
        other = m.other[edge]
        if t.stretch[other] != stretch:
            begin, end = t.first[other], t.first[other] + t.length[other]
            now = max(0, min(end, new + length) - max(begin, new))
            change += m.rows[edge] * (now - max(0, min(end, old + length) - max(begin, old)))
    was_away = t.away[part, old + length] > t.away[part, old]
    change += AWAY_PRICE * (int(t.away[part, new + length] > t.away[part, new]) - int(was_away))
    former = m.former_first[part]
    if former != NOWHERE and m.former_room[part] == m.room[stretch]:
        change += SHIFT_PRICE * (int(old == former) - int(new == former))
    return change
