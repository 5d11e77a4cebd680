import pytest

from confweb.events.models import Revision
from confweb.events.plans import current_revision, store_plan
from confweb.planners.programme.storage import save_problem
from tests.confweb.planners.programme.grid.whole import PLAN, PROBLEM


@pytest.fixture
def whole(event):
    save_problem(event, PROBLEM)
    store_plan(event, PLAN, Revision.Origin.UPLOAD)
    return event


@pytest.fixture
def post(owner, whole, url):
    """Posts as an up-to-date page would, and returns what the next page says."""

    def post(route="programme:edit", **fields):
        fields["based_on"] = current_revision(whole).number
        return " ".join(map(str, owner.post(url(route), fields, follow=True).context["messages"]))

    return post
