from dataclasses import replace

import pytest

from scheduler_core.programme.planner.solve import solve
from scheduler_core.programme.problem import Person, Pin
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.why_not import why_not
from scheduler_core.programme.why_not.trials import Trials, counted, faults_of
from scheduler_core.search.control import Control
from tests.scheduler_core.programme.small import paper, problem
from tests.scheduler_core.programme.tangled import every_plan, tangled

ANN, BO, CY = (Person(name) for name in ("Ann", "Bo", "Cy"))
AMPLE = Control(steps=3_000_000, threads=1)


def explained(given, plan=None):
    answer = why_not(given, plan or solve(given, Control(steps=50_000, threads=1)).plan, AMPLE)
    return answer and (str(answer.verdict), [*map(str, answer.facts)], [*map(str, answer.remedies)])


def test_a_speaker_with_three_talks_and_one_morning():
    own = [paper(i, ANN, title=i, unavailable=("B2",) * (i == "a")) for i in "abc"]
    verdict, facts, remedies = explained(problem(*own, paper("d", BO), paper("e", CY), slots=2))
    assert verdict == "Clashes and missed absences: 1. No programme has fewer."
    assert facts[:2] == ["Ann gives “a”, “b”, “c”.", "Ann cannot attend these blocks: B2."]
    assert remedies == ["Ann attends block B2 after all.", "Block B1 lasts 30 minutes longer."]


def test_pins_that_collide_are_named_and_a_needless_one_is_not():
    own = [paper(i, ANN, title=i, pin=Pin("B1", "R1")) for i in "abc"]
    verdict, facts, remedies = explained(
        problem(*own, paper("d", BO, pin=Pin("B2", "R1")), slots=2)
    )
    assert verdict == "No programme keeps all the hard rules."
    assert [fact for fact in facts if "pinned" in fact] == [
        f"“{i}” is pinned to block B1." for i in "abc"
    ]
    assert "“a” is unpinned." in remedies


def test_a_full_grid_is_helped_by_one_more_room():
    given = problem(*(paper(f"{n}", Person(f"Author {n}")) for n in range(17)), slots=4)
    verdict, facts, remedies = explained(given)
    assert (verdict, facts) == ("No programme keeps all the hard rules.", [])
    assert any("one more room" in own for own in remedies)


def test_a_clash_that_need_not_be_is_not_excused():
    given = problem(paper("a", ANN, BO), paper("b", CY, BO), slots=1)
    parallel = Plan((Session("B1", "R1", ("a",)), Session("B1", "R2", ("b",))))
    assert explained(given, parallel)[0].startswith("A better programme exists")
    assert explained(given) is None


@pytest.mark.parametrize("seed", range(12))
def test_no_programme_has_fewer_than_is_proved(seed):
    given = tangled(seed, papers=4, blocks=2, rooms=2)
    papers = (
        replace(p, authors=(*p.authors[:1], (ANN, BO)[n % 3 == 0]))
        for n, p in enumerate(given.papers)
    )
    facts = counted(replace(given, papers=tuple(papers)))
    hard, fewest = min(faults_of(facts, plan) for plan in every_plan(facts))
    assert hard or Trials(AMPLE).fewest(facts, fewest + 1, 1) <= fewest
