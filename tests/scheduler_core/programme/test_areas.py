"""Topics as a guide."""

from dataclasses import replace

import pytest

import scheduler_core as core
from scheduler_core.programme.editing.topics import open_topics
from scheduler_core.programme.planner.solve import solve
from scheduler_core.programme.problem import Settings
from scheduler_core.programme.problem.areas import area_of
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.rules.scoring import score
from scheduler_core.search.control import Control
from tests.scheduler_core.programme.small import check, paper, problem

GUIDED = Settings(weights={"H5": "off"})


def scattered(**fields):
    """Nine topics in three areas, for three sessions."""
    papers = (paper(f"P{n}", title="On", topics=(f"Area {n % 3} -> Part {n}",)) for n in range(9))
    return problem(*papers, blocks=3, rooms=1, slots=3, **fields)


def test_small_topics_share_sessions_by_area_once_they_are_a_guide():
    control = Control(steps=20_000, threads=1)
    assert not score(Facts(scattered()), solve(scattered(), control).plan).feasible
    guided = scattered(settings=GUIDED)
    plan = solve(guided, control).plan
    assert score(Facts(guided), plan).feasible
    assert [len({int(i[1]) % 3 for i in s.papers}) for s in plan.sessions] == [1, 1, 1]


def test_a_guided_session_is_labelled_by_most_of_its_papers_at_no_cost():
    papers = (paper(f"P{n}", topics=(topic,)) for n, topic in enumerate("AAAAAB"))
    given = problem(*papers, blocks=1, rooms=2, slots=3, settings=GUIDED)
    plan = solve(given, Control(steps=2000, threads=1)).plan
    assert [session.topic for session in plan.sessions] == ["A", "A"]
    assert score(Facts(given), plan).costs().keys() <= {"cohesion", "overlap"}
    assert {"H5", "SR1 parallel"} <= score(
        Facts(replace(given, settings=Settings())), plan
    ).costs().keys()


def test_a_workbook_keeps_topics_as_a_guide(tmp_path):
    core.save(core.Document(scattered(settings=GUIDED)), tmp_path / "guided.xlsx")
    assert not Facts(core.load(tmp_path / "guided.xlsx").problem).topics_bind


def test_the_check_proposes_a_guide_only_for_small_topics():
    def proposed(given):
        return [str(finding) for finding in check(given) if finding.kind == "small topics"]

    (proposal,) = proposed(scattered())
    assert "about 9 sessions, where 3 would" in proposal
    assert "“H5” to “off”" in proposal
    assert not proposed(scattered(settings=GUIDED))
    assert not proposed(problem(*(paper(f"P{n}", topics=(str(n % 4),)) for n in range(8))))


@pytest.mark.parametrize(
    ("topic", "area"),
    [
        *(("Sea -> Kelp -> Giant", "Sea"), ("海→海藻", "海"), ("Sea\\Kelp", "Sea")),
        *(("-> Kelp", "-> Kelp"), ("Input/Output", "Input/Output")),
    ],
)
def test_the_area_of_a_topic(topic, area):
    assert area_of(topic) == area


def test_authors_may_rank_only_their_own_tracks_topics():
    papers = [("Main", ["Kelp"]), ("Best", ["Best"]), ("Industry", ["Nets"])]
    offered = open_topics(["Kelp", "Best", "Nets", "Unused"], papers)
    assert offered["Main"] == ["Kelp", "Unused"]
