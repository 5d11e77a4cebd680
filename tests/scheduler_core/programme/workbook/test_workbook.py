import datetime as dt
import io
from dataclasses import replace

import pytest
from openpyxl import load_workbook

from scheduler_core.findings import InputError
from scheduler_core.programme.problem import Block, Paper, Person, Pin, Problem, Room
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.problem.time_zones import bad_hour_penalty
from scheduler_core.programme.rules.scoring import score
from scheduler_core.programme.workbook import write_programme, write_template
from scheduler_core.tables.table import File
from tests.scheduler_core.programme.imports.reading import errors, notes, read
from tests.scheduler_core.programme.workbook.documents import Chance
from tests.scheduler_core.tables.files import xlsx

ANN = (Person("Ann Lee", "MIT"),)
PROBLEM = Problem(
    papers=(Paper("1", "=SUM(1,2)", ANN), Paper("2", "Bell\x07 <b>&", ANN, slots=2)),
    blocks=(Block("1A", dt.date(2027, 4, 5), 540, 600, 3),),
    rooms=(Room("North"), Room("South")),
)
PLAN = Plan(
    (Session("1A", "North", ("1",), title="Sums", chair="Bo"), Session("1A", "South", ("2",)))
)
BLOCKS = [["id", "date", "start", "end", "slots"], ["1A", "2027-04-05", "9:00", "10:00", 3]]


@pytest.mark.parametrize("seed", range(40))
def test_a_download_reads_back_the_same(seed):
    chance = Chance(seed)
    problem, plan = chance.problem(), chance.plan() if seed % 3 else None
    document = read(File("result.xlsx", write_programme(problem, plan)))
    assert (document.problem, document.plan) == (problem, plan)


def test_a_result_has_times_a_grid_and_violations_and_text_stays_text():
    book = load_workbook(io.BytesIO(write_programme(PROBLEM, PLAN, score(Facts(PROBLEM), PLAN))))
    header, *rows = book["papers"].values
    papers = [dict(zip(header, row, strict=True)) for row in rows]
    assert [(p["title"], p["room"], p["position"], p["start"], p["end"]) for p in papers] == [
        ("=SUM(1,2)", "North", 1, "09:00", "09:20"),
        ("Bell <b>&", "South", 1, "09:00", "09:40"),
    ]
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n"}
    assert [cell.value for cell in book["grid"]["B"]] == [
        "North",
        None,
        "Sums\n09:00–09:20\nChair: Bo",
        "⚠ 09:00  =SUM(1,2)\nAnn Lee · 1",
    ]
    first = list(book["violations"].values)[1]
    assert (first[0], first[4], first[6]) == ("must fix", "1; 2", "H4")


def test_a_large_grid_prints_rooms_evenly_and_names_the_day_on_every_page():
    day = dt.date(2027, 4, 5)
    blocks = tuple(Block(f"B{n}", day, 540 + 240 * n, 740 + 240 * n, 20) for n in range(2))
    rooms = tuple(Room(f"R{n}") for n in range(7))
    sessions = tuple(
        Session(block.id, room.name, tuple(f"{block.id}{room.name}-{n}" for n in range(20)))
        for block in blocks
        for room in rooms
    )
    papers = tuple(Paper(i, "Talk", ANN) for session in sessions for i in session.papers)
    problem = Problem(papers=papers, blocks=blocks, rooms=rooms)
    grid = load_workbook(io.BytesIO(write_programme(problem, Plan(sessions))))["grid"]
    assert [after.id for after in grid.col_breaks.brk] == [1 + 4]
    assert grid.page_setup.pageOrder == "overThenDown"
    assert [grid.cell(after.id + 1, 1).value for after in grid.row_breaks.brk] == [str(day)]


def test_the_filled_in_template_is_read_without_remark():
    book = load_workbook(io.BytesIO(write_template()))
    book["papers"].append(["1", "Caches", "Ann Lee (MIT)"])
    book.save(buffer := io.BytesIO())
    document = read(File("template.xlsx", buffer.getvalue()))
    assert (document.problem, notes(document)) == (Problem((Paper("1", "Caches", ANN),)), [])


def test_a_result_edited_by_hand():
    header = ["ID", "Title", "Topics", "Block", "Room", "Position", "Pinned", "Unavailable"]
    rows = [[1, "A", "Data", "1a", "NORTH", 5, "○", "5/4/2027"], [2, "B", "Data", "1A", "North", 2]]
    document = read(xlsx(Papers=[header, *rows], 時間帯=BLOCKS, Rooms=[["Room"], ["North"]]))
    assert document.plan == Plan((Session("1A", "North", ("2", "1"), "Data"),))
    expected = Paper("1", "A", topics=("Data",), unavailable=("2027-04-05",))
    assert document.problem.papers[0] == replace(expected, pin=Pin("1A", "North", 5))


def test_weights_by_rule_and_by_group():
    rows = [["setting", "value"], ["sr1", "Off"], ["SR1 gaps", 7], ["time zone weight", "strong"]]
    chosen = read(
        xlsx(papers=[["title"], ["A"]], settings=[*rows, ["Time Zone", "UTC"]])
    ).problem.settings
    assert chosen.weights == {
        "SR1 rooms": "off",
        "SR1 parallel": "off",
        "SR1 gaps": 7,
        "time zone": "strong",
    }
    assert chosen.time_zone == "UTC"


@pytest.mark.parametrize(("start", "penalty"), [(14, 0), (22, 1), (24, 1), (25, 10), (5, 10)])
def test_waking_hours_may_end_after_midnight(start, penalty):
    rows = [["setting", "value"], ["waking hours", "07:00-01:00"], ["time zone", "UTC"]]
    chosen = read(xlsx(papers=[["title"], ["A"]], settings=rows)).problem.settings
    block = Block("A", dt.date(2027, 4, 5), 60 * start, 60 * start + 60, 1)
    assert bad_hour_penalty(chosen, "UTC", block) == penalty


def test_an_overlong_id_is_refused():
    with pytest.raises(InputError, match="at most 200"):
        read(xlsx(papers=[["id", "title"], ["x" * 201, "A"]], rooms=[["name"], ["Hall"]]))


def test_faults_in_every_sheet_come_at_once():
    file = xlsx(
        papers=[["title", "pinned"], ["A", "yes"]],
        blocks=[
            *BLOCKS,
            ["1B", "2027-04-05", "11:00", "10:30", 3],
            ["1C", None, "9:00", "10:00", 3],
        ],
        rooms=[["size"], [30]],
        settings=[["setting", "value"], ["SR2", "very"]],
    )
    assert errors(file) == [
        "sheet “blocks”, row 3, column “end”: The end, 10:30, is not after the start, 11:00.",
        "sheet “blocks”, row 4, column “date”: This cell must be filled.",
        "sheet “papers”, row 2, column “pinned”: A pinned paper needs a block and a room.",
        "sheet “rooms”, row 1: No column is headed “name”. The headers found are: size.",
        "sheet “settings”, row 2, column “value”: “very” is not one of: "
        "off, weak, medium, strong, a number.",
    ]
