from dataclasses import replace

import pytest

from scheduler_core.rooms.planner import PLANNER
from scheduler_core.rooms.problem import Part, Pin, Plan, Room
from scheduler_core.rooms.problem.facts import Facts
from tests.scheduler_core.rooms.cases import (
    PLAN,
    PROBLEM,
    moved,
    schedule,
    with_cluster,
    with_settings,
)


def hard(problem, plan):
    violations = PLANNER.score(problem, plan).violations
    return [(v.rule.id, str(v.message)) for v in violations if v.rule.hard]


def test_the_walk_counts_each_related_row_in_its_own_direction():
    report = PLANNER.score(PROBLEM, PLAN)
    assert (report.hard, report.total) == (0, 2 * 30 + 40)
    assert [str(v.message) for v in report.violations] == [
        "“A” in Hall is 30 away from “C” in Nook.",
        "“A” and “C” run at the same time. Blocks: 1.",
    ]
    assert (schedule().walk, schedule().parallel) == (100, 2)


def test_the_threshold_and_the_price_of_rooms():
    problem = with_settings(PROBLEM, related_from=3, weights={"rooms used": 7})
    assert PLANNER.score(problem, PLAN).costs() == {"walk": 130, "parallel": 0, "rooms used": 14}


def test_decimals_are_counted_exactly():
    rows = (replace(PROBLEM.relatedness[1], weight=0.25),)
    problem = replace(PROBLEM, relatedness=rows)
    assert (schedule(problem).walk, PLANNER.score(problem, PLAN).total) == (7.5, 750)


@pytest.mark.parametrize(
    ("plan", "rule", "text"),
    [
        (
            Plan(PLAN.parts[1:]),
            "placed",
            "“A” lacks blocks in a room for large clusters. Blocks short: 2.",
        ),
        (moved("C", "Mid", 3), "in blocks", "“C” takes blocks 3 to 5, but the last block is 4."),
        (moved("B", "Hall", 2), "shared block", "“A” and “B” are both in Hall in block 2."),
        (
            moved("A", "Mid", 1),
            "room size",
            "Mid is a medium-sized room, but its largest cluster is large.",
        ),
        (
            Plan((*PLAN.parts[1:], Part("A", "Hall", 1, 1), Part("A", "Hall", 2, 1))),
            "split",
            "“A” takes 2 blocks in 2 parts. It needs 2 in 1.",
        ),
        (
            Plan(
                (PLAN.parts[0], Part("B", "Mid", 1, 2), PLAN.parts[2], Part("=D <b>", "Hall", 3, 1))
            ),
            "mixed sizes",
            "Hall holds both small clusters (=D <b>) and large ones (A).",
        ),
    ],
)
def test_each_hard_rule(plan, rule, text):
    assert hard(PROBLEM, plan) == [(rule, text)]


def test_a_room_two_sizes_too_large():
    problem = replace(PROBLEM, rooms=(*PROBLEM.rooms[:2], Room("Nook", 3)))
    text = "Nook is a large room, but its largest cluster is small."
    assert hard(problem, PLAN) == [("room size", text)]


def test_pins():
    assert hard(with_cluster(PROBLEM, "B", pinned=(Pin("Hall"),)), PLAN) == []
    broken = hard(with_cluster(PROBLEM, "B", pinned=(Pin("Hall", 1),)), PLAN)
    assert broken == [("pin", "“B” has left its pinned place in Hall.")]


def test_positions_stand_in_for_missing_distances():
    rooms = (
        Room("Hall", 3, "East", 1, 0, 0),
        Room("Mid", 2, "East", 3, 5, 7),
        Room("Nook", 1, "West", 2, 100, 0),
    )
    facts = Facts(replace(PROBLEM, rooms=rooms, distances=()))
    assert facts.distances.tolist() == [[0, 72, 330], [72, 0, 392], [330, 392, 0]]
    assert Facts(replace(PROBLEM, rooms=rooms)).distance("Mid", "Hall") == 10
