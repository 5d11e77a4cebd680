"""Whole columns of names, as other systems and committees write them."""

import csv
import io
import itertools
from dataclasses import replace

import pytest

from scheduler_core.findings import InputError
from scheduler_core.programme.problem import Paper, Person, Problem
from scheduler_core.programme.workbook import write_programme
from scheduler_core.tables.table import File
from tests.scheduler_core.tables.files import text

from .reading import notes, read


def sheet(*rows):
    out = io.StringIO()
    csv.writer(out).writerows(rows)
    return out.getvalue()


def column(*cells):
    return read(sheet(("title", "authors"), *((f"Talk {n}", c) for n, c in enumerate(cells))))


def people(document):
    return [
        "|".join(f"{a.name}@{a.affiliation}".rstrip("@") for a in paper.authors)
        for paper in document.problem.papers
    ]


@pytest.mark.parametrize(
    "cells",
    [
        {"Ann Lee and Bo Li.": "Ann Lee|Bo Li", "Cy Fox Jr.": "Cy Fox Jr.", "Di Wu.": "Di Wu"},
        {"Lee, Ann; Chen, Bo.": "Ann Lee|Bo Chen", "Fox, Cy T.": "Cy T. Fox"},
        {"Ann Lee|Bo Chen": "Ann Lee|Bo Chen", "山田太郎｜佐藤花子": "山田太郎|佐藤花子"},
        {"Lee, Ann | Chen, Bo": "Ann Lee|Bo Chen"},
        {"Lee, Ann (MIT); Chen, Bo (ETH)": "Ann Lee@MIT|Bo Chen@ETH"},
        {"Lee, Anqi (Ann); Chen, Bo*": "Anqi (Ann) Lee|Bo Chen"},
        {"山田, 太郎; 佐藤, 花子": "山田 太郎|佐藤 花子"},
        {"王偉, 李明": "王偉|李明"},
        {
            "Ann Lee – Blue Sky; Bo Chen, Di Wu – ETH": "Ann Lee@Blue Sky|Bo Chen@ETH|Di Wu@ETH",
            "Cy Fox - UC, Davis, Jo Ma-Li - MIT": "Cy Fox@UC, Davis|Jo Ma-Li@MIT",
        },
        {"Ann Lee: Oslo University": "Ann Lee@Oslo University", "Bo Chen: ETH": "Bo Chen@ETH"},
        {"Ann Lee / MIT": "Ann Lee@MIT", "Bo Chen / Blue Sky": "Bo Chen@Blue Sky"},
        {"Ann Lee / Bo Chen": "Ann Lee|Bo Chen"},
        {
            "Ann Lee, Bo Chen": "Ann Lee|Bo Chen",
            "de Wit, Eva": "Eva de Wit",
            "Al Ek, Di Wu": "Al Ek|Di Wu",
        },
        {"Garcia Ruiz, Ana Sol": "Ana Sol Garcia Ruiz", "Lee, Ann": "Ann Lee", "Ek, Al": "Al Ek"},
        {"Ann Lee, Bo Chen": "Ann Lee|Bo Chen", "Ek, Al": "Al Ek"},
        {
            "Eva Kok - de Wit (TU Delft); Bo Chen (ETH)": "Eva Kok - de Wit@TU Delft|Bo Chen@ETH",
            "Ann Lee, Di Wu": "Ann Lee|Di Wu",
        },
        {"Ann Lee, Ed Schooler": "Ann Lee|Ed Schooler"},
        {"◇山田 太郎, ○◊佐藤 花子 (北大)": "山田 太郎@北大|佐藤 花子@北大"},
        {"Ann Lee, Yu (Joy)\nMa, Bo\nChen": "Ann Lee|Yu (Joy) Ma|Bo Chen"},
        {"Ann Lee, Bo Chen\nCy Fox": "Ann Lee|Bo Chen|Cy Fox"},
        {"Zo&euml; Ek (A&amp;M); Bo Chen": "Zoë Ek@A&M|Bo Chen"},
        {r"J{\"o}rg Ek \and Jos\'e Paz": "Jörg Ek|José Paz"},
        {"Ann Lee (MIT); Bo Chen; ann lee": "Ann Lee@MIT|Bo Chen"},
        {"Wei Li (MIT); Wei Li (ETH)": "Wei Li@MIT|Wei Li@ETH"},
    ],
    ids=lambda cells: ascii(next(iter(cells))),
)
def test_a_column_is_read_by_its_most_plausible_grammar(cells):
    assert people(column(*cells)) == list(cells.values())


def test_numbers_in_brackets_point_at_organisations():
    row = ("Moss", "Lee, Ann (2,1); Chen, Bo (2)", "1: MIT, USA; 2: ETH, Switzerland")
    document = read(sheet(("title", "authors", "organisations"), row))
    assert people(document) == ["Ann Lee@ETH, Switzerland, MIT, USA|Bo Chen@ETH, Switzerland"]


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("surname,first name,co1-last,co1-first,co1-affiliation", "Lee,Ann,Chen,Bo,ETH"),
        ("Author 1,Author 2,Author 2 Affiliation,Author 3", "Ann Lee,Bo Chen,ETH,"),
        ("speaker,共著者1氏名,共著者1所属", "Ann Lee,Bo Chen,ETH"),
    ],
)
def test_co_authors_in_numbered_columns(headers, cells):
    document = read(f"title,keyword,keyword,Keyword 3,{headers}\nMoss,a,b,c,{cells}")
    assert people(document) == ["Ann Lee|Bo Chen@ETH"]
    assert document.problem.papers[0].keywords == ("a", "b", "c")
    assert [f for f in document.findings if f.severity == "warning"] == []


def test_odd_names_give_one_warning():
    document = column("Ann Lee7, Bo Chen", "Cy Fox, Di Wu", "Ed Ray, Al Ek, Oslo University")
    (warning,) = (str(f) for f in document.findings if f.severity == "warning")
    assert "row 2" in warning
    assert "“Ann Lee7”, “Oslo University”" in warning


def test_a_large_file_in_which_nobody_recurs_is_doubted():
    names = [f"Ann L{''.join(own)}" for own in itertools.product("aeiourst", repeat=3)]
    cells = ["; ".join(names[n : n + 4]) for n in range(0, 400, 4)]
    assert any("None of these 400 authors" in note for note in notes(column(*cells)))
    assert not any("None of these" in note for note in notes(column(*cells, names[0])))


def test_a_sheet_without_authors_is_named():
    document = read(
        text("id,title,authors\n1,Moss,Ann Lee", "a.csv"), text("id,title\n2,Fern", "b.csv")
    )
    assert "sheet “b”: This sheet names no authors, so its clashes cannot be found." in notes(
        document
    )


def test_a_bracket_with_no_name_does_not_stop_the_file():
    document = column("Ann Lee (MIT); (ETH)")
    assert people(document) == ["Ann Lee@MIT"]
    assert any("“ETH” stands with no name" in note for note in notes(document))


def test_an_untitled_talk_is_no_co_author():
    rows = "surname,first name,title,abstract\nLee,Ann,Moss,On moss\nChen,Bo,,\nFox,Cy,,On ferns"
    try:
        document = read(rows)
        assert people(document) == ["Ann Lee|Bo Chen"]
        told = "\n".join(notes(document))
    except InputError as error:
        told = str(error)
    assert "4" in told
    assert "no title" in told


def test_titles_become_plain_text_but_our_own_workbook_stays_as_it_is():
    title = r"$\beta$ &amp; R&D for $5"
    (paper,) = read(sheet(("id", "title"), ("1", title))).problem.papers
    assert paper.title == "β & R&D for $5"
    odd = Person("Ann Lee."), Person("Ann Lee."), Person("Bo - ETH", "A&amp;M"), Person("Cy", "1")
    ours = Problem(papers=(replace(paper, title=title, authors=odd), Paper("2", "Moss")))
    assert read(File("ours.xlsx", write_programme(ours))).problem.papers == ours.papers
