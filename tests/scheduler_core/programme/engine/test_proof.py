from dataclasses import replace
from random import Random

import pytest

import scheduler_core as core
from scheduler_core.programme.engine.encoded import EncodedProblem
from scheduler_core.programme.engine.model import HARD
from scheduler_core.programme.engine.proof.relaxation import can_relax, kinds_of_room
from scheduler_core.programme.engine.proof.terms import relaxed
from scheduler_core.programme.engine.start import start_plan
from scheduler_core.programme.planner.solve import solve
from scheduler_core.programme.problem import Settings, SimilarTopics
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.scoring import score
from scheduler_core.search.control import Control
from scheduler_core.search.exact import solve_exactly
from tests.scheduler_core.programme.small import paper, problem
from tests.scheduler_core.programme.tangled import every_plan, tangled, whole_tangle

QUICK = Control(steps=30_000, threads=1)
UNRELATED = {"cohesion": 0, "overlap": 0, "SS1": 0}


def bounds(facts, ceiling=HARD):
    """Of each relaxation, from the coarsest to the finest."""
    encoded = EncodedProblem(facts, start_plan(facts))
    rooms = list(range(encoded.model.rooms))
    for kinds in ([rooms], kinds_of_room(encoded), [[room] for room in rooms]):
        if can_relax(encoded):
            answer = solve_exactly(relaxed(encoded, kinds, ceiling).cp, Control(5, threads=1))
            yield HARD if answer.status == "infeasible" else answer.bound


def odd_weights(seed):
    """So that no rule hides behind a heavier one, and some hard rules are off."""
    random = Random(seed)
    weights = {rule.id: random.choice([0, 0, 1, 50, 3000]) for rule in rules.SOFT_RULES}
    weights |= {rule.id: 0 for rule in rules.RULES if rule.hard and random.random() < 0.15}
    return weights | UNRELATED | {"H2": 1}


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize(("make", "papers"), [(tangled, 4), (whole_tangle, 2)])
def test_no_bound_is_above_brute_force(make, papers, seed):
    facts = Facts(make(seed, papers=papers, blocks=3, rooms=2, weights=odd_weights(seed)))
    reports = (score(facts, plan) for plan in every_plan(facts))
    best = min((report.total for report in reports if report.feasible), default=HARD)
    assert all(bound <= best for bound in (*bounds(facts), *bounds(facts, best)))


@pytest.mark.parametrize("seed", range(15))
@pytest.mark.parametrize("make", [tangled, whole_tangle])
def test_no_bound_is_above_what_the_search_finds(make, seed):
    given = make(seed, papers=8, blocks=6, rooms=3, pins=seed % 3 == 0, weights=odd_weights(seed))
    report = score(Facts(given), solve(given, QUICK).plan)
    assert not report.feasible or all(bound <= report.total for bound in bounds(Facts(given)))


def test_sessions_that_cost_nothing_are_allowed_under_any_ceiling():
    given = problem(*map(paper, "abcd"), blocks=1, settings=Settings(weights=UNRELATED))
    assert set(bounds(Facts(given), ceiling=0)) == {0}


def three_similar_topics():
    """In two blocks, two of them must run in parallel, which no paper alone can tell."""
    papers = (paper(topic + n, topics=(topic,)) for topic in "XYZ" for n in "12")
    similar = (SimilarTopics("X", "Y", 3), SimilarTopics("X", "Z", 2), SimilarTopics("Y", "Z", 1))
    return problem(*papers, similar_topics=similar, settings=Settings(weights=UNRELATED))


def test_proving_raises_the_bound_to_the_optimum():
    document = core.Document(three_similar_topics())
    plain, proved = (core.solve(document, seconds=0.2, prove=seconds) for seconds in (0, 60))
    assert not plain.optimal
    assert proved.optimal
    assert proved.bound == proved.report.total == rules.SIMILAR_TOPICS.medium


def test_proving_hands_back_a_better_programme():
    given = three_similar_topics()
    cells = {"X": ("B1", "R1"), "Y": ("B1", "R2"), "Z": ("B2", "R1")}
    worst = Plan(tuple(Session(*cell, (t + "1", t + "2"), t) for t, cell in cells.items()))
    found = solve(given, replace(QUICK, steps=10**7), "prove", worst)
    assert found.bound == score(Facts(given), found.plan).total < score(Facts(given), worst).total


def test_stopping_a_proof_keeps_the_programme():
    given = three_similar_topics()
    start = solve(given, QUICK).plan
    found = solve(given, Control(3600, should_stop=lambda: True), "prove", start)
    assert found.stopped
    assert found.plan == start
