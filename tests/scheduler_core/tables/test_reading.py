import contextlib
import random

import pytest

from scheduler_core.findings import InputError
from scheduler_core.tables.reading import read_tables
from scheduler_core.tables.table import File
from tests.scheduler_core.tables import files
from tests.scheduler_core.tables.files import text

ROWS = [["id", "title"], ["007", "NA"]]


def rows(file):
    [table] = read_tables([file])
    return table.rows


def refusal(*sent):
    with pytest.raises(InputError) as caught:
        read_tables(sent)
    return str(caught.value)


@pytest.mark.parametrize(
    ("encoding", "title"),
    [
        *(
            (e, "ソフト表の能力")
            for e in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")
        ),
        *(
            (e, t)
            for e in ("cp932", "euc_jp", "iso2022_jp")
            for t in ("ソフト表の能力", "東大", "AIとは")
        ),
        ("cp932", "髙橋①の研究"),
        *(("cp1252", t) for t in ("Jürgen Größe", "“Café” – naïve", "Émile", "Göödel’s")),
    ],
)
def test_encodings(encoding, title):
    assert rows(text(f"id,title\n1,{title}\n", encoding=encoding))[1] == ["1", title]


@pytest.mark.parametrize(
    ("encoding", "cell"),
    [
        ("cp1250", "Antonín Dvořák"),
        ("cp1250", "Bożena Kołodziej"),
        ("cp1251", "Обучение без учителя"),
        ("mac_roman", "Zoë Lefèvre and Søren Bäck"),
        ("gbk", "基于深度学习的图像分割"),
        ("gbk", "周丽; 孙志强"),
        ("big5", "語音識別的研究"),
        ("cp949", "한국어 문장 생성"),
        ("euc_jp", "斎藤健; 高橋恵子"),
    ],
)
def test_the_likeliest_writing_tells_the_encoding(encoding, cell):
    [table] = read_tables([text(f"id,title\n1,{cell}\n", encoding=encoding)])
    assert table.rows[1] == ["1", cell]
    assert "was read as" in str(table.findings[0])


def test_encodings_that_tie_are_shown_and_can_be_chosen():
    file = text("title\nEwa Zięba\n", encoding="cp1250")
    [table] = read_tables([file])
    assert table.rivals == (("cp1252", "Ziêba"), ("cp1250", "Zięba"))
    assert table.findings[0].severity == "warning"
    assert read_tables([file], {file.name: "cp1250"})[0].rows[1] == ["Ewa Zięba"]
    tables = read_tables([file, text("title\nZoë", "b.csv")], otherwise="cp1250")
    assert [table.rows[1] for table in tables] == [["Ewa Zięba"], ["Zoë"]]
    with pytest.raises(InputError, match="“rot13” is not an encoding"):
        read_tables([file], otherwise="rot13")


@pytest.mark.parametrize(
    "content",
    [
        "id,title\n007,NA",
        "id;title\r\n007;NA\r\n",
        "id\ttitle\r007\tNA\r",
        "sep=;\nid;title\n007;NA\n",
        'id, title\n007, "NA"\n',
        "id,title,,\n007,N\x07A\u200b ,,\n" + ",,,\n" * 5000,
    ],
)
def test_separators_and_padding(content):
    assert rows(text(content)) == ROWS


def test_semicolons_inside_cells_do_not_outvote_the_commas():
    assert rows(text("title,authors\nA,B; C; D\nE,F; G; H\n"))[1] == ["A", "B; C; D"]


def test_quotation_marks():
    assert rows(text('a,b\n"x\r\ny","say ""hi"""\n'))[1] == ["x\ny", 'say "hi"']
    assert rows(text('a,b\n"Deep" nets,"1,2"\n'))[1] == ['"Deep" nets', "1,2"]
    assert refusal(text('a,b\n1,x\n2,"open\n3,y\n')) == (
        "sheet “papers”, row 3: A quotation mark opens here and is never closed."
    )


def test_containers_are_told_by_content():
    cell = '<Cell><Data ss:Type="String">{}</Data></Cell>'
    for file in (
        files.xlsx(papers=ROWS),
        files.ods(files.ods_row(*ROWS[0]) + files.ods_row(*ROWS[1]) + files.ods_row(repeat=10**6)),
        files.xml2003("".join(f"<Row>{''.join(map(cell.format, row))}</Row>" for row in ROWS)),
        files.packed(files.xlsx(papers=ROWS), text("x", "__MACOSX/._book.xlsx")),
    ):
        assert rows(File("misnamed.csv", file.content)) == ROWS


def test_xml2003_skips_rows_and_columns_by_index():
    file = files.xml2003(
        '<Row ss:Index="2"><Cell ss:Index="2" ss:MergeAcross="1"><Data ss:Type="Number">4</Data>'
        '</Cell><Cell><Data ss:Type="String">x</Data></Cell></Row>'
    )
    assert rows(file) == [[None] * 4, [None, 4.0, None, "x"]]


def test_merged_cells_repeat_downwards():
    file = files.xlsx(papers=[["Hall", "a"], [None, "b"]], merge=["A1:A2"])
    assert rows(file) == [["Hall", "a"], ["Hall", "b"]]


def test_formulas_give_their_cached_value_or_are_marked():
    file = files.xlsx(papers=[["x", "=1+1"]])
    assert read_tables([file])[0].broken == {(0, 1)}
    [table] = read_tables([files.rewritten(file, b"</f><v />", b"</f><v>2</v>")])
    assert (table.rows, table.broken) == ([["x", 2.0]], frozenset())


def test_equal_sheet_names_are_told_apart():
    one = files.xlsx(Sheet=ROWS)
    tables = read_tables([one, File("other.xlsx", one.content)])
    assert [table.name for table in tables] == ["book.xlsx - Sheet", "other.xlsx - Sheet"]


def test_every_unreadable_file_is_named():
    assert refusal(
        File("a.pdf", b"%PDF-1.7"),
        File("b.xlsx", files.xlsx(papers=ROWS).content[:900]),
        File("c.csv", b""),
        File("d.csv", "題目\n日本語の題目\n".encode() + b"\xff"),
        files.xml2003("&big;", '<!DOCTYPE x [<!ENTITY big "boom">]>'),
    ).splitlines() == [
        "“a.pdf” is not a spreadsheet. Use xlsx, xls, ods, CSV, or a zip of them.",
        "“b.xlsx” is damaged or incomplete. Export or save it again.",
        "“c.csv” is empty.",
        "Line 3 of “d.csv” is not valid UTF-8. The file may mix encodings; save it again as "
        "“CSV UTF-8”.",
        "“export.xls” defines XML entities, which are refused.",
    ]


def test_damaged_files_never_crash():
    chance = random.Random(5)
    samples = [files.xlsx(papers=ROWS), files.packed(text("a,b\n1,2")), text('a;b\n"1";é\n' * 9)]
    samples += [files.ods(files.ods_row("a")), files.xml2003("<Row><Cell ss:Index='3'/></Row>")]
    refused = 0
    for sample in samples * 60:
        content = bytearray(sample.content)
        for _ in range(3):
            content[chance.randrange(len(content))] = chance.randrange(256)
        refused += 1
        with contextlib.suppress(InputError):
            read_tables([File("x", bytes(content))])
            refused -= 1
    assert 0 < refused < 300


def test_a_code_fence_is_no_row():
    assert rows(text("```csv\nid,title\n007,NA\n```\n"))[1:] == ROWS
