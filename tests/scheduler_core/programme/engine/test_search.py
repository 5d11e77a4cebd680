from dataclasses import replace

import pytest

from scheduler_core.findings import InputError
from scheduler_core.programme.generate import convention, planted_convention
from scheduler_core.programme.planner.methods import METHODS
from scheduler_core.programme.planner.solve import solve
from scheduler_core.programme.problem import Pin, Room, Settings, Wish
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.problem.timetable import Timetable
from scheduler_core.programme.rules.scoring import score
from scheduler_core.search.control import Control
from tests.scheduler_core.programme.small import paper, problem
from tests.scheduler_core.programme.tangled import every_plan, tangled, whole_tangle

QUICK = Control(steps=30_000, threads=1)
UNRELATED = Settings(weights={"cohesion": 0, "overlap": 0})


def places(given, plan):
    talks = Timetable(Facts(given), plan).talks
    return {i: (*talk.session.cell, talk.position) for i, talk in talks.items()}


@pytest.mark.parametrize("seed", range(10))
def test_tiny_cases_reach_the_optimum_and_the_bound_is_no_higher(seed):
    given = tangled(seed, papers=4, blocks=2, rooms=2, pins=False)
    papers = tuple(replace(p, topics=p.topics or ("T0",)) for p in given.papers)
    given = replace(given, papers=papers, settings=replace(given.settings, pauses=False))
    facts = Facts(given)
    best = min(
        (report.hard, report.total) for report in (score(facts, p) for p in every_plan(facts))
    )
    found = solve(given, QUICK)
    report = score(facts, found.plan)
    assert (report.hard, report.total) == best
    assert report.hard or found.bound <= report.total


def test_the_same_seed_and_steps_give_the_same_programme_on_two_threads():
    given = convention(60, 1)
    first, again, other = (
        solve(given, Control(steps=20_000, threads=2, seed=n)) for n in (5, 5, 6)
    )
    assert first.plan == again.plan != other.plan


def test_a_convention_gets_no_clash_and_a_chair_for_every_session():
    given = convention(150, 2)
    plan = solve(given, Control(steps=300_000, threads=1)).plan
    report = score(Facts(given), plan)
    assert report.feasible
    assert not {"SR2", "SR4", "SR6", "SR7", "no chair"} & report.costs().keys()
    assert all(session.title for session in plan.sessions)


def test_meeting_the_bound_ends_the_search():
    wishes = (Wish(2, paper="a", block="B1"), Wish(3, paper="a", block="B2"))
    given = problem(*map(paper, "abcdefgh"), wishes=wishes, settings=UNRELATED)
    found = solve(given, Control(steps=10**9, threads=1))
    assert found.bound == score(Facts(given), found.plan).total == 800
    assert found.steps < 10**6


def test_stopping_keeps_the_best_so_far():
    given, seen = convention(60, 1), []
    control = Control(3600, on_progress=seen.append, should_stop=lambda: seen[-1].cost is not None)
    found = solve(given, control)
    assert found.stopped
    assert [seen[0].phase, seen[-2].phase, seen[-1].phase] == [
        "compiling",
        "searching",
        "finishing",
    ]
    report = score(Facts(given), found.plan)
    assert (report.hard, report.total) <= (seen[-2].hard, seen[-2].cost)


@pytest.mark.parametrize("method", METHODS)
def test_every_method_keeps_pins_and_places_every_paper(method):
    given, planted = planted_convention(50, 3)
    wanted = places(given, planted)
    pins = {i: Pin(*place) for i, place in wanted.items() if i in planted.sessions[3].papers[:2]}
    given = replace(given, papers=tuple(replace(p, pin=pins.get(p.id)) for p in given.papers))
    found = places(given, solve(given, Control(2, 20_000, threads=1), method).plan)
    assert found.keys() == wanted.keys()
    assert {i: found[i] for i in pins} == {i: wanted[i] for i in pins}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("make", [tangled, whole_tangle])
def test_every_method_survives_a_tangle(method, seed, make):
    given = make(seed, papers=(1, 9, 20, 70)[seed])
    plan = solve(given, Control(0.5, 3000, threads=1), method).plan
    assert sorted(i for s in plan.sessions for i in s.papers) == sorted(Facts(given).presentations)


def test_too_few_slots_give_a_whole_programme_that_is_not_feasible():
    given = problem(*map(paper, "abcdefghij"), blocks=2, rooms=1)
    report = score(Facts(given), solve(given, QUICK).plan)
    assert {rule: n for rule, n in report.costs().items() if rule[0] == "H"} == {"H6": 6}


def test_a_chain_longer_than_a_session_runs_on_in_its_room():
    chain = [paper("a"), paper("b", after="a"), paper("c", after="b")]
    given = problem(*chain, *map(paper, "def"))
    found = places(given, solve(given, QUICK).plan)
    assert score(Facts(given), solve(given, QUICK).plan).feasible
    assert found["a"] < found["b"] < found["c"]
    assert len({found[i][1] for i in "abc"}) == 1


def test_planning_again_helps_the_absent_speaker_and_moves_little():
    given = convention(150, 2)
    plan = solve(given, Control(steps=300_000, threads=1)).plan
    before = places(given, plan)
    absent = next(p for p in given.papers if not p.unavailable and not p.after)
    papers = [replace(p, unavailable=before[p.id][:1]) if p is absent else p for p in given.papers]
    given = replace(given, papers=(*papers, paper("new", topics=absent.topics)))
    again = solve(given, Control(steps=200_000, threads=1), start=plan, previous=plan).plan
    after = places(given, again)
    assert score(Facts(given), again).feasible
    assert after[absent.id][0] != before[absent.id][0]
    assert "new" in after
    assert sum(after[i] != before[i] for i in before) <= 12


def test_a_pinned_title_and_chair_stay_with_their_papers():
    given = problem(*(paper(i, topics=(t,)) for i, t in zip("abcd", "XXYY", strict=True)))
    given = replace(given, wishes=(Wish(50, topic="X", block="B1"),))
    start = Plan((Session("B1", "R1", ("a", "b"), "X", "Mine", "Ann", True, True),))
    seen = []
    final = solve(given, replace(QUICK, on_progress=seen.append), start=start).plan
    for plan in (final, seen[-2].best()):
        heads = [(s.block, s.title, s.chair) for s in plan.sessions if s.topic == "X"]
        assert heads == [("B2", "Mine", "Ann")]


@pytest.mark.parametrize(
    ("given", "method", "cause"),
    [
        (problem(), "", "no papers"),
        (problem(paper("a"), rooms=[Room("R", closed=("B1", "B2"))]), "", "No room is open"),
        (problem(paper("a")), "tabu", "must be one of: anneal, prove, start"),
        (problem(paper("a")), "anneal:AB", "no neighbourhoods"),
        (problem(paper("a")), "lsf:AAE", "letters A to D"),
    ],
)
def test_an_impossible_request_names_its_cause(given, method, cause):
    with pytest.raises(InputError, match=cause):
        solve(given, QUICK, method)
