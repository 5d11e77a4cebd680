import datetime as dt
import io
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest

import scheduler_core as core
from scheduler_core.planners import find_planner
from scheduler_core.tables.reading import read_tables
from scheduler_core.tables.table import File, Table
from scheduler_core.workshops.generate.demo import demo
from scheduler_core.workshops.generate.years import institute
from scheduler_core.workshops.planner import PLANNER
from scheduler_core.workshops.problem import Apart, Blackout, Booking, Plan, Room, Settings
from scheduler_core.workshops.workbook import write_template
from tests.scheduler_core.documents.reading import calendar_events, pdf_pages
from tests.scheduler_core.workshops.small import april, plan, problem, workshop

SHARED = Path(__file__).parents[4] / "shared"
BY_HAND = Booking(april(26, 27), "Small")
AWKWARD = problem(
    workshop("007", april(5), "", april(7), april(8), rooms=("Small",), extra={"note": "x"}),
    replace(
        workshop("B", f"{april(12)}; 2027-04-19 PM", insists=True), title="=SUM(1,2) #set <b>&"
    ),
    workshop("C", april(14), pin=BY_HAND, organiser="青柳 葵", email="aoi@example.org"),
    workshop("D", april(15), after="C"),
    rooms=(Room("Small", 40), Room("Hall, east", 100)),
    blackouts=(Blackout(april(12, 13), 0, "weak", "Exams"), Blackout(april(1), 2)),
    apart=(Apart("007", "B", "strong"),),
    name="Our year",
    share_days=True,
    weights={"choice 2": 0, "moved": 9},
)
PLAN = plan(AWKWARD, **{"007": (4, "Small"), "B": (1, "Hall, east")}).changed({"C": BY_HAND})


def exported(suffix, own=AWKWARD, calendar=PLAN):
    return PLANNER.export(core.Document(own, calendar), suffix)


def read(content, name="year.xlsx"):
    tables = read_tables([File(name, content)])
    assert find_planner(tables) is PLANNER
    return PLANNER.read(tables)


def table(name, *lines):
    rows = [[cell or None for cell in line.split(",")] for line in lines]
    return Table(name, [row + [None] * (max(map(len, rows)) - len(row)) for row in rows])


def test_a_result_reads_back_the_same():
    assert read(exported(".xlsx")) == core.Document(AWKWARD, PLAN)
    listed = read(exported(".csv"), "year.csv")
    assert (listed.problem.workshops, listed.plan) == (AWKWARD.workshops, PLAN)
    own = demo(2027, "ja")
    assert read(exported(".xlsx", own, None)) == core.Document(own)
    assert read(exported(".xlsx", own, Plan())).plan == Plan()
    assert read(write_template()).problem.settings == Settings()


def test_a_pin_that_the_calendar_breaks_is_not_lost():
    first, *others = AWKWARD.workshops
    pinned = replace(first, pin=Booking("2027-09-01..2027-09-02", AWKWARD.rooms[0].name))
    own = replace(AWKWARD, workshops=(pinned, *others))
    assert read(exported(".xlsx", own, PLAN)) == core.Document(own, PLAN)


def test_attendees_after_a_choice_is_not_its_end():
    (own,) = read(b"id,choice 1,attendees\n1,2027-04-05,40\n", "workshops.csv").problem.workshops
    assert own.attendees == 40


def test_a_room_cannot_be_pinned_without_dates():
    with pytest.raises(core.InputError, match="A pin needs dates"):
        read(b"id,choice 1,choice,room,pinned\n1,2027-04-05,,Hall,yes\n", "workshops.csv")


def test_two_unnamed_years_share_no_calendar_entry():
    def ids(year):
        own = problem(workshop("1", f"{year}-04-05..{year}-04-06"))
        content = exported(".ics", own, plan(own, **{"1": (1, own.rooms[0].name)}))
        return [line for line in content.splitlines() if line.startswith(b"UID")]

    assert ids(2027) == ids(2027) != ids(2028)


def test_the_workbook_counts_choices_and_marks_what_is_met():
    book = openpyxl.load_workbook(io.BytesIO(exported(".xlsx")))
    assert [count for _, count in book["summary"].values] == ["workshops", 1, 0, 0, 1, 1, 1]
    assert [row[-1] for row in book["blackouts"].values] == ["met", "no", "yes"]
    assert [row[-1] for row in book["apart"].values] == ["met", "yes"]
    assert book["workshops"]["B3"].data_type == "s"


def test_the_pdf_and_the_calendar_file_hold_every_dated_workshop():
    year, listed, _ = pdf_pages(exported(".pdf"))
    assert all(text in year for text in ("Our year", "April 2027", "Hall, east", "007"))
    assert all(text in listed for text in ("=SUM(1,2) #set <b>&", "青柳", "No date"))
    events = [(str(e["summary"]), e.start, e.end) for e in calendar_events(exported(".ics"))]
    day = lambda number: dt.date(2027, 4, number)  # noqa: E731
    assert events == [
        ("About 007", day(8), day(9)),
        ("=SUM(1,2) #set <b>&", day(12), day(13)),
        ("=SUM(1,2) #set <b>&", day(19), day(20)),
        ("About C", day(26), day(28)),
    ]


@pytest.mark.parametrize(
    "header",
    [
        [
            "No,研究集会名,部屋,第1希望初日,AM/PM,第1希望最終日,AM/PM,第２希望（初日）,AM/PM,第２希望（最終日）,AM/PM"
        ],
        [
            "No,研究集会名,部屋,第1希望,,,,第2希望",
            ",,,初日,AM/PM,最終日,AM/PM,初日,AM/PM,最終日,AM/PM",
        ],
        ["id,title,room,choice 1 start,AM/PM,choice 1 end,AM/PM,2nd choice,AM/PM,to,AM/PM"],
    ],
)
def test_the_offices_own_sheets_are_read(header):
    tables = [
        table(
            "データ入力シート",
            "平成23年度",
            *header,
            "21,代数,４２０号室,H23.9.5,PM,H23.9.7,AM,H23.10.3,午後,H23.10.5,午前",
            "76,幾何,,H23.9.12,AM,,PM,,AM,,PM",
        ),
        table("部屋", "部屋名,収容人数", "420号室,120"),
        table(
            "禁止期間入力シート",
            "禁止期間",
            "期間初日,AM/PM,期間最終日,AM/PM,期間内の最大開催数,禁止の強さ,制約を満たしたかどうか",
            "H23.9.14,AM,H23.9.28,PM,1,強,○",
            "H23.9.21,PM,H23.9.28,AM,0,中,×",
        ),
        table("Sheet4", "同一週開催禁止ペア", "集会のNo1,集会のNo2,禁止の強さ", "21,76,弱"),
    ]
    assert find_planner(tables) is PLANNER
    document = PLANNER.read(tables)
    assert [(w.id, w.title, w.rooms, w.choices, w.extra) for w in document.problem.workshops] == [
        (
            "21",
            "代数",
            ("420号室",),
            ("2011-09-05 PM..2011-09-07 AM", "2011-10-03 PM..2011-10-05 AM"),
            {},
        ),
        ("76", "幾何", (), ("2011-09-12",), {}),
    ]
    assert document.problem.blackouts == (
        Blackout("2011-09-14..2011-09-28", 1, "strong"),
        Blackout("2011-09-21 PM..2011-09-28 AM", 0, "medium"),
    )
    assert document.problem.apart == (Apart("21", "76", "weak"),)
    assert (document.plan, document.findings) == (None, ())


def test_papers_with_choices_of_topic_are_not_workshops():
    papers = table("list", "id,title,第1希望,第2希望", "1,On graphs,Graphs,Logic")
    assert not PLANNER.recognises([papers])


def test_every_fault_is_reported_with_its_place():
    sheet = table(
        "workshops",
        "id,choice 1,choice,other dates",
        "A,2027-04-07..2027-04-05",
        "B,2027-04-05,2",
        "C,2027-04-05,1,2027-04-06",
    )
    with pytest.raises(core.InputError) as error:
        PLANNER.read([sheet])
    places = [(f.location.row, f.location.column) for f in error.value.findings]
    assert places == [(2, "choice 1"), (3, "choice"), (4, "other dates")]


def test_columns_that_are_not_used_are_pointed_out():
    sheet = table(
        "workshops",
        "id,choice 1,part,choice 13,choice,dates",
        "A,2027-04-05,PM,2027-05-03,1,2027-06-07",
    )
    findings = PLANNER.read([sheet]).findings
    assert [f.location.column for f in findings] == ["part", "choice 13", "dates"]


def test_a_file_of_choices_and_rooms_alone_is_a_calendar():
    given = table("Sheet1", "id,choice,room", "007,3,small", "B")
    assert PLANNER.read_plan(AWKWARD, [given]).plan == plan(AWKWARD, **{"007": (3, "Small")})


@pytest.mark.skipif(not SHARED.exists(), reason="needs the referee")
@pytest.mark.parametrize("seed", [None, 7])
def test_the_referee_agrees(seed, tmp_path):
    source, result = SHARED / "data/workshops/institute-80.xlsx", tmp_path / "result.xlsx"
    if seed:
        core.save(core.Document(institute(110, seed)), source := tmp_path / "input.xlsx")
    solved = core.solve(core.load(source), seconds=120)
    core.save(solved.document, result)
    command = [sys.executable, SHARED / "referee/workshops.py", source, result]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    assert (lines[0], lines[-1], solved.optimal) == ("hard 0", f"cost {solved.report.total}", True)
    assert seed or solved.report.total == 82_782


def test_the_allowed_rooms_are_not_a_solutions_room():
    rows = [["id", "rooms", "choice"], ["A", "Small; Large", 1]]
    placed = PLANNER.read_plan(problem(workshop("A", april(5))), [Table("workshops", rows)])
    assert placed.plan.bookings["A"].room == ""


def test_a_blackout_needs_only_its_period():
    workshops = Table("workshops", [["id", "choice 1"], ["A", "2027-04-05"]])
    read = PLANNER.read([workshops, Table("blackouts", [["period"], ["2027-05-03"]])])
    assert [(own.most, own.strength) for own in read.problem.blackouts] == [(0, "must")]
