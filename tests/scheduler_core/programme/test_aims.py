"""What the search aims at, where that is not simply the lowest cost."""

from dataclasses import replace

import pytest

from scheduler_core.programme.editing.holding import holding
from scheduler_core.programme.generate import convention
from scheduler_core.programme.planner.solve import solve
from scheduler_core.programme.problem import Block, Pin, Settings, Wish
from scheduler_core.programme.problem.conflicts import MOST_PAIRED
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.problem.timetable import Timetable
from scheduler_core.programme.rules.scoring import score
from scheduler_core.rules import LARGEST_WEIGHT
from scheduler_core.search.control import Control
from tests.scheduler_core.programme.small import DAY, paper, problem

QUICK = Control(steps=20_000, threads=1)
TALKS, POSTERS = Block("B1", DAY, 540, 600, 2), Block("P", DAY, 630, 690, 10, posters=True)


def moved(given, before, after):
    one, other = (Timetable(Facts(given), plan).talks for plan in (before, after))
    return {i for i, own in one.items() if own[2:] != other[i][2:]} | {
        i for i, own in one.items() if own.session.cell != other[i].session.cell
    }


def test_the_largest_wishes_do_not_outweigh_a_hard_rule():
    wishes = tuple(Wish(LARGEST_WEIGHT, paper=i, block="B2") for i in "abcd")
    settings = Settings(weights={"paper block wish": LARGEST_WEIGHT})
    given = problem(*map(paper, "abcd"), rooms=1, wishes=wishes, settings=settings)
    outcome = solve(given, QUICK)
    report = score(Facts(given), outcome.plan)
    assert (report.hard, report.costs()["paper block wish"]) == (0, 2 * LARGEST_WEIGHT**2)
    assert outcome.bound <= report.total


def test_a_speaker_of_hundreds_of_talks_gets_no_clash_where_that_is_possible():
    own = [paper(str(n), "TBA", topics=(f"T{n % 2}",)) for n in range(MOST_PAIRED + 40)]
    blocks = [Block(f"B{n}", DAY, 120 * n, 120 * n + 60, 30) for n in range(8)]
    given = problem(*own, blocks=blocks)
    assert score(Facts(given), solve(given, QUICK).plan).hard == 0


@pytest.mark.parametrize(
    ("papers", "pin", "has_posters"),
    [("abcd", None, False), ("abcde", None, True), ("abcd", Pin("P", "R1"), True)],
)
def test_with_no_formats_a_poster_block_is_used_only_at_need(papers, pin, has_posters):
    own = [paper(i, "Ann" if i in "abc" else "Bo", f"Co{i}", speaker=f"Co{i}") for i in papers]
    given = problem(replace(own[0], pin=pin), *own[1:], blocks=[TALKS, POSTERS])
    plan = solve(given, QUICK).plan
    assert any(session.block == "P" for session in plan.sessions) == has_posters
    assert score(Facts(given), plan).hard == 0


def test_planning_again_buys_no_cohesion_unless_it_may_move_more():
    given = convention(80, 1)
    rough = solve(given, Control(steps=3_000, threads=1)).plan
    mended = solve(given, QUICK, start=rough, previous=rough).plan
    assert moved(given, mended, solve(given, QUICK, start=mended, previous=mended).plan) == set()
    freely = replace(given, settings=replace(given.settings, weights={"stability": 10}))
    assert len(moved(given, mended, solve(freely, QUICK, start=mended, previous=mended).plan)) > 5


def test_holding_leaves_an_older_clash_and_mends_the_new_absence():
    papers = [paper("a", "Al", "Ann"), paper("b", "Bo", "Ann"), paper("c", unavailable=("B1",))]
    given = problem(*papers, blocks=3, rooms=3, slots=1)
    plan = Plan(tuple(Session("B1", f"R{n}", (i,)) for n, i in enumerate("abc", 1)))
    violations = score(Facts(given), plan).violations
    older, newer = ([v for v in violations if (v.rule.id == "SR6") == new] for new in (0, 1))
    held = holding(given, plan, older, newer)
    assert moved(given, plan, solve(held, QUICK, start=plan, previous=plan).plan) == {"c"}
    assert len(moved(given, plan, solve(given, QUICK, start=plan, previous=plan).plan)) == 2
