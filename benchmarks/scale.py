"""`confweb solve` as a user runs it: the first compile, time outside the search, and memory.

python -m benchmarks.scale FOLDER [--part compile|files|sizes|replan] [--keep FOLDER]
"""

from __future__ import annotations

import argparse
import os
import re
import tempfile
from collections import Counter
from dataclasses import replace
from pathlib import Path
from random import Random
from unittest.mock import patch

import scheduler_core as core
from benchmarks.reporting import confweb, heading, row
from benchmarks.trial import budget, sized
from scheduler_core.programme.generate import convention
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.timetable import Timetable

# Co-author clashes, unavailable speakers, similar topics in parallel, split requests, no chair.
FAULTS = ("SR4", "SR6", "SR2", "SR7", "no chair")
COLUMNS = ("Papers", "Search (s)", "Outside it (s)", "Peak memory (MB)", "Hard", "Five counts")


def measure(path: Path, seconds: float, work: Path) -> None:
    out = work / f"{path.stem}-result.xlsx"
    usage = confweb("solve", path, "--out", out, "--seconds", budget(seconds), "--threads", 2)
    searched = float(re.findall(r"search seconds (\S+)", usage.output)[0])
    result = core.load(out)
    report = core.score(result)
    faults = sum(violation.rule.id in FAULTS for violation in report.violations)
    outside = f"{usage.seconds - searched:.1f}"
    row(
        path.stem,
        len(result.problem.papers),
        seconds,
        outside,
        usage.megabytes,
        report.hard,
        faults,
    )


def generated(papers: int, work: Path) -> Path:
    core.save(core.Document(convention(papers, 1)), path := work / f"generated-{papers}.xlsx")
    return path


def first_compile(folder: Path, work: Path) -> None:
    heading("First run, with an empty cache", "Seconds")
    with (
        tempfile.TemporaryDirectory() as cache,
        # Compiling has no tiny size, so a trial keeps the usual cache.
        patch.dict(os.environ, sized({"NUMBA_CACHE_DIR": cache}, {})),
    ):
        usage = confweb("solve", generated(50, work), "--out", work / "first.xlsx", "--seconds", 0)
    row(round(usage.seconds))


def files(folder: Path, work: Path) -> None:
    heading("Conventions", "Input", *COLUMNS)
    for name, seconds in (("convention-500", 10), ("convention-5000", 35)):
        measure(folder / f"{name}.xlsx", seconds, work)


def sizes(folder: Path, work: Path) -> None:
    heading("Growth", "Input", *COLUMNS)
    for papers, seconds in sized([(500, 5), (5_000, 20), (20_000, 60)], [(30, 1)]):
        measure(generated(papers, work), seconds, work)


def replan(folder: Path, work: Path) -> None:
    """Three speakers become unavailable in their blocks. Any change of place is a move."""
    heading("Planning again, 3 s", "Seed", "Speakers helped", "Papers moved", "Hard")
    solved = core.solve(core.load(folder / "convention-500.xlsx"), seconds=budget(10)).document
    assert solved.plan
    before = Timetable(Facts(solved.problem), solved.plan).talks
    for seed in range(1, sized(6, 2)):
        absent = Random(seed).sample(sorted(before), 3)
        away = {i: (before[i].session.block,) for i in absent}
        papers = tuple(
            replace(p, unavailable=p.unavailable + away.get(p.id, ()))
            for p in solved.problem.papers
        )
        changed = replace(solved, problem=replace(solved.problem, papers=papers))
        result = core.solve(changed, seconds=budget(3), seed=seed, replan=True)
        assert result.document.plan
        after = Timetable(Facts(changed.problem), result.document.plan).talks
        counts = Counter(
            helped=sum(after[i].session.block not in away[i] for i in absent),
            moved=sum(
                (t.session.cell, t.position) != (after[i].session.cell, after[i].position)
                for i, t in before.items()
            ),
        )
        row(seed, *counts.values(), result.report.hard)


def main() -> None:
    parts = {"compile": first_compile, "files": files, "sizes": sizes, "replan": replan}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--part", choices=parts)
    parser.add_argument("--keep", type=Path, help="a folder for the results")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        work = options.keep or Path(scratch)
        confweb("solve", generated(50, work), "--out", work / "first.xlsx", "--seconds", 0)
        for name in [options.part] if options.part else parts:
            parts[name](options.folder, work)


if __name__ == "__main__":
    main()
