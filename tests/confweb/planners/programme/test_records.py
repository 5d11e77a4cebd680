from dataclasses import replace

import pytest

from confweb.events.plans import current_plan
from confweb.planners.programme import models
from confweb.planners.programme.models import Author
from confweb.planners.programme.storage import load_problem, save_problem
from scheduler_core.programme.problem import Paper, Person, Wish
from tests.confweb.planners.programme.test_storage import FULL
from tests.confweb.sample import ADA, PROBLEM


def test_every_kind_has_a_list_and_an_edit_page(owner, event, url):
    save_problem(event, FULL)
    for kind in event.adapter.records:
        record = kind.model.objects.first()
        edit = url("events:record", kind.slug, record.pk)
        assert edit in owner.get(url("events:records", kind.slug)).text
        assert owner.get(url("events:records", kind.slug), {"q": "zzz"}).context["rows"] == []
        assert owner.get(edit).context["form"].instance == record
        assert owner.post(edit, {"seen": ""}).context["form"].errors
    assert load_problem(event) == FULL


@pytest.mark.parametrize(("query", "found"), [("lin", "13"), ("ロボ", "34"), ("graph sato", "2")])
def test_search(owner, filled, url, query, found):
    page = owner.get(url("events:records", "papers"), {"q": query}).context["page"]
    assert "".join(paper.code for paper in page) == found


def test_adding_a_paper(owner, filled, url):
    data = {"code": "5", "title": "New", "topics": "Graphs; Fresh", "slots": 2, "order": 0}
    data |= {"time_zone": "GMT+2", "unavailable": ["2027-04-05"], "attendees": "Bo Sato"}
    data |= {"after": "2"}
    data |= {"authors-name": ["Ada Lin", "Gus", ""], "authors-affiliation": ["Kyoto", "", ""]}
    owner.post(url("events:new_record", "papers"), data | {"authors-email": [""] * 3})
    assert load_problem(filled).papers[-1] == Paper(
        *("5", "New", (ADA, Person("Gus"))),
        topics=("Graphs", "Fresh"),
        slots=2,
        after="2",
        unavailable=("2027-04-05",),
        time_zone="GMT+2",
        attendees=("Bo Sato",),
    )
    assert models.Author.objects.filter(name="Ada Lin").count() == 1
    again = owner.post(url("events:new_record", "papers"), data | {"time_zone": "Mars"})
    assert set(again.context["form"].errors) == {"code", "time_zone"}


def test_a_rename_reaches_every_reference_and_the_plan(owner, planned, url):
    topic = models.Topic.objects.get(name="Graphs")
    owner.post(url("events:record", "topics", topic.pk), {"name": "Networks"})
    room = models.Room.objects.get(name="Hall")
    owner.post(url("events:record", "rooms", room.pk), {"name": "Aula"})
    assert load_problem(planned).papers[1].topics == ("Networks",)
    session = current_plan(planned).sessions[0]
    assert (session.topic, session.room) == ("Networks", "Aula")


def test_a_stale_edit_is_refused(owner, filled, url):
    edit = url("events:record", "rooms", models.Room.objects.get(name="Hall").pk)
    seen = owner.get(edit).context["form"].seen
    owner.post(edit, {"name": "Hall", "seats": 10, "seen": seen})
    assert "Someone else" in owner.post(edit, {"name": "Hall", "seats": 20, "seen": seen}).text
    assert load_problem(filled).rooms[0].seats == 10


def test_a_wish_is_one_pair(owner, filled, url):
    add = url("events:new_record", "wishes")
    assert "exactly two" in owner.post(add, {"paper": "1", "topic": "Graphs", "penalty": 3}).text
    owner.post(add, {"paper": "1", "room": "Lab", "penalty": 3})
    assert load_problem(filled).wishes == (Wish(3, paper="1", room="Lab"),)


def test_merging_from_the_check(owner, event, url):
    twin = Paper("5", "Fifth", (Person("Lin Ada", "Kyoto"),), topics=("Graphs",))
    save_problem(event, replace(PROBLEM, papers=(*PROBLEM.papers, twin)))
    rows = owner.get(url("events:check")).context["rows"]
    *_, merge = next(links for finding, links, _ in rows if finding.kind == "similar people")
    assert "Fifth" in owner.get(merge.url).text
    owner.post(merge.url, {"keep": "Ada Lin"})
    assert load_problem(event).papers[-1].authors == (ADA,)


def test_a_proposed_grid_is_stored_only_when_accepted(owner, filled, url):
    data = {"days-date": "2027-05-03", "days-start": "10:00", "days-end": "17:00", "days-rooms": ""}
    data |= {"talk_minutes": 30, "session_minutes": 60, "lunch_start": "12:00", "lunch_minutes": 60}
    proposal = owner.post(url("programme:setup"), data).context["proposal"]
    assert load_problem(filled).blocks == PROBLEM.blocks
    owner.post(url("programme:setup"), data | {"use": ""})
    assert load_problem(filled).blocks == proposal.blocks
    assert (proposal.blocks[0].start, proposal.blocks[0].slots) == (600, 2)
    assert "ends before" in owner.post(url("programme:setup"), data | {"days-end": "09:00"}).text


def test_absences_and_sessions_keep_their_times_when_a_day_is_added_in_front(owner, planned, url):
    data = {"talk_minutes": 20, "session_minutes": 40, "lunch_start": "12:00", "lunch_minutes": 0}

    def use(*days):
        rows = {"days-date": [f"2027-04-0{day}" for day in days], "days-rooms": [""] * len(days)}
        rows |= {"days-start": ["09:00"] * len(days), "days-end": ["09:40"] * len(days)}
        owner.post(url("programme:setup"), data | rows | {"use": ""})
        blocks = {session.block for session in current_plan(planned).sessions}
        return load_problem(planned).papers[3].unavailable, blocks

    assert use(5, 6) == (("2A",), {"1A"})
    assert use(6, 7) == (("1A",), {"2027-04-05 09:00"})
    assert use(4, 6) == (("2A",), {"2027-04-05 09:00"})


def test_a_corrected_author_still_wants_to_hear_the_same_talks(owner, event, url):
    first, *others = PROBLEM.papers
    save_problem(event, replace(PROBLEM, papers=(replace(first, attendees=("Di Roy",)), *others)))
    author = Author.objects.get(name="Di Roy")
    owner.post(url("events:record", "authors", author.pk), {"name": "Di Roi"})
    assert load_problem(event).papers[0].attendees == ("Di Roi",)


def test_weights_are_strengths_or_numbers(owner, filled, url):
    owner.post(url("events:weights"), {"SR2": "off", "SR4": "weak", "SR4 cost": 7, "SR6": "medium"})
    assert load_problem(filled).settings.weights == {"SR2": "off", "SR4": 7}
    assert owner.post(url("events:weights"), {"SR4 cost": -1}).context["form"].errors


def test_settings_are_saved_and_keep_the_weights(owner, filled, url):
    owner.post(url("events:weights"), {"SR2": "off"})
    data = {
        field.name: field.value() for field in owner.get(url("programme:settings")).context["form"]
    }
    owner.post(url("programme:settings"), data | {"time_zone": "Asia/Tokyo", "awake_to": "00:00"})
    assert load_problem(filled).settings == replace(
        PROBLEM.settings,
        name=filled.name,
        time_zone="Asia/Tokyo",
        waking_hours=(420, 1440),
        weights={"SR2": "off"},
    )
