from pathlib import Path

import pytest

from scheduler_core.programme.exports.listing import write_listing
from scheduler_core.programme.problem import Paper, Person, Problem
from scheduler_core.tables import limits
from scheduler_core.tables.table import File
from tests.scheduler_core.programme.imports.reading import errors, notes, read
from tests.scheduler_core.tables.files import packed, text, xlsx

SAMPLES = Path(__file__).parents[5] / "shared/data/exports"


def test_cmt_with_a_sheet_for_each_track():
    header = (
        "Paper ID,Paper Title,Authors,Author Names,Author Emails,Track Name,Primary Subject Area,"
    )
    columns = (header + "Secondary Subject Areas,Status").split(",")
    first = [4, "Caches", "Ann Lee (MIT); Bo Chen (ETH)*", "Lee, Ann; Chen, Bo*"]
    first += ["a@example.org; b@example.org*", "Main", "Systems", "Theory; Data", "Accept (Oral)"]
    second = [9, "Trees", "Cy Fox (UCL)*", "Fox, Cy*", "c@example.org*", "Demo", "Data", None]
    main = [["Main"], [], columns, first, [5, *first[1:-1], "Desk Reject"]]
    one, two = read(xlsx(Main=main, Demo=[columns, [*second, "Poster"]])).problem.papers
    assert (one.id, one.speaker, one.topics, two.id) == (
        "4",
        "",
        ("Systems", "Theory", "Data"),
        "9",
    )
    assert one.authors == (
        Person("Ann Lee", "MIT", "a@example.org"),
        Person("Bo Chen", "ETH", "b@example.org"),
    )


def test_the_starred_subject_area_comes_first():
    assert read("Title,Subject Areas\nA,Data; Theory*").problem.papers[0].topics == (
        "Theory",
        "Data",
    )


def test_easychair_says_what_was_left_out():
    document = read(
        packed(
            text(
                "#,title,authors,keywords,decision,deleted?\n"
                '1,Caches,Ann Lee and Bo Chen,"a\nb",ACCEPT,no\n'
                "2,Trees,Cy Fox,,reject,no\n3,Gone,Cy Fox,,ACCEPT,yes\n4,Open,Cy Fox,,,no\n",
                "submission.csv",
            ),
            text(
                "submission #,first name,last name,email,affiliation,person #\n"
                "1,Ann,Lee,a@example.org,MIT,7\n1,太郎,山田,,東大,8\n2,Cy,Fox,,,9\n",
                "author.csv",
            ),
            text('submission #,topic\n1,"Law, Justice"\n1,Data\n2,Data\n', "submission_topic.csv"),
        )
    )
    [paper] = document.problem.papers
    assert paper.authors == (Person("Ann Lee", "MIT", "a@example.org"), Person("山田 太郎", "東大"))
    assert (paper.topics, paper.keywords) == (("Law, Justice", "Data"), ("a", "b"))
    assert notes(document) == [
        "sheet “submission”, column “decision”: Rows left out: 2 (reject: 1, empty: 1).",
        "sheet “submission”, column “deleted?”: Rows left out: 1 (yes: 1).",
    ]


@pytest.mark.parametrize("names", ["given_name,family_name", "first,last"])
@pytest.mark.parametrize("file", ["conf27-authors.csv", "authors.csv"])
def test_hotcrp(names, file):
    content = (
        f"paper,title,{names},email,affiliation,iscontact\n"
        '3,Caches,Ann,Lee,a@example.org,"UC, Davis",yes\n3,Caches,Bo,Chen,b@example.org,ETH,no\n'
        "3,Caches,Sam,Clerk,s@example.org,,nonauthor\n8,Trees,Cy,Fox,c@example.org,UCL,yes\n"
    )
    one, two = read(text(content, file)).problem.papers
    assert one.authors == (
        Person("Ann Lee", "UC, Davis", "a@example.org"),
        Person("Bo Chen", "ETH", "b@example.org"),
    )
    assert (two.id, two.title, two.authors) == (
        "8",
        "Trees",
        (Person("Cy Fox", "UCL", "c@example.org"),),
    )


def test_pretalx():
    one, two = read(
        "ID,Proposal title,Proposal state,Track,Duration,Speaker names\n"
        'QX7K3A,Caches,confirmed,Web,30,"Ann Lee\nBo Chen"\n'
        'B9ZZ1C,Trees,accepted,Data,60,"Cy Fox, Di Wu"\n'
        "C1,No,canceled,Web,30,Ed Ray\nC2,Not yet,submitted,Web,30,Ed Ray\n"
    ).problem.papers
    assert (one.id, one.topics, one.slots, two.slots) == ("QX7K3A", ("Web",), 1, 2)
    assert [a.name for a in one.authors + two.authors] == ["Ann Lee", "Bo Chen", "Cy Fox", "Di Wu"]


def test_openreview_warns_that_there_are_no_authors():
    document = read(
        "number,forum,title,abstract,decision\n"
        "12,aB3,Caches,Text.,Accept (Poster)\n13,cD4,Trees,More.,Reject\n"
    )
    [paper] = document.problem.papers
    assert (paper.id, paper.abstract, paper.extra["forum"]) == ("12", "Text.", "aB3")
    assert "The file names no authors, so clashes between people cannot be found." in notes(
        document
    )


def test_a_japanese_sheet_with_titles_remarks_and_numbered_affiliations():
    content = (
        "第9回大会 講演一覧\n\n講演番号,題　目,著者,所属,分野（必須）,備考\n"
        "１,局所探索,山田太郎1、○佐藤花子2,1東大、2京大,最適化,遅刻\n\n合計 1件,,,,,\n"
    )
    [paper] = read(text(content, encoding="cp932")).problem.papers
    assert paper.authors == (Person("山田太郎", "東大"), Person("佐藤花子", "京大"))
    assert (paper.id, paper.speaker, paper.topics) == ("1", "佐藤花子", ("最適化",))
    assert paper.extra == {"備考": "遅刻"}


def test_one_row_for_each_author():
    papers = read(
        "No.,Title,Author,Institution\n1,A,Ann Lee,MIT\n,,Bo Chen,ETH\n2,B,Cy Fox,UCL"
    ).problem.papers
    assert [p.authors for p in papers] == [
        (Person("Ann Lee", "MIT"), Person("Bo Chen", "ETH")),
        (Person("Cy Fox", "UCL"),),
    ]


@pytest.mark.parametrize(
    ("cell", "homes"),
    [
        ("MIT; ETH", ["MIT", "ETH"]),
        ("MIT, Kyoto University", ["MIT", "Kyoto University"]),
        ("Goldsmiths, University of London", ["Goldsmiths, University of London"] * 2),
    ],
)
def test_affiliations_in_their_own_column(cell, homes):
    [paper] = read(f'title,authors,affiliations\nA,Ann Lee; Bo Chen,"{cell}"').problem.papers
    assert [author.affiliation for author in paper.authors] == homes


def test_a_date_without_a_room_is_only_kept():
    assert read("title,Date\nA,01/02/2027").problem.papers[0].extra == {"Date": "01/02/2027"}


def test_topics_get_one_spelling():
    papers = read("title,topic\nA,Data\nB,Data\nC,ＤＡＴＡ").problem.papers
    assert {paper.topics for paper in papers} == {("Data",)}


def test_all_problems_come_at_once():
    papers = text("id,title,slots\n1,A,two\n2,,1\n1,C,1\n4,D, and more,1\n")
    found = errors(papers, text("name\nHall", "rooms.csv"))
    assert found == [
        "sheet “papers”, row 2, column “slots”: “two” is not a number.",
        "sheet “papers”, row 3, column “title”: This paper has no title.",
        "sheet “papers”, row 4, column “id”: “1” is used twice; "
        "it is also in sheet “papers”, row 2.",
        "sheet “papers”, row 5: This row has more cells than the header. Put quotation marks "
        "around text that contains the separator.",
        "sheet “papers”, row 5, column “slots”: “and more” is not a number.",
    ]


def test_too_many_papers(monkeypatch):
    monkeypatch.setattr(limits, "RECORDS", 2)
    assert errors("title\nA\nB\nC") == ["sheet “export”: This sheet has 3 entries; the limit is 2."]
    assert errors("title\nA\nB", "title\nC") == ["There are 3 papers; the limit is 2."]


def test_a_cell_that_could_not_be_downloaded_again():
    [error] = errors("title\n" + "a" * 40_000)
    assert error.endswith("This cell is longer than the limit of 32767 characters.")


def test_a_list_of_papers_under_another_sheets_name():
    assert read(text("Proposal title\nA", "sessions.csv")).problem.papers[0].title == "A"


@pytest.mark.skipif(not SAMPLES.exists(), reason="the sample exports are absent")
@pytest.mark.parametrize(
    ("pattern", "papers", "authors"),
    [
        ("cmt-kdd2013.xls", 125, 458),
        ("cmt-ismir2025.csv", 99, 413),
        ("easychair/*", 180, None),
        ("ijcai2016-raw.csv", 683, 2196),
        ("miru2024-raw.csv", 671, 2388),
    ],
)
def test_real_exports(pattern, papers, authors):
    found = read(*(File(p.name, p.read_bytes()) for p in SAMPLES.glob(pattern))).problem.papers
    assert len(found) == papers
    assert authors in (None, sum(len(paper.authors) for paper in found))


@pytest.mark.parametrize(
    "marks", ["Y,N", "1,0", "はい,いいえ", "○,✕", "Y,N,,-,withdrawn", "1,0,maybe"]
)
def test_decisions_written_as_yes_and_no(marks):
    rows = "".join(f"T{n},{mark}\n" for n, mark in enumerate(marks.split(",")))
    assert [paper.title for paper in read(f"title,Accepted\n{rows}").problem.papers] == ["T0"]


@pytest.mark.parametrize("others", ["B,S", "B,F\nC,reject", "B,F\nC,"])
def test_f_for_a_full_paper_is_not_a_refusal(others):
    assert [p.title for p in read(f"title,decision\nA,F\n{others}").problem.papers] == ["A", "B"]


def test_authors_of_one_paper_may_have_different_locations():
    rows = "id,title,first name,last name,location\n1,A,Ann,Lee,Tokyo\n1,A,Bo,Chen,Paris"
    assert [len(paper.authors) for paper in read(rows).problem.papers] == [2]


def test_a_kept_column_stays_text_through_our_own_csv():
    papers = (Paper("1", "A", extra={"Decision": "reject", "room": "mine"}), Paper("2", "B"))
    listing = write_listing(Problem(papers), None).decode("utf-8-sig")
    assert [paper.extra for paper in read(listing).problem.papers] == [papers[0].extra, {}]


@pytest.mark.parametrize("column", ["authors", "last name", "authors,iscontact"])
@pytest.mark.parametrize("place", ["10:00,Hall", "09:00,Attic"])
def test_one_title_at_two_places_is_two_papers(column, place):
    flag = ",yes" * column.count(",")
    document = read(
        f"title,{column},date,start,room\n"
        f"TBA,Lee{flag},2027-04-05,09:00,Hall\nTBA,Chen{flag},2027-04-05,{place}\n"
    )
    assert [p.authors for p in document.problem.papers] == [(Person("Lee"),), (Person("Chen"),)]


@pytest.mark.parametrize(
    ("content", "extra"),
    [
        ("Title,Authors,Contact\nA,Ann Lee,Bo Chen", {"Contact": "Bo Chen"}),
        (
            "Title,Authors,First name,Last name\nA,Ann Lee,Bo,Chen",
            {"First name": "Bo", "Last name": "Chen"},
        ),
        ("Title,Authors,Affiliation\nA,,MIT", {"Affiliation": "MIT"}),
    ],
)
def test_columns_that_describe_no_author_are_kept(content, extra):
    assert read(content).problem.papers[0].extra == extra


@pytest.mark.parametrize("cells", ["山田太郎,東大", "山田太郎（東大）,"])
def test_a_speaker_with_no_coauthors_keeps_the_affiliation(cells):
    [paper] = read(f"題目,講演者,所属,連名者\nA,{cells},").problem.papers
    assert paper.authors == (Person("山田太郎", "東大"),)


@pytest.mark.parametrize(
    "cell", ["Stanford University, USA", "UCL, U.K.", "Université Laval, Québec", "東京大学、日本"]
)
def test_a_place_is_not_the_second_authors_affiliation(cell):
    [paper] = read(f'title,authors,affiliation\nA,Ann Lee; Bo Chen,"{cell}"').problem.papers
    assert [author.affiliation for author in paper.authors] == [cell, cell]


@pytest.mark.parametrize(
    ("names", "cell", "homes"),
    [
        ("Ann Lee¹, Bo Chen¹, Cy Fox²", "¹MIT, ²ETH", ["MIT", "MIT", "ETH"]),
        ("Ann Lee¹,², Bo Chen²", "¹MIT ²ETH", ["MIT, ETH", "ETH"]),
        ("Ann Lee1,2, Bo Chen2", "1 MIT, 2 ETH", ["MIT, ETH", "ETH"]),
        ("Ann Lee1, 2; Bo Chen2", "1 MIT, USA; 2 ETH", ["MIT, USA, ETH", "ETH"]),
    ],
)
def test_numbered_affiliations(names, cell, homes):
    [paper] = read(f'title,authors,affiliation\nA,"{names}","{cell}"').problem.papers
    assert paper.authors == tuple(map(Person, ["Ann Lee", "Bo Chen", "Cy Fox"], homes))


def test_a_number_without_its_affiliation_is_reported():
    document = read('title,authors,affiliation\nA,"Ann Lee¹, Bo Chen³","¹MIT, ²ETH"')
    assert document.problem.papers[0].extra == {"affiliation": "¹MIT, ²ETH"}
    assert "authors" in [finding.kind for finding in document.findings]


@pytest.mark.parametrize(
    ("content", "topics"),
    [
        ("title,topics\nA,Data; Search and A*", ("Data", "Search and A*")),
        ("title,Subject Areas\nA,Data; Search and A**", ("Search and A*", "Data")),
        ("title,Primary Subject Area\nA,Search and A*\nB,Data", ("Search and A*",)),
        ("title,Area\nA,Data; Logic*\nB,Data*", ("Logic", "Data")),
    ],
)
def test_a_star_may_belong_to_the_topic(content, topics):
    assert read(content).problem.papers[0].topics == topics
