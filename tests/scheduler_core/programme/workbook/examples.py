"""A problem in which every field of every record is set. A new column is filled in by itself."""

import datetime as dt
from contextlib import suppress
from dataclasses import fields, replace

from scheduler_core.programme import problem as core
from scheduler_core.programme.workbook import sheets
from scheduler_core.programme.workbook.paper_sheets import PAPERS
from scheduler_core.tables.records import field_columns
from scheduler_core.tables.values import CellError

DAY, EXTRA = dt.date(2027, 4, 5), {"Remark": "二"}


def example(column, default):
    for cell in (
        *column.kind.options,
        "2",
        str(DAY),
        "9:30",
        "Asia/Tokyo",
        "https://example.org/a?b",
    ):
        with suppress(CellError):
            if (value := column.kind.parse(cell, "")) != default:
                return value
    raise AssertionError(f"No example fits the column {column.name}.")


def filled(sheet, record):
    columns = field_columns(type(record), sheet)
    examples = {
        field.name: example(columns[field.name], field.default)
        for field in fields(record)
        if field.name in columns and getattr(record, field.name) == field.default
    }
    return (replace(record, **examples),)


PAPER = core.Paper(
    *("1", "Title", (core.Person("Ann Lee", "Leeds", "ann@example.org"),), "Ann Lee"),
    time_zone="UTC+2",
    pin=core.Pin("2", "2", 1),
    extra=EXTRA,
    formats=("2", "Poster"),
    other_pins={"poster": core.Pin("2", "2")},
)
DINNER = core.FixedItem(
    "Dinner", DAY, 1080, 4000, extra=EXTRA, people=(core.Person("Bo", "UCL", "bo@example.org"),)
)
EVERY_COLUMN = core.Problem(
    papers=filled(PAPERS, PAPER),
    topics=filled(sheets.TOPICS, core.Topic("2", extra=EXTRA)),
    blocks=filled(sheets.BLOCKS, core.Block("2", DAY, 540, 600, 1, extra=EXTRA)),
    rooms=filled(sheets.ROOMS, core.Room("2", extra=EXTRA)),
    fixed_items=filled(sheets.FIXED_ITEMS, DINNER),
    chairs=filled(sheets.CHAIRS, core.Chair("Bo Sato", extra=EXTRA)),
    similar_topics=filled(sheets.SIMILAR_TOPICS, core.SimilarTopics("2", "3", 7)),
    wishes=(core.Wish(5, paper="1", block="2"), core.Wish(5, topic="2", room="2")),
    closeness=filled(sheets.CLOSENESS, core.Closeness("Ann Lee", "Bo Sato", 0.5)),
    settings=core.Settings("Every column", attendance=300, spread=True),
    formats=(core.Format("2", "talk", 12, ("Poster",), EXTRA), core.Format("Poster", "poster")),
    people=filled(sheets.PEOPLE, core.PersonRecord("Ann Lee", extra=EXTRA)),
    pairs=filled(sheets.PAIRS, core.Pair("1", "2", "earlier", extra=EXTRA)),
)
