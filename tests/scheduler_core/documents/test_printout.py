from scheduler_core.documents.printout import Cell, Grid, Page, write_printout
from scheduler_core.messages import Message
from tests.scheduler_core.documents.reading import AWKWARD, pdf_fonts, pdf_pages


def test_markup_stays_text():
    rows = [[text] for text in [*AWKWARD, "bell\x07less"]]
    pdf = write_printout("#title", [Page("= Heading", [Grid([1], [], rows)])])
    assert pdf_pages(pdf) == [" ".join(["= Heading", *AWKWARD, "bellless", "#title 1"])]


def test_japanese_and_accents_use_the_shipped_fonts():
    pdf = write_printout("T", [Page("髙橋の講演", lead="Łukasz Dvořák")])
    assert pdf_pages(pdf) == ["髙橋の講演 Łukasz Dvořák T 1"]
    assert pdf_fonts(pdf) == {"NotoSansCJKjp", "SourceSansPro"}


def test_the_header_is_repeated_and_each_page_starts_a_sheet():
    rows = [[Cell("wide", "note", "#dbe9f7", columns=2)], *[["a", "b"]] * 60]
    grid = Grid([0, 1], [Message("row %(number)s", number=1), "Who"], rows)
    pages = pdf_pages(write_printout("T", [Page("One", [grid]), Page("Two", [Grid([1], [], [])])]))
    assert [page[:13] for page in pages] == ["One row 1 Who", "row 1 Who a b", "Two T 3"]
