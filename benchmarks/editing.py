"""Time hand edits in Chromium, from the gesture to the painted grid, against a real server.

python -m benchmarks.editing [--papers 1000] [--repeats 12]
"""

from __future__ import annotations

import argparse
import shutil
import tempfile
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from random import Random
from statistics import median

from playwright.sync_api import Locator, Page, sync_playwright

from benchmarks.trial import sized
from scheduler_core.programme.engine.chairs import assign_chairs
from scheduler_core.programme.generate import planted_convention
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.workbook import write_programme
from tests.browser.conftest import BROWSERS, serving, sign_up
from tests.browser.editor import open_programme

# A timer that is set in a frame's callback fires once that frame has been painted.
STOPWATCH = """() => {
  let start;
  for (const type of ["pointerup", "keydown"]) {
    window.addEventListener(type, () => (start = performance.now()), true);
  }
  window.lap = () => new Promise((done) => {
    const stop = () => requestAnimationFrame(() => setTimeout(done));
    document.addEventListener("editor:updated", stop, { once: true });
  }).then(() => performance.now() - start);
}"""


def measure(page: Page, repeats: int, talks: bool) -> dict[str, list[float]]:
    times: dict[str, list[float]] = defaultdict(list)
    random = Random(1)
    page.evaluate(STOPWATCH)

    def timed(name: str, act: Callable[[], None]) -> None:
        page.evaluate("() => { window.result = lap(); }")
        act()
        times[name].append(page.evaluate("window.result"))

    def pick(selector: str) -> Locator:
        found = page.locator(selector)
        return found.nth(random.randrange(found.count()))

    def button(name: str) -> Callable[[], None]:
        return page.get_by_role("button", name=name, exact=True).first.click

    for _ in range(repeats):
        if not talks:
            timed("open a session", pick(".session-head a").click)
        for name, item, target in (
            ("swap two talks", "[data-talk] a.stop", "[data-talk]")
            if talks
            else ("move a talk", "[data-talk] a.stop", ".session-head"),
            ("swap two sessions", ".session-head a", ".session-head"),
        ):
            pick(item).press("Space")
            timed(name, pick(f"{target}:not(.held)").click)
        timed("undo", button("Undo"))
        if not talks:
            timed("open a session", pick(".session-head a").click)
        timed("choose a talk", pick("[data-talk] a.stop").click)
        timed("pin a talk", button("Pin"))
        timed("unpin it", button("Unpin"))
        timed("suggest a fix", page.get_by_role("link", name="Suggest a fix").click)
        timed("withdraw a paper", button("Withdraw"))
        timed("pin a day", button("Pin this day"))
        timed("undo that", button("Undo"))
    return times


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--papers", type=int, default=sized(1000, 100))
    parser.add_argument("--repeats", type=int, default=sized(12, 1))
    arguments = parser.parse_args()
    problem, plan = planted_convention(arguments.papers)
    workbook = write_programme(problem, assign_chairs(Facts(problem), plan))
    with (
        tempfile.TemporaryDirectory() as folder,
        # Edits need no worker, and a new one would be busy compiling.
        serving(Path(folder), "--no-worker") as server,
        sync_playwright() as playwright,
    ):
        chromium = next(filter(None, map(shutil.which, BROWSERS)))
        browser = playwright.chromium.launch(executable_path=chromium)
        page = browser.new_page(base_url=server.url, viewport={"width": 1440, "height": 900})
        sign_up(page, server)
        open_programme(page, workbook)
        for zoom in ("sessions", "talks"):
            page.goto(f"{page.url.partition('?')[0]}?zoom={zoom}")
            sessions = page.locator(".session").count()
            print(f"\n{arguments.papers} papers, {sessions} sessions on the day, shown as {zoom}")
            print(f"{'edit':20}{'median ms':>10}{'worst ms':>10}")
            for name, own in measure(page, arguments.repeats, zoom == "talks").items():
                print(f"{name:20}{median(own):10.0f}{max(own):10.0f}")


if __name__ == "__main__":
    main()
