"""axe-core on the main pages, and their width on a phone."""

from dataclasses import replace
from pathlib import Path

import pytest
from django.conf import settings
from django.urls import reverse

from confweb.events.models import Event, Revision, Role
from confweb.events.plans import store_plan
from confweb.events.registry import ADAPTERS
from confweb.preferences.models import PersonalLink
from confweb.runs.models import State
from tests.browser.published import publish_plan
from tests.confweb.sample import PLAN, PROBLEM

AXE = (Path(__file__).parent / "vendor/axe-core/axe.min.js").read_text("utf-8")
SERIOUS = """async () => (await axe.run({ resultTypes: ["violations"], preload: false })).violations
  .filter((fault) => ["serious", "critical"].includes(fault.impact))
  .map((fault) => `${fault.id}: ${fault.nodes.slice(0, 3).map((node) => node.target)}`)"""
EVENT_PAGES = (
    *("", "data/papers/", "data/papers/new/", "check/", "weights/", "runs/", "runs/1/"),
    *("programme/timetable/", "programme/timetable/?entry=new"),
    *("programme/?zoom=talks&talk=1", "programme/?zoom=sessions&block=A&room=Hall"),
    *("programme/", "programme/?id=1", "programme/days/", "violations/", "compare/", "downloads/"),
    *("publish/", "publish/2/", "publish/notices/", "tokens/"),
    *("publish/appearance/", "publish/attendees/", "programme/titles/"),
)
DESKTOP, PHONE = {"width": 1280, "height": 720}, {"width": 375, "height": 700}
PUBLIC_PAGES = ("", "?q=graph", "talk/?id=2", "authors/", "mine/", "changes/")


@pytest.fixture
def paths(live_server, event, owner, user):
    publish_plan(event, PROBLEM, PLAN)
    publish_plan(event, replace(PROBLEM, papers=PROBLEM.papers[1:]), PLAN)
    event.adapter.save(event, PROBLEM)
    event.runs.create(
        number=1,
        problem=event.adapter.dump(PROBLEM),
        plan=event.adapter.dump(PLAN),
        data_version=0,
        seconds=1,
        seed=1,
        hard=0,
        cost=1,
        has_result=True,
        state=State.DONE,
    )
    preferences = owner.get(reverse("preferences:start", args=[event.pk]), follow=True)
    found = ["/", "/sign-in/", reverse("uploads:upload", args=[event.pk])]
    found += [preferences.wsgi_request.path, PersonalLink.objects.first().get_absolute_url()]
    found += [event.get_absolute_url() + page for page in EVENT_PAGES]
    found += [event.publication.get_absolute_url() + page for page in PUBLIC_PAGES]
    for name, adapter in ADAPTERS.items():
        if name != event.planner:
            other = Event.objects.create(name=name, planner=name)
            other.memberships.create(user=user, role=Role.OWNER)
            adapter.save(other, adapter.demo("en"))
            store_plan(other, adapter.plan_type(), Revision.Origin.UPLOAD)
            found.append(reverse(adapter.plan_view, args=[other.pk]))
    return found


def serious_faults(page):
    page.evaluate(AXE)
    return page.evaluate(SERIOUS)


def test_no_main_page_has_a_serious_fault(paths, owner, live_server, browser):
    page = browser.new_page(base_url=live_server.url)
    page.set_content("<button></button>")
    assert "button-name: button" in serious_faults(page)
    name = settings.SESSION_COOKIE_NAME
    cookie = {"name": name, "value": owner.cookies[name].value, "url": live_server.url}
    page.context.add_cookies([cookie])
    faults = {}
    for path in paths:
        assert page.goto(path).status == 200, path
        faults[path] = serious_faults(page)
        page.set_viewport_size(PHONE)
        if page.evaluate("document.documentElement.scrollWidth") > PHONE["width"]:
            faults[path].append("wider than a phone")
        page.set_viewport_size(DESKTOP)
    assert {path: own for path, own in faults.items() if own} == {}
