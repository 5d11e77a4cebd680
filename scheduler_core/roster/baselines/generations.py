"""One generation of each of the paper's methods."""

from __future__ import annotations

from scheduler_core.roster.baselines.operators import infect, mutate
from scheduler_core.roster.baselines.population import (
    Population,
    copy_row,
    evaluate,
    is_better,
    rank,
)
from scheduler_core.roster.engine.build import cheapest_free, fill
from scheduler_core.roster.engine.model import NOBODY
from scheduler_core.roster.engine.state import begin, give, load_roster, release, undo
from scheduler_core.search.jit import entry, kernel
from scheduler_core.search.rng import below, chance, uniform


@kernel
def _evolve(p: Population) -> None:
    """(μ, λ): each child has a random parent, and the best children replace all the parents."""
    s, rng = p.state, p.rng
    for child in range(p.children):
        p.order[child] = below(rng, p.parents)
    # Children are made parent by parent, as taking on another roster is the dear step.
    for parent in range(p.parents):
        load_roster(s, p.rosters, parent)
        for child in range(p.children):
            if p.order[child] == parent:
                if chance(rng, p.mutation):
                    mutate(s, rng)
                if len(p.viruses) and chance(rng, p.infection):
                    infect(s, rng, p.viruses, p.most_viruses)
                evaluate(p, p.parents + child)
                undo(s)
    rank(p, p.parents, p.children, p.parents)
    for parent in range(p.parents):
        copy_row(p, p.order[parent], parent)


@kernel
def _climb(p: Population) -> None:
    """(1+1): the child replaces its parent unless it is worse. A stalled climb restarts."""
    s = p.state
    begin(s)
    if p.stale >= p.patience > 0:
        for place in range(len(s.holder)):
            if s.model.pinned[place] == NOBODY:
                release(s, place)
        fill(s, p.rng, 1)
        evaluate(p, 0)
        p.stale = 0
        return
    if chance(p.rng, p.mutation):
        mutate(p.state, p.rng)
    evaluate(p, 1)
    p.stale = 0 if is_better(p, 1, 0) else p.stale + 1
    if is_better(p, 0, 1):
        undo(p.state)
    else:
        copy_row(p, 1, 0)


@kernel
def _spin(p: Population) -> int:
    mark, parent = uniform(p.rng) * p.wheel[p.parents - 1], 0
    while p.wheel[parent] < mark:
        parent += 1
    return parent


@kernel
def _cross(p: Population, other: int, cut: int) -> None:
    """From place `cut` on, take the other parent's first choices.

    A place's priority order is its gene, and then the rest of the staff in turn. It goes to the
    first of them who is free. A child that would break a hard rule stays as its first parent.
    """
    s = p.state
    broken, opened = s.broken, s.open
    for place in range(cut, len(s.holder)):
        if s.holder[place] != p.rosters[other, place]:
            release(s, place)
    for place in range(cut, len(s.holder)):
        if s.holder[place] == NOBODY:
            person = cheapest_free(s, s.model.job[place], max(0, p.rosters[other, place]), 1)
            if person != NOBODY:
                give(s, place, person)
    if (s.broken, s.open) > (broken, opened):
        undo(s)


@kernel
def _breed(p: Population) -> None:
    """The simple genetic algorithm: elites stay, and a roulette on 1 / cost picks parents."""
    s, rng, total = p.state, p.rng, 0.0
    for parent in range(p.parents):
        total += 1 / (1 + p.totals[parent, 2])
        p.wheel[parent] = total
    one = other = cut = 0
    for child in range(p.children):
        if child % 2:
            one, other = other, one
        else:
            one, other = _spin(p), _spin(p)
            job = below(rng, len(s.model.start))
            cut = s.model.place_from[job] if chance(rng, p.crossover) else len(s.holder)
        load_roster(s, p.rosters, one)
        _cross(p, other, cut)
        if chance(rng, p.mutation):
            begin(s)
            mutate(s, rng)
        evaluate(p, p.parents + child)
    rank(p, 0, p.parents, p.elites)
    for elite in range(p.elites):
        copy_row(p, p.order[elite], p.parents + p.children + elite)
    for parent in range(p.parents):
        copy_row(p, p.parents + parent, parent)


@entry
def advance(p: Population, evaluations: int) -> None:
    """Run whole generations until the population has had this many evaluations."""
    while p.evaluations < evaluations:
        if p.crossover > 0:
            _breed(p)
        elif p.parents > 1:
            _evolve(p)
        else:
            _climb(p)
