import contextlib
import datetime as dt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scheduler_core.tables import dates, kinds, times, values
from scheduler_core.tables.values import CellError

seeded = settings(derandomize=True, max_examples=300, deadline=None, database=None)


@pytest.mark.parametrize(
    ("kind", "cell", "value"),
    [
        (kinds.ID, "007", "007"),
        (kinds.ID, 12.0, "12"),
        (kinds.ID, "12.0", "12"),
        (kinds.ID, "１２", "12"),
        (kinds.LINE, "None", "None"),
        (kinds.LINE, "Two \n lines", "Two lines"),
        (kinds.whole(), "１，２００", 1200),
        (kinds.whole(), "3,0", 3),
        (kinds.decimal(), "0,25", 0.25),
        (kinds.decimal(), "1.234,5", 1234.5),
        *((kinds.FLAG, cell, True) for cell in ("Yes", "○", "はい", True, 1.0)),
        *((kinds.FLAG, cell, False) for cell in ("NO", "×", False, 0.0)),
        (kinds.WEIGHT, "強", "strong"),
        (kinds.WEIGHT, 40.0, 40),
        (kinds.LIST, "Law, Justice；AI", ("Law, Justice", "AI")),
        (kinds.LIST, "['a', 'b']", ("a", "b")),
        (kinds.listing(commas=True), "a (b, c), d、e", ("a (b, c)", "d", "e")),
        *((kinds.CLOCK, cell, 570) for cell in ("9:30", "９：３０", "9時半", "9.30", 570 / 1440)),
        *((kinds.CLOCK, cell, 810) for cell in ("1:30 PM", "午後1時30分", dt.time(13, 30))),
        (kinds.CLOCK, "12:00 am", 0),
        (kinds.CLOCK, "25:00", 1500),
        (kinds.SPAN, "10:05-11:05", (605, 665)),
        (kinds.SPAN, "1:00 – 2:30 pm", (780, 870)),
        (kinds.SPAN, "11:30～1:00", (690, 780)),
        (kinds.SPAN, "23:00-00:30", (1380, 1470)),
        (kinds.SPAN, "2027-04-05T09:00:00-05:00", (540, None)),
        (kinds.MOMENT, "2027/4/5 9:30", dt.datetime(2027, 4, 5, 9, 30)),
    ],
)
def test_values(kind, cell, value):
    assert kind.parse(cell, "") == value


@pytest.mark.parametrize(
    "cell",
    [
        *("2027-04-05", "2027/4/5", "2027.4.5", "20270405", "2027-04-05T09:00:00"),
        *("2027年4月5日", "２０２７年４月５日（月）", "令和9年4月5日", "R9.4.5"),
        *("5 April 2027", "Monday, April 5th, 2027", "05-Apr-27", "Apr. 5, 2027 9:00 AM"),
        *(46482.0, "46482", dt.date(2027, 4, 5), dt.datetime(2027, 4, 5, 9)),
    ],
)
def test_dates(cell):
    assert dates.to_date(cell) == dt.date(2027, 4, 5)


def test_eras():
    assert dates.to_date("H23.9.14") == dt.date(2011, 9, 14)
    assert dates.to_date("令和元年5月1日") == dt.date(2019, 5, 1)


def test_the_column_settles_day_and_month():
    assert dates.settle_order(["7/12/2016", "7/13/2016"]) == "mdy"
    assert dates.settle_order(["7.12.2016", "13.12.2016"]) == "dmy"
    with pytest.raises(CellError, match="could be 2016-07-12 or 2016-12-07"):
        dates.settle_order(["7/12/2016", "7/11/2016"])
    with pytest.raises(CellError, match="same order"):
        dates.settle_order(["7/13/2016", "13/7/2016"])


@pytest.mark.parametrize(
    ("kind", "cell", "cause"),
    [
        (kinds.decimal(), "1,234", "two ways"),
        (kinds.decimal(), "NaN", "not a number"),
        (kinds.whole(), 1.5, "not a whole number"),
        (kinds.whole(1, 9), "0", "from 1 to 9"),
        (kinds.FLAG, "maybe", "neither yes nor no"),
        (kinds.DATE, "4月5日", "has no year"),
        (kinds.DATE, "2027-02-30", "not a date"),
        (kinds.CLOCK, "9:75", "not a time"),
        (kinds.CLOCK, "09:00-10:00", "not a time"),
        (kinds.SPAN, "16:00-15:00", "not after the start"),
        (kinds.ZONE, "Mars", "not a time zone"),
    ],
)
def test_refusals(kind, cell, cause):
    with pytest.raises(CellError, match=cause):
        kind.parse(cell, "")


PIECES = [
    *"0123456789-/.:, ~年月日時分半元²٣TZ+()e",
    "令和",
    "H",
    "Apr",
    "pm",
    "午後",
    "2027",
    "31",
]
CELLS = st.one_of(
    st.lists(st.sampled_from(PIECES), min_size=1, max_size=12).map("".join),
    st.text(min_size=1),
    st.floats(),
    st.booleans(),
    st.datetimes(),
    st.timedeltas(),
)


@seeded
@given(CELLS)
def test_any_cell_gives_a_value_or_a_clear_error(cell):
    for kind, result in (
        (kinds.DATE, dt.date),
        (kinds.MOMENT, dt.datetime),
        (kinds.CLOCK, int),
        (kinds.SPAN, tuple),
        (kinds.decimal(), float),
        (kinds.WEIGHT, int | str),
    ):
        with contextlib.suppress(CellError):
            assert isinstance(kind.parse(cell, ""), result)


@seeded
@given(st.dates(dt.date(1990, 1, 1), dt.date(2099, 1, 1)), st.integers(0, 2879))
def test_written_dates_and_times_read_back(date, minutes):
    assert dates.to_date(f"{date.day}/{date.month}/{date.year}", "dmy") == date
    assert dates.to_date(f"{date:%b %d, %Y}") == date
    assert times.to_clock(times.from_clock(minutes)) == minutes


@seeded
@given(st.lists(st.text("ab;；,\\ -[]'", min_size=1).map(str.strip).filter(bool), max_size=3))
def test_written_lists_read_back(items):
    assert values.to_list(values.from_list(items).strip(), commas=True) == tuple(items)


@pytest.mark.parametrize(
    ("cell", "minutes"),
    [(dt.date(1900, 1, 1), 1440), (dt.datetime(1900, 1, 1, 1, 30), 1530), ("1 day, 0:00:00", 1440)],
)
def test_a_spreadsheets_times_from_24_00(cell, minutes):
    assert times.to_clock(cell) == minutes


@pytest.mark.parametrize(
    "cell", ["14 mai 2027", "Freitag, 14. Mai 2027", "14 de mayo de 2027", "2027년 5월 14일"]
)
def test_dates_in_other_languages(cell):
    assert dates.to_date(cell) == dt.date(2027, 5, 14)


def test_a_spreadsheets_date_has_the_same_years_as_a_typed_one():
    with pytest.raises(CellError, match="9999-12-31"):
        dates.to_date(dt.date(9999, 12, 31))
