"""Headers that Format 1 read otherwise, or not at all."""

import csv
import io
from dataclasses import replace

import pytest

from scheduler_core.programme.exports.listing import write_listing
from scheduler_core.programme.problem import Paper, Problem
from scheduler_core.programme.workbook import read_programme, write_programme
from scheduler_core.tables.reading import read_tables
from scheduler_core.tables.table import Choices, File
from tests.scheduler_core.programme.imports.reading import errors, notes, read
from tests.scheduler_core.tables.files import text, xlsx

FORMAT_1 = [
    ["setting", "value", "meaning"],
    *([name, None, "…"] for name in ("shortest lunch", "awkward hour penalty")),
    *([name, "no", "…"] for name in ("empty sessions last", "pauses")),
]
COLUMNS = {"format": "Oral", "Group": "Lab 3", "link": "https://example.org", "award": "Gold"}
PAPERS = [["id", "title", *COLUMNS, "track", "number"], ["1", "Kelp", *COLUMNS.values(), "Sea", 7]]
ROOMS = [["name", "boards"], ["Loft", 2]]


def test_a_workbook_of_format_1_keeps_the_newer_columns_as_text():
    document = read(
        xlsx(
            papers=PAPERS,
            rooms=ROOMS,
            fixed_items=[
                ["title", "date", "start", "end", "kind", "people"],
                ["Tea", "2027-03-08", "15:00", "15:30", "social", 80],
            ],
            people=[["name"], ["Uma Ray"]],
            settings=[*FORMAT_1, ["attendance", "good"]],
        )
    )
    problem, extra = document.problem, COLUMNS | {"track": "Sea", "number": "7"}
    assert problem.papers == (Paper("1", "Kelp", topics=("Sea",), extra=extra),)
    assert (problem.rooms[0].boards, problem.rooms[0].extra) == (None, {"boards": "2"})
    assert problem.fixed_items[0].extra == {"kind": "social", "people": "80"}
    assert (problem.people, problem.settings.extra) == ((), {"attendance": "good"})
    assert any("earlier version" in note for note in notes(document))
    assert read(File("new.xlsx", write_programme(problem))).problem == problem


@pytest.mark.parametrize(
    "more",
    [{}, {"settings": FORMAT_1, "formats": [["name", "kind"], ["Oral", "talk"]]}],
    ids=["by hand", "given formats since"],
)
def test_any_other_workbook_of_our_layout_uses_them(more):
    (paper,) = read(xlsx(papers=PAPERS, rooms=ROOMS, **more)).problem.papers
    assert (paper.formats, paper.group, paper.number) == (("Oral",), "Lab 3", "7")
    assert (paper.track, paper.topics, paper.extra) == ("Sea", (), {})


@pytest.mark.parametrize("header", ["number", "#", "Paper Number"])
def test_a_lists_only_id_stays_its_id(header):
    (paper,) = read(f"{header},title\n12,Kelp").problem.papers
    assert (paper.id, paper.number) == ("12", "")


def test_an_exports_track_is_a_track_and_serves_a_paper_with_no_topic():
    (table,) = read_tables([text("title,Track,Topics\nKelp,Sea,\nMoss,Land,Plants")])
    papers = read_programme([table]).problem.papers
    assert [(p.track, p.topics) for p in papers] == [("Sea", ("Sea",)), ("Land", ("Plants",))]
    assert papers[0].extra == {"Track": "Sea"}
    chosen = replace(table, choices=Choices(columns={1: "track as topic"}))
    paper = read_programme([chosen]).problem.papers[0]
    assert (paper.track, paper.topics) == ("", ("Sea",))


def test_a_link_that_is_no_web_address_is_never_a_link():
    papers = [["title", "link"], ["Kelp", "javascript:alert(1)"]]
    document = read(xlsx(papers=papers, rooms=ROOMS))
    assert document.problem.papers[0] == Paper("P001", "Kelp", extra={"link": papers[1][1]})
    assert any("https://" in note for note in notes(document))
    assert "https://" in errors(xlsx(papers=papers, formats=[["name"], ["Oral"]]))[0]


def test_an_exports_sheets_keep_their_meaning():
    people = [["paper id", "name"], ["1", "Uma Ray"]]
    times = [["name", "date", "start", "end"], ["Set-up", "2027-03-08", "8:00", "9:00"]]
    export = xlsx(presentations=[["id", "title"], ["1", "Kelp"]], people=people, crew=times)
    problem = read(export).problem
    assert problem.papers[0].authors[0].name == "Uma Ray"
    assert (problem.people, problem.blocks) == ((), ())


@pytest.mark.parametrize(
    ("extra", "last"),
    [
        ({"group": "Lab 3", "Format": "A4"}, ["group", "Format", "format", "board"]),
        ({"award": "Gold", "format": "A4"}, ["time zone", "award", "format"]),
    ],
)
def test_the_csv_file_keeps_the_headers_of_kept_columns(extra, last):
    papers = (Paper("1", "Kelp", extra=extra),)
    listing = write_listing(Problem(papers), None).decode("utf-8-sig")
    assert next(csv.reader(io.StringIO(listing)))[-len(last) :] == last
    assert read(listing).problem.papers == papers
