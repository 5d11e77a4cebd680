from dataclasses import replace

import pytest

from scheduler_core.findings import InputError
from scheduler_core.programme.planner import PLANNER
from scheduler_core.programme.problem import SimilarTopics, Wish
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.programme.workbook.cosplib import read_instance, read_solution
from scheduler_core.tables.reading import read_tables
from scheduler_core.tables.table import File, Table

from .instances import sheets, tables, workbook

PLAN = Plan((Session("S1", "R1", ("a",), "T"), Session("S1", "R2", ("b", "=c"), "U")), {"=c": 1})


def test_an_instance_maps_onto_our_problem():
    problem = read_instance(tables(sheets()))
    assert problem.wishes == (
        Wish(2, topic="T", block="S1"),
        Wish(3, topic="U", room="R2"),
        Wish(4, block="S2", room="R1"),
        Wish(5, paper="a", block="S2"),
        Wish(7, paper="b", room="R1"),
    )
    assert problem.similar_topics == (SimilarTopics("T", "U", 9),)
    assert [(b.start, b.end, b.capacity) for b in problem.blocks] == [
        (570, 630, 3),
        (1410, 1470, 2),
    ]
    weights = problem.settings.weights
    assert [weights[rule] for rule in ("SR2", "SR4", "H4", "cohesion")] == [4, 12, 0, 0]
    assert "stability" not in weights


def test_people_whom_cosplib_tells_apart_stay_apart():
    people = Facts(read_instance(tables(sheets()))).people
    assert sorted(people.papers.values()) == [["a"], ["a", "=c"], ["b"]]


def test_every_fault_is_named_by_sheet_row_and_column():
    faulty = sheets()
    faulty["submissions"][1][1] = "V"
    faulty["submissions"][2][2] = 1.5
    faulty["submissions"][3][4] = "Mars"
    faulty["sessions"][1][3] = None
    faulty["rooms"].append(["R1"])
    faulty["similar tracks"][0].pop()
    faulty["parameters"][3][4] = -1
    with pytest.raises(InputError) as caught:
        read_instance(tables(faulty))
    assert {tuple(vars(finding.location).values())[:3] for finding in caught.value.findings} == {
        ("submissions", 2, "B"),
        ("submissions", 3, "C"),
        ("submissions", 4, "E"),
        ("sessions", 2, "D"),
        ("rooms", 4, "A"),
        ("similar tracks", 1, "C"),
        ("parameters", 4, "E"),
    }


def test_a_missing_sheet_is_named():
    with pytest.raises(InputError, match="lacks these sheets: rooms"):
        PLANNER.read([table for table in tables(sheets()) if table.name != "rooms"])


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        (["a", None, "b"], "1 here, but it needs 2"),
        (["b", "z"], "no submission “z”"),
        ([], "no sch"),
    ],
)
def test_a_faulty_solution_is_refused(cells, cause):
    table = Table("sol", [[]] * 4 + [["S1", cell] for cell in cells])
    with pytest.raises(InputError, match=cause):
        read_solution(read_instance(tables(sheets())), table)


def test_a_result_reads_back_and_is_written_again_without_growing():
    file = File("in.xlsx", workbook(sheets()))
    source = read_tables([file])
    document = replace(PLANNER.read(source), plan=PLAN)
    for _ in range(2):
        file = File("out.xlsx", PLANNER.export(replace(document, files=(file,)), ".xlsx"))
        result = read_tables([file])
        assert [table.name for table in result] == ["sol", *sheets(), "violations"]
        assert [table.rows for table in result[1:-1]] == [table.rows for table in source]
        assert PLANNER.read(result) == document


def test_a_stale_solution_does_not_stop_the_instance_from_being_read():
    document = PLANNER.read(tables({"sol": [[]] * 4 + [["S1", "b", "z"]]} | sheets()))
    assert (len(document.problem.papers), document.plan) == (3, None)
    assert [finding.severity for finding in document.findings] == ["warning"]
