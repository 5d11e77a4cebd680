"""A committee draws its days before it has any papers."""

from playwright.sync_api import expect

from tests.browser.conftest import follow


def test_drawing_a_timetable_before_there_are_papers(page):
    def at(room, time):
        """The middle of a room's column, on a calendar of two rooms."""
        calendar, box = page.locator(".calendar"), page.locator(".calendar-canvas").bounding_box()
        start, end = (int(calendar.get_attribute(f"data-{edge}")) for edge in ("start", "end"))
        minute = 60 * int(time[:2]) + int(time[3:])
        down = (minute - start) / (end - start)
        return box["x"] + box["width"] * (room + 0.5) / 2, box["y"] + box["height"] * down

    def drag(source, target):
        page.mouse.move(*source)
        page.mouse.down()
        page.mouse.move(*target, steps=4)
        page.mouse.up()
        expect(page.locator("#timetable[aria-busy]")).to_have_count(0)

    page.get_by_label("Name of the event").fill("Next year")
    follow(page.get_by_role("button", name="Create the event"))
    event = "/".join(page.url.split("/")[:5])
    for name in ("Ash", "Yew"):
        page.goto(f"{event}/data/rooms/new/")
        page.get_by_label("Name", exact=True).fill(name)
        follow(page.get_by_role("button", name="Save"))
    page.goto(f"{event}/programme/timetable/")
    page.get_by_label("First day").fill("2031-06-02")
    follow(page.get_by_role("button", name="Open"))
    talks, meter = page.locator(".entry.session"), page.locator("#meter")

    drag(at(0, "09:00"), at(1, "10:00"))
    expect(talks).to_contain_text("09:00–10:00 Talks 1A All rooms")
    expect(meter).to_contain_text("Room for 6")
    drag(at(0, "09:30"), at(0, "10:00"))
    expect(talks).to_contain_text("09:30–10:30")
    drag(at(0, "10:28"), at(0, "10:48"))
    expect(talks).to_contain_text("09:30–10:50")
    expect(meter).to_contain_text("Room for 8")

    expect(talks).to_be_focused()
    for key in ("ArrowUp", "ArrowUp", "Shift+ArrowLeft"):
        page.keyboard.press(key)
    expect(meter).to_contain_text("Room for 4")
    expect(talks).to_contain_text("09:20–10:40 Talks 1A Ash")

    page.get_by_role("radio", name="Keynote").check()
    drag(at(0, "08:15"), at(1, "09:00"))
    expect(page.get_by_label("Title")).to_be_focused()
    page.keyboard.type("Why <tides> matter")
    follow(page.get_by_role("button", name="Save"))
    expect(page.locator(".entry.keynote")).to_contain_text("Why <tides> matter")

    page.set_viewport_size({"width": 390, "height": 800})
    follow(page.get_by_role("link", name="Add by form"))
    page.get_by_label("Kind").select_option("posters")
    for label, text in (("Start", "11:00"), ("End", "12:00"), ("Poster boards", "25")):
        page.get_by_label(label, exact=True).fill(text)
    page.get_by_label("Yew").check()
    follow(page.get_by_role("button", name="Save"))
    page.get_by_text("Add or copy a day").click()
    follow(page.get_by_role("button", name="Copy the day"))
    expect(page.locator(".pills [aria-current]")).to_have_text("Tue 3 Jun")
    expect(page.locator(".entry")).to_have_count(3)
    expect(meter).to_contain_text("Room for 50")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
