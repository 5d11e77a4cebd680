from scheduler_core.programme.editing.merging import merge_affiliations, merge_people
from scheduler_core.programme.generate import demo
from scheduler_core.programme.problem import Chair, Closeness, Person, Topic
from scheduler_core.programme.problem.facts import Facts
from tests.scheduler_core.programme.small import check

from .small import paper, problem


def test_a_merged_person_is_one_everywhere():
    before = problem(
        paper("1", Person("Ann Lee", email="ann@example.org")),
        paper("2", "Bo", "A. Lee", speaker="A. Lee", email="lee@example.org"),
        paper("3", "Ann Lee", "A. Lee", attendees=("A. Lee", "Ann Lee")),
        topics=(Topic("t", ("A. Lee",)),),
        chairs=(
            Chair("A. Lee", "X", topics=("s",), max_sessions=1),
            Chair("Ann Lee", topics=("t",)),
        ),
        closeness=(Closeness("A. Lee", "Ann Lee", 1), Closeness("A. Lee", "Bo", 0.5)),
    )
    after = merge_people(before, "Ann Lee", "A. Lee")
    assert Facts(after).people.papers == {"annlee": ["1", "2", "3"], "bo": ["2"]}
    assert after.papers[2] == paper("3", "Ann Lee", attendees=("Ann Lee",))
    assert after.chairs == (Chair("Ann Lee", "X", topics=("s", "t"), max_sessions=1),)
    assert after.topics == (Topic("t", ("Ann Lee",)),)
    assert after.closeness == (Closeness("Ann Lee", "Bo", 0.5),)


def test_namesakes_with_two_addresses_can_be_merged():
    before = problem(*(paper(n, "Ann Lee", email=f"{n}@example.org") for n in "12"))
    assert len(Facts(before).people.papers) == 2
    assert check(merge_people(before, "Ann Lee", "Ann Lee")) == []


def test_merging_what_the_check_offers_clears_its_findings():
    case = demo()
    merges = {"similar people": merge_people, "similar affiliations": merge_affiliations}
    for finding in check(case):
        if merge := merges.get(finding.kind):
            case = merge(case, *(subject.key for subject in finding.subjects[:2]))
    assert [finding.kind for finding in check(case)] == ["request to missing paper"]
