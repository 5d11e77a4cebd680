"""From the demo to a hand edit, against the real server and worker."""

from playwright.sync_api import expect

from tests.browser.conftest import follow

PATIENCE = 180_000


def solve_the_demo(page):
    page.locator("form[action$='/demo/rooms/'] button").click()
    page.goto(page.url + "runs/")
    page.get_by_label("Search time").fill("1")
    page.get_by_role("button", name="Start the run").click()
    follow(page.get_by_role("link", name="Open the result"), timeout=PATIENCE)


def test_the_demo_is_solved_and_edited(page):
    solve_the_demo(page)
    expect(page.locator(".tracks .part")).to_have_count(56)
    expect(page.get_by_text("All hard rules hold")).to_be_visible()

    rooms = page.locator(".tracks tbody th")
    rooms.first.drag_to(rooms.nth(6), steps=5)
    expect(page.locator(".tracks .faulty").first).to_contain_text("A room is too small")
    page.get_by_role("button", name="Undo").first.click()
    expect(page.locator(".tracks .faulty")).to_have_count(0)

    page.locator(".tracks .part a").first.click()
    page.get_by_role("button", name="Pin here").click()
    expect(page.locator(".tracks .chosen")).to_contain_text("Pinned")

    page.get_by_role("link", name="Longest walks").click()
    expect(page.locator(".walks circle")).to_have_count(18)
