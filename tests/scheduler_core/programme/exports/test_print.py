import io
import re
import subprocess
from dataclasses import replace
from shutil import which

import docx
import pytest
from pypdf import PdfReader

from confweb.cli import main
from scheduler_core import InputError, save
from scheduler_core.programme.exports.overview import day_grids
from scheduler_core.programme.planner import PLANNER
from scheduler_core.programme.problem import Room
from scheduler_core.programme.problem.plan import Plan, Session
from tests.scheduler_core.documents.reading import AWKWARD, pdf_pages
from tests.scheduler_core.programme.exports.whole import DAY, LINK, PLAN, PROBLEM, agenda, document

TITLE = " ".join([*AWKWARD[:3], AWKWARD[4], r"\input{/x} } ^^5c 5% ~"])


def export(name, **changes):
    return PLANNER.export(document(**changes), name)


def titled(title):
    return (replace(PROBLEM.papers[0], title=title), *PROBLEM.papers[1:])


def test_the_overview_spans_each_rhythms_sessions():
    [grid] = day_grids(agenda(), DAY)
    assert grid.header == ["", "Room B", "Room A", "Foyer"]
    assert [[(cell.note or cell.text, cell.rows) for cell in row] for row in grid.rows[2:5]] == [
        [("09:00", 1), ("1A1 · 09:00–10:00", 2), ("", 1), ("", 1)],
        [("09:30", 1), ("1B2 · 09:30–10:30", 1), ("", 1)],
        [("10:30–11:00", 1), ("Break", 1)],
    ]


def test_the_booklet_shows_a_whole_conference_on_the_chosen_paper():
    data = export(".pdf", settings={"paper_size": "B5", "speaker_mark": True})
    day = pdf_pages(data)[2].replace("○ ", "○")
    assert "08:00–09:00 · Keynote · Ferns Eve Ito (Kyoto) On spores." in day
    assert "09:00 1A1-1 Long Title 1 ○Ada Lin ★ Best · Also Poster 1D3-2" in day
    assert "12:00–13:20 · Lunch break" in day
    assert "Board 2 · Also Long 1A1-1" in day
    sheet = PdfReader(io.BytesIO(data)).pages[2].mediabox
    assert [round(side / 72 * 25.4) for side in (sheet.width, sheet.height)] == [182, 257]


def test_an_abstract_is_printed_once():
    text = " ".join(pdf_pages(export("abstracts.pdf", papers=titled(TITLE))))
    assert (text.count("Moss."), text.count(LINK)) == (1, 2)
    assert TITLE in text


def test_board_labels_come_two_to_a_sheet():
    [sheet] = pdf_pages(export("boards.pdf", papers=titled(TITLE)))
    assert re.fullmatch(
        rf"1 ?1D3-1 .* Title 5 Author5 2 ?1D3-2 .* {re.escape(TITLE)} Ada Lin ★ Best", sheet
    )
    with pytest.raises(InputError, match="No poster is placed"):
        export("boards.pdf", plan=Plan(PLAN.sessions[:1]))


def test_a_long_room_name_shrinks_on_its_sign():
    def size_of(room):
        rooms, plan = (Room(room),), Plan((Session("1D", room, ("5",)),))
        data, sizes = export("signs.pdf", rooms=rooms, plan=plan, fixed_items=()), {}
        page = PdfReader(io.BytesIO(data)).pages[0]
        page.extract_text(
            visitor_text=lambda text, *state: sizes.setdefault(text.strip(), state[-1])
        )
        return sizes[room]

    assert size_of("Oak") == 38
    assert size_of("Donaudampfschiffahrtsgesellschaftssaal") < 30


def test_a_title_that_starts_in_hebrew_runs_right_to_left():
    data = export("boards.pdf", papers=titled("שלום Moss עולם Fern"))
    left = {}

    def note(text, transform, place, *font):
        left.update(dict.fromkeys(re.findall("Moss|Fern", text), transform[4] + place[4]))

    PdfReader(io.BytesIO(data)).pages[0].extract_text(visitor_text=note)
    assert left["Fern"] < left["Moss"]


def test_characters_that_no_font_has_are_reported(tmp_path, capsys):
    # Cypro-Minoan is too new and too rare for a system to have a font for it.
    save(document(papers=titled("Ελληνικά 한글 \U00012f90")), source := tmp_path / "result.xlsx")
    assert main(["convert", str(source), "--out", str(tmp_path / "a.pdf")]) == 0
    assert "characters (Cypro-Minoan), so the PDF shows boxes in: 1." in capsys.readouterr().err
    assert PLANNER.export_findings(PROBLEM, "a.pdf") == []


def test_word_has_styles_and_no_direct_formatting():
    word = docx.Document(io.BytesIO(export("abstracts.docx", papers=titled(TITLE))))
    lines = [(own.style.name, own.text) for own in word.paragraphs]
    first = lines.index(("Talk Title", f"09:00\t1A1-1\t{TITLE}"))
    assert lines[first + 1 : first + 5] == [
        ("Talk Authors", "Ada Lin"),
        ("Talk Note", "Long · Also Poster 1D3-2 · Best"),
        ("Talk Abstract", "Moss."),
        ("Talk Note", LINK),
    ]
    assert word.paragraphs[first + 1].runs[0].style.name == "Speaker Name"
    assert word.paragraphs[first + 4].hyperlinks[0].url == LINK
    assert word.styles["Day Heading"].base_style.name == "Heading 1"
    assert word.element.body.xpath(".//w:rPr/*[not(self::w:rStyle)]") == []
    assert ("Break Line", "12:00–13:20\tLunch break") in lines
    assert "Moss." not in [
        own.text for own in docx.Document(io.BytesIO(export(".docx"))).paragraphs
    ]


def test_latex_holds_text_only_as_escaped_arguments():
    source = export(".tex", papers=titled(TITLE)).decode()
    assert (
        r'\TalkTitle{09:00}{1A1-1}{=SUM(1,2) <b>\& \#set text(red) a;b,"c" '
        r"\textbackslash{}input\{/x\} \} \textasciicircum{}\textasciicircum{}5c 5\% "
        r"\textasciitilde{}}"
    ) in source
    assert r"\TalkAuthors{\SpeakerName{Ada Lin}}" in source
    assert "luatexja" not in source
    assert "luatexja" in export(".tex", papers=titled("苔の研究")).decode()


@pytest.mark.processes
@pytest.mark.skipif(not which("lualatex"), reason="needs LuaLaTeX")
def test_latex_compiles_and_prints_what_was_typed(tmp_path):
    (tmp_path / "a.tex").write_bytes(export("abstracts.tex", papers=titled(TITLE)))
    subprocess.run(["lualatex", "-interaction=batchmode", "a.tex"], cwd=tmp_path, check=True)
    page = PdfReader(tmp_path / "a.pdf").pages[0]
    assert TITLE.replace(" ", "") in "".join(page.extract_text().split())
    assert LINK in [own.get_object()["/A"]["/URI"] for own in page["/Annots"]]
