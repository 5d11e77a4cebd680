"""The kernels against the plain rules, and the search against brute force."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations, product
from random import Random

import numpy as np
import pytest

from scheduler_core.roster.baselines.generations import advance
from scheduler_core.roster.baselines.population import seed_parent
from scheduler_core.roster.baselines.running import RECIPES, new_population
from scheduler_core.roster.engine.anneal import anneal, new_annealer
from scheduler_core.roster.engine.encoded import EncodedProblem
from scheduler_core.roster.engine.model import MUST_PRICE
from scheduler_core.roster.engine.state import restore
from scheduler_core.roster.planner.solve import solve
from scheduler_core.roster.problem import Assignment, Plan, Settings
from scheduler_core.roster.problem.facts import Facts, Roster
from scheduler_core.roster.rules import catalogue as rules
from scheduler_core.roster.rules.scoring import score
from scheduler_core.roster.rules.soft import unevenness
from scheduler_core.search.control import Control
from scheduler_core.search.rng import rng_from
from tests.scheduler_core.roster.small import random_plan, random_problem, with_limits


def plain_totals(facts, plan, previous=None):
    """The engine's four totals by the plain rules, with the wishes' share not yet rounded."""
    report, roster = score(facts, plan, previous), Roster(facts, plan)
    costs = report.costs()
    unmet = len(report.by_rule().get(rules.PREFER_WISH, ()))
    share = Fraction(unmet * facts.weight(rules.PREFER_WISH), len(facts.prefers) or 1)
    cost = (report.total - costs.get("prefer", 0) + share) * (len(facts.prefers) or 1)
    spread = unevenness(roster) * (facts.weight(rules.UNEVEN_HOURS) > 0)
    broken = MUST_PRICE * costs.get("must", 0) + sum(costs.get(r.id, 0) for r in rules.LIMITS)
    return broken, costs.get("open place", 0), cost, spread


def assert_agrees(encoded, holders, totals, previous=None):
    plan = encoded.plan(holders)
    assert tuple(totals) == plain_totals(encoded.facts, plan, previous)
    # Only pins may overlap or crowd a job.
    pinned = score(encoded.facts, Plan(tuple(encoded.facts.pins))).costs()
    costs = score(encoded.facts, plan).costs()
    for rule in ("overlap", "overstaffed", "pin"):
        assert costs.get(rule) == pinned.get(rule)


@pytest.mark.parametrize("only", [None, *rules.SOFT_RULES], ids=lambda rule: rule and rule.id)
def test_the_running_totals_are_the_plain_rules_after_any_moves(only):
    for seed in range(8 if only else 40):
        random = Random(seed)
        problem = random_problem(random, random.choice((2, 6, 70)), 14)
        if only:
            weights = {rule.id: 5 * (rule is only) for rule in rules.SOFT_RULES}
            problem = replace(problem, settings=Settings(weights=weights))
        elif seed % 2:
            problem = with_limits(random, problem)
        previous = random_plan(random, problem)
        encoded = EncodedProblem(Facts(problem), previous, previous)
        state = encoded.state()
        annealer = new_annealer(state, rng_from(np.random.default_rng(seed)))
        for steps, temperature, spread_temperature in (
            (0, 0, 0),
            (1, 1e6, 0),
            (300, 1e6, 0),
            (300, 5, 900),
        ):
            anneal(annealer, steps, float(temperature), float(spread_temperature))
            for source, holders in ((state, state.holder), (annealer, annealer.best[0])):
                totals = source.broken, source.open, source.cost, source.spread
                assert_agrees(encoded, holders, totals, previous)
        restore(state, annealer.best)
        assert (state.cost, state.spread) == (annealer.cost, annealer.spread)


@pytest.mark.parametrize("method", RECIPES)
def test_every_individual_has_the_cost_of_the_plain_rules(method):
    for seed in range(6):
        problem = random_problem(Random(seed), 6, 12)
        encoded = EncodedProblem(Facts(with_limits(Random(seed), problem) if seed % 2 else problem))
        population = new_population(encoded, RECIPES[method], np.random.default_rng(seed))
        for row in range(population.parents):
            seed_parent(population, row)
        worst = max(map(tuple, population.totals[: population.parents, :2]))
        advance(population, 900)
        for row in [*range(0, len(population.rosters), 7), -1]:
            assert_agrees(encoded, population.rosters[row], population.totals[row])
            # A restart may leave more places open than any parent had.
            assert method == "hill-climbing" or tuple(population.totals[row, :2]) <= worst


def every_roster(facts):
    crews = [
        [crew for size in range(job.needed + 1) for crew in combinations(facts.people, size)]
        for job in facts.jobs.values()
    ]
    for choice in product(*crews):
        pairs = zip(facts.jobs, choice, strict=True)
        plan = Plan(tuple(Assignment(job, person) for job, crew in pairs for person in crew))
        if not {"overlap", "pin"} & set(score(facts, plan).costs()):
            yield plan


@pytest.mark.parametrize("seed", range(40))
def test_the_search_finds_what_brute_force_does(seed):
    random = Random(seed)
    problem = random_problem(random, 3, 4 - seed % 2, most_needed=1 + seed % 2, pins=seed % 4 > 1)
    facts = Facts(problem := replace(problem, pins=problem.pins[:1] * (seed % 4 == 3)))
    best = min(plain_totals(facts, plan) for plan in every_roster(facts))
    found = solve(problem, Control(steps=60_000, threads=1))
    assert plain_totals(facts, found.plan) == best
    encoded = EncodedProblem(facts)
    assert encoded.fewest_open == best[1] if seed % 4 < 2 else encoded.fewest_open <= best[1]
    if best[:2] == (0, encoded.fewest_open):
        assert encoded.least_cost <= best[2]


@pytest.mark.parametrize("seed", range(20))
def test_with_limits_too_the_search_finds_what_brute_force_does(seed):
    random = Random(seed)
    problem = with_limits(random, replace(random_problem(random, 2, 5, most_needed=1), pins=()))
    facts = Facts(problem)
    best = min(plain_totals(facts, plan) for plan in every_roster(facts))
    found = solve(problem, Control(steps=60_000, threads=1))
    assert plain_totals(facts, found.plan)[:3] == best[:3]
