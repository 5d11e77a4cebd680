"""Columns are told by their values as well as their headers."""

from dataclasses import replace

import pytest

from scheduler_core.programme.problem import Paper, Person, Problem
from scheduler_core.programme.workbook import read_programme
from scheduler_core.tables.reading import read_tables
from scheduler_core.tables.table import Choices
from tests.scheduler_core.programme.imports.reading import errors, notes, read
from tests.scheduler_core.tables.files import text, xlsx

ROWS = "7,Kelp forests under ice,Uma Ray; Ivo Berg,Sea\n9,Counting moss by drone,Eva Toft,Land\n"


def core(document):
    return [(p.id, p.title, [a.name for a in p.authors]) for p in document.problem.papers]


EXPECTED = [
    ("7", "Kelp forests under ice", ["Uma Ray", "Ivo Berg"]),
    ("9", "Counting moss by drone", ["Eva Toft"]),
]


@pytest.mark.parametrize(
    "header",
    [
        "Nr.,Titel des Beitrags,Autorinnen,Thema",
        "Numéro,Titre de la communication,Auteurs,Thématique",
        "Codigo,TITULO DO TRABALHO,Autores,Eixo temático",
        "Numero,Titolo,Autori,Argomento",
        "Номер,Название доклада,Авторы,Секция",
        "编号,论文题目,作者,领域",
        "번호,논문 제목,저자,분야",
        "manuscriptNumber,title_plain,Authors with affiliation and country,Main Topic",
    ],
)
def test_headers_in_other_words(header):
    document = read(f"A list\n{header}\n{ROWS}")
    assert core(document) == EXPECTED
    assert document.problem.papers[0].topics == ("Sea",)


@pytest.mark.parametrize("header", ["", "id,Work,Who,Stream\n", "id,Topic,By,Stream\n"])
def test_values_alone_are_enough_and_are_said_to_be(header):
    document = read(header + ROWS)
    assert core(document) == EXPECTED
    assert any("by their values alone" in note for note in notes(document))


def test_a_persons_title_is_not_the_papers():
    document = read("Title,Name,Talk\nDr.,Uma Ray,Kelp under ice\nProf.,Eva Toft,Moss by drone")
    assert core(document)[1] == ("P002", "Moss by drone", ["Eva Toft"])


def test_an_id_that_names_several_titles_gives_way():
    document = read("pid,name,talk_id,title\na,Uma Ray,7,Kelp\nb,Ivo Berg,7,Kelp\na,Uma Ray,9,Moss")
    assert core(document) == [("7", "Kelp", ["Uma Ray", "Ivo Berg"]), ("9", "Moss", ["Uma Ray"])]


def test_a_header_that_its_values_contradict_is_dropped():
    (paper,) = read("title,Slots,Presenter\nKelp,morning,yes").problem.papers
    assert paper == Paper("P001", "Kelp", extra={"Slots": "morning", "Presenter": "yes"})


def test_the_organisers_choice_beats_a_guess():
    (table,) = read_tables([text(f"id,title,Who,Stream\n{ROWS}")])
    document = read_programme([replace(table, choices=Choices(columns={2: ""}))])
    assert not document.problem.papers[0].authors


def test_new_ids_do_not_replace_papers_that_the_event_numbered():
    known = Problem((Paper("P001", "Kelp"),))
    (paper,) = read_programme(read_tables([text("UID,title\nk1,Kelp")]), known=known).problem.papers
    assert (paper.id, paper.extra) == ("P001", {"UID": "k1"})


def test_text_that_is_no_table_is_refused():
    assert (
        "No column is headed" in errors("Dear all\nthe list will follow next week\nbest wishes")[0]
    )


def test_conftool():
    (paper,) = read(
        "paperID,contribution_type,authors,organisations,title,acceptance_status,acceptance,"
        "presenting_author,authors_formatted_1_name,authors_formatted_1_email\n"
        '101,Poster,"Ray, Uma (1); Berg, Ivo (2)","1: Fjord Lab; 2: Tarn College",Kelp,2,Accepted,'
        '"Berg, Ivo","Ray, Uma",uma@example.org\n102,Poster,"Toft, Eva",Tarn,Moss,-1,Rejected,,,'
    ).problem.papers
    uma = Person("Uma Ray", "Fjord Lab", "uma@example.org")
    assert paper.authors == (uma, Person("Ivo Berg", "Tarn College"))
    assert (paper.id, paper.speaker, paper.formats) == ("101", "Ivo Berg", ("Poster",))


def test_sessionize():
    talk = "81,Kelp,Cold.,Uma Ray,Talk,Loft,3 Mar 2027 02:00 PM,25"
    document = read(
        "Session Id,Title,Description,Owner,Session format,Room,Scheduled At,Scheduled Duration,"
        f"Speaker Id,FirstName,LastName\n{talk},a1,Uma,Ray\n{talk},b2,Ivo,Berg"
    )
    assert core(document) == [("81", "Kelp", ["Uma Ray", "Ivo Berg"])]
    assert [(block.start, block.end) for block in document.problem.blocks] == [(840, 865)]


def test_edas():
    document = read(
        "#,Title,Status,Track name,Authors with affiliation and country,Author 1,Author 1 email\n"
        '157001,Kelp,accepted,Sea,"Uma Ray and Ivo Berg (Fjord Lab, Norway)",Uma Ray,u@example.org'
    )
    assert core(document) == [("157001", "Kelp", ["Uma Ray", "Ivo Berg"])]
    assert document.problem.papers[0].authors[1].affiliation == "Fjord Lab, Norway"
    assert not document.findings


def test_miniconf():
    document = read("UID,title,authors,keywords,sessions\nB1x,Kelp,Uma Ray|Ivo Berg,ice|sea,S1|S3")
    assert core(document) == [("B1x", "Kelp", ["Uma Ray", "Ivo Berg"])]
    assert document.problem.papers[0].keywords == ("ice", "sea")


def test_a_few_odd_rows_are_set_aside_and_listed():
    document = read(
        "id,title,slots\n1,Kelp,two\n2,,1\n1,Moss,1\n4,Fern, and more,1\n5,,\n6,Reed,1\n6,Reed,1"
    )
    assert [paper.id for paper in document.problem.papers] == ["1", "1-2", "6"]
    assert document.problem.papers[0].extra == {"slots": "two"}
    assert {f.location.row for f in document.findings if f.location} == {None, 2, 3, 4, 5, 8}


def test_one_cause_gives_one_message():
    rows = "".join(f"T{n},{'many' if n < 7 else 1}\n" for n in range(20))
    (note,) = [note for note in notes(read(f"title,slots\n{rows}")) if "not a number" in note]
    assert note.endswith("Other rows like this: 3, 4, 5, 6, 7, 8.")


def test_a_working_copy_is_left_out():
    rows = [["id", "title"], [1, "Kelp"], [2, "Moss"]]
    document = read(xlsx(Draft=rows[:2], Final=rows))
    assert len(document.problem.papers) == 2
    assert "sheet “Draft”: This sheet repeats “Final”, and is left out." in notes(document)


@pytest.mark.parametrize(
    ("cells", "first"),
    [
        (["Ice, Maps", "Sand, Maps", "Ice, Law, Trade, and Ethics", "Sand"], ("Ice", "Maps")),
        (["Law, Trade, and Ethics", "Sand", "Law, Trade, and Ethics"], ("Law, Trade, and Ethics",)),
        (["Vision, 3D", "Vision, Video"] * 3, ("Vision, 3D",)),
    ],
)
def test_commas_separate_topics_only_where_the_parts_recur(cells, first):
    rows = "".join(f'T{n},"{cell}"\n' for n, cell in enumerate(cells))
    assert read(f"title,topics\n{rows}").problem.papers[0].topics == first


def test_as_many_topics_as_papers_is_doubted():
    rows = "".join(f"T{n},Subject {n}\n" for n in range(15))
    assert any("share a topic" in note for note in notes(read(f"title,topic\n{rows}")))


def test_unused_times_rooms_and_people_are_named():
    document = read(
        "title,authors,Host,Where,Submitted,Contact\n"
        "Kelp,Uma Ray,Ada Lind,Room 4,2026-11-02 10:13,Uma Ray"
    )
    assert any(note.endswith("only kept as text: “Host”, “Where”.") for note in notes(document))


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Zoé Müller", "utf-8"), ("Réka Kovács", "mac_roman"), ("Šárka Œil", "cp1252")],
)
def test_letters_that_were_garbled_before_the_upload_are_restored(name, encoding):
    document = read(f"title,authors\nKelp—a study,{name.encode(encoding).decode('cp1252')}")
    assert core(document) == [("P001", "Kelp—a study", [name])]
    assert any("garbled" in note for note in notes(document)) == (encoding != "cp1252")
