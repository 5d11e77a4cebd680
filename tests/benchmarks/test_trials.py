"""Each benchmark runs at a tiny size, on generated inputs under the names that it expects."""

import os
import re
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

import scheduler_core as core
from benchmarks.__main__ import commands
from scheduler_core.programme.generate import planted_convention
from scheduler_core.rooms.generate import planted_congress
from tests.deployment.stacks import need
from tests.scheduler_core.programme.cosplib import instances

ROOT = Path(__file__).parents[2]
# A line of figures from each part of each benchmark.
LINES = {
    "cosplib": [
        r"\| N2OR \| 1 \| \S+ \| 1 \| \d",
        r"N2OR \| \d+ \| \d+ \| \S+ \| \d+ \|$",
        r"\| \d\.\d\d \|$",
    ],
    "scale": [r"^\| \d+ \|$", r"convention-5000 \| 30 ", r"generated-30 \| 30 ", r"^\| 1 \| \d "],
    "committees": [r"small \| committee \| 0 .* 1\.00 ", r"small \| integer-programming \| \d"],
    "whole": [r"mixed-400 \| \d"],
    "titles": [r"\| small \| \d+ \| \d\.\d+ "],
    "meaning": [r"\| small \| \d\.\d+ "],
    "static_site": [r"^\| 30 \| \d"],
    "allconf": [r"\| CBA \| \d", r"\| DCBA \| \d", r"\| anneal \| \d"],
    "rooms": [
        r"^\| 30 \| \d",
        r"\| 101 \| \d",
        r"stages-packing \| 1 ",
        r"strong \| \d",
        r"sko72 \| \d+\.\d \| \d",
    ],
    "workshops": [r"ten years, seed 1 \| 40 ", r"workshops\.xlsx( \| \d+){4} \|$"],
    "roster": [r"limits seed 1: hard \d", r"peak memory \d", r"anneal: cost min \d", r"\d at \d"],
    "imports": [r"\| 30 \| xlsx \| \d"],
    "editing": [r"undo that +\d"],
    "pages": [r"grid, after a run \| \d"],
    "load": [
        rf"{database} \| {figures} \|$"
        for database in ("SQLite", "PostgreSQL")
        for figures in (r"2 \| .* \| 0 \| 0", r"5 \| 1 \| .* \| 0")
    ],
}
PROGRAMS = {"editing": ["chromium"], "load": ["initdb", "redis-server"]}


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("instances")
    for name in ("cosplib", "conferences", "rooms", "workshops", "roster"):
        (folder / name).mkdir()
    (folder / "cosplib/N2OR.xlsx").write_bytes(instances.workbook(instances.sheets()))
    problem, plan = planted_convention(30)
    plan = replace(plan, sessions=tuple(replace(own, title="Graphs") for own in plan.sessions))
    core.save(core.Document(problem, plan), folder / "conferences/small-committee.xlsx")
    for name in ("small", "convention-500", "convention-5000", "mixed-400"):
        core.save(core.Document(problem), folder / f"conferences/{name}.xlsx")
    congress, _ = planted_congress(30)
    core.save(core.Document(congress), folder / "rooms/congress-280.xlsx")
    for name in ("nug30", "tho40", "sko72"):
        core.save(core.Document(one_cluster_a_room(congress)), folder / f"rooms/{name}.xlsx")
    for name in ("workshops", "roster"):
        shutil.copy(ROOT / f"tests/releases/format-1/{name}.xlsx", folder / name)
    return folder


def one_cluster_a_room(congress):
    """As in QAPLIB, whose matrices of flows and of distances have one size."""
    clusters = congress.clusters[: len(congress.rooms)]
    names = {cluster.name for cluster in clusters}
    links = tuple(own for own in congress.relatedness if {own.source, own.target} <= names)
    return replace(congress, clusters=clusters, relatedness=links)


def test_every_benchmark_is_listed_and_has_a_trial():
    modules = ROOT.glob("benchmarks/[a-z]*.py")
    runnable = {path.stem for path in modules if '"__main__"' in path.read_text("utf-8")}
    assert runnable == {name for name, _ in commands(ROOT)} == LINES.keys()


@pytest.mark.processes
@pytest.mark.parametrize("name", LINES)
def test_a_trial_prints_its_figures(name, inputs):
    need(*PROGRAMS.get(name, ()))
    done = subprocess.run(
        [sys.executable, "-m", "benchmarks", inputs, name],
        cwd=ROOT,
        env=os.environ | {"BENCHMARK_TRIAL": "1"},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    assert [line for line in LINES[name] if not re.search(line, done.stdout, re.M)] == [], (
        done.stdout
    )
