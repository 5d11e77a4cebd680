import pytest

from scheduler_core.programme.check import check
from scheduler_core.programme.generate import (
    convention,
    demo,
    planted_conference,
    planted_convention,
)
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.rules.scoring import score


@pytest.mark.parametrize("size", [1, 9, 60, 500])
def test_the_hidden_programme_is_free_of_clashes(size):
    problem, plan = planted_convention(size, seed=size)
    report = score(Facts(problem), plan)
    assert len(problem.papers) == size
    assert report.feasible
    assert not report.costs().keys() & {"SR2", "SR4", "SR6", "SR7", "SR1 rooms", "no chair"}


def test_a_convention_uses_every_rule_and_follows_its_seed():
    problem = convention(200, 1)
    facts = Facts(problem)
    assert facts.chains and problem.similar_topics and any(facts.excluded_blocks.values())  # noqa: PT018
    assert max(map(len, facts.people.papers.values())) > 5
    assert problem == convention(200, 1) != convention(200, 2)


@pytest.mark.parametrize("language", ["en", "ja"])
def test_the_demo_has_just_the_planted_findings(language):
    problem = demo(language)
    assert len({paper.title for paper in problem.papers}) == 120
    assert problem.papers[0].title.isascii() == (language == "en")
    assert [finding.kind for finding in check(problem)] == [
        "request to missing paper",
        "similar people",
        "similar affiliations",
    ]


@pytest.mark.parametrize("size", [30, 120, 400])
def test_a_whole_conference_has_a_hidden_programme_free_of_clashes(size):
    problem, plan = planted_conference(size, seed=size)
    report = score(Facts(problem), plan)
    assert len({paper.title for paper in problem.papers}) == size
    assert report.feasible
    assert not report.costs().keys() & {"SR2", "SR4", "SR6", "poster after talk"}
    assert [str(finding) for finding in check(problem) if finding.severity != "note"] == []
    assert problem == planted_conference(size, seed=size)[0]


@pytest.mark.parametrize("language", ["en", "ja"])
def test_the_demo_is_a_whole_conference(language):
    facts = Facts(demo(language))
    shown = {(own.part, own.minutes) for own in facts.presentations.values()}
    assert shown == {("", 20), ("", 10), ("", 0), ("poster", 0)}
    kinds = {(item.kind, bool(item.people)) for item in facts.problem.fixed_items}
    assert kinds >= {("keynote", True), ("panel", True), ("break", False), ("meal", False)}
    assert len(facts.groups) == 1
    assert facts.chains
    assert facts.absences
