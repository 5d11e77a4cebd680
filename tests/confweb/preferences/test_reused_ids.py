"""Upload, invite, answer, and upload a file that gives the ids to others."""

import pytest
from django.urls import reverse

from confweb.events.models import Event, Revision
from confweb.events.plans import current_plan, store_plan
from confweb.planners.programme.models import Consent
from confweb.planners.roster import models as roster
from confweb.planners.workshops import models as workshops
from confweb.preferences.audiences import audiences_of
from scheduler_core.roster.problem import Assignment, Plan
from tests.confweb.preferences.conftest import import_file, visitors

FIRST = (
    "id,title,authors,email\n7,Tidal maps,Uma Reed,uma@example.org\n8,Salt,Vic Oak,vic@example.org"
)


def addresses(event, slug="authors"):
    return {one.name: one.email for one in audiences_of(event)[slug].people(event)}


@pytest.fixture
def uma(owner, event):
    import_file(owner, event, "papers.csv", FIRST)
    visitor = visitors(event, "authors")["Uma Reed"]
    visitor.save(time_zone="GMT+3", after_7="8")
    return visitor


def test_another_paper_under_an_old_id_inherits_nothing(owner, event, uma):
    import_file(owner, event, "papers.csv", "id,title,authors\n7,Kelp,Wes Pine\n8,Salt,Vic Oak")
    assert addresses(event) == {"Wes Pine": "", "Vic Oak": "vic@example.org"}
    assert uma.get().status_code == 404
    assert Consent.objects.get().paper.title == "Tidal maps"
    import_file(owner, event, "papers.csv", FIRST)
    assert "Tidal maps" in uma.get().text
    assert uma.get().context["form"].initial["time_zone"] == "GMT+3"


@pytest.mark.parametrize("cell", ["", ",uma@example.org"])
def test_a_new_first_author_does_not_get_the_old_ones_address(owner, event, uma, cell):
    head = "id,title,authors" + ",email" * bool(cell)
    for _ in range(2):
        import_file(owner, event, "papers.csv", f"{head}\n7,Tidal maps,Wes Pine; Uma Reed{cell}")
        assert addresses(event) == {"Wes Pine": "", "Uma Reed": "uma@example.org"}
    assert "Preferences of Uma Reed" in uma.get().text


def test_a_files_address_is_not_given_to_a_speaker_chosen_on_the_form(owner, event):
    row = "7,Tidal maps,Uma Reed; Wes Pine"
    import_file(owner, event, "papers.csv", f"id,title,authors\n{row}")
    visitors(event, "authors")["Uma Reed"].save(speaker_7="Wes Pine")
    for address in ("uma@example.org", "reed@example.org"):
        import_file(owner, event, "papers.csv", f"id,title,authors,email\n{row},{address}")
        assert addresses(event) == {"Wes Pine": "", "Uma Reed": address}


def test_a_chosen_speaker_who_is_no_author_any_more_loses_the_paper(owner, event):
    import_file(owner, event, "papers.csv", "id,title,authors\n7,Tidal maps,Uma Reed; Wes Pine")
    wes = visitors(event, "authors")["Wes Pine"]
    wes.save(speaker_7="Wes Pine")
    import_file(owner, event, "papers.csv", "id,title,authors\n7,Tidal maps,Uma Reed")
    assert (list(addresses(event)), wes.get().status_code) == (["Uma Reed"], 404)


def test_a_first_sheet_of_people_undoes_no_answer(owner, event, uma):
    visitors(event, "authors")["Vic Oak"].save(time_zone="GMT+5")
    for _ in range(2):
        import_file(owner, event, "people.csv", "name,reading,time zone\nUma Reed,うま,")
        zones = {own.name: (own.reading, own.time_zone) for own in event.adapter.load(event).people}
        assert zones == {"Uma Reed": ("うま", "GMT+3"), "Vic Oak": ("", "GMT+5")}


def new_event(owner, planner):
    owner.post(reverse("events:list"), {"name": "Next", "planner": planner})
    return Event.objects.get(planner=planner)


def test_a_renumbered_roster_keeps_answers_links_and_shifts_with_their_people(owner):
    event = new_event(owner, "roster")
    import_file(
        owner, event, "staff.csv", "id,name,email\nV1,Uma Reed,uma@example.org\nV2,Vic Oak,"
    )
    hour = {"start": "2027-05-01T09:00:00", "end": "2027-05-01T10:00:00"}
    roster.Job.objects.create(event=event, code="J", kind="Door", **hour)
    before = visitors(event, "volunteers")
    before["Uma Reed"].save(max_jobs=1, kinds=["Door"])
    before["Vic Oak"].save(max_jobs=3)
    store_plan(event, Plan((Assignment("J", "V1"),)), Revision.Origin.UPLOAD)
    import_file(owner, event, "staff.csv", "id,name\nV1,Wes Pine\nV2,Uma Reed")
    assert list(roster.Person.objects.values_list("code", "email", "max_jobs", "withdrawn")) == [
        ("V1", "", None, False),
        ("V2", "uma@example.org", 1, False),
        ("V2-old", "", 3, True),
    ]
    assert roster.Wish.objects.get().person == current_plan(event).assignments[0].person == "V2"
    assert all(f"Preferences of {name}" in own.get().text for name, own in before.items())
    assert visitors(event, "volunteers")["Wes Pine"].link.answered is None


def test_a_workshop_under_an_old_id_or_with_a_new_organiser(owner):
    event, head = new_event(owner, "workshops"), "id,title,organiser,choice 1"
    rows = (
        "W1,Knots,Uma Reed,2027-05-03,uma@example.org\nW2,Tilings,Vic Oak,2027-06-07,v@example.org"
    )
    import_file(owner, event, "workshops.csv", f"{head},email\n{rows}")
    before = visitors(event, "organisers")
    workshops.Workshop.objects.update(attendees=40)
    rows = "W1,Primes,Wes Pine,2027-05-03\nW2,Tilings,Xia Fern,2027-06-07"
    import_file(owner, event, "workshops.csv", f"{head}\n{rows}")
    assert list(workshops.Workshop.objects.values_list("attendees", "email")) == [(0, ""), (40, "")]
    assert [own.get().status_code for own in before.values()] == [404, 404]
