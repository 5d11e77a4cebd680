"""From an uploaded spreadsheet to a downloaded programme."""

import openpyxl
from playwright.sync_api import expect

from tests.browser.conftest import follow

# The worker may have to compile the search first.
PATIENCE = 300_000
TOPICS = ("Graphs", "Robots", "Speech")


def papers_csv():
    """Twelve papers. One speaker is away on the only day, and one is written in two ways."""
    names = "Ada Lin,Bo Sato,Cy Roy,Di Fox,Ed Gil,Flo Ham,Gus Ito,Hal Jin,Ivy Kay,Jo Lux,Kit Moe"
    rows = ["id,title,authors,topics,unavailable"]
    for number, name in enumerate([*names.split(","), "Lin Ada"]):
        topic, away = TOPICS[number % 3], "2027-04-05" * (name == "Bo Sato")
        rows.append(f"P{number},{topic} study {number},{name} (Kyoto),{topic},{away}")
    return {"name": "papers.csv", "mimeType": "text/csv", "buffer": "\n".join(rows).encode()}


def test_the_main_job(page, tmp_path):
    def press(name, role="button"):
        page.get_by_role(role, name=name).first.click()

    def tab(name):
        page.get_by_role("navigation", name="This event").get_by_role("link", name=name).click()

    next_step = page.locator(".checklist [aria-current] h3")

    page.get_by_label("Name of the event").fill("Spring meeting")
    press("Create the event")
    expect(next_step).to_have_text("Upload the papers")

    press("Upload a file", "link")
    with page.expect_download() as template:
        press("template", "link")
    template.value.save_as(tmp_path / "template.xlsx")
    assert "papers" in openpyxl.load_workbook(tmp_path / "template.xlsx").sheetnames
    page.set_input_files("input[name=files]", papers_csv())
    press("Upload and preview")
    press("Confirm the import")
    expect(next_step).to_have_text("Describe the days and rooms")

    press("Set the days and rooms", "link")
    press("Add a plenary", "link")
    for label, text in (
        ("Title", "Opening"),
        ("Date", "2027-04-05"),
        ("Start", "09:00"),
        ("End", "09:45"),
    ):
        page.get_by_label(label, exact=True).fill(text)
    press("Save")
    page.get_by_label("Date").fill("2027-04-05")
    press("Propose a grid")
    press("Use this grid")
    press("See the chairs", "link")
    press("Add a chair", "link")
    page.get_by_label("Name", exact=True).fill("Max Chair")
    press("Save")

    press("Check", "link")
    press("Merge…", "link")
    press("Merge as “Ada Lin”")
    expect(page.get_by_role("status")).to_have_text("“Lin Ada” is now “Ada Lin”.")

    press("Rules", "link")
    page.get_by_text("Advanced: the weight").click()
    page.get_by_role("radiogroup", name="Similar topics").get_by_label("strong").check()
    press("Save")
    page.get_by_label("Search time").fill("1")
    press("Start the run")
    page.get_by_role("link", name="Open the result").wait_for(timeout=PATIENCE)
    expect(page.locator("#chart canvas")).to_be_visible()
    expect(page.locator(".facts dd").first).to_have_text("Annealing (recommended)")

    follow(page.get_by_role("link", name="Open the result"))
    press("Talks", "link")
    expect(page.locator("[data-talk]")).to_have_count(12)
    expect(page.locator(".grid .band").first).to_contain_text("Opening")
    expect(page.locator(".session-head").first).to_contain_text("Chair: Max Chair")
    page.locator(".concern summary", has_text="wish is not met").click()
    page.locator(".concern a", has_text="cannot attend").click()
    expect(page.locator("#focus .items a")).to_have_text(["Robots study 1"])
    expect(page.locator(".hit.marked.warning")).to_have_attribute("data-talk", "P1")
    page.get_by_role("searchbox").fill("ada lin")
    page.keyboard.press("Enter")
    expect(page.locator(".hit")).to_have_count(2)
    page.locator(".session-head a").first.focus()
    page.keyboard.press("ArrowDown")
    expect(page.locator("[data-talk] a").first).to_be_focused()

    press("Download", "link")
    with page.expect_download() as result:
        press("programme.xlsx", "link")
    result.value.save_as(tmp_path / "result.xlsx")
    book = openpyxl.load_workbook(tmp_path / "result.xlsx")
    header, *rows = book["papers"].values
    assert (
        len({tuple(r[header.index(c)] for c in ("block", "room", "position")) for r in rows}) == 12
    )
    assert "grid" in book.sheetnames
    tab("Overview")
    expect(next_step).to_have_text("Publish it")


def test_stopping_the_demo_keeps_the_best_so_far(page):
    page.get_by_role("button", name="Open a demo").first.click()
    page.get_by_text("Advanced").click()
    page.get_by_role("link", name="Runs").click()
    page.get_by_label("Search time").fill("600")
    page.get_by_role("button", name="Start the run").click()
    expect(page.locator(".phases [aria-current]")).to_have_text("Searching", timeout=PATIENCE)
    page.get_by_role("button", name="Stop and keep the best").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Run 1 Stopped", timeout=PATIENCE)
    page.get_by_role("link", name="Open the result").click()
    expect(page.locator(".session-head").first).to_be_visible()
    expect(page.locator("#tray li")).to_have_count(0)
