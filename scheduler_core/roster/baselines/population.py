"""A population of rosters, as rows of each place's holder."""

from __future__ import annotations

from scheduler_core.roster.engine.build import fill
from scheduler_core.roster.engine.model import State
from scheduler_core.roster.engine.state import load_roster, store
from scheduler_core.search.bundle import Bundle, Floats, Ints, Ints2
from scheduler_core.search.jit import entry, kernel
from scheduler_core.search.rng import Rng


class Population(Bundle):
    """Parents are the first `parents` rows of `rosters`, and their children follow.

    `totals` has each row's `must` wishes not met, open places, cost and tie-break. The last row of
    both is the best ever seen.
    """

    state: State
    rng: Rng
    rosters: Ints2
    totals: Ints2
    parents: int
    children: int
    elites: int
    mutation: float
    infection: float
    crossover: float
    viruses: Ints
    most_viruses: int
    evaluations: int
    # Hill climbing starts afresh after `patience` children with no gain. `stale` counts them.
    patience: int
    stale: int
    # Scratch, with an entry for each row.
    order: Ints
    wheel: Floats


@kernel
def is_better(p: Population, one: int, other: int) -> bool:
    """The paper has no rule on hours, so the tie-break plays no part."""
    for k in range(3):
        if p.totals[one, k] != p.totals[other, k]:
            return p.totals[one, k] < p.totals[other, k]
    return False


@kernel
def copy_row(p: Population, source: int, target: int) -> None:
    for place in range(p.rosters.shape[1]):
        p.rosters[target, place] = p.rosters[source, place]
    for k in range(4):
        p.totals[target, k] = p.totals[source, k]


@kernel
def evaluate(p: Population, row: int) -> None:
    """Keep the working roster as this row."""
    s, best = p.state, len(p.totals) - 1
    p.evaluations += 1
    store(s, p.rosters, row)
    p.totals[row, 0], p.totals[row, 1] = s.broken, s.open
    p.totals[row, 2], p.totals[row, 3] = s.cost, s.spread
    if is_better(p, row, best):
        copy_row(p, row, best)


@kernel
def rank(p: Population, first: int, count: int, wanted: int) -> None:
    """Put the `wanted` best of `count` rows at the front of `order`. Ties keep their order."""
    for k in range(count):
        at = min(k, wanted)
        while at and is_better(p, first + k, p.order[at - 1]):
            p.order[at] = p.order[at - 1]
            at -= 1
        p.order[at] = first + k


@entry
def seed_parent(p: Population, row: int) -> None:
    """Fill the row's open places at random."""
    load_roster(p.state, p.rosters, row)
    fill(p.state, p.rng, 1)
    evaluate(p, row)
