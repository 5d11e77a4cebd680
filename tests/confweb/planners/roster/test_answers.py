from dataclasses import replace

import pytest
from django.test import Client

from confweb.planners.roster.models import Person
from confweb.planners.roster.volunteers import Volunteers
from confweb.preferences.links import call_of, holders
from confweb.runs.results import current_result
from scheduler_core.roster.problem import Wish
from tests.scheduler_core.roster.small import hours

NINE, TEN, ELEVEN = (f"2027-11-06T{hour:02}:00:00" for hour in (9, 10, 11))


@pytest.fixture
def link(fair):
    """Ada's."""
    return holders(call_of(fair, Volunteers()), Volunteers())[0].link.get_absolute_url()


def test_a_link_shows_nothing_of_other_people(link):
    page = Client().get(link)
    assert page.context["form"].initial["away"] == [NINE, TEN]
    assert [word for word in ("Bo Sato", "bo@example.org", "Ada <b>") if word in page.text] == []


@pytest.mark.parametrize("addresses", [True, False])
def test_an_id_that_passes_to_someone_else_brings_no_link_along(fair, link, addresses):
    Client().post(link, {"max_jobs": 1})
    problem = fair.adapter.load(fair)
    ada, bo, cy = (replace(one, email=one.email if addresses else "") for one in problem.staff)
    fair.adapter.save(fair, replace(problem, staff=(replace(ada, id="b"), replace(bo, id="a"), cy)))
    page = Client().get(link)
    assert (page.status_code, "Bo Sato" in page.text) == (200, False)
    answered = [h.person.key for h in holders(fair.calls.get(), Volunteers()) if h.link.answered]
    assert answered == ["b"]


@pytest.mark.parametrize(
    ("answer", "periods"),
    [
        ({"away": [NINE, TEN]}, [(9.5, 10.25)]),
        ({"away": [NINE, ELEVEN]}, [(9.5, 10), (11, 12)]),
        ({"whole_day": "2027-11-06"}, [(9.5, 10.25), (11, 12), (22, 24)]),
        ({}, []),
    ],
)
def test_only_the_hours_that_were_changed_are_written(fair, link, answer, periods):
    Client().post(link, answer)
    assert fair.adapter.load(fair).staff[0].unavailable == tuple(hours(*p) for p in periods)


def test_wishes_feed_the_next_run_and_can_be_taken_back(fair, link):
    Client().post(link, {"kinds": "Stage", "shifts": "1", "max_jobs": 1, "variety": "on"})
    problem = fair.adapter.load(fair)
    assert problem.wishes == (Wish("Night", "c"), Wish("Stage", "a"), Wish("1", "a"))
    assert (problem.staff[0].max_jobs, problem.staff[0].variety) == (1, True)
    outcomes = Volunteers().outcomes(current_result(fair))
    assert [own.met for own in outcomes if own.key == "a"] == [True, True, False, True]
    Client().post(link, {"withdrawn": "on"})
    problem = fair.adapter.load(fair)
    assert (problem.wishes, problem.staff[0].withdrawn) == ((Wish("Night", "c"),), True)
    assert Client().get(link).status_code == 200


def test_contradictions_are_explained_and_not_saved(fair, link):
    before = fair.adapter.load(fair)
    page = Client().post(link, {"away": [NINE, TEN], "kinds": "Desk", "shifts": "2", "max_jobs": 0})
    assert page.context["form"].errors == {
        "shifts": [
            "You are unavailable during Stage, Sat 6 Nov 10:00–12:00. Untick it, or free that time."
        ],
        "kinds": ["You are unavailable during every “Desk” job. Untick it, or free a time."],
        "max_jobs": ["You have ticked more shifts (1) than this."],
    }
    assert fair.adapter.load(fair) == before


def test_an_open_form_does_not_undo_what_an_organiser_changed_meanwhile(fair, link):
    shown = Client().get(link).context["form"].initial["shown"]
    Person.objects.filter(code="a").update(max_jobs=4, unavailable=[])
    Client().post(link, {"shown": shown, "away": [NINE, TEN], "variety": "on"})
    ada = fair.adapter.load(fair).staff[0]
    assert (ada.max_jobs, ada.unavailable, ada.variety) == (4, (), True)


def test_a_link_follows_a_new_id_and_is_not_inherited(owner, fair, url, link):
    ada, add = Person.objects.get(code="a").pk, url("events:new_record", "staff")
    owner.post(url("events:record", "staff", ada), {"code": "z", "name": "Ada"})
    owner.post(add, {"code": "a", "name": "Newcomer"})
    assert Client().get(link).context["link"].name == "Ada"
    assert current_result(fair).source.origin == "upload"
    owner.post(url("events:delete_record", "staff", ada))
    owner.post(add, {"code": "z", "name": "Latecomer"})
    assert (Person.objects.get(code="z").name, Client().get(link).status_code) == ("Latecomer", 404)
