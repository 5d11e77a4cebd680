import datetime as dt

import pytest

from scheduler_core.findings import InputError
from scheduler_core.programme.problem import Block, Chair, Pin, Room
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.timetable import Timetable, clock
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


def test_a_hand_made_programme_may_mix_blocks_and_times():
    document = placed("id,block,date,time,room\n1,1A,,,North\n2,,2027-04-13,9:00,South")
    assert members(document.plan) == {("1A", "North"): ("1",), ("1A", "South"): ("2",)}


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


def programme(columns, *rows):
    lines = (f"{n},T{n},2027-04-13,{row}\n" for n, row in enumerate(rows))
    return read(f"id,title,date,{columns}\n{''.join(lines)}")


def kinds(document):
    return [finding.kind for finding in document.findings]


def test_durations_add_up_from_the_sessions_start():
    document = programme("start,duration,room", *["09:00,20,A"] * 4, *["09:00,20,B"] * 3)
    assert document.problem.blocks == (Block("1A", DAY, 540, 620, 4),)


@pytest.mark.parametrize(("title", "count"), [("Posters", 2), ("Search", 4)])
def test_a_duration_may_be_the_whole_sessions(title, count):
    document = programme("start,duration,room,session", *[f"09:00,90,A,{title}"] * count)
    assert [(block.start, block.end) for block in document.problem.blocks] == [(540, 630)]


def talks(room, minutes, count):
    starts = range(540, 540 + minutes * count, minutes)
    return [f"{clock(60 * start)},{clock(60 * (start + minutes))},{room}" for start in starts]


def test_longer_talks_in_a_parallel_room_keep_their_times():
    document = programme("start,end,room", *talks("A", 30, 3), *talks("B", 15, 6))
    timetable = Timetable(Facts(document.problem), document.plan)
    assert [clock(timetable.talks[i].start) for i in "012"] == ["09:00", "09:30", "10:00"]
    assert "moved times" not in kinds(document)


def test_times_that_equal_slots_cannot_keep_are_reported():
    document = programme("start,end,room", *talks("A", 30, 4), *talks("B", 20, 6))
    [warning] = [str(f) for f in document.findings if f.kind == "moved times"]
    assert "“A” on 2027-04-13 from 09:00" in warning


MIXED = """id,title,block,date,start,room
1,A,1A,2027-04-13,09:00,Hall
2,B,,2027-04-13,09:20,Hall
3,C,1A,2027-04-13,09:40,Hall
"""


def test_rows_with_a_block_and_rows_with_a_time_are_both_placed():
    blocks = text("id,date,start,end,slots\n1A,2027-04-13,09:00,10:00,3", "blocks.csv")
    assert members(read(MIXED, blocks).plan) == {("1A", "Hall"): ("1", "2", "3")}


@pytest.mark.parametrize(
    ("content", "papers", "row"),
    [(MIXED, ("1", "3"), 3), (MIXED.replace("A,1A", "A,"), ("1", "2"), 4)],
)
def test_without_blocks_the_rarer_kind_of_row_is_reported(content, papers, row):
    document = read(content)
    assert members(document.plan) == {("1A", "Hall"): papers}
    assert [f.location.row for f in document.findings if f.kind == "unplaced"] == [row]


@pytest.mark.parametrize(
    ("cell", "chair"),
    [
        ("山田太郎（東大）", Chair("山田太郎", "東大")),
        ("Ann Lee (MIT); Bo Chen (ETH)", Chair("Ann Lee (MIT); Bo Chen (ETH)")),
        ("Ann Lee :)", Chair("Ann Lee :)")),
    ],
)
def test_a_chairs_affiliation_is_not_part_of_the_name(cell, chair):
    document = programme("time,room,chair", f"09:00-10:00,A,{cell}")
    assert (document.problem.chairs, document.plan.sessions[0].chair) == ((chair,), chair.name)


def test_a_listed_chair_keeps_a_bracket():
    chairs = text("name\nAnn Lee (MIT)", "chairs.csv")
    document = read(SHEET.replace("Ann Lee", "Ann Lee (MIT)"), chairs)
    assert document.plan.sessions[0].chair == "Ann Lee (MIT)"


def test_a_long_talk_alone_in_its_block_is_pinned():
    rows = "09:00,60,A", "11:00,20,A", "11:20,20,A", "11:40,20,A"
    papers = programme("start,duration,room", *rows).problem.papers
    assert [paper.pin for paper in papers] == [Pin("1A", "A"), None, None, None]


def test_a_duration_that_cannot_add_up_before_the_next_session_is_the_sessions():
    document = programme("start,duration,room", *["09:00,60,A"] * 3, *["10:30,60,A"] * 3)
    assert [(b.start, b.end) for b in document.problem.blocks] == [(540, 600), (630, 690)]


def test_short_sessions_are_not_added_up_past_the_next():
    document = programme("start,duration,room", *["09:00,40,A"] * 4, *["09:45,40,A"] * 4)
    assert (document.problem.blocks[0].start, document.problem.blocks[0].end) == (540, 580)


@pytest.mark.parametrize(
    ("columns", "rows"),
    [
        ("start,end,duration,room", ["09:00,10:20,20,A"] * 3),
        ("start,end,room", ["09:00,09:05,A", "09:10,09:15,A", "09:20,09:25,A"]),
    ],
)
def test_spare_time_lengthens_no_talk(columns, rows):
    assert [paper.slots for paper in programme(columns, *rows).problem.papers] == [1, 1, 1]
