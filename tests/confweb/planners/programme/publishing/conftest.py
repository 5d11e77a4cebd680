from dataclasses import replace

import pytest

from confweb.events.models import Revision
from confweb.events.plans import store_plan
from confweb.planners.programme.storage import save_problem
from scheduler_core.programme.problem import Person, Settings
from scheduler_core.programme.problem.plan import Plan
from tests.confweb.sample import ADA, BO, PLAN, PROBLEM

# Everything that must stay private says so.
PRIVATE = {"time_zone": "Pacific/Niue", "attendees": ("Private Fan",), "extra": {"x": "private"}}
DATA = replace(
    PROBLEM,
    papers=(
        replace(PROBLEM.papers[0], authors=(replace(ADA, email="ada@example.org"),), **PRIVATE),
        replace(PROBLEM.papers[1], authors=(BO,), abstract="<script>alert(1)</script>"),
        PROBLEM.papers[2],
        replace(PROBLEM.papers[3], authors=(Person("Di Roy", "", "di@example.org"),)),
    ),
    settings=Settings(time_zone="Asia/Tokyo"),
)


@pytest.fixture
def edit(event):
    def edit(*sessions, problem=None):
        if problem:
            event.refresh_from_db()
            save_problem(event, problem)
        if sessions:
            store_plan(event, Plan(sessions), Revision.Origin.EDIT)

    return edit


@pytest.fixture
def publish(owner, url):
    def publish(**fields):
        page = owner.get(url("publishing:overview"))
        data = {**page.context["form"].initial, **fields}
        return owner.post(url("publishing:overview"), data)

    return publish


@pytest.fixture
def published(event, edit, publish):
    edit(*PLAN.sessions, problem=DATA)
    assert publish(slug="test").status_code == 302
    return event
