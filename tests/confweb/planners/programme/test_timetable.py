import datetime as dt
from dataclasses import replace

import pytest

from confweb.events.models import Event, Revision
from confweb.events.plans import current_plan, store_plan
from confweb.planners.programme import models
from confweb.planners.programme.storage import load_problem, save_problem
from scheduler_core.programme.problem import (
    Block,
    FixedItem,
    Format,
    Paper,
    Person,
    PersonRecord,
    Pin,
    Problem,
    Room,
)
from scheduler_core.programme.problem.plan import Plan, Session

DAY = dt.date(2031, 6, 2)
KEYNOTE = FixedItem("Tides", DAY, 480, 540, kind="keynote", people=(Person("Eva Holm"),))
PROBLEM = Problem(
    papers=(Paper("1", "Moss", (Person("Li Wen"),), unavailable=("B",)),),
    blocks=(Block("A", DAY, 540, 600, 3), Block("B", DAY, 615, 675, 3)),
    rooms=(Room("Ash"), Room("Yew")),
    fixed_items=(KEYNOTE,),
    people=(PersonRecord("Raj Nair", unavailable=("B",)),),
)


@pytest.fixture
def post(owner, event, url):
    save_problem(event, PROBLEM)

    def send(action, entry="new", **data):
        if block := models.Block.objects.filter(code=entry).first():
            entry = f"block-{block.pk}"
        address = f"{url('programme:timetable')}?day={DAY}"
        return owner.post(address, {"action": action, "entry": entry, **data}, follow=True)

    return send


def test_a_drawn_block_joins_the_running_order_with_the_others_slot(post, event):
    post("drag", kind="session", start=420, end=460, rooms=["Yew"])
    assert load_problem(event).blocks[0] == Block("1A", DAY, 420, 460, 2, rooms=("Yew",))


def test_a_longer_block_holds_more_talks_and_the_meter_says_so(post, event):
    page = post("drag", "B", start=615, end=715)
    assert load_problem(event).blocks[1].slots == 5
    assert "Room for 15 more" in page.text


def test_the_first_poster_session_keeps_talks_out(post, event):
    times = {"date": DAY, "start": "14:00", "end": "15:00"}
    page = post("save", kind="posters", rooms=["Yew"], boards=12, **times)
    problem = load_problem(event)
    assert [own.kind for own in problem.formats] == ["talk", "poster"]
    assert (problem.papers[0].formats, problem.rooms[1].boards) == (("Talk",), 12)
    assert "Available: 12 boards" in page.text


@pytest.mark.parametrize("action", ["drag", "delete"])
def test_an_absence_stays_at_its_time(post, event, action):
    post(action, "B", start=900, end=960)
    problem = load_problem(event)
    assert problem.papers[0].unavailable == ("2031-06-02 10:15-11:15",)
    assert problem.people[0].unavailable == problem.papers[0].unavailable


def test_a_new_block_does_not_inherit_a_deleted_ones_session(post, event):
    store_plan(event, Plan((Session("A", "Ash", ("1",)),)), Revision.Origin.UPLOAD)
    post("delete", "A")
    assert current_plan(event).sessions[0].block == "2031-06-02 09:00"


def test_a_day_is_copied_once_without_its_speakers(post, event):
    later = DAY + dt.timedelta(1)
    post("copy", to=later)
    assert "already has sessions" in post("copy", to=later).text
    problem = load_problem(event)
    assert [(b.id, b.start) for b in problem.blocks if b.date == later] == [
        ("2A", 540),
        ("2B", 615),
    ]
    assert problem.fixed_items == (KEYNOTE, replace(KEYNOTE, date=later, people=()))


@pytest.mark.parametrize(
    ("action", "data", "cause"),
    [
        ("drag", {"start": 600, "end": 600}, "must end after it starts"),
        ("drag", {"start": 0, "end": 60, "rooms": ["Attic"]}, "Attic"),
        ("drag", {"entry": "block-999999", "start": 0, "end": 60}, "deleted this"),
        ("save", {"kind": "meal", "date": DAY, "start": "13:00", "end": "12:00"}, "must end after"),
        ("copy", {"to": "soon"}, "valid date"),
    ],
)
def test_a_senseless_change_is_refused_with_its_cause(post, event, action, data, cause):
    before = load_problem(event), Event.objects.get(pk=event.pk).data_version
    assert cause in post(action, **data).text
    assert (load_problem(event), Event.objects.get(pk=event.pk).data_version) == before


def test_every_paper_becomes_a_talk_and_a_poster(owner, event, url):
    save_problem(event, PROBLEM)
    days = {"days-date": DAY, "days-start": "09:00", "days-end": "18:00", "days-rooms": 1}
    owner.post(
        url("programme:setup"), days | {"given": "talk poster", "talk_minutes": 5, "use": ""}
    )
    problem = load_problem(event)
    assert problem.formats == (Format("Talk", minutes=5), Format("Poster", "poster"))
    assert problem.papers[0].formats == ("Talk", "Poster")
    assert [(block.posters, block.slots) for block in problem.blocks] == [(False, 0), (True, 0)]


def test_a_new_proposal_keeps_posters_in_poster_sessions(owner, event, url):
    paper = Paper("1", "Moss", formats=("T", "P"), other_pins={"poster": Pin("Y", "Hall")})
    blocks = Block("X", DAY, 540, 560, 0), Block("Y", DAY, 560, 660, 0, posters=True)
    formats, rooms = (Format("T", minutes=5), Format("P", "poster")), (Room("Hall", boards=9),)
    save_problem(event, Problem((paper,), (), blocks, (Room("Ash"), *rooms), formats=formats))
    plan = Plan((Session("X", "Ash", ("1",)), Session("Y", "Hall", ("1/poster",))))
    store_plan(event, plan, Revision.Origin.UPLOAD)
    days = {"days-date": DAY, "days-start": "09:00", "days-end": "18:00", "days-rooms": 1}
    owner.post(url("programme:setup"), days | {"use": ""})
    assert [own.cell for own in current_plan(event).sessions] == [("1A", "Ash"), ("1B", "Hall")]
    assert load_problem(event).papers[0].other_pins == {"poster": Pin("1B", "Hall")}
