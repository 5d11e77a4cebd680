import datetime as dt
from dataclasses import replace

import pytest

from confweb.events.deleting import delete_event
from confweb.events.models import Revision
from confweb.events.plans import store_plan
from confweb.planners.roster.steps import data_steps
from scheduler_core.programme.problem import (
    Block,
    Chair,
    FixedItem,
    Format,
    Paper,
    Person,
    PersonRecord,
    Problem,
    Room,
    Settings,
)
from scheduler_core.programme.problem.plan import Plan, Session
from tests.scheduler_core.roster.small import hours

DAY = dt.date(2027, 11, 6)
PROGRAMME = Problem(
    papers=(
        Paper("1", "One", (Person("BO  SATO"), Person("Cy"))),
        Paper("2", "Two", (Person("Someone"),)),
    ),
    blocks=(Block("A", DAY, 540, 600, 1), Block("B", DAY, 780, 840, 1)),
    rooms=(Room("Hall"),),
    chairs=(Chair("Dr Lovelace", email="ADA@example.org"),),
    settings=Settings(time_zone="Asia/Tokyo"),
)
FIRST, SECOND = Session("A", "Hall", ("1",)), Session("B", "Hall", ("2",), chair="Dr Lovelace")


@pytest.fixture
def follow(owner, event, fair, url):
    def post(*sessions, problem=PROGRAMME):
        event.adapter.save(event, problem)
        store_plan(event, Plan(sessions), Revision.Origin.UPLOAD)
        row = {"kind": "Timekeeper", "needed": 1, "early": 15, "requires": ""}
        fields = {f"posts-{name}": value for name, value in row.items()}
        owner.post(url("roster:programme"), {"programme": event.pk, **fields})
        problem = fair.adapter.load(fair)
        return [(j.id, j.period) for j in problem.jobs[3:]], [p.duties for p in problem.staff]

    return post


def test_each_session_gets_a_job_and_speakers_and_chairs_are_kept_free(follow):
    assert follow(FIRST, SECOND) == (
        [("J1", hours(8.75, 10)), ("J2", hours(12.75, 14))],
        [(hours(13, 14),), (hours(9, 10),), ()],
    )


def test_following_again_keeps_ids_and_drops_what_is_gone(follow, event, fair):
    follow(FIRST, SECOND)
    assert data_steps(fair)[1].done
    store_plan(event, Plan(), Revision.Origin.EDIT)
    assert not data_steps(fair)[1].done
    assert follow(Session("B", "Hall", ("1",))) == (
        [("J2", hours(12.75, 14))],
        [(), (hours(13, 14),), ()],
    )


def test_times_are_put_into_the_rosters_zone(follow):
    elsewhere = replace(PROGRAMME, settings=Settings(time_zone="Asia/Shanghai"))
    assert follow(FIRST, problem=elsewhere)[0] == [("J1", hours(9.75, 11))]


def test_a_programme_of_others_cannot_be_followed(follow, event):
    event.memberships.all().delete()
    assert follow(FIRST, SECOND) == ([], [(), (), ()])


def test_a_deleted_programme_takes_its_duties_along(follow, event, fair):
    follow(FIRST, SECOND)
    delete_event(event)
    problem = fair.adapter.load(fair)
    assert ([person.duties for person in problem.staff], len(problem.jobs)) == ([(), (), ()], 5)


def test_a_posters_presenter_and_a_panellist_are_kept_free(follow):
    whole = replace(
        PROGRAMME,
        papers=(replace(PROGRAMME.papers[0], formats=("Talk", "Poster")),),
        formats=(Format("Talk"), Format("Poster", "poster")),
        fixed_items=(FixedItem("Panel", DAY, 900, 960, "Hall", people=(Person("Countess"),)),),
        people=(PersonRecord("Countess", email="ada@example.org"),),
    )
    duties = follow(Session("B", "Hall", ("1/poster",)), problem=whole)[1]
    assert duties == [(hours(15, 16),), (hours(13, 14),), ()]
