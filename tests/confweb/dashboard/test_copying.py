import datetime as dt
from dataclasses import replace

import pytest
from django.urls import reverse

from confweb.events.models import Event
from confweb.events.registry import ADAPTERS
from scheduler_core.programme.problem import Chair, FixedItem, PersonRecord, Room, Wish
from tests.confweb.sample import ADA, MONDAY, PROBLEM


def copy(owner, event, **changes):
    address = reverse("events:copy", args=[event.pk])
    page = owner.post(address, owner.get(address).context["form"].initial | changes)
    return Event.objects.latest("pk") if page.status_code == 302 else page


def test_a_programme_keeps_its_frame_on_later_dates(owner, event, url):
    problem = replace(
        PROBLEM,
        rooms=(Room("Hall", closed=("A", "2027-04-06", "2027-04-05 13:00-14:00")),),
        fixed_items=(
            FixedItem("Keynote", MONDAY, 480, 540, people=(ADA,), description="Her life"),
        ),
        chairs=(Chair("Ed Fox", "Leeds", unavailable=("A",), max_sessions=0),),
        people=(PersonRecord("Ada Lin", time_zone="GMT+1"),),
        wishes=(Wish(1, paper="1", room="Hall"), Wish(2, block="A", room="Hall")),
        settings=replace(PROBLEM.settings, name="Graphs 2027", weights={"SR4": "strong"}),
    )
    event.adapter.save(event, problem)
    owner.post(url("preferences:people", "authors"), {"questions": "", "asked": ["speaker"]})
    before = event.adapter.load(event)
    assert "first_day" in copy(owner, event, first_day="9999-12-31").context["form"].errors
    new = copy(owner, event, people="on")
    own = new.adapter.load(new)
    assert [str(block.date) for block in own.blocks] == ["2028-04-03", "2028-04-04"]
    assert own.rooms[0].closed == ("A", "2028-04-04", "2028-04-03 13:00-14:00")
    assert own.fixed_items == (FixedItem("Keynote", dt.date(2028, 4, 3), 480, 540),)
    assert (own.papers, own.people, own.wishes) == ((), (), problem.wishes[1:])
    assert own.chairs == (Chair("Ed Fox", "Leeds"),)
    assert own.settings == replace(before.settings, name="Graphs 2028")
    assert "hear" in new.calls.get().unasked
    assert not new.calls.get().links.exists()
    assert event.adapter.load(event) == before


@pytest.mark.parametrize(
    ("planner", "gone", "kept"),
    [
        ("roster", "staff", "jobs"),
        ("workshops", "workshops", "blackouts"),
        ("rooms", "relatedness", "rooms"),
    ],
)
def test_every_other_planner_can_be_copied(owner, planner, gone, kept):
    owner.post(reverse("events:demo", args=[planner]))
    event, adapter = Event.objects.get(planner=planner), ADAPTERS[planner]
    new = copy(owner, event)
    old, own = adapter.load(event), adapter.load(new)
    assert (bool(getattr(old, gone)), getattr(own, gone)) == (True, ())
    assert len(getattr(own, kept)) == len(getattr(old, kept)) > 0
    later = [day + dt.timedelta(364) for day in adapter.editions.dates(old)]
    assert list(adapter.editions.dates(own)) == later
    assert owner.get(new.get_absolute_url()).status_code == 200
