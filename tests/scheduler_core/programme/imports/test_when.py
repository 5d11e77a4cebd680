"""Dates, times and rooms that a sheet leaves to common sense."""

import datetime as dt

import pytest

from scheduler_core.programme.problem import FixedItem, Problem, Settings
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.timetable import Timetable, moment
from scheduler_core.programme.workbook import read_programme
from scheduler_core.tables.questions import Interview
from scheduler_core.tables.reading import read_tables
from tests.scheduler_core.programme.imports.reading import notes, read
from tests.scheduler_core.tables.files import text


def answered(content, answers, known=None):
    return read_programme(read_tables([text(content)]), Interview(answers), known)


def starts(document):
    facts = Facts(document.problem)
    talks = sorted(Timetable(facts, document.plan).talks.items())
    return [
        f"{moment(facts.blocks[t.session.block], t.start):%d %H:%M} {t.session.room}"
        for _, t in talks
    ]


@pytest.mark.parametrize(
    ("spans", "last", "noted"),
    [
        (["11:30,1:00", "1:30,2:15"], "08 13:30 A", True),
        (["23:10,23:50", "0:10,0:40"], "09 00:10 A", True),
        (["02:00,03:00", "21:00,22:00", "04:00,05:00"], "08 04:00 A", False),
        (["9:00am,10:00am", "5:00am,6:00am"], "08 05:00 A", False),
    ],
    ids=["afternoon", "night", "round the clock", "marked"],
)
def test_small_hours(spans, last, noted):
    rows = "".join(f"T{n},2027-03-08,{span},A\n" for n, span in enumerate(spans))
    document = read(f"title,date,start,end,room\n{rows}")
    assert starts(document)[-1] == last
    assert any("are taken to" in note for note in notes(document)) == noted


def test_an_offset_is_converted_to_the_events_zone():
    content = "title,start,end,room\nKelp,2027-03-08T23:30:00Z,2027-03-09T00:00:00Z,A"
    known = Problem(settings=Settings(time_zone="Europe/Oslo"))
    assert starts(answered(content, {}, known)) == ["09 00:30 A"]
    assert any("in UTC" in note for note in notes(read(content)))


@pytest.mark.parametrize(
    "days",
    [
        ("Sun", "Tuesday"),
        ("Day 1", "Day 3"),
        ("1", "3"),
        ("March 7", "9 March"),
        ("3/7", "3/9"),
        ("3月7日", "3月9日"),
    ],
)
def test_days_with_no_dates_wait_for_the_first(days):
    content = "title,day,time,room\n" + "".join(f"T{d},{d},9:00-10:00,A\n" for d in days)
    document = read(content)
    assert (document.plan, document.problem.papers[0].extra["day"]) == (None, days[0])
    assert sum("only the papers are taken" in note for note in notes(document)) == 1
    assert starts(answered(content, {"first date": "2027-03-07"})) == ["07 09:00 A", "09 09:00 A"]


def test_rooms_are_numbered_where_the_sheet_has_none():
    rows = "A,9:00-10:00,Sea", "B,9:00-10:00,Land", "C,11:00-12:00,Air"
    document = read("date,title,time,session\n" + "".join(f"2027-03-08,{r}\n" for r in rows))
    assert starts(document) == ["08 09:00 Room 1", "08 09:00 Room 2", "08 11:00 Room 1"]


def test_times_of_submission_place_nothing():
    assert read("title,date,time\nA,2026-11-02,10:13\nB,2026-11-03,23:58").plan is None


def test_headings_are_carried_down_and_breaks_become_fixed_items():
    document = read(
        "Time,Room,Session,Title,Authors\nMonday 8 March 2027,,,,\n9:00-10:00,Loft,Sea,,\n"
        ",,,Kelp,Uma Ray\n,,,Reef,Ivo Berg\n12:00-13:00,Yard,Lunch,,\n"
        "Day 2: 2027-03-09,,,,\n9:00-10:00,Barn,Land,,\n,,,Moss,Eva Toft"
    )
    assert starts(document) == ["08 09:00 Loft", "08 09:30 Loft", "09 09:00 Barn"]
    lunch = FixedItem("Lunch", dt.date(2027, 3, 8), 720, 780, place="Yard", kind="meal")
    assert document.problem.fixed_items == (lunch,)


def test_cells_that_are_filled_once_hold_for_their_session():
    document = read(
        "date,time,room,title\n2027-03-08,9:00-10:00,Loft,A\n,,,B\n,11:00-12:00,Barn,C\n,,,D"
    )
    assert starts(document) == ["08 09:00 Loft", "08 09:30 Loft", "08 11:00 Barn", "08 11:30 Barn"]


def test_papers_below_a_programme_stay_unplaced():
    document = read("date,time,room,title\n2027-03-08,9:00-10:00,Loft,A\n,,,B\n,,,C")
    assert starts(document) == ["08 09:00 Loft"]


@pytest.mark.parametrize(
    ("answer", "group", "topics"), [("", "", ()), ("groups", "Sea", ()), ("topics", "", ("Sea",))]
)
def test_sessions_with_no_times_are_offered(answer, group, topics):
    document = answered("session,title\nSea,A\nSea,B\nLand,C", {"sessions": answer})
    assert (document.problem.papers[0].group, document.problem.papers[0].topics) == (group, topics)


def test_an_impossible_end_does_not_stop_an_export():
    document = read("title,date,start,end,room\nA,2027-03-08,15:00,14:00,Loft")
    assert starts(document) == ["08 15:00 Loft"]
    assert any("is not after the start" in note for note in notes(document))


def test_a_start_with_its_date_and_no_room_is_only_kept():
    (paper,) = read("title,start,room\nA,2027-03-08 09:00,").problem.papers
    assert paper.extra == {"start": "2027-03-08 09:00"}
