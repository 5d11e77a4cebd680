import datetime as dt
from collections import Counter
from dataclasses import replace

import pytest

from scheduler_core.programme.editing.chair_suggestions import ChairFinder
from scheduler_core.programme.engine.chairs import assign_chairs
from scheduler_core.programme.problem import (
    Block,
    Chair,
    Paper,
    Person,
    PersonRecord,
    Problem,
    Room,
    Settings,
)
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.rules.layout import Layout
from scheduler_core.programme.rules.scoring import judge_layout

DAY = dt.date(2027, 4, 5)
TALKS = [
    ("A", "Hall", "Coral reef bleaching", "Ann", "Cairns"),
    ("A", "Lab", "Coral reef bleaching surveys", "Parallel", "Oslo"),
    ("B", "Hall", "Coral reef bleaching models", "Colleague", "Cairns"),
    ("B", "Lab", "Bleaching of a coral reef", "Away", "Lima"),
    ("C", "Hall", "Compiler passes", "Unrelated", "Bern"),
    ("C", "Lab", "Coral growth", "Related", "Suva"),
]
PROBLEM = Problem(
    papers=tuple(Paper(name, title, (Person(name, home),)) for *_, title, name, home in TALKS),
    blocks=tuple(Block(b, DAY, 540 + 90 * n, 600 + 90 * n, 3) for n, b in enumerate("ABC")),
    rooms=(Room("Hall"), Room("Lab")),
    people=(PersonRecord("Away", unavailable=("2027-04-05 09:00-09:10",)),),
    settings=Settings(chair_sessions=2),
)
PLAN = Plan(tuple(Session(block, room, (name,)) for block, room, _, name, _ in TALKS))
FIRST = "A", "Hall"


def suggested(problem, **options):
    found = ChairFinder(Facts(problem), PLAN, **options).suggest(FIRST, 9)
    return [own.chair.name for own in found]


def test_free_authors_are_suggested_by_relatedness():
    assert suggested(PROBLEM) == ["Related", "Unrelated"]
    assert suggested(PROBLEM, declined={("related", FIRST)}) == ["Unrelated"]
    chairs = Chair("Volunteer"), Chair("Unrelated", max_sessions=0)
    assert suggested(replace(PROBLEM, chairs=chairs)) == ["Volunteer", "Related"]


@pytest.mark.parametrize("most", [1, 2])
def test_filling_breaks_no_rule(most):
    problem = replace(PROBLEM, settings=Settings(chair_sessions=most))
    finder = ChairFinder(Facts(problem), PLAN)
    assert finder.fill() >= 5
    assert max(Counter(s.chair for s in finder.plan.sessions if s.chair).values()) <= most
    facts = Facts(replace(problem, chairs=tuple(finder.added)))
    assert judge_layout(Layout(facts, finder.plan)).hard == 0


@pytest.mark.parametrize(("usual", "own", "given"), [(0, None, 3), (2, None, 2), (2, 3, 3)])
def test_the_usual_limit_holds_for_a_chair_with_none_of_their_own(usual, own, given):
    chairs, settings = (Chair("Vi", max_sessions=own),), Settings(chair_sessions=usual)
    facts = Facts(replace(PROBLEM, chairs=chairs, settings=settings))
    assert sum(bool(s.chair) for s in assign_chairs(facts, PLAN).sessions) == given
    three = Plan(tuple(replace(s, chair="Vi" * (s.room == "Hall")) for s in PLAN.sessions))
    assert judge_layout(Layout(facts, three)).hard == 3 - given
