import datetime as dt
import random

import pytest

from scheduler_core.tables.values import CellError
from scheduler_core.workshops.problem.date_wording import show_dates
from scheduler_core.workshops.problem.periods import Period, dates_of, joined, read_dates

HALVES = "2027-04-05 PM..2027-04-07 AM"
WHOLE = "2027-04-05..2027-04-07"


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        (HALVES, HALVES),
        ("2027-04-05 AM..2027-04-07 PM", WHOLE),
        ("2027/4/5 pm - 2027/4/7 a.m.", HALVES),
        ("2027/4/5-2027/4/7", WHOLE),
        ("2027-04-05-2027-04-07", WHOLE),
        ("2027/4/5-7", WHOLE),
        ("令和９年４月５日（月）午後～４月７日（水）午前", HALVES),
        ("令和9年4月5日から7日まで", WHOLE),
        ("R9.4.5PM〜R9.4.7AM", HALVES),
        ("H23.9.14 AM..H23.9.28 PM", "2011-09-14..2011-09-28"),
        ("5 April 2027 to 7 April 2027", WHOLE),
        ("2027-04-05 13:00..2027-04-07 12:00", HALVES),
        ("2027-04-05 9:00..2027-04-07 5:00 PM", WHOLE),
        ("2027/12/27~1/5", "2027-12-27..2028-01-05"),
        ("13/4/2027..2/5/2027", "2027-04-13..2027-05-02"),
        ("2027-04-12; 2027-04-05..2027-04-07", f"{WHOLE}; 2027-04-12"),
        ("2027-04-05..2027-04-06\n2027-04-06..2027-04-07", WHOLE),
        ("2027-04-05 PM", "2027-04-05 PM"),
        ("2027-04-05 AM", "2027-04-05 AM"),
        (dt.datetime(2027, 4, 5), "2027-04-05"),
        (46482, "2027-04-05"),
        ("-", ""),
    ],
)
def test_periods_are_read_as_people_write_them(cell, expected):
    assert str(read_dates(cell)) == expected


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("2027-04-07..2027-04-05", "ends before it starts"),
        ("2027-04-05 PM..2027-04-05 AM", "ends before it starts"),
        ("2027-04-05..2072-04-07", "Is the year right"),
        ("2027-04-05..", "is not a period"),
        ("2027-02-27..2027-02-30", "is not a date"),
        ("4/5..4/7", "has no year"),
        ("5/4/2027..7/4/2027", "could be"),
        ("some time in spring", "is not a date"),
    ],
)
def test_what_is_unclear_is_refused_with_its_cause(cell, cause):
    with pytest.raises(CellError) as error:
        read_dates(cell)
    assert cause in str(error.value.message)


def test_written_dates_read_back():
    rng, base = random.Random(1), 2 * dt.date(2027, 12, 20).toordinal()
    for _ in range(300):
        firsts = [base + rng.randrange(40) for _ in range(rng.randint(1, 3))]
        dates = joined(Period(first, first + rng.randrange(6)) for first in firsts)
        assert read_dates(str(dates)) == dates


def test_weeks_run_from_monday_to_sunday():
    assert dates_of("2027-04-05..2027-04-11").weeks == {dt.date(2027, 4, 5).toordinal()}
    assert len(dates_of("2027-04-11..2027-04-12").weeks) == 2


def test_dates_are_shown_with_their_weekdays():
    assert show_dates(HALVES) == "Mon 5 Apr (pm) – Wed 7 Apr (am) 2027"
    assert show_dates("2027-12-31..2028-01-03") == "Fri 31 Dec 2027 – Mon 3 Jan 2028"
