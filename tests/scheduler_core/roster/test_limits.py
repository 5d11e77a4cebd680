from dataclasses import replace

import pytest

import scheduler_core as core
from scheduler_core.roster.check import check
from scheduler_core.roster.planner.solve import solve
from scheduler_core.roster.problem import Person, Problem, Settings, Wish
from scheduler_core.roster.problem.facts import Facts
from scheduler_core.roster.rules.scoring import score
from scheduler_core.search.control import Control
from tests.scheduler_core.roster.small import ADA, hours, job, plan

HALL = job("1", 9, 11, place="Hall")


@pytest.mark.parametrize(
    ("settings", "kept", "broken", "rule"),
    [
        (
            {"walking_minutes": 15},
            job("2", 11.25, 12, place="Gate"),
            job("2", 11.2, 12, place="Gate"),
            "walking",
        ),
        (
            {"walking_minutes": 15},
            job("2", 11, 12, place="Hall"),
            job("2", 8, 9, place="Gate"),
            "walking",
        ),
        ({"most_hours": 4.5}, job("2", 22, 24.5), job("2", 22, 25), "long day"),
        ({"most_hours": 4}, job("2", 24, 28), job("2", 0, 4), "long day"),
        ({"rest_hours": 8}, job("2", 18, 25), job("2", 18, 25.5), "no rest"),
        ({"rest_hours": 8}, job("2", 19, 30), job("2", 18.9, 30), "no rest"),
        ({"meal_minutes": 30}, job("2", 11.5, 18), job("2", 11.25, 14.5), "no meal"),
        (
            {"strict_tags": True},
            job("2", 12, 13),
            job("2", 12, 13, requires=("van",)),
            "strict tags",
        ),
        ({"strict_availability": True}, job("2", 12, 13), job("2", 40, 41), "strict availability"),
    ],
)
def test_a_limit_leaves_a_place_open_unless_a_must_wish_forces_it(settings, kept, broken, rule):
    ada = replace(ADA, unavailable=(hours(40, 42),))
    problem = Problem((ada,), (HALL, kept), settings=Settings(**settings))
    assert score(Facts(problem), plan("1a 2a")).costs() == {}
    problem = replace(problem, jobs=(HALL, broken))
    assert list(score(Facts(problem), plan("1a 2a")).costs()) == [rule]

    def solved(problem):
        found = solve(problem, Control(steps=2000, threads=1), start=plan("1a 2a"))
        return score(Facts(problem), found.plan)

    [left] = solved(problem).violations
    assert "against a limit" in str(left.message)
    forced = replace(problem, wishes=(Wish("1", "a", "must"), Wish("2", "a", "must")))
    assert list(solved(forced).costs()) == [rule]
    assert "promised over a limit" in {finding.kind for finding in check(forced)}


def test_the_check_names_hours_that_cannot_be_worked():
    problem = Problem((ADA,), (HALL,), settings=Settings(most_hours=1.5))
    assert {own.kind for own in check(problem)} == {"job over the limit", "too many hours"}


def test_the_limits_survive_a_workbook(tmp_path):
    settings = Settings("Fair", "UTC", {}, {}, 15, 7.5, 8, 30, 4, True, True)
    core.save(
        core.Document(Problem((Person("a", "Ada"),), (HALL,), settings=settings)),
        tmp_path / "a.xlsx",
    )
    assert core.load(tmp_path / "a.xlsx").problem.settings == settings
