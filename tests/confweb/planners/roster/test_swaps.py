import datetime as dt
from dataclasses import replace

import pytest
from django.test import Client

from confweb.planners.roster.models import Offer
from confweb.preferences.models import PersonalLink
from confweb.runs.results import current_result
from scheduler_core.roster.problem import Assignment
from tests.confweb.planners.roster.conftest import PROBLEM
from tests.scheduler_core.roster.small import text_of

LATER = dt.timedelta(weeks=52 * 50)
JOBS = tuple(replace(own, start=own.start + LATER, end=own.end + LATER) for own in PROBLEM.jobs)


@pytest.fixture
def visit(fair, owner, url):
    fair.adapter.save(fair, replace(PROBLEM, jobs=JOBS))
    owner.get(url("preferences:people", "volunteers"))
    owner.post(url("roster:swaps"), {"open": ""})

    def visit(person, do=""):
        address = PersonalLink.objects.get(key=person).get_absolute_url() + "shifts/"
        return Client().post(address, {"do": do}) if do else Client().get(address)

    return visit


def test_a_job_goes_to_the_first_who_may_take_it(fair, visit, owner, url):
    assert "shifts/" in Client().get(PersonalLink.objects.first().get_absolute_url()).text
    visit("b", "offer:2")
    take = f"take:{Offer.objects.get().pk}"
    assert "Bo Sato" in owner.get(url("roster:swaps")).text
    # Ada has another job then.
    assert (visit("a").context["offers"], len(visit("c").context["offers"])) == ([], 1)
    assert "no longer possible" in visit("a", take).text
    assert "now yours" in visit("c", take).text
    assert text_of(current_result(fair).plan) == "1a 2c 3b"
    assert "no longer possible" in visit("b", take).text


def test_limits_and_pins_hold(fair, visit, owner, url):
    fair.refresh_from_db()
    fair.adapter.save(fair, replace(PROBLEM, jobs=JOBS, pins=(Assignment("2", "b"),)))
    owner.post(url("roster:settings"), {"most_hours": "5.5"})
    for person, do in (("b", "offer:2"), ("a", "offer:3"), ("b", "offer:3")):
        visit(person, do)
    assert [own.job for own in Offer.objects.all()] == ["3"]
    assert (visit("a").context["offers"], len(visit("c").context["offers"])) == ([], 1)


def test_nothing_shows_once_the_swaps_are_stopped(visit, owner, url):
    owner.post(url("roster:swaps"))
    assert "Stage" not in visit("b", "offer:2").text
    assert not Offer.objects.exists()
    assert Client().get("/p/abc/shifts/").status_code == 404
