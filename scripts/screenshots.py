#!/usr/bin/env python3
"""usage: .venv/bin/python scripts/screenshots.py

Take the manual's pictures again, in English and Japanese, from the generated
demo. It needs the `dev` extra, and Chromium on the PATH.
"""

import csv
import io
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from scheduler_core.programme.generate import demo

PICTURES = Path(__file__).resolve().parent.parent / "docs/pictures"
PATIENCE = 300_000
DAYS = ("2027-06-07", "2027-06-08")
# The pictures that each language's pages show.
WANTED = {"en": {"start", "days", "grid", "titles", "public"}, "ja": {"start", "days", "grid"}}


def export(language: str) -> bytes:
    text = io.StringIO()
    table = csv.writer(text)
    table.writerow(["Paper ID", "Paper Title", "Abstract", "Authors", "Primary Subject Area"])
    for paper in demo(language).papers:
        authors = "; ".join(f"{own.name} ({own.affiliation})" for own in paper.authors)
        table.writerow([paper.id, paper.title, paper.abstract, authors, "".join(paper.topics[:1])])
    return text.getvalue().encode()


def walk(page: Page, language: str) -> None:
    def take(name: str) -> None:
        if name in WANTED[language]:
            page.screenshot(path=PICTURES / f"{name}-{language}.png")

    def press(selector: str) -> None:
        with page.expect_event("load"):
            page.locator(selector).first.click()

    page.goto("/")
    file = {"name": "Papers.csv", "mimeType": "text/csv", "buffer": export(language)}
    page.set_input_files("[name=files]", file)
    page.fill("[name=name]", demo(language).settings.name)
    take("start")
    press("form[enctype] .primary")
    press("[name=confirm]")
    event = page.url
    press(".checklist .primary")
    for number, day in enumerate(DAYS):
        if page.locator("[name=days-date]").count() <= number:
            page.locator("[data-add-row]").click()
        page.locator("[name=days-date]").nth(number).fill(day)
    press("form.columns .actions button")
    page.evaluate("scrollTo(0, 0)")
    take("days")
    press("[name=use]")
    press(".checklist .primary")
    page.wait_for_url("**/programme/**", timeout=PATIENCE)
    take("grid")
    event = event.partition("#")[0]
    page.goto(f"{event}programme/titles/")
    take("titles")
    page.goto(f"{event}publish/")
    page.fill("[name=slug]", f"demo-{language}")
    press("form.card .primary")
    page.goto(f"/public/demo-{language}/")
    take("public")


def main() -> None:
    PICTURES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as data, sync_playwright() as playwright:
        command = [sys.executable, "-m", "confweb", "serve", "--port", "0", "--data", data]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                assert server.stdout
                lines = server.stdout.readline() + server.stdout.readline()
                address, welcome = re.findall(r"http://\S+", lines)
                browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
                page = browser.new_page(base_url=address, viewport={"width": 1200, "height": 720})
                page.goto(welcome)
                page.get_by_label("Name").fill("Chair")
                page.get_by_label("E-mail address").fill("chair@example.org")
                for field in page.locator("[type=password]").all():
                    field.fill("a throwaway phrase")
                page.get_by_role("button", name="Create the account").click()
                page.wait_for_url("/")
                for language in WANTED:
                    cookie = {"name": "django_language", "value": language, "url": address}
                    page.context.add_cookies([cookie])
                    walk(page, language)
            finally:
                server.terminate()


if __name__ == "__main__":
    main()
