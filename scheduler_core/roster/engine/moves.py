"""The one move of the default search: an ejection chain.

A place is taken from its holder. If nobody can simply add it, someone takes it and gives up a job
in return, and so on. A move, a swap and a longer cycle are all such chains.
"""

from __future__ import annotations

from scheduler_core.roster.engine.limits import is_away, is_too_far
from scheduler_core.roster.engine.model import MUST_PRICE, NOBODY, State
from scheduler_core.roster.engine.state import give, may_take, meet, price, release
from scheduler_core.search.bundle import Bundle, Ints
from scheduler_core.search.jit import kernel, leaf
from scheduler_core.search.rng import Rng, below

# All tuned: the most ejections in a move, the least capacity of its list of waiting places, and
# the people who are tried for a place before somebody is ejected.
LONGEST_CHAIN = 4
MOST_WAITING = 3
_CANDIDATES = 6
# One candidate in this many is drawn from all the staff. One who is away is drawn again.
_ANYONE_ONE_IN, _REDRAWS = 16, 3


class EjectionChain(Bundle):
    """The places that wait for a holder, and the worst totals that the move may end with."""

    waiting: Ints
    length: int
    broken: int
    open: int
    cost: int
    spread: int


@kernel
def is_acceptable(s: State, chain: EjectionChain) -> bool:
    if s.broken != chain.broken:
        return s.broken < chain.broken
    if s.open != chain.open:
        return s.open < chain.open
    return s.cost < chain.cost or (s.cost == chain.cost and s.spread <= chain.spread)


@leaf
def _candidate(s: State, rng: Rng, job: int) -> int:
    """Mostly a person who has the tags and the time."""
    m = s.model
    first = m.pool_from[m.pool_of[job]]
    size = m.pool_from[m.pool_of[job] + 1] - first
    if size == 0 or below(rng, _ANYONE_ONE_IN) == 0:
        return below(rng, len(s.count))
    person = m.pool[first + below(rng, size)]
    for _ in range(_REDRAWS):
        if not is_away(m, person, job):
            break
        person = m.pool[first + below(rng, size)]
    return person


@kernel
def _settle(s: State, rng: Rng, chain: EjectionChain, place: int, origin: int, former: int) -> bool:
    """Give the place to a free person if the move then stays within its limits."""
    m, job = s.model, s.model.job[place]
    repairs = s.broken < chain.broken or s.open - chain.length - 1 < chain.open
    for attempt in range(_CANDIDATES):
        person = origin if attempt == 0 and origin != NOBODY else _candidate(s, rng, job)
        if person != former and may_take(s, person, job):
            cost = s.cost + price(s, person, job)
            spread = s.spread + m.minutes[job] * (2 * s.worked[person] + m.minutes[job])
            even = chain.length > 0 or spread <= chain.spread
            if cost < chain.cost or (cost == chain.cost and even) or (repairs and attempt > 1):
                give(s, place, person)
                return True
    return False


@leaf
def _push(s: State, chain: EjectionChain, place: int) -> None:
    release(s, place)
    chain.waiting[chain.length] = place
    chain.length += 1


@leaf
def _is_in_way(s: State, job: int, place: int) -> bool:
    """A pinned job that is only too far stays, as a `must` wish outranks the walk."""
    m = s.model
    too_far = m.walking > 0 and m.pinned[place] == NOBODY and is_too_far(m, job, m.job[place])
    return too_far or meet(m, job, m.job[place])


@kernel
def _displace(
    s: State, rng: Rng, chain: EjectionChain, place: int, person: int, trade: bool
) -> bool:
    """Give the place to the person, whose jobs in its way then wait. With `trade`, one always does.

    Returns False, having changed nothing, if too much is in the way.
    """
    m, job = s.model, s.model.job[place]
    clashes, spare = 0, -1
    for k in range(s.count[person]):
        own = s.load[person, k]
        if _is_in_way(s, job, own):
            clashes += 1
            if m.pinned[own] != NOBODY or m.job[own] == job:
                return False
        elif m.kind[m.job[own]] == m.kind[job] and (m.repeat_price[person] or m.rest_day[job] >= 0):
            spare = own
    if chain.length + max(clashes, 1) > len(chain.waiting):
        return False
    if clashes:
        for k in range(s.count[person] - 1, -1, -1):
            if _is_in_way(s, job, s.load[person, k]):
                _push(s, chain, s.load[person, k])
    elif s.count[person] and trade:
        if spare < 0 or below(rng, 4) == 0:
            spare = s.load[person, below(rng, s.count[person])]
        if m.pinned[spare] == NOBODY:
            _push(s, chain, spare)
    give(s, place, person)
    return True


@kernel
def hand_over(
    s: State, rng: Rng, chain: EjectionChain, place: int, origin: int, taker: int
) -> None:
    """Find a holder for the place that `origin` just gave up: `taker`, unless that is NOBODY.

    The caller judges the outcome, in which places may be left open.
    """
    chain.length = 0
    if taker == NOBODY:
        chain.waiting[0], chain.length = place, 1
    elif not _displace(s, rng, chain, place, taker, below(rng, 4) > 0):
        return
    former = origin if taker == NOBODY else taker
    links = 1 + below(rng, LONGEST_CHAIN)
    while chain.length:
        chain.length -= 1
        place = chain.waiting[chain.length]
        if _settle(s, rng, chain, place, origin if origin != former else NOBODY, former):
            continue
        if links == 0 or s.broken > chain.broken + MUST_PRICE:
            return
        links -= 1
        person = _candidate(s, rng, s.model.job[place])
        if person == former or not _displace(s, rng, chain, place, person, True):
            return
        former = person
