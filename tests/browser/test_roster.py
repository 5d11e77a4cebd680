import re

from playwright.sync_api import expect

from tests.browser.conftest import follow

PATIENCE = 240_000


def choose(person):
    name = person.inner_text()
    person.click()
    expect(person.page.locator("#focus h2")).to_contain_text(name)


def test_from_the_demo_through_an_answer_and_edits_to_a_new_roster(page, browser):
    page.locator("button[aria-describedby=demo-roster]").click()
    event = re.match(r".*/events/\d+/", page.url)[0]

    page.goto(f"{event}preferences/")
    with page.expect_download() as download:
        page.locator("a[href$='links.csv']").first.dispatch_event("click")
    link = re.search(r"http\S+/p/[\w-]+/", download.value.path().read_text("utf-8"))[0]
    phone = browser.new_page(viewport={"width": 375, "height": 700})
    phone.goto(link)
    name = phone.get_by_role("heading", level=1).inner_text().removeprefix("Preferences of ")
    for box in phone.locator("[name=kinds]:checked, [name=shifts]:checked").element_handles():
        box.evaluate("box => box.checked = false")
    for day in phone.locator("details:not([open]):has([data-day]) summary").element_handles():
        day.click()
    for box in phone.get_by_label("All day").all():
        box.check()
    phone.get_by_label("Reception", exact=True).check()
    expect(phone.locator(".errorlist")).to_contain_text("during every “Reception” job")
    phone.get_by_label("Reception", exact=True).uncheck()
    assert phone.evaluate("document.documentElement.scrollWidth") == 375
    phone.get_by_role("button", name="Save my answers").click()
    expect(phone.get_by_role("status")).to_contain_text("Your answers are saved")

    page.goto(f"{event}runs/")
    page.locator("[name=seconds]").fill("1")
    page.get_by_role("button", name="Start").click()
    follow(page.get_by_role("link", name="Open the result").first, timeout=PATIENCE)
    expect(page.locator("#standing")).to_contain_text("All hard rules hold")

    absent = page.locator(".timeline tbody", has=page.get_by_role("link", name=name, exact=True))
    jobs = absent.locator(".bar").count()
    choose(page.locator(".timeline tbody").nth(2).locator("th a"))
    page.locator(".bar:not(.warning)").first.drag_to(absent.locator("th"), steps=5)
    expect(absent.locator(".bar:is(.warning, .error)")).to_have_count(jobs + 1)
    page.get_by_role("button", name="Undo").click()
    expect(absent.locator(".bar")).to_have_count(jobs)

    choose(page.locator(".timeline tbody:has(.bar) th a").last)
    page.get_by_role("button", name="Mark as dropped out").click()
    expect(page.locator("#tray")).to_contain_text("Dropped out:")
    page.locator("#editor").get_by_role("link", name="Plan again").click()
    page.locator("[name=seconds]").fill("1")
    page.get_by_role("button", name="Plan again").click()
    page.get_by_role("button", name="Accept the changes").click(timeout=PATIENCE)
    expect(page.locator("#standing")).to_contain_text("All hard rules hold")
    expect(page.locator("#tray")).to_have_count(0)
