"""Annealing whose moves mostly start at a violation."""

from __future__ import annotations

import numpy as np

from scheduler_core.roster.engine.build import fill, unpinned_place, wished_job
from scheduler_core.roster.engine.model import NOBODY, State
from scheduler_core.roster.engine.moves import MOST_WAITING, EjectionChain, hand_over, is_acceptable
from scheduler_core.roster.engine.state import begin, release, store, undo
from scheduler_core.search.bundle import Bundle, Ints, Ints2
from scheduler_core.search.jit import entry, kernel
from scheduler_core.search.rng import Rng, below, tolerance

ANY = 1 << 62
# The free people whom the greedy start compares for each place. Tuned.
_BUILD_CANDIDATES = 40
# The mix is tuned. Of 8 equal draws, 2 start a move at an unmet wish, 3 at a costly place, and
# the rest at any place.
_DRAWS, _WISH_BELOW, _COSTLY_BELOW = 8, 2, 5


class Annealer(Bundle):
    """One thread's search. `best` has one row: the best roster seen, with the totals below it.

    `costly` lists places that may cost something, and `unmet` wishes that may not hold. Entries are
    dropped when they turn out to be fine.
    """

    state: State
    rng: Rng
    chain: EjectionChain
    costly: Ints
    is_costly: Ints
    costly_count: int
    unmet: Ints
    is_unmet: Ints
    unmet_count: int
    best: Ints2
    broken: int
    open: int
    cost: int
    spread: int


def new_annealer(state: State, rng: Rng) -> Annealer:
    places, wishes = len(state.holder), len(state.hits)
    waiting = np.zeros(max(MOST_WAITING, min(state.model.widest, 12)), np.int64)
    return Annealer(
        state=state,
        rng=rng,
        chain=EjectionChain(waiting=waiting, length=0, broken=0, open=0, cost=0, spread=0),
        costly=np.zeros(places, np.int64),
        is_costly=np.zeros(places, np.int64),
        costly_count=0,
        unmet=np.zeros(wishes, np.int64),
        is_unmet=np.zeros(wishes, np.int64),
        unmet_count=0,
        best=state.holder[None].copy(),
        broken=ANY,
        open=ANY,
        cost=ANY,
        spread=ANY,
    )


@kernel
def _list_place(a: Annealer, place: int) -> None:
    if not a.is_costly[place] and a.state.model.pinned[place] == NOBODY:
        a.is_costly[place] = 1
        a.costly[a.costly_count] = place
        a.costly_count += 1


@kernel
def _list_unmet_wishes(a: Annealer, person: int) -> None:
    s = a.state
    for wish in range(s.model.wish_from[person], s.model.wish_from[person + 1]):
        if s.hits[wish] == 0 and not a.is_unmet[wish]:
            a.is_unmet[wish] = 1
            a.unmet[a.unmet_count] = wish
            a.unmet_count += 1


@kernel
def _follow_changes(a: Annealer) -> None:
    s = a.state
    for k in range(s.changes):
        place, person = s.changed_place[k], s.holder[s.changed_place[k]]
        if s.changed_from[k] != NOBODY:
            _list_unmet_wishes(a, s.changed_from[k])
        _list_place(a, place)
        if person != NOBODY and s.count[person] > s.model.most[person]:
            for own in range(s.count[person]):
                _list_place(a, s.load[person, own])


@kernel
def _propose(a: Annealer) -> None:
    s, m, rng = a.state, a.state.model, a.rng
    draw, taker, entry = below(rng, _DRAWS), NOBODY, -1
    if draw < _WISH_BELOW and a.unmet_count:
        k = below(rng, a.unmet_count)
        wish = a.unmet[k]
        if s.hits[wish]:
            a.unmet_count -= 1
            a.is_unmet[wish], a.unmet[k] = 0, a.unmet[a.unmet_count]
            return
        place, taker = unpinned_place(s, rng, wished_job(s, rng, wish)), m.wish_person[wish]
    elif draw < _COSTLY_BELOW and a.costly_count:
        entry = below(rng, a.costly_count)
        place = a.costly[entry]
    else:
        place = below(rng, len(s.holder))
    if place < 0 or m.pinned[place] != NOBODY:
        return
    origin = s.holder[place]
    release(s, place)
    if origin == NOBODY or s.cost < s.cost_before or s.broken < a.chain.broken:
        _list_place(a, place)
    elif entry >= 0:
        a.costly_count -= 1
        a.is_costly[place], a.costly[entry] = 0, a.costly[a.costly_count]
        return
    hand_over(s, rng, a.chain, place, origin, taker)


@kernel
def _is_new_best(a: Annealer) -> bool:
    s = a.state
    return (s.broken, s.open, s.cost, s.spread) < (a.broken, a.open, a.cost, a.spread)


@entry
def anneal(a: Annealer, steps: int, temperature: float, spread_temperature: float) -> None:
    """Try `steps` moves. With `spread_temperature` above 0, even the hours at equal cost.

    No move raises the count of broken hard rules. With no steps, it fills the open places.
    """
    s, chain = a.state, a.chain
    if steps == 0:
        fill(s, a.rng, _BUILD_CANDIDATES)
        for place in range(len(s.holder)):
            _list_place(a, place)
        for person in range(len(s.count)):
            _list_unmet_wishes(a, person)
    # The best roster is copied only when the search is about to leave it.
    unsaved = _is_new_best(a)
    if unsaved:
        a.broken, a.open, a.cost, a.spread = s.broken, s.open, s.cost, s.spread
    for _ in range(steps):
        begin(s)
        chain.broken, chain.open = s.broken, s.open
        chain.cost = s.cost + tolerance(a.rng, temperature)
        chain.spread = (
            s.spread + tolerance(a.rng, spread_temperature) if spread_temperature > 0 else ANY
        )
        _propose(a)
        if s.changes == 0 or not is_acceptable(s, chain):
            undo(s)
            continue
        _follow_changes(a)
        if _is_new_best(a):
            a.broken, a.open, a.cost, a.spread = s.broken, s.open, s.cost, s.spread
            unsaved = True
        elif unsaved:
            store(s, a.best, 0)
            for k in range(s.changes - 1, -1, -1):
                a.best[0, s.changed_place[k]] = s.changed_from[k]
            unsaved = False
    if unsaved:
        store(s, a.best, 0)
