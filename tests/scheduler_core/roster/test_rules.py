import datetime as dt
from dataclasses import replace

import pytest

from scheduler_core.roster.problem import Cover, Job, Problem, Settings, Wish
from scheduler_core.roster.problem.facts import Facts
from scheduler_core.roster.rules.scoring import score
from tests.scheduler_core.roster.small import ADA, BO, CY, hours, job, plan

ONE = "Desk (1, 2027-11-06 09:00–11:00)"
JOBS = (job("1", 9, 11), job("2", 11, 12))


def said(roster, staff=(ADA, BO), jobs=JOBS, previous=None, **more):
    report = score(Facts(Problem(staff, jobs, **more)), plan(roster), previous)
    return [(v.rule.id, v.cost, str(v.message)) for v in report.violations]


def test_jobs_that_only_touch_do_not_overlap():
    assert said("1a 2a") == []


def test_a_night_shift_overlaps_the_next_morning():
    assert said("1a 2a", jobs=(job("1", 22, 30), job("2", 29, 31))) == [
        (
            "overlap",
            1,
            "Ada has both Desk (1, 2027-11-06 22:00–06:00) and Desk (2, 2027-11-07 05:00–07:00).",
        )
    ]


def test_a_must_wish_for_a_kind_is_met_by_any_job_of_it():
    wishes = (Wish("Desk", "b", "must"), Wish("1", "b", "must"))
    assert said("1a 2b", wishes=wishes) == [("must", 1, f"Bo must have {ONE}, and does not.")]


@pytest.mark.parametrize(
    ("roster", "staff", "jobs", "reason"),
    [
        ("2a", (ADA, BO), JOBS, "People with no other job at that time: 2."),
        ("1b 2a", (ADA, replace(BO, withdrawn=True)), JOBS, "Dropped out: Bo."),
        (
            "2a",
            (ADA,),
            (JOBS[0], job("2", 10, 12)),
            "At 2027-11-06 10:00 the jobs need 2 people, and there are only 1.",
        ),
        (
            "2a 3b",
            (ADA, BO),
            (JOBS[0], job("2", 9, 10), job("3", 10, 11)),
            "Everyone else has another job during it. Pins or “must” wishes may hold them.",
        ),
    ],
)
def test_an_open_place_has_its_reason(roster, staff, jobs, reason):
    sentence = f"{ONE} has 0 of the 1 people that it needs. {reason}"
    assert said(roster, staff, jobs) == [("open place", 1, sentence)]


def test_too_many_people_and_a_lost_pin():
    assert said("1a 1b 2a", (ADA, BO, CY), pins=plan("1c").assignments) == [
        ("overstaffed", 1, f"{ONE} has 2 people, and needs only 1."),
        ("pin", 1, f"Cy is pinned to {ONE}, and does not have it."),
    ]


def test_a_job_in_two_absences_costs_once():
    ada = replace(ADA, unavailable=(hours(8, 9.5), hours(10, 11)))
    assert said("1a 2a", (ada,)) == [("unavailable", 10, f"Ada is unavailable during {ONE}.")]


def test_a_speaker_is_unavailable():
    ada = replace(ADA, duties=(hours(10, 11),))
    assert said("1a 2a", (ada,)) == [("unavailable", 10, f"Ada speaks or chairs during {ONE}.")]


def test_missing_tags_cost_once_and_ignore_case():
    jobs = (job("1", 9, 11, requires=("First Aid", "van", "key")),)
    assert said("1a", (replace(ADA, tags=("first aid",)),), jobs) == [
        ("missing tag", 9, f"Ada lacks “van, key” for {ONE}.")
    ]


def test_cover_counts_neither_the_working_nor_the_absent():
    staff = tuple(replace(person, tags=("desk",)) for person in (ADA, BO, CY))
    staff = (*staff[:2], replace(staff[2], unavailable=(hours(10, 10.5),)))
    assert said("1a 2b", staff, cover=(Cover("desk", *hours(10, 11), 3),)) == [
        ("cover", 14, "People of “desk” who are free at 2027-11-06 10:00–11:00: 1, of 3 wanted.")
    ]


def test_a_night_belongs_to_the_day_on_which_it_starts():
    starts = {"1": 22, "2": 46, "3": 96}
    nights = tuple(job(key, at, at + 4, "Night", rest_day=True) for key, at in starts.items())
    assert said("1a 2a 3a", jobs=nights) == [
        ("days running", 7, "Ada has “Night” on 2027-11-06 and again on the next day.")
    ]


def test_variety_and_the_maximum():
    assert said("1a 2a", (replace(ADA, variety=True, max_jobs=0),)) == [
        ("repeated kind", 6, "Ada wants variety, and has “Desk” 2 times."),
        ("over max jobs", 6, "Jobs of Ada: 2, against a maximum of 0."),
    ]


def test_the_share_of_wishes_is_rounded_once_but_never_to_nothing():
    wishes = (Wish("1", "a"), Wish("1", "a"), Wish("1", "b"), Wish("Desk", "b"))
    assert said("1a 2a", wishes=wishes) == [
        ("prefer", 33, f"Bo would prefer to have {ONE}."),
        ("prefer", 34, "Bo would prefer to have Desk."),
    ]
    light = Settings(weights={"prefer": 1})
    assert [cost for _, cost, _ in said("1a 2b", wishes=wishes, settings=light)] == [1]


def test_a_lost_job_costs_only_when_planning_again():
    assert said("1b 2a", previous=plan("1a 2a 9a")) == [
        ("stability", 2, f"Ada no longer has {ONE}.")
    ]


def test_hours_are_those_that_pass_when_the_clocks_change():
    night = Job("1", "", dt.datetime(2027, 10, 30, 22), dt.datetime(2027, 10, 31, 6))
    assert Facts(Problem(settings=Settings(time_zone="Europe/London"))).minutes(night) == 9 * 60
