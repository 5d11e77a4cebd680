import csv
import datetime as dt
import io
from dataclasses import replace

from scheduler_core.programme.exports.listing import write_listing
from scheduler_core.programme.problem import (
    Block,
    FixedItem,
    Format,
    Pair,
    Paper,
    Person,
    Pin,
    Problem,
    Room,
)
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.workbook import read_placement, read_programme, write_programme
from scheduler_core.programme.workbook.imports.reupload import merge_upload
from scheduler_core.roster.workbook.reading import recognises
from scheduler_core.tables.merging import Policy
from scheduler_core.tables.reading import read_tables
from scheduler_core.tables.table import File
from tests.scheduler_core.programme.imports.reading import notes, read
from tests.scheduler_core.tables.files import xlsx

DAY, BOTH = dt.date(2027, 3, 8), ("Oral", "Wall")
PROBLEM = Problem(
    papers=(
        Paper("1", "Kelp", formats=BOTH, other_pins={"poster": Pin("P", "Barn", 2)}),
        Paper("2", "Reef", formats=BOTH, minutes=8),
        Paper("3", "Tide", formats=("Wall",)),
    ),
    formats=(Format("Oral", minutes=5), Format("Wall", "poster"), Format("Unused", minutes=9)),
    blocks=(Block("P", DAY, 540, 600, 0, posters=True), Block("T", DAY, 600, 660, 0)),
    rooms=(Room("Barn", boards=9),),
    fixed_items=(FixedItem("Panel", DAY, 700, 760, kind="panel", people=(Person("Uma Ray"),)),),
    pairs=(Pair("1", "2", "earlier"),),
)
PLAN = Plan(
    (Session("P", "Barn", ("3", "1/poster", "2/poster")), Session("T", "Barn", ("2", "1"))),
    {"1/poster": 2},
)
WORKBOOK = File("all.xlsx", write_programme(PROBLEM, PLAN))
LISTING = File("all.csv", write_listing(PROBLEM, PLAN))


def test_every_presentation_keeps_its_place_pin_and_pause():
    document = read(WORKBOOK)
    assert (document.problem, document.plan) == (PROBLEM, PLAN)
    assert not recognises(read_tables([WORKBOOK]))


def test_the_csv_file_has_a_row_for_each_presentation():
    rows = csv.DictReader(io.StringIO(LISTING.content.decode("utf-8-sig")))
    assert [(row["id"], row["format"], row["board"], row["end"]) for row in rows] == [
        *(("3", "Wall", "1", "10:00"), ("1", "Wall", "4", "10:00"), ("2", "Wall", "5", "10:00")),
        *(("2", "Oral", "", "10:08"), ("1", "Oral", "", "10:13")),
    ]


def test_both_downloads_serve_as_a_programme_to_compare():
    for file in (WORKBOOK, LISTING):
        assert read_placement(PROBLEM, read_tables([file])).plan == PLAN


def test_uploading_the_csv_file_again_changes_no_format():
    document = read_programme(read_tables([LISTING]), known=PROBLEM)
    merged = merge_upload(PROBLEM, PROBLEM, document, Policy())
    assert (merged.changes, merged.plan) == ([], PLAN)


def test_a_block_of_poster_formats_is_a_poster_block():
    document = read(
        xlsx(
            papers=[["id", "title", "format"], ["1", "Kelp", "oral, DEMO"]],
            formats=[["name", "kind", "minutes"], ["Oral", None, "12 min"], ["Demo", "demo"]],
            blocks=[["id", "date", "start", "end", "formats"], ["A", DAY, "9:00", "10:00", "demo"]],
            further_presentations=[["paper", "format"], ["1", "Video"]],
        )
    )
    assert document.problem.formats == (Format("Oral", minutes=12), Format("Demo", "poster"))
    assert document.problem.papers[0].formats == ("Oral", "Demo")
    assert document.problem.blocks == (Block("A", DAY, 540, 600, 0, 0, True, formats=("Demo",)),)
    assert any("“Video”" in note for note in notes(document))


def test_a_newer_file_and_an_edit_change_different_fields_of_one_record():
    (item,), (pair,) = PROBLEM.fixed_items, PROBLEM.pairs
    ours = replace(PROBLEM, fixed_items=(replace(item, description="Edited"),))
    newer = replace(
        PROBLEM,
        fixed_items=(replace(item, kind="debate"),),
        pairs=(replace(pair, strength="prefer"),),
    )
    merged = merge_upload(PROBLEM, ours, read(File("b.xlsx", write_programme(newer))), Policy())
    assert merged.problem.fixed_items == (replace(item, kind="debate", description="Edited"),)
    assert [(c.kind, c.table) for c in merged.changes] == [
        ("changed", "fixed_items"),
        ("changed", "pairs"),
    ]
