from dataclasses import replace
from itertools import combinations

import pytest

from scheduler_core import InputError
from scheduler_core.rooms.baselines import grouping
from scheduler_core.rooms.baselines.bundling import bundle
from scheduler_core.rooms.engine.encoding import Encoding
from scheduler_core.rooms.generate import demo, planted_congress
from scheduler_core.rooms.planner import PLANNER
from scheduler_core.rooms.problem import Cluster, Pin, Problem, Relation, Room, Settings
from scheduler_core.rooms.problem.facts import Facts
from scheduler_core.search.control import Control
from tests.scheduler_core.rooms.cases import PLAN, PROBLEM, solve, with_cluster, with_settings

EXACT = Control(steps=5_000_000, threads=1)


def plain(*sessions, rooms):
    clusters = tuple(Cluster(f"C{n}", own) for n, own in enumerate(sessions))
    return Problem(clusters, (), tuple(Room(f"R{n}") for n in range(rooms)))


def test_a_long_cluster_is_cut_where_the_others_leave_space():
    problem = plain(18, 7, 7, rooms=2)
    problem = with_cluster(problem, "C1", pinned=(Pin("R0"),))
    problem = with_cluster(problem, "C2", pinned=(Pin("R1", 1),))
    plan = solve(problem)
    assert PLANNER.score(problem, plan).feasible
    assert [part.sessions for part in plan.parts] == [9, 9, 7, 7]


@pytest.mark.parametrize("method", PLANNER.methods)
def test_every_method_keeps_pins(method):
    problem = with_cluster(PROBLEM, "B", pinned=(Pin("Mid", 2),))
    problem = with_cluster(problem, "=D <b>", pinned=(Pin("Mid"),))
    plan = solve(problem, 200_000, method=method)
    places = {part.cluster: (part.room, part.first) for part in plan.parts}
    assert PLANNER.score(problem, plan).feasible
    assert (places["B"], places["=D <b>"][0], places["C"][0]) == (("Mid", 2), "Mid", "Nook")


def test_a_plan_with_everything_pinned():
    problem = PROBLEM
    for part in PLAN.parts:
        problem = with_cluster(problem, part.cluster, pinned=(Pin(part.room, part.first),))
    assert solve(problem) == PLAN


def test_paying_by_the_room_empties_rooms():
    problem = with_settings(plain(8, 8, 5, 5, 3, 3, rooms=6), weights={"rooms used": "medium"})
    outcome = PLANNER.solve(problem, Control(steps=50_000, threads=1))
    assert (PLANNER.score(problem, outcome.plan).total, outcome.bound) == (200, 200)


def test_planning_again_moves_little():
    problem, _ = planted_congress(60, seed=3)
    before = solve(problem, 400_000)
    assert solve(problem, 100_000, start=before, previous=before) == before
    late = replace(problem, clusters=(*problem.clusters, Cluster("Late", 2, 1)))
    after = solve(late, 200_000, start=before, previous=before)
    assert PLANNER.score(late, after).feasible
    assert len(set(before.parts) - set(after.parts)) <= 5


def test_planning_again_resumes_from_a_saved_best():
    problem, _ = planted_congress(60, seed=3)
    problem = with_settings(problem, weights={"stability": 1})
    poor, saved = solve(problem, 3_000), solve(problem, 400_000)
    costs = [PLANNER.score(problem, own).total for own in (poor, saved)]
    resumed = solve(problem, 1, start=saved, previous=poor)
    assert PLANNER.score(problem, resumed).total == costs[1] < costs[0]


def test_the_stages_refuse_to_replan():
    with pytest.raises(InputError, match="always start afresh"):
        solve(PROBLEM, method="stages-packing", start=PLAN, previous=PLAN)


def test_the_first_two_stages_on_a_case_worked_by_hand():
    clusters = tuple(
        Cluster(*own) for own in zip("ABCDE", (6, 5, 4, 9, 2), (2, 2, 1, 1, 3), strict=True)
    )
    rows = [Relation(a, b, 5) for a, b in combinations("ABC", 2)]
    rows += [Relation("C", "D", 4), Relation("C", "E", 5), Relation("A", "D", 3)]
    rooms = (Room("S", 1), Room("M", 2), Room("L", 3), Room("Spare", 2))
    encoding = Encoding(Facts(Problem(clusters, tuple(rows), rooms, settings=Settings())))
    relatives = grouping.Relatives(encoding)
    assert list(relatives.candidates(0)) == [(0,), (0, 1), (0, 2), (0, 1, 2)]
    groups, proved = grouping.by_packing(relatives, EXACT)
    assert (sorted(groups), proved) == ([(0, 1, 2), (3,), (4,)], True)
    fewest, proved = grouping.by_partitioning(relatives, EXACT)
    assert (len(fewest), sorted(p for g in fewest for p in g), proved) == (3, [0, 1, 2, 3, 4], True)
    stretch, proved = bundle(encoding, [(0, 1), (2,), (3,), (4,)], EXACT)
    assert (list(stretch[[0, 1, 4]]), stretch[2] == stretch[3], proved) == ([2, 2, 2], True, True)


@pytest.mark.parametrize("language", ["en", "ja"])
def test_the_demo_is_clean_and_solvable(language):
    problem = demo(language)
    assert PLANNER.check(problem) == []
    assert PLANNER.score(problem, solve(problem)).feasible
