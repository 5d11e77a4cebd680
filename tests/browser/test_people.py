"""The table of papers, picking by name, and a chair's way from suggestion to reply."""

from dataclasses import replace

import pytest
from django.conf import settings
from django.db import connections
from playwright.sync_api import expect

from confweb.events.models import Revision
from confweb.events.plans import store_plan
from confweb.planners.programme.storage import load_problem, save_problem
from scheduler_core.programme.problem import Person
from tests.browser.conftest import follow
from tests.browser.test_accessibility import serious_faults
from tests.confweb.planners.programme.preferences.test_chairing import PLAN
from tests.confweb.planners.programme.test_papers_table import TABLE
from tests.confweb.preferences.conftest import PROBLEM


@pytest.fixture
def page(live_server, event, owner, browser, monkeypatch):
    """Addresses are relative to the event's."""
    # Playwright keeps an event loop in this thread, but runs nothing while the test queries.
    monkeypatch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
    page = browser.new_page(base_url=live_server.url + event.get_absolute_url())
    name, faults = settings.SESSION_COOKIE_NAME, []
    cookie = {"name": name, "value": owner.cookies[name].value, "url": live_server.url}
    page.context.add_cookies([cookie])
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda note: note.type == "error" and faults.append(note.text))
    yield page
    connections.close_all()
    assert faults == []


def test_many_papers_are_changed_and_people_are_picked_by_name(page, event):
    save_problem(event, TABLE)
    page.goto("data/papers/")
    page.get_by_role("combobox", name="Format", exact=True).select_option(label="Poster (60)")
    expect(page.get_by_text("1–50 of 60")).to_be_visible()
    page.get_by_label("Select “Moss 1”").click()
    page.get_by_label("Select “Moss 4”").click(modifiers=["Shift"])
    expect(page.get_by_role("status")).to_have_text("Selected: 4")
    page.get_by_label("Select all 60 that match").check()
    page.get_by_label("Change to make").select_option(label="Set the track")
    page.locator("[data-bar]").get_by_label("Track", exact=True).fill("Bryology")
    follow(page.get_by_role("button", name="Apply"))
    assert [paper.track for paper in load_problem(event).papers] == [""] * 4 + ["Bryology"] * 60

    follow(page.get_by_role("link", name="Edit Moss 0"))
    after = page.get_by_role("combobox", name="Directly after")
    after.fill("legs roy")
    expect(page.get_by_role("listbox")).to_contain_text("Robot legs")
    after.press("ArrowDown")
    after.press("Enter")
    page.get_by_role("button", name="Add an author").click()
    page.keyboard.type("sato")
    page.get_by_role("option", name="Bo Sato").click()
    page.get_by_label("People who want to hear it").fill("Mo; müll")
    expect(page.get_by_role("listbox")).to_contain_text("Bonn")
    assert serious_faults(page) == []
    page.get_by_role("option", name="Cy Müller").click()
    follow(page.get_by_role("button", name="Save", exact=True))
    paper = load_problem(event).papers[4]
    assert (paper.after, paper.attendees) == ("4", ("Mo", "Cy Müller"))
    assert paper.authors == (Person("Mo"), Person("Bo Sato", "Osaka", "bo@example.org"))


def test_a_suggested_chair_declines_and_the_next_is_offered(page, event):
    save_problem(event, replace(PROBLEM, chairs=()))
    store_plan(event, PLAN, Revision.Origin.UPLOAD)
    page.goto("preferences/chairing/")
    assert serious_faults(page) == []
    session = page.locator(".chairing > li").first
    follow(session.get_by_role("button", name="Choose Cy Müller"))
    follow(page.get_by_role("link", name="Write to the chairs"))
    follow(page.locator("main button.primary"))
    expect(session).to_contain_text("Invited")

    page.goto(next(word for word in event.mails.get().body.split() if "/p/" in word))
    page.get_by_label("No, I cannot").check()
    page.get_by_text("Give exact hours").click()
    for label, text in {"Date": "2027-04-06", "Start": "09:10", "End": "09:20"}.items():
        page.get_by_label(label, exact=True).fill(text)
    follow(page.get_by_role("button", name="Save my answers"))
    assert load_problem(event).people[0].unavailable == ("2027-04-06 09:10-09:20",)

    page.goto("preferences/chairing/")
    expect(session).to_contain_text("Declined by Cy Müller")
    expect(session.get_by_role("button", name="Choose Di Roy")).to_be_visible()
