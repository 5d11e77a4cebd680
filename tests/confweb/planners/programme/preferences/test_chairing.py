import json
from dataclasses import replace

import pytest
from django.urls import reverse

from confweb.events.models import Event, Revision
from confweb.events.plans import current_plan, current_revision, store_plan
from confweb.planners.programme.storage import load_problem, save_problem
from confweb.runs.results import current_result
from scheduler_core.programme.engine.chairs import assign_chairs
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.workbook import read_programme, write_programme
from scheduler_core.tables.table import Table
from tests.confweb.preferences.conftest import PROBLEM, import_file
from tests.confweb.preferences.test_links import confirm

PLAN = Plan(
    (
        Session("A", "Hall", ("1",), "Graphs", "Colours"),
        Session("B", "Hall", ("2", "4"), "Graphs", "Minors"),
        Session("C", "Hall", ("3",), "Robots", "Arms"),
    )
)


@pytest.fixture
def choose(owner, conference, url):
    save_problem(conference, replace(PROBLEM, chairs=()))
    store_plan(conference, PLAN, Revision.Origin.UPLOAD)

    def choose(choice="", behind=0):
        data = {"revision": current_revision(conference).number - behind, "choice": choice}
        page = owner.post(url("chairing"), data, follow=True)
        conference.refresh_from_db()
        return page

    return choose


def chairs(event):
    return [session.chair for session in current_plan(event).sessions]


def first_row(owner, url):
    duty, state, declined, suggestions = owner.get(url("chairing")).context["rows"][0]
    return duty, state, declined, [own.chair.name for own, _title in suggestions]


def reply(visitor, word, **more):
    name = next(name for name in json.loads(visitor.shown()) if name.startswith("reply"))
    return visitor.send(**{name: word}, **more)


def test_filling_lists_the_authors_as_chairs_and_keeps_the_plan_current(conference, choose):
    assert "Someone else changed" in choose(behind=1).text
    assert "3 sessions got a chair" in choose().text
    result = current_result(conference)
    assert {chair.name for chair in result.problem.chairs} == set(chairs(conference))
    assert (result.report.hard, result.outdated) == (0, False)


def test_a_chair_is_invited_accepts_and_hears_only_of_changes(
    owner, conference, url, visit, choose
):
    duty = first_row(owner, url)[0]
    assert "no longer free" in choose(f"{duty.id} adalin").text
    choose(f"{duty.id} cymüller")
    assert first_row(owner, url)[1] == "untold"
    for _ in range(2):
        confirm(owner, url("chair_notices"))
    cy, mail = visit("Cy", "chairs"), conference.mails.get()
    assert (mail.address, first_row(owner, url)[1]) == ("cy@example.org", "invited")
    assert all(text in mail.body for text in (cy.url, "Colours", "Mon 5 Apr 09:00–09:14 · Hall"))
    assert "but say below" in reply(cy, "accepted", unavailable=["A"]).text
    reply(cy, "accepted")
    conference.refresh_from_db()
    assert (first_row(owner, url)[1], current_result(conference).outdated) == ("accepted", False)
    first, *others = current_plan(conference).sessions
    store_plan(conference, Plan((replace(first, room="Lab"), *others)), Revision.Origin.EDIT)
    assert first_row(owner, url)[1] == "untold"
    (letter,) = owner.get(url("chair_notices")).context["page"]
    assert "a change" in letter.subject
    assert sorted(b"STATUS:CANCELLED" in own.content for own in letter.attachments) == [False, True]


@pytest.mark.parametrize(("word", "more"), [("declined", {}), ("", {"unavailable": ["A"]})])
def test_a_decline_frees_the_session_for_the_next_suggestion(
    owner, conference, url, visit, choose, word, more
):
    duty, _state, _declined, before = first_row(owner, url)
    choose(f"{duty.id} cymüller")
    assert reply(visit("Cy", "chairs"), word, **more).status_code == 302
    _duty, state, declined, after = first_row(owner, url)
    assert (state, declined) == ("open", ["Cy Müller"])
    assert after == [name for name in before if name != "Cy Müller"] != []
    assert assign_chairs(Facts(load_problem(conference)), PLAN).sessions[0].chair == ""


def test_only_new_events_and_raw_exports_get_the_usual_limit(owner, event):
    def new_event(name):
        owner.post(reverse("events:list"), {"name": name, "planner": "programme"})
        return Event.objects.get(name=name)

    fresh, from_workbook = new_event("Fresh"), new_event("From a workbook")
    for own in (event, fresh):
        import_file(owner, own, "export.csv", "Title,Authors\nKelp,Wes Pine")
    import_file(owner, from_workbook, "all.xlsx", write_programme(PROBLEM))
    limits = [load_problem(own).settings.chair_sessions for own in (event, fresh, from_workbook)]
    assert limits == [0, 2, 0]
    papers = Table("papers", [["title", "authors"], ["Kelp", "Wes Pine"]])
    files = [papers], [papers, Table("chairs", [["name"], ["Vi"]])]
    assert [read_programme(own).problem.settings.chair_sessions for own in files] == [2, 0]
