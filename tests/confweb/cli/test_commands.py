import csv
import os
import signal
import subprocess
import sys
from dataclasses import replace

import pytest

import scheduler_core as core
from confweb.cli import main
from confweb.cli.printing import ProgressLine
from scheduler_core.programme.generate import planted_convention
from scheduler_core.programme.problem.plan import Plan, Session
from tests.scheduler_core.programme.cosplib.instances import sheets, workbook
from tests.scheduler_core.programme.small import paper, problem

QUICK = "--seconds", "0.2", "--threads", "1"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    problem, plan = planted_convention(30)
    core.save(core.Document(problem), "in.xlsx")
    core.save(core.Document(problem, plan), "planned.xlsx")
    return tmp_path


@pytest.fixture
def run(capsys):
    def run(*arguments):
        status = main(arguments)
        out, err = capsys.readouterr()
        return status, out.splitlines(), err

    return run


def test_a_result_scores_as_solve_said(run):
    status, solved, _ = run("solve", "in.xlsx", "--out", "out.xlsx", *QUICK)
    assert status == 0
    assert solved[0].startswith("search seconds ")
    for arguments in (["out.xlsx"], ["in.xlsx", "--solution", "out.xlsx"]):
        status, scored, _ = run("score", *arguments)
        assert (status, scored) == (0, solved[-len(scored) :])
        assert scored[-1] == f"total {core.score(core.load('out.xlsx')).total}"


def test_titles_alone_are_solved_on_a_proposed_grid(run, folder):
    (folder / "titles.csv").write_text("title\n" + "".join(f"Talk {n}\n" for n in range(12)))
    status, _, said = run("solve", "titles.csv", "--out", "out.xlsx", *QUICK)
    assert status == 0
    assert "this grid is proposed" in said
    assert sum(len(session.papers) for session in core.load("out.xlsx").plan.sessions) == 12


def test_cosplib_gets_its_own_layout_and_converts_to_ours(run, folder):
    (folder / "bench.xlsx").write_bytes(workbook(sheets()))
    status, solved, _ = run("solve", "bench.xlsx", "--out", "out.xlsx", *QUICK)
    assert status == 0
    assert run("convert", "out.xlsx", "--out", "ours.xlsx")[0] == 0
    assert run("score", "out.xlsx")[1][-1] == run("score", "ours.xlsx")[1][-1] == solved[-1]


def test_an_impossible_problem_still_gets_a_result_and_a_cause(run):
    papers = (paper(i, "Ann", topics=(i,)) for i in "123")
    core.save(core.Document(problem(*papers)), "hard.xlsx")
    status, _, said = run("solve", "hard.xlsx", "--out", "out.xlsx", *QUICK)
    assert status == 1
    assert "Ann gives 3 presentations" in said
    assert "Not feasible" in said
    assert not core.score(core.load("out.xlsx")).feasible


def test_replan_keeps_a_plan_that_has_nothing_to_gain(run):
    plan = Plan((Session("B2", "R2", ("2", "1")),))
    case = problem(paper("1"), paper("2"))
    case = replace(case, settings=replace(case.settings, weights={"SS1": "off"}))
    core.save(core.Document(case, plan), "small.xlsx")
    assert run("solve", "small.xlsx", "--out", "small.xlsx", "--replan", *QUICK)[0] == 0
    (session,) = core.load("small.xlsx").plan.sessions
    assert (session.cell, session.papers) == (("B2", "R2"), ("2", "1"))


def test_ctrl_c_keeps_the_best_so_far(run, monkeypatch):
    pressed = []

    def press_once(_, progress):
        if progress.phase == "searching" and not pressed:
            pressed.append(signal.raise_signal(signal.SIGINT))

    monkeypatch.setattr(ProgressLine, "show", press_once)
    _, printed, said = run("solve", "in.xlsx", "--out", "out.xlsx", "--seconds", "600")
    assert "Stopped early" in said
    assert run("score", "out.xlsx")[1][-1] == printed[-1]


def test_csv_has_a_byte_order_mark_and_no_live_formula(run, folder):
    case = problem(paper("1", title="=SUM(1,2)"), paper("2", title='講演, "二"'), paper("3"))
    core.save(core.Document(case, Plan((Session("B1", "R1", ("2", "1")),))), "small.xlsx")
    assert run("convert", "small.xlsx", "--out", "out.CSV")[0] == 0
    text = (folder / "out.CSV").read_text("utf-8")
    assert text[0] == "\ufeff"
    assert [(row["title"], row["start"]) for row in csv.DictReader(text[1:].splitlines())] == [
        ('講演, "二"', "09:00"),
        ("'=SUM(1,2)", "09:30"),
        ("Title 3", ""),
    ]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("solve missing.xlsx --out out.xlsx", "Cannot read missing.xlsx"),
        ("solve junk.xlsx --out out.xlsx", "junk.xlsx"),
        ("solve in.xlsx --out nowhere/out.xlsx --seconds 600", "Cannot write nowhere"),
        ("solve in.xlsx --out out.doc --seconds 600", "must end in one of: .xlsx, .csv"),
        ("solve in.xlsx --out out.xlsx --seconds nan", "seconds must be"),
        ("solve in.xlsx --out out.xlsx --threads 0", "threads must"),
        ("solve in.xlsx --out out.xlsx --seed -1", "seed must"),
        ("solve in.xlsx --out out.xlsx --method magic", "must be one of: anneal"),
        ("solve in.xlsx --out out.xlsx --replan", "no plan to start from"),
        ("score in.xlsx", "nothing to score"),
        ("score planned.xlsx --solution in.xlsx", "places none of this event"),
        ("convert junk.xlsx --out planned.xlsx", "junk.xlsx"),
    ],
)
def test_bad_input_names_its_cause_and_changes_nothing(run, folder, arguments, cause):
    (folder / "junk.xlsx").write_bytes(b"PK\x03\x04 not a workbook")
    before = {path: path.read_bytes() for path in folder.iterdir()}
    status, printed, said = run(*arguments.split())
    assert (status, printed) == (2, [])
    assert cause in said
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


def test_the_commands_do_not_load_django():
    script = (
        "import sys; from confweb.cli import main; "
        "main(['convert', 'in.xlsx', '--out', 'out.csv']); "
        "print(sorted({'django', 'celery', 'numba', 'sklearn'} & set(sys.modules)))"
    )
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert done.stdout == "[]\n"
    assert os.path.exists("out.csv")


def test_a_solution_needs_only_the_placement(run, folder):
    core.save(core.Document(problem(paper("1", "Ann"), paper("2", "Ann"))), "small.xlsx")
    (folder / "mine.csv").write_text("id,block,room,position\n1,B1,R1,1\n2,B1,R2,1\n")
    status, printed, _ = run("score", "small.xlsx", "--solution", "mine.csv")
    assert (status, printed[0]) == (1, "H4 1")


def test_an_encoding_that_ties_is_a_warning_until_it_is_given(run, folder):
    (folder / "list.csv").write_bytes("title,authors\nKelp,Ewa Zięba".encode("cp1250"))
    assert "--encoding" in run("convert", "list.csv", "--out", "out.xlsx")[2]
    status, _, told = run("convert", "list.csv", "--out", "out.xlsx", "--encoding", "cp1250")
    assert (status, "--encoding" in told) == (0, False)
    assert core.load("out.xlsx").problem.papers[0].authors[0].name == "Ewa Zięba"
