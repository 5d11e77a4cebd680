import pytest
from django.urls import reverse

from confweb.events.models import Revision
from confweb.events.plans import store_plan
from confweb.planners.programme.storage import save_problem
from confweb.runs import lifecycle
from tests.confweb.sample import PLAN, PROBLEM


@pytest.fixture
def filled(event):
    save_problem(event, PROBLEM)
    return event


@pytest.fixture
def planned(filled):
    store_plan(filled, PLAN, Revision.Origin.UPLOAD, label="by-hand.xlsx")
    return filled


@pytest.fixture
def url(event):
    return lambda name, *args: reverse(name, args=[event.pk, *args])


@pytest.fixture
def sent(monkeypatch):
    """The runs whose message went to the broker."""
    runs = []
    monkeypatch.setattr(lifecycle, "_send", runs.append)
    return runs
