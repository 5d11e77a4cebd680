import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

import scheduler_core as core
from scheduler_core.planners import find_planner
from scheduler_core.rooms.planner import PLANNER
from scheduler_core.rooms.problem import Cluster, Distances, Part, Pin, Plan, Relation
from scheduler_core.rooms.workbook.writing import write_template
from scheduler_core.tables.reading import read_tables
from scheduler_core.tables.table import File
from tests.scheduler_core.documents.reading import pdf_pages
from tests.scheduler_core.rooms.cases import (
    PLAN,
    PROBLEM,
    moved,
    random_problem,
    schedule,
    solve,
    with_cluster,
    with_settings,
)

SHARED = Path(__file__).parents[4] / "shared"


def read(**sheets):
    tables = read_tables([File(f"{name}.csv", text.encode()) for name, text in sheets.items()])
    assert find_planner(tables) is PLANNER
    return PLANNER.read(tables)


def round_trip(problem, plan):
    content = PLANNER.export(core.Document(problem, plan), ".xlsx")
    document = PLANNER.read(read_tables([File("plan.xlsx", content)]))
    assert document.findings == ()
    return document.problem, document.plan


@pytest.mark.parametrize("seed", range(6))
def test_a_workbook_reads_back_the_same(seed):
    problem = random_problem(seed, clusters=6, rooms=8, longest=9)
    assert round_trip(problem, plan := solve(problem, 2_000)) == (problem, plan)


def test_pins_and_unknown_columns_survive_with_and_without_a_plan():
    problem = with_cluster(PROBLEM, "A", pinned=(Pin("Hall"),), extra={"contact": "=Ann"})
    assert round_trip(with_settings(problem, name="春"), None) == (
        with_settings(problem, name="春"),
        None,
    )
    problem = with_cluster(problem, "C", sessions=7, pinned=(Pin("Nook", 2, 3),))
    plan = Plan((*PLAN.parts[:3], Part("C", "Mid", 1, 4), PLAN.parts[3]))
    assert round_trip(problem, plan) == (problem, plan)


def test_square_tables_japanese_headers_and_loose_names():
    problem = read(
        clusters="クラスタ名,セッション数,規模\nAlpha,2,大\nBeta,３,small\n",
        relatedness="Levels,,\n,Alpha,Beta\nalpha,5,4\nBeta,2,5\n",
        rooms="name,size\n101,3\n102,1\n",
        distances=",101,102\n101,0,12.5\n102,-,0\n",
    ).problem
    assert problem.clusters == (Cluster("Alpha", 2, 3), Cluster("Beta", 3, 1))
    assert problem.relatedness == (Relation("Alpha", "Beta", 4), Relation("Beta", "Alpha", 2))
    assert problem.distances == (Distances("101", {"102": 12.5}),)


def test_every_fault_is_named_with_its_place():
    with pytest.raises(core.InputError) as caught:
        read(
            clusters="name,sessions,size,pinned\nA,2,1,\nA,2,1,\nB,0,1,\nC,1,4,\nD,1,1,yes\n",
            distances="room,X,Y\nX,0,far\nY,-3,0\n",
        )
    places = [(f.location.sheet, f.location.row, f.location.column) for f in caught.value.findings]
    assert places == [
        ("clusters", 3, "name"),
        ("clusters", 4, "sessions"),
        ("clusters", 5, "size"),
        ("clusters", 6, "room"),
        ("distances", 2, "Y"),
        ("distances", 3, "X"),
    ]


@pytest.mark.parametrize("row", ["A,-", "A,"])
def test_a_cluster_with_no_number_of_sessions_is_not_dropped(row):
    with pytest.raises(core.InputError, match="must be filled"):
        read(clusters=f"name,sessions,size\nB,1,1\n{row},1\n")


def test_a_method_takes_no_suffix():
    with pytest.raises(core.InputError, match="must be one of"):
        core.solve(core.Document(PROBLEM), method="stages-packing:x")


def test_the_template_is_a_room_plan():
    tables = read_tables([File("template.xlsx", write_template())])
    assert find_planner(tables).read(tables).findings == ()
    assert find_planner(tables) is PLANNER


def test_a_plan_in_a_file_of_its_own():
    tables = read_tables([File("x.csv", PLANNER.export(core.Document(PROBLEM, PLAN), ".csv"))])
    assert PLANNER.read_plan(PROBLEM, tables).plan == PLAN
    with pytest.raises(core.InputError, match="unknown names: Nook"):
        PLANNER.read_plan(replace(PROBLEM, rooms=PROBLEM.rooms[:2]), tables)


def test_the_pdf_keeps_text_as_text():
    first, index = pdf_pages(PLANNER.export(core.Document(PROBLEM, PLAN), ".pdf"))
    assert "Master track schedule" in first
    assert "=D <b>" in index


@pytest.mark.skipif(not SHARED.exists(), reason="needs the shared data")
def test_the_referee_agrees(tmp_path):
    source, result = SHARED / "data/rooms/congress-280.xlsx", tmp_path / "result.xlsx"
    problem = core.load(source).problem
    own = schedule(problem, plan := solve(problem, 200_000))
    core.save(core.Document(problem, plan), result)
    command = [sys.executable, "-B", SHARED / "referee/rooms.py", source, result]
    assert subprocess.run(command, capture_output=True, text=True).stdout.splitlines() == [
        "hard 0",
        f"rooms used {len(own.rooms)}",
        f"related in parallel {own.parallel}",
        f"walk {own.walk:.0f}",
    ]


def test_a_pin_newer_than_the_plan_is_not_lost():
    problem = with_cluster(PROBLEM, "B", pinned=(Pin("Mid", 1),))
    assert round_trip(problem, PLAN) == (problem, moved("B", "Mid", 1))


@pytest.mark.parametrize(
    ("last", "kept"), [("Total,5", False), ("合計：,2", False), ("Total,4", True), ("Tote,5", True)]
)
def test_a_row_of_totals_is_no_cluster(last, kept):
    document = read(clusters=f"name,sessions\nA,2\nB,3\n{last}", rooms="name,size\nHall,1")
    assert len(document.problem.clusters) == 2 + kept
    assert any("holds totals" in str(own.message) for own in document.findings) != kept
