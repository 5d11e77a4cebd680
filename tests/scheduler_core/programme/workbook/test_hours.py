import datetime as dt

import pytest

from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.workbook import write_programme
from scheduler_core.tables.table import File
from tests.scheduler_core.programme.imports.reading import errors, notes, read
from tests.scheduler_core.tables.files import xlsx

BLOCKS = [
    ["id", "date", "start", "end"],
    ["A", "2027-03-08", "09:00", "10:00"],
    ["B", "2027-03-08", "14:00", "15:00"],
    ["C", "2027-03-09", "00:30", "01:30"],
]
AFTERNOON = "2027-03-08 13:00-17:00"


def book(closed=None, **more):
    rooms = [["name", "closed"], ["Loft", closed], ["Barn"]]
    return xlsx(
        papers=[["title", "authors"], ["Kelp", "Uma Ray"]], blocks=BLOCKS, rooms=rooms, **more
    )


def open_in_loft(problem):
    return "".join(sorted(block for block, room in Facts(problem).open_cells if room == "Loft"))


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        *(
            (typed, AFTERNOON)
            for typed in (
                AFTERNOON,
                "2027-03-08 13:00 – 17:00",
                "2027-03-08T13:00/2027-03-08T17:00",
                "8 March 2027 1pm-5pm",
                "Monday, March 8, 2027, 1:00-5:00 PM",
                "March 8, 2027 from 13:00 until 17:00",
                "08.03.2027 13.00-17.00",
                "08/03/2027 13h-17h",
                "2027-03-08 13-17",
                "2027年3月8日(月) 13時〜17時",
                "2027年3月8日13時から17時まで",
                "２０２７/３/８ １３：００～１７：００",
                "2027/3/8 午後1時〜5時",
            )
        ),
        ("2027-03-08 after 15:00", "2027-03-08 15:00-24:00"),
        ("2027/3/8 15時以降", "2027-03-08 15:00-24:00"),
        ("2027-03-08 15:00-24:00", "2027-03-08 15:00-24:00"),
        ("2027-03-08 until noon", "2027-03-08 00:00-12:00"),
        ("2027/3/8 午前", "2027-03-08 00:00-12:00"),
        ("2027-03-08 afternoon", "2027-03-08 12:00-24:00"),
        ("2027-03-08 22:00-02:00", "2027-03-08 22:00-2027-03-09 02:00"),
        ("2027-03-08 22:00-2027-03-10 02:00", "2027-03-08 22:00-2027-03-10 02:00"),
        ("2027-03-08 to 2027-03-09", "2027-03-08; 2027-03-09"),
        ("2027-03-08 9:00-10:00, 13:00-17:00", f"2027-03-08 09:00-10:00; {AFTERNOON}"),
        (f"a, {AFTERNOON}, 2027-03-09", f"A; {AFTERNOON}; 2027-03-09"),
        ("March 8, 2027, March 9, 2027", "2027-03-08; 2027-03-09"),
        ("13:00-17:00", f"{AFTERNOON}; 2027-03-09 13:00-17:00"),
        (dt.datetime(2027, 3, 8), "2027-03-08"),
        ("the tea break at 15:00", "the tea break at 15:00"),
    ],
)
def test_hours_are_stored_in_one_form(typed, stored):
    document = read(book(typed))
    assert "; ".join(document.problem.rooms[0].closed) == stored
    assert "hours" not in [finding.kind for finding in document.findings]
    assert read(File("again.xlsx", write_programme(document.problem))).problem == document.problem


@pytest.mark.parametrize("typed", ["2027-03-08 13:00", "2027-03-08 17:00-13:00"])
def test_unclear_hours_take_the_whole_day_and_say_so(typed):
    document = read(book(typed))
    assert document.problem.rooms[0].closed == ("2027-03-08",)
    assert any(typed in note and "whole day" in note for note in notes(document))


def test_hours_close_only_the_blocks_that_they_meet():
    assert open_in_loft(read(book(AFTERNOON)).problem) == "AC"


@pytest.mark.parametrize(
    "cells",
    [
        {"date": "2027-03-08", "start": "11:00", "end": "16:00", "end date": "2027-03-10"},
        {"date": "2027-03-08", "start": "11:00", "end": "2027-03-10 16:00"},
        {"start": "2027-03-08 11:00", "end": "2027-03-10 16:00"},
        {"start": dt.datetime(2027, 3, 8, 11), "end": dt.datetime(2027, 3, 10, 16)},
    ],
)
def test_an_item_lasts_for_days(cells):
    rows = [["title", "room", *cells], ["Sprint", "Loft", *cells.values()]]
    problem = read(book(fixed_items=rows)).problem
    (item,) = problem.fixed_items
    assert (item.date, item.start, item.end - item.start) == (dt.date(2027, 3, 8), 660, 53 * 60)
    assert open_in_loft(problem) == "A"


def test_an_item_through_the_night_closes_its_room_next_morning():
    rows = [
        ["title", "date", "start", "end", "room"],
        ["Gig", "2027-03-08", "21:00", "1:00", "Loft"],
    ]
    assert open_in_loft(read(book(fixed_items=rows)).problem) == "AB"


def test_an_item_cannot_end_before_its_first_day():
    rows = [["title", "start", "end"], ["Gig", "2027-03-08 09:00", "2027-03-07 17:00"]]
    (error,) = errors(book(fixed_items=rows))
    assert "last day" in error
