import pytest
from django.urls import reverse

from confweb.events.models import Event, Revision, Role
from confweb.events.plans import store_plan
from scheduler_core.roster.problem import Person, Problem, Settings, Wish
from tests.scheduler_core.roster.small import hours, job, plan

PROBLEM = Problem(
    staff=(
        Person("a", "Ada <b>", "ada@example.org", ("van",), (hours(9.5, 10.25),)),
        Person("b", "Bo Sato", "bo@example.org", max_jobs=2),
        Person("c", "Cy", "cy@example.org"),
    ),
    jobs=(
        job("1", 9, 11, place="Hall"),
        job("2", 10, 12, "Stage"),
        job("3", 22, 26, "Night", needed=2),
    ),
    wishes=(Wish("Night", "c"),),
    settings=Settings("Fair", "Asia/Tokyo"),
)


@pytest.fixture
def fair(user):
    """Ada is unavailable for her job, and the night is one short."""
    event = Event.objects.create(name="Fair", planner="roster")
    event.memberships.create(user=user, role=Role.OWNER)
    event.adapter.save(event, PROBLEM)
    store_plan(event, plan("1a 2b 3b"), Revision.Origin.UPLOAD)
    return event


@pytest.fixture
def url(fair):
    return lambda name, *args: reverse(name, args=[fair.pk, *args])
