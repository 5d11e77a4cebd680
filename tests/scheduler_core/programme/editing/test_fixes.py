from dataclasses import replace
from random import Random

import pytest

from scheduler_core.effects import effect, violation_key
from scheduler_core.programme.editing import fixes
from scheduler_core.programme.editing.moves import Place, SetChair, Swap, Unplace
from scheduler_core.programme.engine.chairs import assign_chairs
from scheduler_core.programme.engine.start import start_plan
from scheduler_core.programme.generate import planted_convention
from scheduler_core.programme.problem import Pin
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.pins import places
from scheduler_core.programme.rules import catalogue as rules
from scheduler_core.programme.rules.scoring import score
from tests.scheduler_core.programme.small import repinned
from tests.scheduler_core.programme.tangled import whole_tangle


@pytest.fixture(scope="module")
def sound():
    problem, plan = planted_convention(70, 2)
    facts = Facts(problem)
    return facts, assign_chairs(facts, plan)


@pytest.fixture(autouse=True)
def few_scored(monkeypatch):
    """As at 1,000 papers, so that the ranking decides what is found."""
    monkeypatch.setattr(fixes, "MOST_SCORED", 20)
    monkeypatch.setattr(fixes, "SCORING_BUDGET", 0)


def single(facts):
    chained = {paper for chain in facts.chains for paper in chain}
    return [paper for paper in facts.papers if paper not in chained]


def test_each_fix_ends_its_violation_and_costs_what_it_says(sound):
    facts, plan = sound
    random = Random(4)
    for _ in range(5):
        a, b = random.sample(list(facts.papers), 2)
        plan = Swap((a,), (b,)).apply(facts, plan)
    plan = Unplace((single(facts)[0],)).apply(facts, plan)
    before = score(facts, plan)
    faults = [own[0] for rule, own in before.by_rule().items() if rule not in rules.GRADED_RULES]
    assert {"H2", "H3", "H5", "SR4"} <= {fault.rule.id for fault in faults}
    for fault in faults:
        found = fixes.fixes_for_violation(facts, plan, fault)
        assert found, fault.rule.id
        assert [fix.effect[:2] for fix in found] == sorted(fix.effect[:2] for fix in found)
        for fix in found:
            after = score(facts, fix.move.apply(facts, plan))
            assert violation_key(fault) not in map(violation_key, after.violations)
            assert fix.effect == effect(before, after)


def test_the_first_suggestion_for_a_talk_is_the_best_of_all_moves(sound):
    facts, plan = sound
    papers, random = single(facts), Random(1)
    for _ in range(3):
        paper, other = random.sample(papers, 2)
        spoilt = Swap((paper,), (other,)).apply(facts, plan)
        moves = [Swap((paper,), (i,)) for i in facts.papers if i != paper]
        moves += [Place((paper,), cell) for cell in facts.open_cells]
        plans = (move.apply(facts, spoilt) for move in moves)
        reports = [score(facts, own) for own in plans if set(own.sessions) != set(spoilt.sessions)]
        found = score(
            facts, fixes.fixes_for_talk(facts, spoilt, paper)[0].move.apply(facts, spoilt)
        )
        assert (found.hard, found.total) <= min((r.hard, r.total) for r in reports)


def test_an_open_session_is_offered_chairs_who_break_no_rule(sound):
    facts, plan = sound
    plan = SetChair(plan.sessions[0].cell, "").apply(facts, plan)
    (fault,) = score(facts, plan).by_rule()[rules.NO_CHAIR]
    found = fixes.fixes_for_violation(facts, plan, fault)
    assert {fix.effect for fix in found} == {(0, 0, ((rules.NO_CHAIR, 1),), ())}


def test_no_suggestion_shifts_a_pinned_talk(sound):
    facts, plan = sound
    paper = single(facts)[0]
    plan = Unplace((paper,)).apply(facts, plan)
    pinned = places(plan, facts.papers)
    facts = repinned(facts, pinned)
    found = fixes.fixes_for_talk(facts, plan, paper)
    assert found
    assert all(places(fix.move.apply(facts, plan), pinned) == pinned for fix in found)


def test_a_paper_that_strayed_from_its_pin_is_sent_back(sound):
    facts, plan = sound
    paper, goal = plan.sessions[0].papers[0], plan.sessions[1]
    facts = repinned(facts, {paper: Pin(*goal.cell, 2)})
    (fault,) = score(facts, plan).by_rule()[rules.MOVED_PIN]
    found = fixes.fixes_for_violation(facts, plan, fault)
    after = {places(fix.move.apply(facts, plan), facts.papers)[paper] for fix in found}
    assert after == {Pin(*goal.cell, 2)}


def test_a_violation_keeps_its_key_under_other_weights(sound):
    facts, plan = sound
    weights = {rule.id: "strong" for rule in rules.SOFT_RULES}
    heavy = Facts(replace(facts.problem, settings=replace(facts.settings, weights=weights)))
    one, other = ({violation_key(v) for v in score(f, plan).violations} for f in (facts, heavy))
    assert one == other
    assert len(one) == len(score(facts, plan).violations)


@pytest.mark.parametrize("seed", range(3))
def test_every_fix_in_a_whole_conference_has_the_effect_that_it_claims(seed):
    facts = Facts(whole_tangle(seed))
    plan = start_plan(facts)
    before = score(facts, plan)
    targets = [own[0] for own in before.by_rule().values()][seed::3]
    found = [fix for own in targets for fix in fixes.fixes_for_violation(facts, plan, own, 2)]
    assert found
    for move, claimed in found:
        assert score(facts, move.apply(facts, plan)).total == before.total + claimed.total
