import pytest
from django.test import Client

from confweb.planners.programme.publishing.models import Ballot, Poll
from confweb.planners.programme.publishing.views import polling
from confweb.runs.results import current_result
from tests.confweb.planners.programme.publishing.conftest import DATA
from tests.confweb.sample import PLAN


@pytest.fixture
def address(event, edit, owner, url):
    edit(*PLAN.sessions, problem=DATA)
    owner.post(url("publishing:poll"), {"action": "open"})
    return Poll.objects.get().get_absolute_url()


def attendees(event):
    event.refresh_from_db()
    return {paper.id: len(paper.attendees) for paper in event.adapter.load(event).papers}


def test_marks_reach_the_rules_only_when_the_organiser_uses_them(address, event, owner, url):
    visitor, page = Client(), url("publishing:poll")
    visitor.post(address, {"paper": ["2"]})
    visitor.post(address, {"paper": ["2", "4", "4", "no such paper"]})
    Client().post(address, {"paper": ["4"]})
    assert [own.papers for own in Ballot.objects.order_by("pk")] == [["2", "4"], ["4"]]
    assert attendees(event) == {"1": 1, "2": 0, "3": 0, "4": 0}
    assert [(own.room, own.marked) for own in owner.get(page).context["audiences"]] == [
        ("Lab", 2),
        ("Hall", 1),
    ]

    owner.post(page, {"action": "use"})
    assert attendees(event) == {"1": 1, "2": 1, "3": 0, "4": 2}
    assert "wants to hear" in current_result(event).report.costs()
    assert not owner.get(page).context["unused"]
    owner.post(page, {"action": "discard"})
    assert attendees(event) == {"1": 1, "2": 0, "3": 0, "4": 0}


def test_the_list_shows_nothing_private_and_can_be_closed(address, owner, url):
    text = Client().get(address).text
    assert "Robot legs" in text
    assert not any(word in text for word in ("example.org", "Private", "<script>alert"))
    owner.post(url("publishing:poll"), {"action": "close"})
    assert "Robot legs" not in Client().post(address, {"paper": ["1"]}).text
    assert not Ballot.objects.exists()
    assert Client().get("/marks/guess/").status_code == 404


def test_floods_are_refused_and_the_marks_stay_on_the_page(address, monkeypatch):
    pages = [Client().post(address, {"paper": ["1"]}) for _ in range(polling.NEW_BALLOTS.most + 1)]
    assert Ballot.objects.count() == polling.NEW_BALLOTS.most
    assert "Too many answers" in pages[-1].text
    assert pages[-1].context["marked"] == {"1"}
    monkeypatch.setattr(polling, "MOST_MARKS", 1)
    page = Client(REMOTE_ADDR="127.0.0.2").post(address, {"paper": ["1", "2"]})
    assert "You have marked 2 talks" in page.text
