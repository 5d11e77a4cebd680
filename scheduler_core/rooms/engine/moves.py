"""Choosing what to exchange."""

from __future__ import annotations

from scheduler_core.rooms.engine.exchange import add_sessions, note_best, pair_weight
from scheduler_core.rooms.engine.model import Model, State
from scheduler_core.rooms.engine.sizes import excess_change
from scheduler_core.search.jit import kernel, leaf
from scheduler_core.search.rng import below, tolerance

# The mix of targets is tuned. Of 8 equal draws, 0 and 1 take any stretch, 2 one near the part's
# own, 3 and 4 one near a related part's, and the rest that part's own.
_DRAWS, _ANY_BELOW, _NEARBY_BELOW = 8, 2, 5


@leaf
def pick_target(m: Model, s: State, part: int) -> int:
    """An open stretch: a related part's, one near that or near the part's own, or any."""
    draw, degree = below(s.rng, _DRAWS), m.edges[part + 1] - m.edges[part]
    if draw < _ANY_BELOW:
        return below(s.rng, m.open_stretches)
    target = s.stretch[part]
    if draw > _ANY_BELOW and degree:
        target = s.stretch[m.other[m.edges[part] + below(s.rng, degree)]]
    if draw < _NEARBY_BELOW or target == s.stretch[part] or target >= m.open_stretches:
        return m.nearby[target, below(s.rng, m.nearby.shape[1])]
    return target


@leaf
def pick_all(s: State, source: int, target: int) -> None:
    """The two stretches change places."""
    s.going_count, s.coming_count = s.count[source], s.count[target]
    for k in range(s.going_count):
        s.going[k] = s.members[source, k]
    for k in range(s.coming_count):
        s.coming[k] = s.members[target, k]


@leaf
def pick_some(m: Model, s: State, part: int, target: int) -> None:
    """Move the part, perhaps with related parts in its stretch, and more until both sides fit."""
    source, draw = s.stretch[part], below(s.rng, 1 << 24)
    mates, others = s.count[source], s.count[target]
    # The bits of one draw make every choice: related parts go too (1 in 4), up to 3 sessions of
    # overflow are allowed (1 in 2), a part must come back (1 in 4), and where each list starts.
    together, slack = draw & 3 == 0, (draw >> 2) & 3 if draw & 16 else 0
    s.going[0], going, coming, sessions = part, 1, 0, s.length[part]
    if together:
        for k in range(mates):
            mate = s.members[source, k]
            if mate != part and pair_weight(m, part, mate):
                s.going[going] = mate
                going, sessions = going + 1, sessions + s.length[mate]
    i, j = (((draw >> 8) & 255) * mates) >> 8, ((draw >> 16) * others) >> 8
    swap = draw & 96 == 0
    while True:
        if coming < others and (swap or s.load[target] + sessions > m.capacity[target] + slack):
            j = j + 1 if j + 1 < others else 0
            s.coming[coming] = s.members[target, j]
            coming, sessions, swap = coming + 1, sessions - s.length[s.members[target, j]], False
        elif (
            going < mates
            and sessions < 0
            and s.load[source] - sessions > m.capacity[source] + slack
        ):
            i = i + 1 if i + 1 < mates else 0
            mate = s.members[source, i]
            if mate != part and not (together and pair_weight(m, part, mate)):
                s.going[going] = mate
                going, sessions = going + 1, sessions + s.length[mate]
        else:
            break
    s.going_count, s.coming_count = going, coming


@kernel
def recut(m: Model, s: State, part: int, temperature: float, penalty: float) -> None:
    """Hand sessions to the next part of a split cluster. Only the excess can change."""
    other, sessions, size = m.sibling[part], 1 + below(s.rng, s.length[part]), m.size[part]
    source, target = s.stretch[part], s.stretch[other]
    if sessions == s.length[part] or s.length[other] + sessions > m.blocks or source == target:
        return
    small, medium, large = sessions * (size == 1), sessions * (size == 2), sessions * (size == 3)
    excess = excess_change(m, s, source, target, small, medium, large)
    if excess * penalty <= tolerance(s.rng, temperature):
        add_sessions(m, s, part, -sessions)
        add_sessions(m, s, other, sessions)
        s.length[part] -= sessions
        s.length[other] += sessions
        s.excess += excess
        note_best(s)
