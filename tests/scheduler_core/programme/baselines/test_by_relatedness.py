from dataclasses import replace
from itertools import combinations, permutations

import pytest

from scheduler_core.programme.baselines.exact_sessions import compose_exactly
from scheduler_core.programme.baselines.placing import SessionPlacer
from scheduler_core.programme.engine.encoded import EncodedProblem
from scheduler_core.programme.generate import demo
from scheduler_core.programme.planner.solve import solve
from scheduler_core.programme.problem import Person, Settings
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.problem.relatedness.insight import measures
from scheduler_core.programme.rules.scoring import score
from scheduler_core.search.control import Control
from tests.scheduler_core.programme.small import paper, problem
from tests.scheduler_core.programme.tangled import tangled

ENOUGH = Control(steps=5_000_000, threads=1)
SUBJECTS = {"a": "robot arms", "b": "speech sounds", "c": "auction prices", "d": "quantum gates"}


def four_subjects(home=lambda id: "", **fields):
    papers = [
        paper(id := f"{key}{n}", Person(f"Author {id}", home(id)), title=title)
        for n in range(3)
        for key, title in SUBJECTS.items()
    ]
    return problem(*papers, slots=3, **fields)


@pytest.mark.parametrize("method", ["anneal", "greedy-swap", "integer-programming"])
def test_papers_on_one_subject_share_a_session(method):
    plan = solve(four_subjects(), replace(ENOUGH, steps=100_000), method).plan
    assert sorted("".join(i[0] for i in s.papers) for s in plan.sessions) == [
        "aaa",
        "bbb",
        "ccc",
        "ddd",
    ]


@pytest.mark.parametrize("method", ["anneal", "greedy-swap", "integer-programming"])
def test_the_affiliation_limit_parts_them(method):
    given = four_subjects(lambda id: "Lab" * (id[0] == "a"), settings=Settings(affiliation_limit=2))
    plan = solve(given, replace(ENOUGH, steps=100_000), method).plan
    assert max(sum(i[0] == "a" for i in s.papers) for s in plan.sessions) == 2


@pytest.mark.parametrize("seed", range(3))
def test_the_exact_step_equals_brute_force(seed):
    papers = [paper(p.id, title=p.title) for p in tangled(seed, papers=8).papers]
    facts = Facts(problem(*papers, slots=4))
    ids, near = tuple(facts.papers), facts.relatedness.neighbours.toarray()
    best = max(
        sum(near[a, b] for a, b in combinations(range(8), 2) if (a in half) == (b in half))
        for half in combinations(range(8), 4)
    )
    found = compose_exactly(
        facts, [Session("B1", "R1", ids[:4]), Session("B1", "R2", ids[4:])], ENOUGH
    )
    assert found.value == found.bound == best
    assert sorted(i for session in found.sessions for i in session.papers) == sorted(ids)


def test_a_proof_leaves_no_gap_and_a_short_budget_leaves_one():
    assert solve(four_subjects(), ENOUGH, "integer-programming").details == {
        "groups": 1,
        "proved": 1,
        "gap": 0,
    }
    papers = [paper(p.id, title=p.title) for p in tangled(0, papers=30).papers]
    given = problem(*papers, blocks=3, slots=5)
    details = solve(given, Control(steps=20_000, threads=1), "integer-programming").details
    assert details["proved"] == 0 < details["gap"] < 1


def test_a_room_is_put_in_its_best_order():
    people = ["Ann", "Bo", "Cy", "Bo", "Ann", "Cy", "Ann", "Di"]
    papers = [paper(str(n), f"Speaker {n}", name) for n, name in enumerate(people)]
    weights = {"cohesion": 0, "overlap": 0, "SR4 same time": 0}
    facts = Facts(problem(*papers, blocks=4, slots=1, settings=Settings(weights=weights)))

    def plan(order):
        return Plan(
            tuple(Session(f"B{n % 4 + 1}", f"R{n // 4 + 1}", (i,)) for n, i in enumerate(order))
        )

    placer = SessionPlacer(EncodedProblem(facts, plan("01234567")), plan("01234567"))
    assert [placer.reorder_room(0), placer.reorder_room(0)] == [True, False]
    best = min(score(facts, plan([*own, *"4567"])).total for own in permutations("0123"))
    assert score(facts, placer.plan()).total == best


def test_greedy_and_swap_improves_on_the_start():
    given = demo("en")
    facts = Facts(given)
    start, swapped = (solve(given, ENOUGH, method).plan for method in ("start", "greedy-swap"))
    assert measures(facts, swapped).text_cohesion > 1.2 * measures(facts, start).text_cohesion
    assert score(facts, swapped).costs().get("SR4", 0) < score(facts, start).costs()["SR4"]


@pytest.mark.parametrize("method", ["greedy-swap:f", "integer-programming:f", "anneal:f"])
def test_by_f_the_words_count_for_nothing(method):
    ranked = {"a": ("X", "P"), "b": ("X", "Q"), "c": ("X", "P"), "d": ("X", "Q")}
    titles = {"a": "robot arms", "b": "robot arms", "c": "speech sounds", "d": "speech sounds"}
    papers = [paper(i, title=titles[i], topics=ranked[i]) for i in "abcd"]

    def sessions(name):
        plan = solve(problem(*papers, slots=2), replace(ENOUGH, steps=100_000), name).plan
        return sorted("".join(sorted(own.papers)) for own in plan.sessions)

    assert (sessions(method), sessions(method[:-2])) == (["ac", "bd"], ["ab", "cd"])


def test_by_f_the_exact_step_takes_a_second_choice():
    ranked = {"a": ("Z", "X", "W"), "c": ("Z", "Y", "W"), "b": ("X", "V"), "d": ("V", "Y")}
    facts = Facts(problem(*(paper(i, topics=own) for i, own in ranked.items()), slots=2)).by_f()
    given = [Session("B1", "R1", ("a", "b"), "X"), Session("B1", "R2", ("c", "d"), "Y")]
    found = {
        "".join(sorted(s.papers)): s.topic for s in compose_exactly(facts, given, ENOUGH).sessions
    }
    assert (found.keys(), found["bd"]) == ({"ac", "bd"}, "V")
