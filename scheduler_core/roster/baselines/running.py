"""The settings of the paper's Table 5, and a run under a budget. A step is one evaluation."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from scheduler_core.roster.baselines.generations import advance
from scheduler_core.roster.baselines.population import Population, seed_parent
from scheduler_core.roster.engine.anneal import ANY
from scheduler_core.roster.engine.encoded import EncodedProblem, Totals
from scheduler_core.roster.problem import Plan
from scheduler_core.search.arrays import Numbers
from scheduler_core.search.chains import SearchThread
from scheduler_core.search.control import Control, Outcome
from scheduler_core.search.rng import rng_from

# Places copied between two checks of the budget.
_WORK = 2_000_000


@dataclass(frozen=True)
class Recipe:
    """Rates are for each child. With a `crossover` rate it is the genetic algorithm.

    The paper draws "a random number" of viruses, and does not say up to what. Nor does it say
    after how many children with no gain its hill climbing restarts, which is `patience` here.
    """

    parents: int
    children: int
    mutation: float
    infection: float = 0.0
    crossover: float = 0.0
    most_viruses: int = 3
    patience: int = 0


RECIPES = {
    "es-virus": Recipe(30, 150, 0.8, infection=0.6),
    "es": Recipe(30, 150, 0.8),
    "hill-climbing": Recipe(1, 1, 0.8, patience=200),
    # GA2, the best of the paper's three.
    "ga": Recipe(30, 26, 0.1, crossover=0.8),
}


def new_population(
    encoded: EncodedProblem, recipe: Recipe, random: np.random.Generator
) -> Population:
    """Every row is `encoded.first` until `seed_parent` completes it."""
    elites = recipe.parents - recipe.children if recipe.crossover else 0
    rows = recipe.parents + recipe.children + elites + 1
    viruses = np.flatnonzero(encoded.model.wish_price)
    return Population(
        state=encoded.state(),
        rng=rng_from(random),
        rosters=np.tile(encoded.first, (rows, 1)),
        totals=np.full((rows, 4), ANY),
        elites=elites,
        viruses=viruses,
        evaluations=0,
        stale=0,
        order=np.zeros(rows, np.int64),
        wheel=np.zeros(rows),
        **vars(recipe),
    )


def evolve(encoded: EncodedProblem, control: Control, recipe: Recipe) -> Outcome[Plan]:
    trial = new_population(encoded, RECIPES["hill-climbing"], np.random.default_rng(0))
    seed_parent(trial, 0)
    advance(trial, 0)  # Compiled before the clock starts.
    chunk = max(1, _WORK // len(encoded.first))

    def run(thread: SearchThread[Numbers]) -> None:
        population = new_population(encoded, recipe, thread.random)
        while True:
            if population.evaluations < recipe.parents:
                seed_parent(population, population.evaluations)
            else:
                advance(population, min(population.evaluations + chunk, control.steps or ANY))
            thread.steps = population.evaluations
            best: Totals = tuple(population.totals[-1].tolist())
            encoded.offer(thread, best, population.rosters[-1])
            if not thread.running or encoded.meets_bound(best):
                return

    return encoded.run(run, control)
