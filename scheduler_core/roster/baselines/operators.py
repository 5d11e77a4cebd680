"""The paper's mutations and its viral infection. None of them breaks a hard rule."""

from __future__ import annotations

from scheduler_core.roster.engine.build import unpinned_place, wished_job
from scheduler_core.roster.engine.model import NOBODY, State
from scheduler_core.roster.engine.state import give, is_free, release, undo_to
from scheduler_core.search.bundle import Ints
from scheduler_core.search.jit import kernel
from scheduler_core.search.rng import Rng, below

# The paper draws again until the hard rules hold, which may be never.
_DRAWS = 30


@kernel
def _reassign(s: State, place: int, person: int) -> bool:
    if s.model.pinned[place] != NOBODY or not is_free(s, person, s.model.job[place]):
        return False
    changes, cost, broken = s.changes, s.cost, s.broken
    release(s, place)
    give(s, place, person)
    if s.broken > broken:
        undo_to(s, changes, cost)
        return False
    return True


@kernel
def _swap_jobs(s: State, one: int, other: int) -> bool:
    m, first, second = s.model, s.holder[one], s.holder[other]
    if NOBODY in (first, second) or first == second or m.job[one] == m.job[other]:
        return False
    if m.pinned[one] != NOBODY or m.pinned[other] != NOBODY:
        return False
    changes, cost, broken = s.changes, s.cost, s.broken
    release(s, one)
    release(s, other)
    if is_free(s, first, m.job[other]) and is_free(s, second, m.job[one]):
        give(s, one, second)
        give(s, other, first)
        if s.broken <= broken:
            return True
    undo_to(s, changes, cost)
    return False


@kernel
def _swap_people(s: State, first: int, second: int) -> bool:
    for person in (first, second):
        for k in range(s.count[person]):
            if s.model.pinned[s.load[person, k]] != NOBODY:
                return False
    changes, cost, broken = s.changes, s.cost, s.broken
    for person in (first, second):
        while s.count[person]:
            release(s, s.load[person, 0])
    for k in range(changes, s.changes):
        give(s, s.changed_place[k], first + second - s.changed_from[k])
    if s.broken > broken:
        undo_to(s, changes, cost)
        return False
    return True


@kernel
def mutate(s: State, rng: Rng) -> None:
    """Move a job, swap two jobs, or swap two people's whole loads."""
    places, people, kind = len(s.holder), len(s.count), below(rng, 3)
    place = below(rng, places)
    if kind == 2:
        _swap_people(s, below(rng, people), below(rng, people))
        return
    for _ in range(_DRAWS):
        if kind == 0 and _reassign(s, place, below(rng, people)):
            return
        if kind == 1 and _swap_jobs(s, below(rng, places), below(rng, places)):
            return


@kernel
def infect(s: State, rng: Rng, viruses: Ints, most: int) -> None:
    """Apply from 1 to `most` wishes, drawn from `viruses`, wherever the person is free."""
    for _ in range(1 + below(rng, most)):
        wish = viruses[below(rng, len(viruses))]
        if s.hits[wish] == 0:
            place = unpinned_place(s, rng, wished_job(s, rng, wish))
            if place >= 0:
                _reassign(s, place, s.model.wish_person[wish])
