"""`confweb score` against the independent referee, where the shared material is at hand."""

import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from random import Random

import pytest

import scheduler_core as core
from confweb.cli import main
from scheduler_core.disk import read_files
from scheduler_core.programme.problem.plan import Plan, Session
from scheduler_core.tables.reading import read_tables

from .instances import workbook

SHARED = Path(__file__).parents[5] / "shared"
DATA = SHARED / "data" / "cosplib"
pytestmark = pytest.mark.skipif(not DATA.is_dir(), reason="../shared is absent")


def assert_same_score(capsys, instance, solution):
    command = [sys.executable, "-B", SHARED / "referee" / "cosplib.py", instance, solution]
    referee = subprocess.run(command, capture_output=True, text=True, check=True)
    assert main(["score", str(instance), "--solution", str(solution)]) == 0
    assert capsys.readouterr().out == referee.stdout


@pytest.mark.parametrize("solution", sorted(DATA.glob("published/*.xlsx")), ids=lambda p: p.stem)
def test_published_solutions(capsys, solution):
    assert_same_score(capsys, DATA / f"{solution.stem.split('-')[0]}.xlsx", solution)


def random_plan(problem, random):
    """A valid schedule with empty slots between talks, or None if the draw does not fit."""
    left = {(b.id, r.name): b.slots for b in problem.blocks for r in problem.rooms}
    held, topic_of, pauses = {}, {}, {}
    papers = random.sample(problem.papers, len(problem.papers))
    for paper in sorted(papers, key=lambda paper: -paper.slots):
        fitting = [cell for cell, space in left.items() if space >= paper.slots]
        own = [cell for cell in fitting if topic_of.get(cell) == paper.topics[0]]
        if not (options := own or [cell for cell in fitting if cell not in held]):
            return None
        cell = random.choice(options)
        held.setdefault(cell, []).append(paper.id)
        topic_of[cell] = paper.topics[0]
        left[cell] -= paper.slots
    for cell, ids in held.items():
        random.shuffle(ids)
        for paper in random.choices(ids, k=random.randint(0, left[cell])):
            pauses[paper] = pauses.get(paper, 0) + 1
    return Plan(tuple(Session(*c, tuple(ids), topic_of[c]) for c, ids in held.items()), pauses)


def assert_same_on_random_plan(capsys, instance, folder, random):
    document = core.load(instance)
    plan = next(filter(None, (random_plan(document.problem, random) for _ in range(500))))
    core.save(replace(document, plan=plan), result := folder / "result.xlsx")
    assert_same_score(capsys, instance, result)


@pytest.mark.parametrize("name", ["GECCO20Workshop", "GECCO21Workshop", "ISF22"])
def test_random_schedules_with_gaps(capsys, tmp_path, name):
    assert_same_on_random_plan(capsys, DATA / f"{name}.xlsx", tmp_path, Random(name))


@pytest.mark.parametrize("name", ["GECCO22", "GECCO23", "N2OR"])
def test_every_rule_with_a_weight_of_its_own(capsys, tmp_path, name):
    """Many published weights are 0, which would hide a rule that is counted wrongly."""
    tables = read_tables(read_files([DATA / f"{name}.xlsx"]))
    rows = {table.name: table.rows for table in tables}
    for weight, row in enumerate(rows["parameters"][1:17], 1):
        row[4] = weight
    random = Random(name)
    people = [person for row in rows["submissions"][1:] if (person := row[5])]
    for row in rows["submissions"][1:]:
        row[4] = f"GMT{random.randint(-12, 12):+}"
        row[6] = random.choice(people)
    for row in rows["tracks"][1:]:
        row[1:2] = [random.choice(people[:9])]
    (instance := tmp_path / "instance.xlsx").write_bytes(workbook(rows))
    assert_same_on_random_plan(capsys, instance, tmp_path, random)
