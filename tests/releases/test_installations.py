"""What a release stored opens whole with today's code.

New tables, columns, rows and fields pass. If a migration moves or rewrites a stored value, say so
in `carried_over`; never change a fixture. The pages must show the same, but for the wrong results
that `corrected` names.
"""

import json
import sqlite3
from bisect import insort
from contextlib import closing
from functools import partial

import pytest

from tests.deployment.site import Site, Visitor, until
from tests.deployment.stacks import installed
from tests.releases import contents, visiting
from tests.releases.fixtures import assert_kept, each_release, shown, unpack_data_folder
from tests.releases.inside import is_quick, look_inside
from tests.smtp import receiving


def carried_over(records):
    """The released records, by model and key, as today's migrations should leave them."""
    return records


def corrected(release, stack):
    """What the release showed, with the violations that it missed."""
    released = shown(release, stack)
    if (release.name, stack) == ("format-1", "scaled-out"):
        # Inés Martínez and Ines Martinez, of one university, are in two rooms at once.
        rule, cost = "similar names", 5000
        pages = released["pages"]["programme"]
        insort(pages["/api/v1/violations"]["content"], [rule, cost])
        results = [pages[f"/api/v1/result{query}"]["content"] for query in ("", "?run=1")]
        steps = ("programme:", "confirmed upload")
        results += [own for step, own in released["carried on"].items() if step.startswith(steps)]
        for result in results:
            result["cost"] += cost
            result["costs"][rule] = cost
    return released


def queued_tasks(site):
    with closing(sqlite3.connect(site.data / "queue.sqlite3")) as queue:
        payloads = queue.execute("SELECT payload FROM kombu_message WHERE visible").fetchall()
    return {json.loads(payload)["headers"]["task"] for (payload,) in payloads}


@each_release
def test_a_data_folder_keeps_its_routes_tasks_records_and_pages(release, tmp_path):
    site, released = Site(tmp_path), shown(release, "embedded")
    unpack_data_folder(release, site.data)
    assert queued_tasks(site) == released["tasks"].keys()
    pages = {
        who: {path: facts for path, facts in own.items() if is_quick(path)}
        for who, own in released["pages"].items()
    }
    kept = {name: released[name] for name in ("routes", "tasks")}
    kept |= {"records": carried_over(released["records"]), "pages": pages}
    assert_kept(kept, look_inside(site, released["keys"]))


@pytest.mark.processes
@each_release
@pytest.mark.parametrize(
    ("stack", "source"),
    [("embedded", "data folder"), ("embedded", "backup"), ("scaled-out", "backup")],
)
def test_an_upgraded_site_shows_the_same_and_finishes_its_work(release, stack, source, tmp_path):
    released = corrected(release, stack)
    keys = released["keys"]
    with receiving() as inbox, installed(stack, tmp_path) as site:
        if source == "backup":
            done = site.command("restore", release / f"{stack}.zip")
            assert done.returncode == 0, done.stderr
        else:
            unpack_data_folder(release, site.data)
        site.serve()
        assert_kept(carried_over(released["records"]), look_inside(site)["records"])
        visitor_with = partial(Visitor, site.port)
        assert_kept(released["pages"], visiting.pages(visitor_with, keys))
        assert_kept(released["links"], visiting.links(visitor_with, keys))
        assert_kept(released["carried on"], visiting.carry_on(visitor_with, keys))

        site.env["CONFWEB_SMTP_URL"] = f"smtp://127.0.0.1:{inbox.port}"
        site.spawn("worker")
        for planner in keys["events"]:
            assert_run_finishes(partial(visiting.api, visitor_with, keys["tokens"][planner]))
        assert_mail_arrives(released, inbox)
        if source == "data folder":
            until(lambda: not queued_tasks(site))
        # A worker finds the rows even without a message, so only its log shows a lost task.
        assert "unregistered task" not in site.log
        assert "Traceback" not in site.log


def assert_run_finishes(ask):
    number = max(run["number"] for run in ask("runs")["runs"])
    until(lambda: not ask(f"runs/{number}")["active"])
    run = ask(f"runs/{number}")
    assert (run["state"], run["has_result"]) == ("done", True), run
    assert ask(f"result?run={number}")["rows"]


def assert_mail_arrives(released, inbox):
    """The invitation's mail is withdrawn, as its link has been used."""
    mails = released["records"]["mail.Mail"]
    waiting = [pk for pk, own in mails.items() if own["state"] == "waiting" and not own["private"]]
    letters = [
        facts["content"]
        for own in released["pages"].values()
        for path, facts in own.items()
        if path.rpartition("/")[2].removesuffix(".eml") in waiting
    ]
    assert len(letters) == len(waiting) > 0
    until(lambda: len(inbox.mails) >= len(letters), 60)
    arrived = [contents.letter(mail.as_bytes()) for mail in inbox.mails]
    assert sorted(arrived, key=str) == sorted(letters, key=str)
