import datetime as dt
import re

from playwright.sync_api import expect

PATIENCE = 300_000


def test_from_the_demo_through_an_answer_and_edits_to_notices(page, browser):
    page.locator("button[aria-describedby=demo-workshops]").click()
    event = re.match(r".*/events/\d+/", page.url)[0]
    expect(page.locator(".checklist a[href$='/preferences/']")).to_have_count(1)
    page.goto(f"{event}runs/")
    page.get_by_role("button", name="Start").click()
    page.wait_for_url("**/workshops/", timeout=PATIENCE)
    side = page.locator(".board-side")
    expect(side).to_contain_text("Proved optimal")

    undated = page.locator("#tray a").first
    code = undated.inner_text().split()[0]
    bar = page.locator(f".bar[data-drag='workshop:{code}']").first
    undated.click()
    expect(side).to_contain_text("is taken by")
    page.get_by_role("button", name="Take these dates").first.click()
    expect(bar).to_have_class(re.compile("got-other"))
    expect(page.locator("#standing")).to_contain_text("All hard rules hold")
    before = bar.get_attribute("title")
    target = page.locator(".month:has(.chosen) td.weekend:empty").first
    day = dt.date.fromisoformat(target.get_attribute("data-drop").split()[0])
    bar.evaluate("bar => bar.scrollIntoView({block: 'center'})")
    bar.drag_to(target, steps=5)
    expect(bar).to_have_attribute("title", re.compile(f"\n{day:%a} {day.day} {day:%b}"))
    page.get_by_role("button", name="Undo").click()
    expect(bar).to_have_attribute("title", before)

    links = page.request.get(f"{event}preferences/of/organisers/links.csv").text()
    own = next(line for line in links.splitlines() if f"{code.lower()}@" in line)
    phone = browser.new_page(viewport={"width": 375, "height": 700})
    phone.goto(re.search(r"http\S+/p/[\w-]+/", own)[0])
    last_day = phone.locator("[name=choice_1-end]").first
    asked = last_day.input_value()
    last_day.fill("2020-01-01")
    expect(phone.locator(".errorlist")).to_contain_text("ends before it starts")
    assert phone.evaluate("document.documentElement.scrollWidth") == 375
    last_day.fill(asked)
    phone.get_by_role("button", name="Save my answers").click()
    expect(phone.get_by_role("status")).to_contain_text("Your answers are saved")

    page.get_by_role("link", name="Send notices").click()
    expect(page.locator("main")).to_contain_text("are decided")
