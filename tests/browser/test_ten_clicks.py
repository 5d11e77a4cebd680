"""From a raw export to a published programme, as a first-time chair goes."""

import csv
import io

from playwright.sync_api import expect

from scheduler_core.programme.generate import demo
from tests.browser.conftest import follow
from tests.browser.test_main_job import PATIENCE

PAPERS = demo("en").papers[:36]


def cmt_export():
    text = io.StringIO()
    table = csv.writer(text)
    table.writerow(["Paper ID", "Paper Title", "Abstract", "Authors", "Primary Subject Area"])
    for n, paper in enumerate(PAPERS, 1):
        authors = (f"{own.name} ({own.affiliation})" for own in paper.authors)
        table.writerow([n, paper.title, paper.abstract, "*; ".join(authors), f"Area -> Part {n}"])
    return {"name": "Papers.csv", "mimeType": "text/csv", "buffer": text.getvalue().encode()}


def test_ten_clicks_and_then_the_titles_by_keyboard(page):
    clicks = []

    def click(name, role="button"):
        clicks.append(name)
        follow(page.get_by_role(role, name=name, exact=True).first)

    def enter(label, value):
        clicks.append(label)
        field = page.get_by_label(label)
        field.fill(value) if isinstance(value, str) else field.set_input_files(value)

    enter("Choose files", cmt_export())
    enter("Name of the event", "Ten clicks")
    click("Create the event")
    click("Confirm the import")
    click("Set the days and rooms", "link")
    enter("Date", "2027-04-05")
    click("Save and go on")
    click("Make the programme")
    page.wait_for_url("**/programme/", timeout=PATIENCE)
    click("Publish", "link")
    expect(page.get_by_text("Nobody has reviewed")).to_be_visible()
    expect(page.get_by_text("breaks hard rules")).to_have_count(0)
    click("Publish version 1")
    assert len(clicks) == 10
    assert page.get_by_role("navigation", name="This event").get_by_role("link").count() == 5
    publishing = page.url
    page.goto("/public/ten-clicks/")
    expect(page.locator(".talks > li")).to_have_count(len(PAPERS))

    page.goto(publishing.replace("publish/", "programme/titles/"))
    second = page.locator("[data-key='2']").inner_text()
    with page.expect_event("load"):
        page.keyboard.press("2")
    expect(page.locator(".lead")).to_contain_text("1 of")
    page.keyboard.press("e")
    page.keyboard.type("Our own 2 words")
    with page.expect_event("load"):
        page.keyboard.press("Enter")
    for title in ("Our own 2 words", second):
        with page.expect_event("load"):
            page.keyboard.press("ArrowLeft")
        expect(page.locator("#title")).to_have_value(title)
