"""The edit pages of formats, people and pairs, and what follows their changes."""

from dataclasses import replace

import pytest

from confweb.events.models import Revision
from confweb.events.plans import current_plan, store_plan
from confweb.planners.programme import models
from confweb.planners.programme.storage import load_problem, save_problem
from scheduler_core.programme.problem import (
    Block,
    FixedItem,
    Format,
    Pair,
    Paper,
    Person,
    PersonRecord,
    Pin,
    Problem,
    Room,
)
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.problem.presentations import presentations_of
from tests.confweb.sample import ADA, BO, MONDAY

HOURS = "2027-04-05 13:00-17:00"
BOARD = Pin("P", "Foyer")
WHOLE = Problem(
    papers=(
        Paper("1", "Moss", (ADA,), formats=("Talk", "Poster"), other_pins={"poster": BOARD}),
        Paper("2", "Fern", (BO,), formats=("Poster",), pin=BOARD),
    ),
    formats=(Format("Talk", minutes=5), Format("Poster", "poster")),
    blocks=(
        Block("T", MONDAY, 540, 600, 0, rooms=("Hall",), formats=("Talk",)),
        Block("P", MONDAY, 600, 660, 0, posters=True, rooms=("Foyer",)),
    ),
    rooms=(Room("Hall"), Room("Foyer", boards=9)),
    fixed_items=(FixedItem("Panel", MONDAY, 1320, 4000, kind="panel", people=(ADA,)),),
    people=(PersonRecord("Ada Lin", affiliation="Kyoto", unavailable=(HOURS, "T")),),
    pairs=(Pair("1", "2", "earlier"),),
)
PLAN = Plan(
    (Session("T", "Hall", ("1",)), Session("P", "Foyer", ("1/poster", "2"))), {"1/poster": 1}
)


@pytest.fixture
def whole(event):
    save_problem(event, WHOLE)
    store_plan(event, PLAN, Revision.Origin.UPLOAD)
    return event


@pytest.fixture
def edit(owner, event, url):
    """Sends a form as the page has it, with some changes. Returns the errors."""

    def send(slug, record=None, **changes):
        route = ("events:record", slug, record.pk) if record else ("events:new_record", slug)
        data = {}
        for field in owner.get(url(*route)).context["form"]:
            if columns := getattr(field.field, "columns", None):
                for name, column in columns.items():
                    cells = (column.prepare_value(row[name]) for row in field.value() or ())
                    data[f"{field.name}-{name}"] = [cell or "" for cell in cells]
            elif field.value() is not None:
                data[field.name] = field.value()
        response = owner.post(url(*route), data | changes)
        return response.context["form"].errors if response.status_code == 200 else {}

    return send


def placed(event):
    return [session.papers for session in current_plan(event).sessions]


def paper(code):
    return models.Paper.objects.get(code=code)


def test_changing_one_field_keeps_all_others(whole, edit):
    assert not edit("papers", paper("1"), title="Mosses")
    assert not edit("people", models.Person.objects.get(), reading="エイダ")
    assert not edit("fixed-items", models.FixedItem.objects.get(), place="Town")
    assert not edit("blocks", models.Block.objects.get(code="T"), end="09:55")
    stored = load_problem(whole)
    assert stored.papers == (replace(WHOLE.papers[0], title="Mosses"), WHOLE.papers[1])
    assert stored.people == (replace(WHOLE.people[0], reading="エイダ"),)
    assert stored.fixed_items == (replace(WHOLE.fixed_items[0], place="Town"),)
    assert stored.blocks[0] == replace(WHOLE.blocks[0], end=595)
    assert current_plan(whole) == PLAN


def test_a_renamed_paper_takes_its_presentations_and_pairs_along(whole, edit):
    edit("papers", paper("1"), code="9")
    assert placed(whole) == [("9",), ("9/poster", "2")]
    assert current_plan(whole).pauses == {"9/poster": 1}
    assert load_problem(whole).pairs == (Pair("9", "2", "earlier"),)


def test_a_poster_keeps_its_board_and_pin_when_its_paper_gains_or_loses_a_talk(whole, edit):
    edit("papers", paper("2"), formats=["Talk", "Poster"])
    edit("papers", paper("1"), formats=["Poster"])
    assert placed(whole) == [(), ("1", "2/poster")]
    pins = [(own.pin, own.other_pins) for own in load_problem(whole).papers]
    assert pins == [(BOARD, {}), (None, {"poster": BOARD})]


def test_renamed_formats_rooms_and_blocks_are_followed(whole, edit):
    edit("formats", models.Format.objects.get(name="Talk"), name="Oral")
    edit("rooms", models.Room.objects.get(name="Foyer"), name="Lobby")
    edit("blocks", models.Block.objects.get(code="P"), code="Q")
    edit("blocks", models.Block.objects.get(code="T"), code="U")
    stored = load_problem(whole)
    assert stored.papers[0].formats == ("Oral", "Poster")
    assert stored.papers[0].other_pins == {"poster": Pin("Q", "Lobby")}
    assert (stored.blocks[0].formats, stored.blocks[1].rooms) == (("Oral",), ("Lobby",))
    assert stored.people[0].unavailable == (HOURS, "U")
    assert placed(whole) == [("1",), ("1/poster", "2")]


def test_deleting_leaves_no_false_reference(owner, whole, url):
    owner.post(url("events:delete_record", "formats", models.Format.objects.get(name="Talk").pk))
    assert placed(whole) == [(), ("1", "2")]
    # Without it, the block would be open to every format.
    assert load_problem(whole).blocks[0].formats == ("Talk",)
    owner.post(url("events:delete_record", "papers", paper("1").pk))
    assert (placed(whole), load_problem(whole).pairs) == ([(), ("2",)], ())


def test_withdrawing_a_paper_withdraws_all_its_presentations(whole, edit):
    edit("papers", paper("1"), withdrawn="on")
    assert list(presentations_of(load_problem(whole))) == ["2"]


def test_a_renamed_person_stays_one_person(whole, edit):
    edit("authors", models.Author.objects.get(name="Ada Lin"), name="Ada Linn")
    edit("affiliations", models.Affiliation.objects.get(name="Kyoto"), name="Kyodai")
    stored = load_problem(whole)
    assert stored.people == (replace(WHOLE.people[0], name="Ada Linn", affiliation="Kyodai"),)
    assert stored.fixed_items[0].people == (Person("Ada Linn", "Kyodai"),)
    edit("people", models.Person.objects.get(), name="林 エイダ")
    assert load_problem(whole).people[0].also_known_as == ("Ada Linn",)
    assert "name" in edit("people", name="林エイダ")


def test_the_first_poster_block_leaves_every_paper_a_talk(filled, edit):
    assert not edit("blocks", code="P", date=MONDAY, start="13:00", end="14:00", posters="on")
    stored = load_problem(filled)
    assert stored.formats == (Format("Talk"), Format("Poster", "poster"))
    assert {own.kind for own in presentations_of(stored).values()} == {"talk"}
    edit("formats", models.Format.objects.get(name="Poster"), given_to="all")
    assert {own.formats for own in load_problem(filled).papers} == {("Talk", "Poster")}


def test_a_block_is_of_its_formats_kind(whole, edit):
    block = {"code": "N", "date": MONDAY, "start": "13:00", "end": "14:00"}
    assert "formats" in edit("blocks", **block, formats=["Talk", "Poster"])
    assert not edit("blocks", **block, formats=["Poster"])
    assert load_problem(whole).blocks[-1].posters


@pytest.mark.parametrize(
    ("start", "end", "last", "stored"),
    [
        ("13:00", "00:00", "", "2027-04-05 13:00-24:00"),
        ("22:00", "02:00", "", "2027-04-05 22:00-2027-04-06 02:00"),
        ("13:00", "09:00", "2027-04-07", "2027-04-05 13:00-2027-04-07 09:00"),
        ("13:00", "12:00", "", None),
        ("13:00", "", "", None),
        ("13:00", "14:00", "2027-04-04", None),
    ],
)
def test_a_room_closes_for_hours(whole, edit, start, end, last, stored):
    row = {"date": MONDAY, "start": start, "end": end, "last_day": last}
    hours = {f"closed_hours-{name}": value for name, value in row.items()}
    assert bool(edit("rooms", models.Room.objects.get(name="Hall"), **hours)) == (not stored)
    assert not edit("rooms", models.Room.objects.get(name="Hall"), seats=5)
    assert load_problem(whole).rooms[0].closed == ((stored,) if stored else ())


def test_a_fixed_item_may_lose_its_people_and_its_last_day(whole, edit):
    edit("fixed-items", models.FixedItem.objects.get(), end="23:00", end_date="")
    edit("fixed-items", models.FixedItem.objects.get(), **{"people-name": [""]})
    assert load_problem(whole).fixed_items == (
        FixedItem("Panel", MONDAY, 1320, 1380, kind="panel"),
    )


def test_papers_are_picked_by_title_or_id(whole, edit):
    assert not edit("pairs", paper="2 · Fern", other="1", rule="not parallel", strength="prefer")
    assert load_problem(whole).pairs[-1] == Pair("2", "1", "not parallel", "prefer")
    assert "other" in edit("pairs", paper="1", other="1 · Moss", rule="earlier")
    assert "paper" in edit("pairs", paper="Lichen", other="1", rule="earlier")


def test_only_web_links_are_taken(whole, edit):
    assert "link" in edit("papers", paper("1"), link="javascript:alert(1)")
    assert not edit("papers", paper("1"), link="https://example.org/1", own_number="A-1")
    assert load_problem(whole).papers[0].number == "A-1"
