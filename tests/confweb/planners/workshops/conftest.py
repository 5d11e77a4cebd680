from dataclasses import replace

import pytest
from django.urls import reverse

from confweb.events.models import Event, Revision, Role
from confweb.events.plans import current_revision, store_plan
from scheduler_core.workshops.problem import Apart, Blackout
from tests.scheduler_core.workshops.small import april, plan, problem, workshop

# B cannot have its choice, since A is fixed there.
PROBLEM = problem(
    workshop("A", april(5, 6), fixed=True, rooms=("Large",), email="ada@example.org"),
    replace(workshop("B", april(6, 7), rooms=("Large",)), title="<i>Knots</i>"),
    workshop("C", april(12, 13), april(19, 20), organiser="Cy Roy", email="cy@example.org"),
    workshop("D", april(14), april(21), after="C", extra={"note": "late"}),
    blackouts=(Blackout(april(26, 30), reason="Exams"), Blackout(april(12), 0, "weak")),
    apart=(Apart("A", "C"),),
    name="Our year",
)
PLAN = plan(PROBLEM, A=(1, "Large"), C=(1, "Large"), D=(1, "Large"))


def period(name, start="", end="", starts="am", ends="pm"):
    return {name: start, f"{name}-starts": starts, f"{name}-end": end, f"{name}-ends": ends}


@pytest.fixture
def year(user):
    event = Event.objects.create(name="Unnamed", planner="workshops")
    event.memberships.create(user=user, role=Role.OWNER)
    event.adapter.save(event, PROBLEM)
    store_plan(event, PLAN, Revision.Origin.UPLOAD)
    return event


@pytest.fixture
def url(year):
    return lambda name, *args: reverse(name, args=[year.pk, *args])


@pytest.fixture
def edit(owner, year, url):
    def post(action, workshop="", route="workshops:edit", **fields):
        fields |= {"action": action, "item": f"workshop:{workshop}"}
        based_on = current_revision(year).number
        return owner.post(url(route), fields | {"based_on": based_on}, follow=True)

    return post
