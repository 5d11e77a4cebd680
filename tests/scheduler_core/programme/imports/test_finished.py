import datetime as dt

import pytest

from scheduler_core.findings import InputError
from scheduler_core.programme.problem import Block, Chair, Pin, Room
from scheduler_core.programme.workbook import read_placement
from scheduler_core.tables.reading import read_tables
from tests.scheduler_core.programme.imports.reading import errors, read
from tests.scheduler_core.tables.files import text

DAY = dt.date(2027, 4, 13)
SHEET = """ID,Title,Session Name,Session Chair,Session Date,Session Time,Session Place
1,A,Search,Ann Lee,4/13/2027,09:00-10:00,North
2,B,Search,Ann Lee,4/13/2027,09:00-10:00,North
3,C,Logic,-,4/13/2027,09:00-10:00,South
4,D,Logic,-,4/13/2027,09:00-10:00,south
5,-,Party,-,4/13/2027,23:00-01:00,North
"""


def members(plan):
    return {session.cell: session.papers for session in plan.sessions}


def test_session_times_give_a_grid_and_a_plan():
    document = read(SHEET)
    problem = document.problem
    assert problem.blocks == (Block("1A", DAY, 540, 600, 2), Block("1B", DAY, 1380, 1500, 1))
    assert problem.rooms == (Room("North"), Room("South", closed=("1B",)))
    assert problem.chairs == (Chair("Ann Lee"),)
    assert (problem.papers[4].title, problem.papers[4].pin) == ("Party", Pin("1B", "North"))
    assert members(document.plan) == {
        ("1A", "North"): ("1", "2"),
        ("1A", "South"): ("3", "4"),
        ("1B", "North"): ("5",),
    }


@pytest.mark.parametrize("header", ["Start", "Date"])
def test_talks_with_their_own_times_are_joined_into_sessions(header):
    times = ["09:20", "09:00", "09:40", "11:00", "11:20"]
    rows = "".join(f"{n},T{n},2027-04-13 {time},20,Hall\n" for n, time in enumerate(times))
    document = read(f"id,title,{header},duration,room\n{rows}")
    assert document.problem.blocks == (Block("1A", DAY, 540, 600, 3), Block("1B", DAY, 660, 700, 2))
    assert members(document.plan) == {("1A", "Hall"): ("1", "0", "2"), ("1B", "Hall"): ("3", "4")}


def test_an_unclear_order_of_day_and_month_is_asked():
    [error] = errors(SHEET.replace("4/13", "4/5"))
    assert error.startswith(
        "sheet “export”, column “Session Date”: “4/5/2027” could be 2027-04-05 or"
    )


def placed(content):
    return read_placement(read(SHEET).problem, read_tables([text(content)]))


def test_a_hand_made_programme_needs_only_ids_or_titles():
    expected = {("1A", "South"): ("2", "1")}
    assert members(placed("id,block,room\n2,1a,South\n1,1A,South").plan) == expected
    document = placed(
        "id,title,date,time,room\n1,b,2027-04-13,9:00,South\n2,A,2027-04-13,9:30,South\n3,Z,,,"
    )
    assert members(document.plan) == expected
    assert "unknown paper" in [finding.kind for finding in document.findings]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("id,block,room\n1,1A,Attic", "row 2, column “room”: This event has no “Attic”"),
        ("id,block,room\n1,1A,North\n1,1B,North", "also placed in sheet “papers”, row 2"),
        ("id,date,time,room\n1,2027-04-14,9:00,North", "No block runs at this time"),
        ("id,block,room\n77,1A,North", "places none of this event's papers"),
    ],
)
def test_a_hand_made_programme_that_does_not_fit(content, cause):
    with pytest.raises(InputError, match=cause):
        placed(content)
