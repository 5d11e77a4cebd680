"""Annealing that spends most of its moves where something is wrong."""

from __future__ import annotations

import numpy as np

from scheduler_core.roster.engine.build import fill, loose_place, wished_job
from scheduler_core.roster.engine.model import NOBODY, State
from scheduler_core.roster.engine.moves import MOST_WAITING, Chain, hand_over, is_acceptable
from scheduler_core.roster.engine.state import begin, release, store, undo
from scheduler_core.search.bundle import Bundle, Ints, Ints2
from scheduler_core.search.jit import entry, kernel
from scheduler_core.search.rng import Rng, below, tolerance

ANY = 1 << 62
_BUILD_LOOKS = 40


class Walk(Bundle):
    """One chain's search. `best` has one row: the best roster seen, with the totals below it.

    `sore` lists places that may cost something, and `unmet` wishes that may not hold. Entries are
    dropped when they turn out to be fine.
    """

    state: State
    rng: Rng
    chain: Chain
    sore: Ints
    is_sore: Ints
    sores: int
    unmet: Ints
    is_unmet: Ints
    unmets: int
    best: Ints2
    broken: int
    open: int
    cost: int
    spread: int


def new_walk(state: State, rng: Rng) -> Walk:
    places, wishes = len(state.holder), len(state.hits)
    waiting = np.zeros(max(MOST_WAITING, min(state.model.widest, 12)), np.int64)
    return Walk(
        state=state,
        rng=rng,
        chain=Chain(waiting=waiting, length=0, broken=0, open=0, cost=0, spread=0),
        sore=np.zeros(places, np.int64),
        is_sore=np.zeros(places, np.int64),
        sores=0,
        unmet=np.zeros(wishes, np.int64),
        is_unmet=np.zeros(wishes, np.int64),
        unmets=0,
        best=state.holder[None].copy(),
        broken=ANY,
        open=ANY,
        cost=ANY,
        spread=ANY,
    )


@kernel
def _suspect(w: Walk, place: int) -> None:
    if not w.is_sore[place] and w.state.model.pinned[place] == NOBODY:
        w.is_sore[place] = 1
        w.sore[w.sores] = place
        w.sores += 1


@kernel
def _suspect_wishes(w: Walk, person: int) -> None:
    s = w.state
    for wish in range(s.model.wish_from[person], s.model.wish_from[person + 1]):
        if s.hits[wish] == 0 and not w.is_unmet[wish]:
            w.is_unmet[wish] = 1
            w.unmet[w.unmets] = wish
            w.unmets += 1


@kernel
def _follow_changes(w: Walk) -> None:
    s = w.state
    for k in range(s.changes):
        place, person = s.changed_place[k], s.holder[s.changed_place[k]]
        if s.changed_from[k] != NOBODY:
            _suspect_wishes(w, s.changed_from[k])
        _suspect(w, place)
        if person != NOBODY and s.count[person] > s.model.most[person]:
            for own in range(s.count[person]):
                _suspect(w, s.load[person, own])


@kernel
def _propose(w: Walk) -> None:
    s, m, rng = w.state, w.state.model, w.rng
    aim, taker, entry = below(rng, 8), NOBODY, -1
    if aim < 2 and w.unmets:
        k = below(rng, w.unmets)
        wish = w.unmet[k]
        if s.hits[wish]:
            w.unmets -= 1
            w.is_unmet[wish], w.unmet[k] = 0, w.unmet[w.unmets]
            return
        place, taker = loose_place(s, rng, wished_job(s, rng, wish)), m.wish_person[wish]
    elif aim < 5 and w.sores:
        entry = below(rng, w.sores)
        place = w.sore[entry]
    else:
        place = below(rng, len(s.holder))
    if place < 0 or m.pinned[place] != NOBODY:
        return
    origin = s.holder[place]
    release(s, place)
    if origin == NOBODY or s.cost < s.cost_before:
        _suspect(w, place)
    elif entry >= 0:
        w.sores -= 1
        w.is_sore[place], w.sore[entry] = 0, w.sore[w.sores]
        return
    hand_over(s, rng, w.chain, place, origin, taker)


@kernel
def _is_record(w: Walk) -> bool:
    s = w.state
    return (s.broken, s.open, s.cost, s.spread) < (w.broken, w.open, w.cost, w.spread)


@entry
def anneal(w: Walk, steps: int, heat: float, spread_heat: float) -> None:
    """Try `steps` moves. A `spread_heat` above 0 evens the hours, among rosters of equal cost.

    No move raises the count of broken hard rules. With no steps, it fills the open places.
    """
    s, chain = w.state, w.chain
    if steps == 0:
        fill(s, w.rng, _BUILD_LOOKS)
        for place in range(len(s.holder)):
            _suspect(w, place)
        for person in range(len(s.count)):
            _suspect_wishes(w, person)
    # A record is copied only when the walk is about to leave it.
    unsaved = _is_record(w)
    if unsaved:
        w.broken, w.open, w.cost, w.spread = s.broken, s.open, s.cost, s.spread
    for _ in range(steps):
        begin(s)
        chain.broken, chain.open = s.broken, s.open
        chain.cost = s.cost + tolerance(w.rng, heat)
        chain.spread = s.spread + tolerance(w.rng, spread_heat) if spread_heat > 0 else ANY
        _propose(w)
        if s.changes == 0 or not is_acceptable(s, chain):
            undo(s)
            continue
        _follow_changes(w)
        if _is_record(w):
            w.broken, w.open, w.cost, w.spread = s.broken, s.open, s.cost, s.spread
            unsaved = True
        elif unsaved:
            store(s, w.best, 0)
            for k in range(s.changes - 1, -1, -1):
                w.best[0, s.changed_place[k]] = s.changed_from[k]
            unsaved = False
    if unsaved:
        store(s, w.best, 0)
