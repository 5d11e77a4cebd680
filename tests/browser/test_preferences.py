"""From the organiser's invitation, through the worker and SMTP, to forms on a phone."""

import re
import time

import pytest
from playwright.sync_api import expect

from tests.browser.conftest import serving
from tests.smtp import receiving

PAPERS = """id,title,authors,email,topics
1,Graph colouring,Ada Lin; Bo Sato,ada@example.org,Graphs
2,Graph colouring in practice,Cy Roy,cy@example.org,Graphs; Logic
3,Robot arms,Di Fox,di@example.org,Robots
"""
SHEETS = {
    "papers.csv": PAPERS,
    "blocks.csv": "id,date,start,end,slots\nA,2027-04-05,09:00,10:00,3\nB,2027-04-05,11:00,12:00,3",
    "rooms.csv": "name,seats\nHall,100\nLab,40\n",
    "chairs.csv": "name,email,max sessions\nEd Gil,ed@example.org,\n",
}


@pytest.fixture
def smtp():
    with receiving() as inbox:
        yield inbox


@pytest.fixture
def server(tmp_path, smtp):
    with serving(tmp_path / "data", CONFWEB_SMTP_URL=f"smtp://127.0.0.1:{smtp.port}") as running:
        yield running


def link_for(smtp, address):
    give_up = time.monotonic() + 120
    while [address] not in smtp.recipients and time.monotonic() < give_up:
        time.sleep(0.1)
    mail = smtp.mails[smtp.recipients.index([address])]
    return re.search(r"http\S+", mail.get_content())[0]


def invite_everyone(page):
    page.get_by_label("Name of the event").fill("Graph days")
    page.get_by_role("button", name="Create").click()
    page.get_by_role("link", name="Upload a file").click()
    files = [{"name": n, "mimeType": "text/csv", "buffer": t.encode()} for n, t in SHEETS.items()]
    page.locator("input[name=files]").set_input_files(files)
    page.get_by_role("button", name="Upload and preview").click()
    page.get_by_role("button", name="Confirm the import").click()
    page.get_by_role("link", name="Open the preferences").click()
    for audience, button in (("Chairs", "Send 1 mail"), ("Authors", "Send 3 mails")):
        page.get_by_role("link", name=audience, exact=True).click()
        page.get_by_role("link", name="Invite…").first.click()
        page.get_by_role("button", name=button).click()


def save(phone):
    phone.get_by_role("button", name="Save my answers").tap()
    expect(phone.get_by_role("status")).to_contain_text("Your answers are saved")
    assert phone.evaluate("document.documentElement.scrollWidth") == 360
    phone.get_by_role("link", name="See or change my answers").tap()
    expect(phone.get_by_role("button", name="Save my answers")).to_be_visible()


def test_authors_and_a_chair_answer_on_a_phone(page, browser, server, smtp):
    invite_everyone(page)
    size = {"width": 360, "height": 700}
    phone = browser.new_page(viewport=size, has_touch=True, timezone_id="Europe/Paris")
    faults, referrers = [], set()
    phone.on("pageerror", lambda error: faults.append(str(error)))
    phone.on("console", lambda note: note.type == "error" and faults.append(note.text))
    phone.on("request", lambda request: referrers.add(request.headers.get("referer", "")))

    phone.goto(link_for(smtp, "ada@example.org"))
    phone.get_by_label("All day").tap()
    expect(phone.get_by_role("alert")).to_contain_text("You have marked every time")
    phone.get_by_label("11:00–12:00").tap()
    expect(phone.get_by_role("alert")).to_have_count(0)
    phone.get_by_role("button", name="Use this device's zone").tap()
    phone.get_by_text("Speak directly after or before").tap()
    after = phone.get_by_role("group", name="Directly after", exact=True)
    after.get_by_role("searchbox").fill("robot")
    after.get_by_label("Robot arms").tap()
    expect(after.get_by_role("alert")).to_contain_text("need a topic in common")
    after.get_by_label("Graph colouring in practice").tap()
    expect(phone.get_by_role("alert")).to_have_count(0)
    hear = phone.get_by_role("group", name="Which talks would you like to hear?")
    hear.get_by_role("searchbox").fill("arms")
    hear.get_by_label("Robot arms").tap()
    hear.get_by_role("searchbox").fill("nothing like it")
    expect(hear.get_by_text("No other talk has")).to_be_visible()
    save(phone)
    expect(after).to_contain_text("Waiting for consent")
    expect(hear.get_by_label("Robot arms")).to_be_checked()
    expect(phone.get_by_label("09:00–10:00")).to_be_checked()
    expect(phone.get_by_label("11:00–12:00")).not_to_be_checked()
    expect(phone.get_by_label("from which time zone")).to_have_value("Europe/Paris")

    phone.goto(link_for(smtp, "cy@example.org"))
    phone.get_by_role("group", name="May “Graph colouring” come").get_by_label("Yes").tap()
    save(phone)
    phone.goto(link_for(smtp, "ed@example.org"))
    phone.get_by_label("Robots").tap()
    phone.get_by_label("How many sessions at most?").fill("1")
    save(phone)
    expect(phone.get_by_label("Robots")).to_be_checked()
    assert faults == []
    assert [referrer for referrer in referrers if "/p/" in referrer] == []

    page.reload()
    expect(page.get_by_text("2 of 4 have answered.")).to_be_visible()
    page.get_by_role("link", name="Consents").click()
    expect(page.locator("main li")).to_contain_text("Agreed")
    assert len(smtp.mails) == 4
