"""A real server with its worker, and a real browser."""

import os
import re
import shutil
import signal
import subprocess
import sys
from contextlib import contextmanager
from typing import NamedTuple

import pytest
from playwright.sync_api import expect, sync_playwright

BROWSERS = ("chromium", "chromium-browser", "google-chrome")

# A page may share the processor with the compilers of a first start.
expect.set_options(timeout=30_000)


class Server(NamedTuple):
    url: str
    welcome: str
    process: subprocess.Popen
    cookies: list


@contextmanager
def serving(data, *options, **settings):
    # A database named in the environment is the other tests', or someone's real one.
    own = {name: value for name, value in os.environ.items() if not name.startswith("CONFWEB_")}
    own["CONFWEB_SENTENCE_MODEL"] = "off"
    command = [sys.executable, "-m", "confweb", "serve", "--port", "0", "--data", str(data)]
    with subprocess.Popen(
        [*command, *options], env=own | settings, stdout=subprocess.PIPE, text=True
    ) as process:
        try:
            urls = []
            for line in process.stdout:
                urls += re.findall(r"http://\S+", line)
                if "Ctrl-C" in line:
                    break
            assert urls, "The server did not start."
            yield Server(urls[0].rstrip("/"), urls[-1], process, [])
        finally:
            process.send_signal(signal.SIGTERM)
            process.wait(30)


@pytest.fixture(scope="package")
def server(tmp_path_factory):
    """Shared, as each start is slow and cuts short the last one's compiling.

    Tests make their own events.
    """
    with serving(tmp_path_factory.mktemp("data")) as running:
        yield running


@pytest.fixture
def browser():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up("Browser tests need Chromium on the PATH (apt-get install chromium).")
    # Playwright's event loop must be gone again before other tests use the database.
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=path)
        yield launched
        launched.close()


def follow(control, **options):
    """A click that opens a page. `click` alone returns before that page's scripts have run."""
    with control.page.expect_event("load", **options):
        control.click(**options)


def sign_up(page, server):
    page.goto(server.welcome)
    page.get_by_label("Name").fill("Olive Owner")
    page.get_by_label("E-mail address").fill("olive@example.org")
    page.locator("[name=password1]").fill("a long test phrase")
    page.locator("[name=password2]").fill("a long test phrase")
    page.get_by_role("button", name="Create the account").click()


@pytest.fixture
def page(browser, server):
    """Signed in to the first account. A script error or a blocked resource fails the test."""
    page = browser.new_page(base_url=server.url, viewport={"width": 1440, "height": 900})
    faults = []
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda note: note.type == "error" and faults.append(note.text))
    if server.cookies:
        page.context.add_cookies(server.cookies)
        page.goto("/")
    else:
        sign_up(page, server)
        page.wait_for_url("/")
        server.cookies.extend(c for c in page.context.cookies() if c["name"] == "sessionid")
    yield page
    assert faults == []
