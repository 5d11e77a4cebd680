"""The kernel's incremental cost equals the plain rules' after any sequence of moves."""

from collections import Counter
from itertools import product

import numpy as np
import pytest

from scheduler_core.programme.engine.anneal import MOVES, anneal
from scheduler_core.programme.engine.encoded import EncodedProblem
from scheduler_core.programme.engine.evaluate import load
from scheduler_core.programme.engine.model import HARD
from scheduler_core.programme.engine.selector import new_record
from scheduler_core.programme.engine.snapshot import snapshot_of
from scheduler_core.programme.engine.start import start_plan
from scheduler_core.programme.engine.state import new_state
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.scoring import score
from scheduler_core.search.rng import Rng
from tests.scheduler_core.programme.tangled import tangled, whole_tangle

OF_CHAIRS = {"H8", "H9", "H10", "H11", "chair availability", "no chair"}
# No move can break these, so the kernel has no price for them to change.
BY_CONSTRUCTION = {"H1", "H2"}
IN_KERNEL = [rule for rule in rules.RULES if rule.id not in OF_CHAIRS | BY_CONSTRUCTION]
TANGLES = (tangled, whole_tangle)
# Hot enough to break hard rules, then cold enough to give most drafts up early.
TEMPERATURES = (1e14, 1e14, 3000.0, 30.0)


def walk(facts, seed, selector=MOVES, previous=False):
    """The kernel's cost and the plain report, after a shuffle and each burst of moves."""
    start = start_plan(facts)
    encoded = EncodedProblem(facts, start, start if previous else None)
    state = new_state(encoded.model, encoded.prices, Rng(state=seed))
    load(state, *encoded.start)
    for moves, temperature in [(MOVES, TEMPERATURES[0]), *((selector, t) for t in TEMPERATURES)]:
        anneal(state, np.array(moves), 20_000, temperature, 0.3, new_record())
        plan = encoded.plan(snapshot_of(state))
        assert Counter(p for s in plan.sessions for p in s.papers) == Counter(
            facts.presentations.keys()
        )
        yield divmod(state.total, HARD), score(facts, plan, start if previous else None)


@pytest.mark.parametrize("rule", IN_KERNEL, ids=lambda rule: rule.id)
def test_each_rule_alone(rule):
    weights = {other.id: 0 for other in rules.RULES} | {rule.id: 37}
    if rule.needs:
        weights[rule.needs] = 1
    broken = 0
    for seed, make in product(range(40), TANGLES):
        if broken and seed >= 6:
            break
        for cost, report in walk(Facts(make(seed, weights=weights)), seed, previous=True):
            assert cost == (report.hard, report.total), seed
            broken += rule.id in report.costs()
    assert broken


@pytest.mark.parametrize("make", TANGLES)
@pytest.mark.parametrize("seed", range(60))
def test_all_rules_together(seed, make):
    facts = Facts(make(seed, papers=4 + seed % 40, blocks=1 + seed % 7, rooms=1 + seed % 4))
    for cost, report in walk(facts, seed, previous=seed % 3 == 0) if facts.open_cells else ():
        assert cost == (report.hard, report.total)


@pytest.mark.parametrize("make", TANGLES)
@pytest.mark.parametrize("seed", range(4))
def test_topics_as_a_guide(seed, make):
    for cost, report in walk(Facts(make(seed, weights={"H5": "off"})), seed):
        assert cost == (report.hard, report.total)


@pytest.mark.parametrize("move", MOVES)
def test_each_move_alone_changes_the_programme_and_keeps_the_cost_true(move):
    costs = set()
    for seed, make in product(range(3), TANGLES):
        for cost, report in walk(Facts(make(seed, rooms=5, pins=False)), seed, [move]):
            assert cost == (report.hard, report.total)
            costs.add(cost)
    assert len(costs) > 6
