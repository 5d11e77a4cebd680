import datetime as dt

import pytest

from scheduler_core.findings import InputError
from scheduler_core.programme.exports.listing import write_listing
from scheduler_core.programme.planner import PLANNER
from scheduler_core.programme.problem import Block, Chair, Format, Paper, Pin, Problem, Room
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.problem.timetable import Timetable, clock
from scheduler_core.programme.workbook import read_placement, read_programme
from scheduler_core.tables.reading import read_tables
from scheduler_core.tables.table import File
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


def times(document):
    placed = Timetable(Facts(document.problem), document.plan).talks
    return [f"{clock(t.start)},{clock(t.end)},{t.session.room}" for _, t in sorted(placed.items())]


@pytest.mark.parametrize(
    "rows",
    [
        [*talks("A", 30, 4), *talks("B", 20, 6)],
        ["09:00,09:50,A", "09:55,10:20,A", "10:23,10:48,A"],
        [*talks("A", 20, 2), "10:00,10:25,A", *talks("B", 35, 3)],
    ],
    ids=["two rhythms", "changeovers", "a break in one room"],
)
def test_every_talk_keeps_its_time(rows):
    document = programme("start,end,room", *rows)
    assert times(document) == rows
    assert PLANNER.score(document.problem, document.plan).feasible


@pytest.mark.parametrize(
    "rows",
    [["09:00,09:40,A", "09:20,10:00,A", "11:00,11:20,A"], ["09:00,11:00,A", "09:00,17:00,A"]],
)
def test_a_double_booking_is_named_and_not_retimed(rows):
    document = programme("start,end,room", *rows)
    assert times(document) == rows
    [warning] = [str(f) for f in document.findings if f.kind == "double booking"]
    assert "“T0” and for “T1”" in warning
    assert not PLANNER.score(document.problem, document.plan).feasible


def test_a_finished_programme_has_formats():
    rows = "09:00,09:30,A,Long", "09:30,09:40,A,Short", *["10:00,11:00,B,Poster"] * 2
    document = programme("start,end,room,type", *rows)
    assert [own.minutes for own in document.problem.formats] == [30, 10, 0]
    assert [block.posters for block in document.problem.blocks] == [False, True]
    assert PLANNER.score(document.problem, document.plan).feasible


def whole_day():
    formats = Format("Long", minutes=25), Format("Short", minutes=8), Format("Wall", "poster")
    shown = ("Long", "Wall"), ("Short",), ("Wall",)
    papers = tuple(Paper(str(n), f"T{n}", formats=own) for n, own in enumerate(shown))
    blocks = Block("am", DAY, 540, 573, 0), Block("night", DAY, 1400, 1470, 0, posters=True)
    sessions = Session("am", "A", ("0", "1"), title="Sea"), Session("night", "A", ("2", "0/poster"))
    problem = Problem(papers, blocks=blocks, rooms=(Room("A"),), formats=formats)
    return problem, Plan(sessions, {"0/poster": 2})


def test_the_csv_download_reads_back_whole():
    listing = write_listing(*whole_day())
    document = read(File("ours.csv", listing))
    assert write_listing(document.problem, document.plan) == listing
    assert [own.minutes for own in document.problem.formats] == [25, 8, 0]


def test_the_csv_download_leaves_its_own_events_grid_alone():
    problem, plan = whole_day()
    tables = read_tables([File("ours.csv", write_listing(problem, plan))])
    document = read_programme(tables, known=problem)
    assert (document.problem.blocks, document.problem.formats) == ((), problem.formats)
    assert members(document.plan) == members(plan)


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
