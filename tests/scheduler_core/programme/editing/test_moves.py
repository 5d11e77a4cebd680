import datetime as dt
from collections import Counter
from dataclasses import replace
from random import Random

import pytest

from scheduler_core.findings import InputError
from scheduler_core.programme.editing import insights
from scheduler_core.programme.editing.moves import (
    Place,
    SetChair,
    SetTitle,
    Swap,
    SwapSessions,
    Unplace,
)
from scheduler_core.programme.generate import planted_convention
from scheduler_core.programme.problem import Block, Paper, Pin, Problem, Room
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.pins import followed, places
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.problem.relatedness.insight import measures
from scheduler_core.programme.problem.timetable import Timetable
from scheduler_core.programme.rules.scoring import score
from tests.scheduler_core.programme.small import repinned

DAY = dt.date(2030, 1, 7)
TOPICS = {"a": ("X", "Y"), "b": ("X",), "c": ("X",), "d": ("Y",), "e": ("Y",), "new": ("Z",)}
FACTS = Facts(
    Problem(
        papers=tuple(Paper(i, f"Title {i}", topics=topics) for i, topics in TOPICS.items()),
        blocks=(Block("A", DAY, 540, 600, 3), Block("B", DAY, 620, 680, 3)),
        rooms=(Room("R"), Room("S")),
    )
)
FIRST = Session("A", "R", ("a", "b", "c"), "X", "First", "Ann")
SECOND = Session("A", "S", ("d", "e"), "Y", "Second", "Bob")
PLAN = Plan((FIRST, SECOND), {"b": 1})


@pytest.mark.parametrize(
    ("move", "expected"),
    [
        (Place(("a",), ("A", "R"), "c"), {"AR": "b a c", "AS": "d e"}),
        (Place(("c",), ("A", "R"), "a"), {"AR": "c a b", "AS": "d e"}),
        (Place(("b",), ("A", "R"), "b"), {"AR": "a b c", "AS": "d e"}),
        (Place(("a", "b"), ("A", "S"), "e"), {"AR": "c", "AS": "d a b e"}),
        (Place(("d", "e"), ("B", "R")), {"AR": "a b c", "BR": "d e"}),
        (Place(("new",), ("A", "S")), {"AR": "a b c", "AS": "d e new"}),
        (Swap(("a",), ("c",)), {"AR": "c b a", "AS": "d e"}),
        (Swap(("b", "c"), ("d", "e")), {"AR": "a d e", "AS": "b c"}),
        (Swap(("new",), ("d",)), {"AR": "a b c", "AS": "new e"}),
        (Unplace(("d", "e")), {"AR": "a b c"}),
        (SwapSessions(("A", "R"), ("A", "S")), {"AS": "a b c", "AR": "d e"}),
        (SwapSessions(("A", "R"), ("B", "S")), {"BS": "a b c", "AS": "d e"}),
    ],
)
def test_a_move_puts_the_talks_where_it_says(move, expected):
    sessions = move.apply(FACTS, PLAN).sessions
    assert {s.block + s.room: " ".join(s.papers) for s in sessions} == expected


def test_a_session_changes_topic_only_where_another_suits_all_its_talks():
    assert Swap(("b", "c"), ("d", "e")).apply(FACTS, PLAN).sessions[0].topic == "Y"
    assert Place(("d",), ("A", "R")).apply(FACTS, PLAN).sessions[0].topic == "X"
    assert Place(("new",), ("B", "R")).apply(FACTS, PLAN).sessions[2].topic == "Z"


def test_a_session_moves_with_its_head_and_a_pause_stays_with_its_place():
    moved = SwapSessions(("A", "R"), ("B", "S")).apply(FACTS, PLAN)
    assert moved == Plan((replace(FIRST, block="B", room="S"), SECOND), {"b": 1})
    assert Swap(("b",), ("d",)).apply(FACTS, PLAN).pauses == {"d": 1}
    assert Place(("b",), ("B", "R")).apply(FACTS, PLAN).pauses == {}


def test_what_a_person_types_is_pinned_and_nothing_gives_it_back():
    plan = SetTitle(("A", "R"), "Mine").apply(FACTS, SetChair(("A", "R"), "Cy").apply(FACTS, PLAN))
    typed = replace(FIRST, title="Mine", chair="Cy", title_pinned=True, chair_pinned=True)
    assert plan.sessions == (typed, SECOND)
    plan = SetTitle(("A", "R"), "").apply(FACTS, SetChair(("A", "R"), "").apply(FACTS, plan))
    assert plan.sessions == (replace(FIRST, title="Title", chair=""), SECOND)


@pytest.mark.parametrize(
    "move",
    [
        Place(("ghost",), ("A", "R")),
        Place(("a", "a"), ("A", "R")),
        Place((), ("A", "R")),
        Place(("a",), ("Z", "R")),
        Place(("a",), ("A", "S"), "b"),
        Swap(("a",), ()),
        Swap(("a", "b"), ("b",)),
        SwapSessions(("A", "R"), ("A", "Z")),
        SetChair(("B", "R"), "Cy"),
    ],
)
def test_a_move_that_names_nothing_is_refused(move):
    with pytest.raises(InputError, match="no longer there"):
        move.apply(FACTS, PLAN)


def test_pins_follow_close_up_and_end():
    pins = {"a": Pin("A", "R", 1), "b": Pin("A", "R"), "c": Pin("A", "R", 3), "e": Pin("B", "S", 1)}

    def after(move):
        plans = PLAN, move.apply(FACTS, PLAN)
        return followed(pins, *(places(plan, FACTS.papers) for plan in plans))

    assert after(Unplace(("a",))) == {"a": None, "c": Pin("A", "R", 2)}
    assert after(Place(("b",), ("A", "S"), "d")) == {"b": Pin("A", "S"), "c": Pin("A", "R", 2)}
    assert after(Place(("e",), ("B", "R"))) == {"e": Pin("B", "R", 1)}


def test_no_sequence_of_moves_loses_a_paper_a_pin_or_the_figures():
    problem, plan = planted_convention(60, 3)
    facts, random = Facts(problem), Random(1)
    ids, cells = list(facts.papers), sorted(facts.open_cells)
    facts = repinned(facts, dict(list(places(plan, ids).items())[::2]))
    for _ in range(60):
        a, b = random.sample(ids, 2)
        options = Place((a,), random.choice(cells)), Swap((a,), (b,))
        moved = random.choice([*options, SwapSessions(*random.sample(cells, 2))]).apply(facts, plan)
        pins = {i: paper.pin for i, paper in facts.papers.items() if paper.pin}
        facts, plan = repinned(facts, followed(pins, places(plan, ids), places(moved, ids))), moved
        assert Counter(i for session in plan.sessions for i in session.papers) == Counter(ids)
        assert len({session.cell for session in plan.sessions}) == len(plan.sessions)
        assert len(pins) == 30
        assert "pin" not in score(facts, plan).costs()
        table, whole = Timetable(facts, plan), measures(facts, plan)
        figures = insights.cohesion_and_overlap(facts, table)
        assert figures == pytest.approx((whole.cohesion, whole.overlap))
