from dataclasses import replace

import pytest

import scheduler_core
from scheduler_core.findings import InputError
from scheduler_core.planner import Document
from scheduler_core.programme.editing.deciding import decide
from scheduler_core.programme.planner import PLANNER
from scheduler_core.programme.problem import Person, PersonRecord, Settings
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan, Session
from tests.scheduler_core.programme.small import check

from ..small import paper, problem

TARO = "山田 太郎", "Taro Yamada"
GIVEN = problem(
    paper("a", "Ann Lee", Person(TARO[0], "東大", "t@example.org")),
    paper("b", "Bo Chen", Person(TARO[1], "UTokyo", "y@example.org")),
)
PARALLEL = Plan((Session("B1", "R1", ("a",)), Session("B1", "R2", ("b",))))


def clashes(given):
    return PLANNER.score(given, PARALLEL).costs().keys() & {"SR4", "similar names"}


def test_an_undecided_pair_is_a_soft_clash_and_a_reservation():
    assert clashes(GIVEN) == {"similar names"}
    assert [str(own)[-3:] for own in PLANNER.reservations(GIVEN)] == [": 1"]


@pytest.mark.parametrize(
    ("same", "different", "left"), [([TARO], [], {"SR4"}), ([], [TARO], set())]
)
def test_a_decision_is_final_and_travels_in_the_workbook(tmp_path, same, different, left):
    scheduler_core.save(Document(decide(GIVEN, same, different)), tmp_path / "out.xlsx")
    decided = scheduler_core.load(tmp_path / "out.xlsx").problem
    assert decided.papers == GIVEN.papers
    assert (clashes(decided), check(decided), PLANNER.reservations(decided)) == (left, [], [])


def test_the_benchmark_knows_no_similar_names():
    assert clashes(replace(GIVEN, settings=Settings(pauses=True, weights={"H4": 0}))) == set()


def test_records_are_joined_with_all_that_they_say():
    people = PersonRecord("A", ("B",), "ay"), PersonRecord("C", different_from=("E",))
    (record,) = decide(problem(people=people), [("B", "C"), ("D", "A")]).people
    assert record == PersonRecord("D", ("A", "B", "C"), "ay", different_from=("E",))


def test_an_initial_cannot_join_two_people():
    names = [Person(name, "MIT") for name in ("John Fox", "Jane Fox", "J. Fox")]
    given = problem(paper("a", *names[:2]), paper("b", names[2]))
    assert [pair.rivals for pair in Facts(given).lookalikes.pairs] == [("Jane Fox",), ("John Fox",)]
    with pytest.raises(InputError, match="cannot be one person"):
        decide(given, [("John Fox", "J. Fox"), ("Jane Fox", "J. Fox")])
    with pytest.raises(InputError, match="cannot be one person"):
        decide(problem(), [("A", "B"), ("B", "C")], [("C", "A")])


def test_an_unusual_given_name_needs_a_co_author_to_be_likely():
    def pairs(*colleagues):
        one, other = Person("鈴木 久美", "NII"), Person("Hisami Suzuki", "NII")
        given = problem(paper("a", one, "Ann Lee"), paper("b", other, *colleagues))
        return [(p.likely, str(p.evidence[-1])) for p in Facts(given).lookalikes.pairs]

    assert pairs() == [(False, "Same affiliation: NII")]
    assert pairs("Ann Lee") == [(True, "Co-authors of both: Ann Lee")]
