import datetime as dt
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from scheduler_core.programme.problem import Block, Chair, Paper, Person, Problem, Room
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.workbook import write_programme
from tests.browser.editor import open_programme
from tests.confweb.planners.programme.grid import whole

PATIENCE = 240_000
MONDAY, TUESDAY = dt.date(2027, 4, 5), dt.date(2027, 4, 6)
SPEAKERS = {"a": "Ada", "b": "Bo", "c": "Cy", "d": "Di", "e": "Ed", "f": "Ada"}
PROBLEM = Problem(
    papers=tuple(Paper(i, f"Talk {i} <b>", (Person(name),)) for i, name in SPEAKERS.items()),
    blocks=(
        Block("A", MONDAY, 540, 580, 2, 3),
        Block("B", MONDAY, 620, 660, 2, 3),
        Block("C", TUESDAY, 540, 580, 2, 3),
    ),
    rooms=(Room("Hall"), Room("Lab")),
    chairs=(Chair("Max"), Chair("Noor"), Chair("Omar")),
)
PLAN = Plan(
    (
        Session("A", "Hall", ("a", "b"), title="First", chair="Max"),
        Session("A", "Lab", ("c", "d"), title="Second", chair="Noor"),
        Session("B", "Hall", ("e", "f"), title="Third", chair="Omar"),
    )
)
READ_GRID = """() => [...document.querySelectorAll("[data-room]")]
  .map((cell) => [...cell.querySelectorAll("[data-talk]")].map((li) => li.dataset.talk).join(""))
  .join("|")"""


class Editor:
    def __init__(self, page):
        self.page, self.toast = page, page.locator(".toast")

    def talk(self, paper):
        return self.page.locator(f'[data-talk="{paper}"]')

    def cell(self, block, room):
        return self.page.locator(f'[data-block="{block}"][data-room="{room}"]')

    def press(self, name, role="button"):
        self.page.get_by_role(role, name=name, exact=True).first.click()
        self.settle()

    def keys(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
            self.settle()

    def settle(self):
        self.page.locator("body:not([data-saving])").wait_for()

    def point_at(self, target, share=0.5):
        box = target.bounding_box()
        self.page.mouse.move(box["x"] + box["width"] / 2, box["y"] + share * box["height"], steps=4)

    def grab(self, item):
        self.point_at(item)
        self.page.mouse.down()

    def drag(self, item, target, share=0.5):
        self.grab(item)
        self.point_at(target, share)
        self.page.mouse.up()

    def grid(self):
        self.settle()
        return self.page.evaluate(READ_GRID)


@pytest.fixture
def editor(page):
    open_programme(page, write_programme(PROBLEM, PLAN))
    return Editor(page)


def test_editing_by_mouse_and_by_keyboard(editor):
    page, talk = editor.page, editor.talk
    editor.drag(talk("f"), talk("c"))
    assert editor.grid() == "ab|fd|ec|"
    expect(editor.toast).to_contain_text("This breaks a hard rule: Ada presents “Talk a <b>”")
    expect(page.locator("[data-talk].error")).to_have_count(2)
    page.reload()
    editor.press("Undo")
    assert editor.grid() == "ab|cd|ef|"
    expect(page.locator("#standing")).to_contain_text("All hard rules hold")
    page.reload()
    editor.keys("Control+Shift+Z")
    assert editor.grid() == "ab|fd|ec|"

    talk("f").locator(".mark.error").click()
    page.get_by_label("Why it may stay").fill("Her student speaks <i>")
    editor.press("Accept it")
    expect(page.locator(".acceptance")).to_contain_text("Her student speaks <i>")
    editor.press("Suggest a fix", "link")
    expect(page.locator(".suggestions > li").first).to_contain_text("one speaker run at the same")
    editor.press("Do this")
    expect(page.locator("#standing")).to_contain_text("All hard rules hold")
    editor.keys("Control+Z", "Control+Z")

    editor.drag(talk("d"), talk("a"), share=0.1)
    assert editor.grid() == "dab|c|ef|"
    editor.drag(editor.cell("B", "Hall").locator(".session-head"), editor.cell("B", "Lab"))
    assert editor.grid() == "dab|c||ef"
    editor.drag(talk("b"), page.locator("#tray"))
    expect(page.locator("#tray li")).to_have_text(["Talk b <b>"])
    editor.drag(page.locator("#tray li"), talk("c"), share=0.9)
    assert editor.grid() == "da|cb||ef"

    editor.grab(talk("e"))
    editor.point_at(page.get_by_role("link", name="Tue 6 Apr"))
    editor.point_at(editor.cell("C", "Lab"))
    page.mouse.up()
    assert editor.grid() == "|e"
    editor.keys("Space", "PageUp")
    editor.cell("B", "Hall").click()
    assert editor.grid() == "da|cb|e|f"

    talk("d").locator("a.stop").focus()
    editor.keys("Space", "ArrowRight", "Escape")
    assert editor.grid() == "da|cb|e|f"
    editor.keys("Space", "ArrowRight")
    expect(editor.toast).to_contain_text("Swap with: Talk c <b>")
    editor.keys("Space")
    assert editor.grid() == "ca|db|e|f"
    expect(talk("d").locator("a.stop")).to_be_focused()
    editor.keys("ArrowUp", "Space", "ArrowLeft", "Enter")
    assert editor.grid() == "db|ca|e|f"

    editor.press("Second", "link")
    page.get_by_label("Chair", exact=True).fill("Omar")
    page.get_by_label("Title", exact=True).fill("Mine")
    editor.keys("Enter")
    page.get_by_label("Chair", exact=True).press("Enter")
    expect(page.locator(".session-head").first).to_have_text("MineChair: Omar")

    # A colleague's window knows nothing of the next edit.
    colleague = Editor(page.context.browser.new_page(storage_state=page.context.storage_state()))
    colleague.page.goto(page.url)
    colleague.page.get_by_label("Title", exact=True).fill("Theirs")
    editor.drag(talk("d"), talk("b"))
    assert editor.grid() == "bd|ca|e|f"
    colleague.keys("Enter")
    expect(colleague.toast).to_contain_text("Changed by Olive Owner in the meantime: Swapped")
    assert colleague.grid() == "bd|ca|e|f"
    expect(colleague.page.locator(".session-head a").first).to_have_text("Mine")
    expect(colleague.page.get_by_label("Title", exact=True)).to_have_value("Theirs")


def test_planning_again_keeps_pins_and_shows_its_changes_first(editor):
    page = editor.page
    editor.press("Pin this day")
    expect(editor.page.locator("[data-talk]:not(.pinned)")).to_have_count(0)
    expect(editor.page.locator("[data-talk] a").first).to_have_accessible_description("Pinned")
    editor.press("Talk a <b>", "link")
    editor.press("Withdraw")
    expect(page.get_by_text("have changed since")).to_be_visible()
    expect(page.locator("#standing")).to_contain_text("All hard rules hold")
    editor.press("Add a paper", "link")
    page.get_by_label("Id", exact=True).fill("g")
    page.get_by_label("Title", exact=True).fill("Late paper")
    editor.press("Save")
    expect(page.locator("#tray li")).to_have_text(["Late paper"])

    editor.press("Plan again", "link")
    page.get_by_label("Search time").fill("1")
    editor.press("Plan again")
    expect(page.locator("#differences tbody th")).to_have_text(["Late paper"], timeout=PATIENCE)
    editor.press("Accept the changes")
    page.locator("#editor").wait_for()
    page.wait_for_load_state()
    assert editor.grid().replace("g", "") == "b|cd|ef|"
    expect(page.locator("#tray li")).to_have_count(0)
    expect(page.get_by_text("have changed since")).to_have_count(0)
    editor.press("Undo")
    expect(page.locator("#tray li")).to_have_text(["Late paper"])
    expect(page.get_by_text("have changed since")).to_be_visible()


def test_the_grid_scrolls_only_for_a_drag_that_lingers_at_its_edge(page):
    blocks = [Block(f"B{n}", MONDAY, 360 + 40 * n, 400 + 40 * n, 2, 3) for n in range(20)]
    plan = Plan((Session("B0", "Hall", ("a", "b")),))
    problem = replace(PROBLEM, papers=PROBLEM.papers[:2], blocks=tuple(blocks))
    page.clock.install(time=0)
    open_programme(page, write_programme(problem, plan))
    page.clock.pause_at(3600)
    editor, grid = Editor(page), page.locator(".board-main")
    box, lab = grid.bounding_box(), editor.cell("B0", "Lab").bounding_box()
    across, bottom = lab["x"] + lab["width"] / 2, box["y"] + box["height"]

    editor.grab(editor.talk("a"))
    page.mouse.move(across, bottom - 20, steps=4)
    page.clock.run_for(300)
    editor.point_at(page.locator("#tray"))
    page.clock.run_for(1000)
    assert grid.evaluate("grid => grid.scrollTop") == 0

    page.mouse.move(across, bottom - 20, steps=4)
    aimed = page.locator("[data-block][data-aim]")
    first = aimed.get_attribute("data-block")
    page.clock.run_for(800)
    later = aimed.get_attribute("data-block")
    assert int(later[1:]) > int(first[1:])
    page.mouse.up()
    expect(editor.cell(later, "Lab")).to_contain_text("Talk a")


def test_the_whole_day_opens_into_talks_boards_and_pairs(page):
    open_programme(page, write_programme(whole.PROBLEM, whole.PLAN))
    editor = Editor(page)
    editor.drag(editor.talk("1/poster"), page.locator(".vacancy").last)
    expect(editor.toast).to_contain_text("Board 6")
    expect(editor.talk("2").locator(".clock")).to_have_text("2")

    editor.press("Sessions", "link")
    page.goto(page.url.split("?")[0])
    expect(page.locator("[data-talk]")).to_have_count(0)
    hall, lab = (editor.cell(*cell).bounding_box() for cell in (("T", "Hall"), ("U", "Lab")))
    assert hall["y"] < lab["y"] < hall["y"] + hall["height"] < lab["y"] + lab["height"]

    editor.cell("T", "Hall").locator("a").focus()
    editor.keys("ArrowRight", "Enter")
    editor.press("Slate", "link")
    editor.press("Not at the same time as…")
    page.get_by_role("searchbox").fill("moss")
    editor.keys("Enter")
    editor.press("Moss", "link")
    expect(editor.toast).to_contain_text("“Slate” and “Moss” are not to run at the same time.")
    expect(page.locator("#standing")).to_contain_text("1 session needs a look")
    editor.press("Undo")
    expect(page.locator("#standing")).to_contain_text("All hard rules hold")

    editor.press("Grey things", "link")
    editor.drag(editor.talk("4"), editor.cell("T", "Hall"))
    expect(editor.cell("T", "Hall")).to_contain_text("2 talks")
