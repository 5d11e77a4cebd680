import datetime as dt
import re
from dataclasses import replace
from types import SimpleNamespace

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from confweb.events import caching
from confweb.events.models import Event
from confweb.planners.programme.publishing.files import FILES, PUBLIC_TYPES
from confweb.planners.programme.publishing.models import Publication
from confweb.planners.programme.publishing.views import public
from scheduler_core.programme.generate import planted_convention
from tests.confweb.planners.programme.publishing.conftest import DATA
from tests.confweb.sample import PLAN
from tests.scheduler_core.documents.reading import calendar_events, pdf_pages

HALL, LAB = PLAN.sessions
HOME = "/public/test/"


@pytest.fixture
def today(monkeypatch):
    def set_to(*moment):
        now = dt.datetime(*moment, tzinfo=dt.UTC)
        monkeypatch.setattr(public, "timezone", SimpleNamespace(now=lambda: now))

    return set_to


def visit(path=""):
    return Client().get(HOME + path)


def talks(path=""):
    return re.findall(r'data-talk="(\w+)"', visit(path).text)


def test_edits_stay_private_until_the_next_version(published, edit, publish, owner, url, today):
    today(2027, 3, 1)
    assert "form" not in owner.get(url("publishing:overview")).context
    edit(HALL, replace(LAB, block="B"))
    assert talks() == ["1", "2", "3", "4"]
    assert [c.talk for c in owner.get(url("publishing:overview")).context["page"]] == ["3", "4"]
    publish(note="Robots <moved>")
    assert (talks(), talks("?day=2027-04-06")) == (["1", "2"], ["3", "4"])
    assert "Robots &lt;moved&gt;" in visit("changes/").text
    for page in (visit("changes/"), owner.get(url("publishing:version", 2))):
        assert "Mon 5 Apr 09:00–09:20, Lab</del> → Tue 6 Apr 09:00–09:20, Lab" in page.text


def test_during_the_event_the_page_opens_on_today_at_the_venue(published, edit, publish, today):
    edit(HALL, replace(LAB, block="B"))
    publish()
    today(2027, 4, 5, 16)
    assert talks() == ["3", "4"]


def test_a_hidden_version_leaves_no_trace_in_public(published, edit, publish, owner, url):
    edit(problem=replace(DATA, papers=DATA.papers[:3]))
    publish()
    assert "Robot legs" in visit("changes/").text
    for number in (1, 2):
        owner.post(url("publishing:version", number), {"hide": ""})
    assert [version.hidden for version in published.versions.all()] == [False, True]
    assert "Robot legs" not in visit("changes/").text + visit("changes/?version=1").text
    assert visit("changes").url.endswith("/changes/")


def test_only_what_was_seen_is_published(published, edit, publish, owner, url):
    edit(HALL)
    seen = owner.get(url("publishing:overview")).context["form"].initial["seen"]
    edit(LAB)
    assert "in the meantime" in publish(seen=seen).text
    assert published.versions.count() == 1


def test_an_address_belongs_to_one_event(planned, publish):
    Publication.objects.create(event=Event.objects.create(name="Other"), slug="taken")
    assert "Another event has this address" in publish(slug="Taken").text
    assert not planned.versions.exists()


def test_offline_closes_pages_and_files(published, owner, url):
    for online, status in (("no", 404), ("yes", 200)):
        owner.post(url("publishing:online"), {"online": online})
        assert {visit(path).status_code for path in ("", "schedule.xml")} == {status}


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("room=Lab", "34"),
        ("topic=Graphs", "12"),
        ("q=ＭＵＬＬＥＲ", "3"),
        ("q=ada+robot", "3"),
        ("q=ada&room=Hall", "1"),
        ("q=legs&day=2027-04-05", "4"),
        ("q=example.org", ""),
    ],
)
def test_finding_talks(published, query, found):
    assert talks(f"?{query}") == list(found)


def test_nothing_private_is_public_and_text_stays_text(published):
    people = re.findall(r'authors/(\w{12})/"', visit("authors/").text)
    paths = ["", "authors/", "changes/", "mine/?id=1&id=3", "talk/?id=1", "talk/?id=2"]
    paths.append("programme.html")
    paths += [path for own in people for path in (f"authors/{own}/", f"talks.ics?person={own}")]
    assert len(people) == 6
    for path in [*paths, *PUBLIC_TYPES]:
        page = visit(path)
        text = " ".join(pdf_pages(page.content)) if path.endswith(".pdf") else page.text
        assert page.status_code == 200
        assert re.findall("example.org|Niue|[Pp]rivate|parallel|Olive", text) == [], path
        if page["Content-Type"].startswith("text/html"):
            assert re.findall("<b>&|<script>", text) == [], path
    assert {visit(name).status_code for name in ("programme.xlsx", "talk/?id=9")} == {404}


def test_my_talks_and_their_calendar(published):
    assert talks("mine/?id=4&id=1&id=gone") == ["1", "4"]
    assert "1 of your talks is no longer" in visit("mine/?id=gone").text
    [entry] = calendar_events(visit("talks.ics?id=4").content)
    assert (entry.start.isoformat(), entry["url"]) == (
        "2027-04-05T09:20:00+09:00",
        "http://testserver/public/test/talk/?id=4",
    )


def test_members_download_every_file_with_the_public_ids(published, owner, url):
    offered = owner.get(url("runs:downloads")).context["downloads"]
    assert [own.name for own in FILES if own not in offered] == ["boards.pdf"]
    files = {own.name: owner.get(url("runs:download", own.name)).getvalue() for own in offered}
    assert all(files.values())
    assert pdf_pages(files["booklet.pdf"])[1].endswith("Test conference · Version 1 2")
    calendars = (files["programme.ics"], visit("programme.ics").content)
    ours, public = ([entry["uid"] for entry in calendar_events(own)] for own in calendars)
    assert (len(ours), ours) == (4, public)


def test_queries_do_not_grow_with_the_papers(published, edit, publish, owner, url):
    def queries():
        counts = []
        for path in (HOME, url("programme:grid")):
            owner.get(path)
            caching.forget_everything()
            with CaptureQueriesContext(connection) as made:
                assert owner.get(path).status_code == 200
            counts.append(len(made))
        return counts

    few = queries()
    problem, plan = planted_convention(120, 1)
    edit(*plan.sessions, problem=problem)
    publish()
    assert queries() == few
