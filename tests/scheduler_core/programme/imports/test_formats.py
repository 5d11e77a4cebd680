import pytest

from scheduler_core.programme.problem import Format, Problem
from scheduler_core.programme.workbook import read_programme
from scheduler_core.tables.questions import Interview
from scheduler_core.tables.reading import read_tables
from tests.scheduler_core.programme.imports.reading import read
from tests.scheduler_core.tables.files import text


def listing(header, *cells):
    return f"title,{header}\n" + "".join(f"T{n},{cell}\n" for n, cell in enumerate(cells))


def answered(content, answers, known=None):
    return read_programme(read_tables([text(content)]), Interview(answers), known).problem


def shape(problem):
    return [(own.name, own.kind, own.minutes) for own in problem.formats]


@pytest.mark.parametrize(
    ("header", "cells", "talk", "poster"),
    [
        ("Type", ["Oral", "Poster", "oral"], "Oral", "Poster"),
        ("Format", ["Long talk", "Demo", "Long talk"], "Long talk", "Demo"),
        ("発表形式", ["口頭", "ポスター", "口頭"], "口頭", "ポスター"),
        ("Decision", ["Accept (Oral)", "accept-poster", "Accepted as oral"], "Oral", "Poster"),
        ("Session", ["O-1A", "P2", "O-2B"], "O", "P"),
    ],
)
def test_formats_are_found_by_their_words(header, cells, talk, poster):
    problem = read(listing(header, *cells)).problem
    assert shape(problem) == [(talk, "talk", 0), (poster, "poster", 0)]
    assert [paper.formats for paper in problem.papers] == [(talk,), (poster,), (talk,)]
    assert problem.papers[0].extra == {header: cells[0]}


@pytest.mark.parametrize(
    "content",
    [
        listing("Format", "A4", "PDF"),
        listing("Type", "Theory", "Practice"),
        listing("Decision", "Accept", "Accept with minor changes"),
        listing("Session", "O1", "O2"),
        listing("Length", "4", "8"),
    ],
)
def test_other_values_are_no_formats(content):
    problem = read(content).problem
    assert not problem.formats
    assert not any(paper.formats or paper.minutes for paper in problem.papers)


def test_minutes_come_from_the_name_the_durations_or_the_answer():
    content = listing(
        "Type,Duration", "Talk (25 min),", "Short,10", "Short,10", "Short,15", "Long,"
    )
    problem = answered(content, {"minutes:Long": "40"})
    assert [own.minutes for own in problem.formats] == [25, 10, 40]
    assert [paper.minutes for paper in problem.papers] == [0, 0, 0, 15, 0]


def test_a_cell_may_name_a_talk_and_a_poster():
    papers = read(listing("Type", "Poster + oral", "Poster")).problem.papers
    assert [paper.formats for paper in papers] == [("Oral", "Poster"), ("Poster",)]


def test_every_paper_may_get_a_talk_and_a_poster():
    problem = answered("title\nKelp", {"kind:": "both", "minutes:": "5"})
    assert shape(problem) == [("Talk", "talk", 5), ("Poster", "poster", 0)]
    assert problem.papers[0].formats == ("Talk", "Poster")


def test_the_organiser_chooses_the_column_or_none():
    content = listing("Type,Stream", "Oral,Red", "Poster,Blue")
    assert not answered(content, {"formats": ""}).formats
    chosen = answered(content, {"formats": "Stream", "kind:Blue": "poster"})
    assert shape(chosen) == [("Red", "talk", 0), ("Blue", "poster", 0)]


def test_the_events_own_formats_stay():
    known = Problem(formats=(Format("oral", minutes=12), Format("Keynote", minutes=60)))
    problem = answered(listing("Type", "Oral"), {}, known)
    assert (problem.formats, problem.papers[0].formats) == (known.formats, ("oral",))


def test_blocks_that_know_no_formats_keep_their_meaning():
    blocks = text("id,date,start,end,slots\nA,2027-04-13,9:00,10:00,3", "blocks.csv")
    assert not read(listing("Type", "Oral", "Poster"), blocks).problem.formats
