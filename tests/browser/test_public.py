"""The public pages: served, as a static site under a path and on disk, and as a single page."""

import functools
import io
import re
import threading
import zipfile
from dataclasses import replace
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

from confweb.planners.programme.publishing.files import result_file
from confweb.planners.programme.publishing.models import Poll
from confweb.runs.results import current_result
from tests.browser.conftest import follow
from tests.browser.published import publish_plan
from tests.browser.test_accessibility import serious_faults
from tests.confweb.sample import PLAN, PROBLEM
from tests.scheduler_core.documents.reading import calendar_events

MARKUP = "</script><img src=x onerror=alert(1)>"
DATA = replace(PROBLEM, papers=(replace(PROBLEM.papers[0], abstract=MARKUP), *PROBLEM.papers[1:]))
SITES = ["served", "under a path", "on disk"]


@pytest.fixture
def address(request, live_server, event, tmp_path):
    publish_plan(event, DATA, PLAN)
    if request.param == "served":
        yield live_server.url + event.publication.get_absolute_url()
        return
    result, site = current_result(event), tmp_path / "our conference"
    zipfile.ZipFile(io.BytesIO(result_file(result, "site.zip"))).extractall(site)
    (tmp_path / "one.html").write_bytes(result_file(result, "programme.html"))
    if request.param != "under a path":
        yield (
            site / "index.html" if request.param == "on disk" else tmp_path / "one.html"
        ).as_uri()
        return
    handler = functools.partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as files:
        threading.Thread(target=files.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{files.server_port}/our%20conference/"
        files.shutdown()


@pytest.fixture
def reader(address, browser):
    """Opens the first page. A script error, or a request to another host, fails the test."""
    faults, own = [], ("data:", "blob:", "/".join(address.split("/")[:3]))

    def opened(width, time=None, **options):
        page = browser.new_page(viewport={"width": width, "height": 700}, **options)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("dialog", lambda dialog: faults.append(dialog.message))
        page.on("console", lambda note: note.type == "error" and faults.append(note.text))
        page.on("request", lambda asked: asked.url.startswith(own) or faults.append(asked.url))
        if time:
            page.clock.set_fixed_time(time)
        page.goto(address)
        return page

    yield opened
    assert faults == []


def titles(page):
    return page.locator(".talks > li > div > a:visible")


@pytest.mark.parametrize("address", SITES, indirect=True)
def test_a_reader_abroad_on_a_phone(reader):
    page = reader(360, timezone_id="America/Chicago")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    expect(page.locator(".hours")).to_have_text("09:00–09:40")
    expect(page.get_by_role("status")).to_have_text("Times are in Asia/Tokyo.")
    page.get_by_label("Use my time zone").check()
    expect(page.locator(".hours")).to_have_text("Sun 19:00–Sun 19:40")
    expect(page.get_by_role("status")).to_have_text("Times are in America/Chicago.")

    page.get_by_role("button", name="Add to my talks: Robot legs").click()
    with page.expect_event("load"):
        page.get_by_label("Room").select_option("Hall")
    expect(titles(page)).to_have_count(2)
    follow(page.get_by_role("link", name="Graph colouring <b>&"))
    expect(page.locator(".prose")).to_have_text(MARKUP)
    page.get_by_role("article").get_by_role("button", name="Add to my talks").click()
    page.get_by_role("link", name="My talks 2").click()
    expect(titles(page)).to_have_text(["Graph colouring <b>&", "Robot legs"])
    expect(page.locator(".when time:visible")).to_have_text(["Sun 19:00", "Sun 19:20"])

    page.get_by_text("日本語").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("マイスケジュール")
    expect(titles(page)).to_have_count(2)


@pytest.mark.parametrize("address", [*SITES, "one page"], indirect=True)
def test_the_grid_a_search_and_a_calendar_on_a_desktop(reader):
    page = reader(1280)
    expect(page.get_by_role("columnheader")).to_have_text(["Hall", "Lab"])
    hall, lab = (own.bounding_box() for own in page.locator("details.sitting").all())
    assert (hall["y"], hall["width"] > 400, hall["x"] < lab["x"]) == (lab["y"], True, True)
    assert serious_faults(page) == []

    page.get_by_role("searchbox").fill("ADA robot")
    page.get_by_role("button", name="Search").click()
    expect(titles(page)).to_have_count(1)
    page.get_by_role("link", name="Authors").click()
    page.get_by_role("link", name="Lin, Ada").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Ada Lin")
    with page.expect_download() as download:
        page.get_by_text("Add to a calendar").click()
    assert len(calendar_events(download.value.path().read_bytes())) == titles(page).count() == 2


@pytest.mark.parametrize("address", ["served", "on disk"], indirect=True)
def test_now_and_next(reader):
    page = reader(360, time="2027-04-05T00:05:00Z")
    now, later = page.locator("[data-now-next] details").all()
    expect(now).to_contain_text("Graph colouring")
    expect(later).to_contain_text("Robot legs")
    expect(now).not_to_contain_text("Robot legs")


@pytest.mark.parametrize("address", ["served", "under a path"], indirect=True)
def test_a_talk_opens_with_no_network(reader):
    page = reader(360)
    expect(page.get_by_text("Saved for reading offline.")).to_be_visible()
    talk = page.get_by_role("link", name="Robot legs").evaluate("link => link.href")
    page.context.route("**/*", lambda route: route.abort())
    page.context.set_offline(True)
    page.goto(talk)
    expect(page).to_have_url(re.compile("programme.html#from="))
    expect(page.get_by_role("heading", level=1)).to_have_text("Robot legs")


def test_an_attendee_marks_talks(live_server, event, request):
    event.adapter.save(event, PROBLEM)
    address = live_server.url + Poll.objects.create(event=event).get_absolute_url()
    page = request.getfixturevalue("browser").new_page(viewport={"width": 360, "height": 700})
    page.goto(address)
    page.get_by_label("Graph colouring <b>&").check()
    page.get_by_role("searchbox").fill("legs")
    expect(page.locator(".ballot li:visible")).to_have_count(1)
    page.get_by_label("Robot legs").check()
    follow(page.get_by_role("button", name="Save my marks"))
    expect(page.locator(":checked")).to_have_count(2)
    assert serious_faults(page) == []
