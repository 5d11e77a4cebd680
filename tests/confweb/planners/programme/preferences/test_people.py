"""The forms of a whole conference: people's records, posters and panels."""

from dataclasses import replace

import pytest
from django.test import Client
from django.urls import reverse

from confweb.planners.programme import models
from confweb.planners.programme.storage import load_problem, save_problem
from confweb.preferences.models import PersonalLink
from scheduler_core.programme.editing.merging import merge_people
from scheduler_core.programme.problem import Block, Chair, FixedItem, Format, Paper, Person
from scheduler_core.programme.problem.facts import Facts
from tests.confweb.preferences.conftest import DI, MONDAY, PROBLEM, TUESDAY, visitors

WHOLE = replace(
    PROBLEM,
    papers=(
        replace(PROBLEM.papers[0], formats=("Long", "Poster"), unavailable=("B",)),
        *(Paper(str(n), f"Robots {n}", (DI,), formats=("Long",)) for n in (3, 4, 6)),
    ),
    formats=(Format("Long", minutes=25), Format("Poster", "poster")),
    blocks=(
        Block("A", MONDAY, 540, 600, 0),
        Block("B", MONDAY, 660, 720, 0),
        Block("P", TUESDAY, 540, 660, 0, posters=True),
    ),
    chairs=(Chair("Ada Lin"),),
    fixed_items=(
        FixedItem("Ethics", TUESDAY, 700, 760, people=(Person("Pam Ito", "", "p@example.org"), DI)),
    ),
)


@pytest.fixture
def facts(conference):
    save_problem(conference, WHOLE)
    return lambda: Facts(load_problem(conference))


def test_hours_hold_for_all_that_a_person_presents_or_chairs(facts, visit):
    author, chair = visit("Ada"), visit("Ada", "chairs")
    assert chair.get().context["form"].initial["unavailable"] == ["B"]
    chair.save(unavailable=[], hours=["2027-04-05 09:30-09:45"])
    assert facts().excluded_blocks["1"] == facts().excluded_blocks["1/poster"] == {"A"}
    assert 'value="09:45"' in author.get().text
    author.save(time_zone="GMT+1")
    assert facts().time_zones == {"1": "GMT+1", "1/poster": "GMT+1"}
    assert facts().absences == {"adalin": {"A"}}


def test_a_talk_and_its_poster_are_shown_and_each_needs_a_time(facts, visit):
    ada, di = visit("Ada"), visit("Di")
    assert all(text in ada.get().text for text in ("Long · 25 minutes", ">Poster<"))
    assert "every poster session" in ada.objections(hours=["2027-04-06 10:00-10:30"])[0]
    assert "you give a talk" in ada.objections(unavailable=["A", "B"])[0]
    assert "need 2 different times" in di.objections(unavailable=["A"])[0]
    assert di.objections(unavailable=["P"]) == []


def test_a_panellist_gets_one_link(conference, facts):
    everyone = visitors(conference, "authors")
    assert list(everyone) == ["Ada Lin", "Bo Sato", "Di Roy", "Pam Ito"]
    assert "Ethics" in everyone["Di Roy"].get().text
    everyone["Pam Ito"].save(unavailable=["2027-04-05"])
    assert facts().absences["pamito"] == {"A", "B"}


def test_both_links_and_both_answers_outlast_a_merge(owner, conference, url, visit):
    cy, di = visit("Cy"), visit("Di")
    cy.save(unavailable=["A"], hear=["1"])
    di.save(time_zone="GMT+4")
    save_problem(conference, merge_people(load_problem(conference), "Di Roy", "Cy Müller"))
    form = Client().get(cy.url, follow=True).context["form"]
    assert (form.link.pk, form.codes) == (di.link.pk, ["2", "3", "4"])
    assert [form.initial[n] for n in ("unavailable", "time_zone", "hear")] == [
        ["A"],
        "GMT+4",
        ["1"],
    ]
    owner.post(url("link", di.link.pk), {"renew": ""})
    assert [cy.get().status_code, di.get().status_code] == [404, 404]


def test_links_and_answers_of_the_first_release_still_count(conference, visit):
    ed, bo = visit("Ed", "chairs"), visit("Bo")
    links = PersonalLink.objects
    links.filter(pk=ed.link.pk).update(key=str(models.Chair.objects.get().pk), email="")
    links.filter(pk=bo.link.pk).update(answer={"unavailable": ["C"], "time_zone": "GMT+2"})
    assert "Preferences of Ed Fox" in ed.get().text
    visit("Ada").save(speaker_1="Bo Sato")
    facts = Facts(load_problem(conference))
    assert (facts.excluded_blocks["1"], facts.time_zones["1"]) == ({"C"}, "GMT+2")


def test_an_organisers_change_of_speaker_leaves_the_old_ones_details(owner, conference, facts):
    address = reverse(
        "events:record", args=[conference.pk, "papers", models.Paper.objects.first().pk]
    )
    authors = {"name": ["Ada Lin", "Bo Sato"], "affiliation": ["", ""], "email": ["", ""]}
    data = {"code": "1", "title": "T", "speaker": "Bo Sato", "slots": 1, "order": 0}
    data |= {"email": "ada@example.org", "unavailable": ["B"]}
    data |= {f"authors-{column}": cells for column, cells in authors.items()}
    assert owner.post(address, data).status_code == 302
    assert (facts().papers["1"].email, facts().absences) == ("", {"adalin": {"B"}})
    assert facts().people.records["adalin"].email == "ada@example.org"


def test_a_question_that_is_left_out_is_neither_shown_nor_saved(owner, conference, url, visit):
    ada = visit("Ada")
    ada.save(hear=["3"], unavailable=["A"])
    shown, before = ada.shown(), load_problem(conference)
    assert "Keep at least one" in owner.post(url("people", "authors"), {"questions": ""}).text
    owner.post(url("people", "authors"), {"questions": "", "asked": ["time_zone"]})
    assert set(ada.get().context["form"].fields) == {"shown", "time_zone"}
    ada.save(shown, hear=[], unavailable=[], speaker_1="Bo Sato", topic1_1="Logic", after_1="2")
    assert load_problem(conference) == before


def test_an_address_corrected_on_an_authors_page_reaches_their_record(owner, conference, visit):
    visit("Ada").save(speaker_1="Bo Sato")
    ada = visit("Ada")
    author = models.Author.objects.get(name="Ada Lin")
    address = reverse("events:record", args=[conference.pk, "authors", author.pk])
    owner.post(address, {"name": "Ada Lin", "email": "lin@example.org"})
    conference.refresh_from_db()
    assert (ada.get().status_code, visit("Ada").link.email) == (404, "lin@example.org")
