from dataclasses import replace

import pytest

from scheduler_core.rooms.planner import PLANNER
from scheduler_core.rooms.problem import Cluster, Pin, Problem, Relation, Room
from tests.scheduler_core.rooms.cases import PROBLEM, with_cluster


def said(problem, severity="error"):
    return [str(f.message) for f in PLANNER.check(problem) if f.severity == severity]


@pytest.mark.parametrize(
    ("clusters", "rooms", "kind", "needed", "offered"),
    [
        ([(8, 3), (8, 3), (3, 3)], [3, 2], "large rooms", 19, 16),
        ([(8, 3), (8, 2), (5, 2)], [3, 1], "medium and large rooms", 21, 16),
        ([(8, 1), (8, 1), (1, 1), (4, 3)], [3, 1], "small and medium rooms", 17, 16),
        ([(8, 1), (8, 1), (8, 2), (8, 2), (2, 1)], [2, 2], "rooms of any size", 34, 32),
    ],
)
def test_a_shortage_names_the_size_and_the_blocks(clusters, rooms, kind, needed, offered):
    problem = Problem(
        tuple(Cluster(f"C{n}", *own) for n, own in enumerate(clusters)),
        rooms=tuple(Room(f"R{n}", size) for n, size in enumerate(rooms)),
    )
    assert said(problem) == [
        f"Too few {kind}: their clusters need {needed} blocks, and they have {offered}. "
        f"Blocks short: {needed - offered}."
    ]


def test_clusters_too_long_to_share():
    clusters = tuple(Cluster(name, 9, 3) for name in "ABC")
    assert said(Problem(clusters, rooms=(Room("X", 3), Room("Y", 3)))) == [
        "Too few large rooms: there are 2, and 3 clusters are too long to share one. "
        "Blocks short: 9."
    ]


@pytest.mark.parametrize(
    ("pins", "text"),
    [
        ({"A": Pin("Mid")}, "“A” is too large for Mid, which is medium-sized."),
        ({"A": Pin("Attic")}, "“A” is pinned to Attic, which is not listed."),
        ({"A": Pin("Hall", 4)}, "“A” takes blocks 4 to 5, but the last block is 4."),
        ({"A": Pin("Hall", 1), "B": Pin("Hall", 2)}, "“A” and “B” are both in Hall in block 2."),
        (
            {"B": Pin("Mid"), "C": Pin("Mid")},
            "More is pinned to Mid than it holds. Blocks short: 1.",
        ),
    ],
)
def test_pins_that_cannot_be_kept(pins, text):
    problem = PROBLEM
    for name, pin in pins.items():
        problem = with_cluster(problem, name, pinned=(pin,))
    assert said(problem) == [text]


def test_slips_are_warnings():
    problem = replace(
        PROBLEM, relatedness=(Relation("A", "Z", 5),), distances=PROBLEM.distances[:1]
    )
    assert PLANNER.check(PROBLEM) == []
    assert said(problem, "warning") == [
        "Relatedness names clusters that are not listed: Z.",
        "No two clusters are related at level 4 or more, so any legal plan will do.",
        "Pairs of rooms with no distance: 1, most of them with Mid, Nook.",
    ]
    assert said(Problem()) == ["There are no clusters to place.", "There are no rooms."]
