import pytest
from playwright.sync_api import expect

from tests.browser.conftest import follow
from tests.browser.published import publish_plan
from tests.confweb.sample import PLAN, PROBLEM


@pytest.fixture
def address(live_server, event):
    publish_plan(event, PROBLEM, PLAN)
    return live_server.url + event.publication.get_absolute_url()


def test_a_reader_abroad_on_a_phone(address, browser):
    page = browser.new_page(viewport={"width": 360, "height": 700}, timezone_id="America/Chicago")
    faults = []
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda note: note.type == "error" and faults.append(note.text))
    page.goto(address)
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    expect(page.locator(".hours")).to_have_text("09:00–09:40")
    expect(page.get_by_role("status")).to_have_text("Times are in Asia/Tokyo.")
    page.get_by_label("Use my time zone").check()
    expect(page.locator(".hours")).to_have_text("Sun 19:00–Sun 19:40")
    expect(page.get_by_role("status")).to_have_text("Times are in America/Chicago.")

    page.get_by_role("button", name="Add to my talks: Robot legs").click()
    page.get_by_label("Room").select_option("Hall")
    expect(page.locator(".talks a")).to_have_count(2)
    follow(page.get_by_role("link", name="Graph colouring <b>&"))
    page.get_by_role("article").get_by_role("button", name="Add to my talks").click()
    page.get_by_role("link", name="My talks 2").click()
    expect(page.locator(".talks a")).to_have_text(["Graph colouring <b>&", "Robot legs"])
    expect(page.locator(".when time")).to_have_text(["Sun 19:00", "Sun 19:20"])

    page.get_by_role("button", name="日本語").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("マイスケジュール")
    expect(page.locator(".talks a")).to_have_count(2)
    assert faults == []
