import re
from concurrent.futures import ThreadPoolExecutor

import pytest
from django import forms
from django.db import connection
from django.test import Client

from confweb.events.conflicts import GuardedForm
from confweb.planners.programme.models import Room
from tests.confweb.events.test_access import ROUTES, address, subject  # noqa: F401

# These, and their subclasses, overwrite nothing that another organiser has saved.
UNGUARDED = {
    "AccountForm": "makes an account",
    "AnswerForm": "one person's own answers",
    "CopyForm": "adds an event, or a day to the timetable",
    "DayForm": "adds or removes a whole day",
    "DragForm": "moves one entry to where the organiser drops it",
    "InviteForm": "makes an invitation",
    "PublishForm": "has a fingerprint of the whole plan",
    "ReplanForm": "starts a run",
    "ResetForm": "asks for a mail",
    "RoomChoice": "an edit, which names the revision that it is based on",
    "RunForm": "starts a run",
    "SelectionForm": "sets one named value on the ticked records, and leaves their other values",
    "SignInForm": "stores nothing",
    "TokenForm": "makes a token",
}


def seen_in(response):
    return re.search(r'name="seen" value="(.*?)"', response.text)[1]


def descendants(kind):
    return {kind}.union(*map(descendants, kind.__subclasses__()))


def test_every_form_is_guarded_or_listed():
    own = [kind for kind in descendants(forms.BaseForm) if kind.__module__.startswith("confweb.")]
    # A part of other forms is judged with them.
    own = [kind for kind in own if not kind.__subclasses__()]
    known = {GuardedForm.__name__, *UNGUARDED}
    assert len(own) > 30
    assert [kind for kind in own if not known & {base.__name__ for base in kind.__mro__}] == []


def test_every_guarded_page_sends_back_a_steady_fingerprint(owner, subject):  # noqa: F811
    guarded = 0
    for path in (address(route, subject) for route in ROUTES if "download" not in route.name):
        page = owner.get(path)
        form = page.context and page.context.get("form")
        if isinstance(form, GuardedForm):
            guarded += 1
            again = owner.post(path, {"seen": seen_in(page)})
            assert seen_in(page) == form.seen, path
            assert "Someone else" not in again.text, path
    assert guarded >= 3


@pytest.mark.parametrize(
    ("route", "field", "theirs", "mine", "shown"),
    [
        (["programme:settings"], "time_zone", "Asia/Tokyo", "", "Asia/Tokyo"),
        (["events:weights"], "SR4 cost", "77", "", "77"),
        (["preferences:people", "authors"], "deadline", "2031-02-03T04:05", "", "2031-02-03T04:05"),
        (["events:manage"], "name", "Their name", "My name", "Their name"),
    ],
)
def test_a_save_does_not_silently_undo_another(
    owner, filled, url, route, field, theirs, mine, shown
):
    def stored():
        return owner.get(url(*route)).context["form"][field].initial

    page = owner.get(url(*route))
    data = {own.name: own.value() for own in page.context["form"]}
    data = {name: value for name, value in data.items() if value is not None}
    data["seen"] = seen_in(page)
    assert owner.post(url(*route), {**data, field: theirs}).status_code == 302
    before = stored()
    refused = owner.post(url(*route), {**data, field: mine})
    assert refused.text.count("Someone else changed this while") == 1
    assert f"Someone else has changed this to “{shown}”." in refused.text
    assert stored() == before
    owner.post(url(*route), {**data, field: mine, "seen": seen_in(refused)})
    assert (stored() or "") == mine


def test_saving_what_is_stored_already_is_no_conflict(owner, url):
    data = {"name": "Spring", "seen": seen_in(owner.get(url("events:manage")))}
    assert [owner.post(url("events:manage"), data).status_code for _ in range(2)] == [302, 302]


@pytest.mark.django_db(transaction=True)
def test_of_saves_at_the_same_moment_one_wins(owner, url):
    seen = seen_in(owner.get(url("events:manage")))

    def save(number):
        client = Client()
        client.cookies.update(owner.cookies)
        status = client.post(url("events:manage"), {"name": number, "seen": seen}).status_code
        connection.close()
        return status

    with ThreadPoolExecutor(4) as pool:
        assert sorted(pool.map(save, range(4))) == [200, 200, 200, 302]


def test_saving_a_deleted_record_says_so_and_keeps_what_was_typed(owner, filled, url):
    lab = Room.objects.get(name="Lab")
    edit = url("events:record", "rooms", lab.pk)
    seen = seen_in(owner.get(edit))
    lab.delete()
    page = owner.post(edit, {"name": "Big lab", "seen": seen}).text
    assert "Someone else deleted this" in page
    assert 'value="Big lab"' in page
    assert f'action="{url("events:new_record", "rooms")}"' in page
    assert Room.objects.count() == 1
