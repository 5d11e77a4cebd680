"""A web server that dies, and organisers who do not wait for a run."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from tests.browser.conftest import browser  # noqa: F401
from tests.deployment.site import PATIENCE, until

pytestmark = pytest.mark.processes
PAPERS = "\n".join(["id,title,authors", *(f"N{n},Study {n},Author {n}" for n in range(40))])
ENDLESS = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT count(*) FROM n"


def titles(site, event):
    where = f"event_id = {event.split('/')[2]}"
    return sorted(
        title for (title,) in site.sql(f"SELECT title FROM programme_paper WHERE {where}")
    )


@contextmanager
def last_write_of_an_import_stuck(site):
    """Gives a way to tell that an import has begun to write."""
    with site.connect() as database:
        if site.database_url:
            database.execute("BEGIN; SELECT 1 FROM uploads_upload FOR UPDATE")
            yield lambda: site.sql("SELECT 1 FROM pg_locks WHERE NOT granted")
        else:
            database.execute(
                f"CREATE TRIGGER stuck AFTER UPDATE ON uploads_upload BEGIN {ENDLESS}; END"
            )
            looks = []
            yield lambda: looks.append(site.is_writing()) or looks[-10:] == [True] * 10
            database.execute("DROP TRIGGER stuck")


def test_an_import_that_is_killed_changes_nothing_and_can_be_confirmed_again(site):
    event = site.demo()
    before = titles(site, event)
    preview = site.owner.upload(event, "papers.csv", PAPERS.encode())
    with ThreadPoolExecutor() as pool, last_write_of_an_import_stuck(site) as has_begun:
        confirming = pool.submit(site.owner.confirm, preview)
        try:
            until(lambda: confirming.done() or has_begun())
        finally:
            site.kill(site.web)
    site.serve()
    assert isinstance(confirming.exception(), ConnectionError)
    assert titles(site, event) == before
    assert preview in site.owner.read(f"{event}upload/")
    assert site.owner.confirm(preview) == event
    assert {f"Study {n}" for n in range(40)} <= set(titles(site, event))


def test_an_edit_during_a_run_is_kept_and_the_run_keeps_its_snapshot(site):
    site.start_worker()
    event = site.demo()
    run = site.start_run(event, seconds=3600)
    until(lambda: run.state == "searching")
    site.owner.confirm(site.owner.upload(event, "papers.csv", PAPERS.encode()))
    edited = titles(site, event)
    assert run.says("The data has changed since this run started")
    assert (run.stop(), run.row("hard"), titles(site, event)) == ("stopped", (0,), edited)
    assert "All hard rules hold" in site.owner.read(run.path)
    assert "The data has changed since the last run" in site.owner.read(event)
    site.owner.read(f"{event}programme/")


def test_the_page_tells_of_a_lost_server_and_of_a_deleted_event(site, browser):  # noqa: F811
    worker, event = site.start_worker(), site.demo()
    run = site.start_run(event, seconds=3600)
    until(lambda: run.state == "searching")
    address, page = f"http://127.0.0.1:{site.port}", browser.new_page()
    session = site.owner.cookies["sessionid"].value
    page.context.add_cookies([{"name": "sessionid", "value": session, "url": address}])
    page.goto(address + run.path)
    warning, patience = page.get_by_text("The server is not answering"), PATIENCE * 1000

    site.kill(site.web)
    try:
        expect(warning).to_be_visible(timeout=patience)
    finally:
        site.serve()
    expect(warning).to_be_hidden(timeout=patience)
    assert run.searches("state, turn") == [("searching", 1)]

    site.owner.post(f"{event}delete/")
    expect(page.get_by_role("heading", level=1)).to_have_text("Not found", timeout=patience)
    assert site.start_run(site.demo(), seconds=1).wait_for_end() == "done"
    assert (run.searches("id"), run.revisions, worker.poll()) == ([], 0, None)
    assert "Traceback" not in worker.log.read_text()
