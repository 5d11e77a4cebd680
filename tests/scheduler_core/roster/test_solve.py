from dataclasses import replace

import pytest

from scheduler_core.findings import InputError
from scheduler_core.roster.check import check
from scheduler_core.roster.generate.demo import demo
from scheduler_core.roster.generate.festivals import festival
from scheduler_core.roster.planner.solve import METHODS, solve
from scheduler_core.roster.problem import Cover, Problem, Wish
from scheduler_core.roster.problem.facts import Facts
from scheduler_core.roster.rules.scoring import score
from scheduler_core.search.control import Control
from tests.scheduler_core.roster.small import ADA, BO, CY, hours, job, plan, text_of

QUICK = Control(steps=200_000, threads=1)


@pytest.mark.parametrize("seed", [1, 2])
def test_a_generated_festival_has_a_free_roster_and_the_search_finds_one(seed):
    problem, planted = festival(seed=seed)
    assert (check(problem), score(Facts(problem), planted).violations) == ([], ())
    assert score(Facts(problem), solve(problem, QUICK).plan).violations == ()


@pytest.mark.parametrize("method", METHODS)
def test_every_method_keeps_hard_rules_and_pins_and_repeats_itself(method):
    problem, planted = festival(30, days=1, contradictions=0.3)
    problem = replace(problem, pins=planted.assignments[::9])
    seen = []
    control = Control(steps=8_000, threads=2, on_progress=seen.append)
    found = solve(problem, control, method)
    report = score(Facts(problem), found.plan)
    assert (report.hard, seen[-1].hard, seen[-1].cost) == (0, 0, report.total)
    assert solve(problem, control, method).plan == found.plan
    unsearched = solve(problem, Control(seconds=0, threads=1), method).plan
    assert found.bound <= report.total < score(Facts(problem), unsearched).total


def test_hours_are_evened_but_never_at_a_cost():
    jobs = tuple(job(str(n), 9 + n, 10 + n) for n in range(6))
    staff = ADA, BO, replace(CY, unavailable=(hours(10, 20),))
    roster = solve(Problem(staff, jobs), QUICK).plan
    assert sorted(text_of(roster).count(person) for person in "abc") == [1, 2, 3]


def test_a_must_wish_outranks_open_places():
    jobs = job("1", 9, 12), job("2", 9, 10), job("3", 10, 11)
    assert text_of(solve(Problem((ADA,), jobs), QUICK).plan) == "2a 3a"
    assert text_of(solve(Problem((ADA,), jobs, (Wish("1", "a", "must"),)), QUICK).plan) == "1a"


def test_planning_again_after_a_drop_out_moves_little():
    problem, before = festival()
    staff = [replace(person, max_jobs=person.max_jobs + 1) for person in problem.staff]
    staff[0] = replace(staff[0], withdrawn=True)
    problem = replace(problem, staff=tuple(staff))
    after = solve(problem, QUICK, start=before, previous=before).plan
    assert score(Facts(problem), after).violations == ()
    assert {a.person for a in set(before.assignments) - set(after.assignments)} == {"S1"}


def test_planning_again_after_jobs_change():
    jobs = job("1", 9, 11), job("2", 10, 12), job("3", 13, 14), job("4", 15, 16)
    problem = Problem((ADA, BO), jobs, pins=plan("1a").assignments)
    before = plan("1a 2a 3a 3b 4a 9b")
    after = solve(problem, QUICK, start=before, previous=before).plan
    assert text_of(after) in ("1a 2b 3a 4a", "1a 2b 3b 4a")


def test_a_stopped_search_gives_its_best():
    problem, _ = festival(days=1, contradictions=0.3)
    seen = []
    control = Control(
        seconds=600,
        threads=1,
        on_progress=seen.append,
        should_stop=lambda: any(progress.hard == 0 for progress in seen),
    )
    found = solve(problem, control)
    assert (found.stopped, score(Facts(problem), found.plan).hard) == (True, 0)


@pytest.mark.parametrize("language", ["en", "ja"])
def test_the_demo_can_be_staffed(language):
    problem = demo(language)
    assert score(Facts(problem), solve(problem, QUICK).plan).hard == 0


DESK = job("1", 9, 11)


@pytest.mark.parametrize(
    ("changes", "found"),
    [
        ({}, []),
        ({"staff": (replace(ADA, withdrawn=True),)}, ["error no staff"]),
        ({"jobs": ()}, ["error no jobs"]),
        ({"jobs": (job("1", 9, 11, needed=100_001),)}, ["error too large"]),
        ({"jobs": (DESK, DESK)}, ["error repeated id"]),
        ({"jobs": (job("1", 9, 9),)}, ["error backward job"]),
        ({"jobs": (job("1", 9, 99),)}, ["warning long job"]),
        ({"staff": (ADA, replace(BO, name="ADA"))}, ["warning same name"]),
        ({"wishes": (Wish("9", "a"),)}, ["warning unknown wish"]),
        ({"wishes": (Wish("1", "z", "must"),)}, ["error unknown wish"]),
        ({"jobs": (DESK, job("2", 10, 12, needed=2))}, ["warning too few people"]),
        ({"staff": (replace(ADA, max_jobs=0),)}, ["warning too much work"]),
        ({"jobs": (replace(DESK, requires=("van",)),)}, ["warning too few suited"]),
        ({"pins": plan("1a 1b").assignments}, ["warning too many promised"]),
        (
            {"jobs": (DESK, job("2", 10, 12)), "pins": plan("1a 2a").assignments},
            ["warning promises overlap"],
        ),
        (
            {
                "staff": (replace(ADA, unavailable=(hours(9, 10),)), BO),
                "wishes": (Wish("1", "a", "must"),),
            },
            ["warning promised while away"],
        ),
        ({"cover": (Cover("desk", *hours(9, 10)),)}, ["warning cover too high"]),
    ],
)
def test_the_check(changes, found):
    problem = replace(Problem((ADA, BO), (DESK,)), **changes)
    assert [f"{finding.severity} {finding.kind}" for finding in check(problem)] == found
    if found and found[0].startswith("error"):
        with pytest.raises(InputError):
            solve(problem, QUICK)
