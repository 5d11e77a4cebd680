from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.problem.timetable import Timetable
from scheduler_core.programme.rules.measures import agreement, count_clashes

from .small import paper, problem


def plan(**cells):
    return Plan(tuple(Session(c[:2], c[2:], tuple(papers)) for c, papers in cells.items()))


def test_two_plans_side_by_side():
    papers = [paper("1", "Ann"), paper("2", "Ann"), *map(paper, "34567")]
    one = plan(B1R1="134", B1R2="2", B2R1="56")
    other = plan(B1R1="143", B2R1="27", B2R2="5")
    facts = Facts(problem(*papers, slots=3))
    first, second = Timetable(facts, one), Timetable(facts, other)
    assert (count_clashes(facts, first), count_clashes(facts, second)) == (1, 0)
    assert agreement(first, second) == 3 / 4
