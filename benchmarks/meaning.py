"""Agreement with committees, with and without abstracts, and what the sentence model takes.

python -m benchmarks.meaning FOLDER [--seeds 3] [--only NAME ...] [--keep FOLDER]
"""

from __future__ import annotations

import argparse
import os
import resource
import sys
import tempfile
import time
from dataclasses import replace
from itertools import cycle, islice
from pathlib import Path
from statistics import mean
from unittest.mock import patch

import scheduler_core as core
from benchmarks.committees import together
from benchmarks.reporting import heading, row
from benchmarks.trial import budget, sized
from scheduler_core.programme.problem import Problem
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.problem.relatedness.sentences import with_vectors
from scheduler_core.search.control import Control


def embedding(source: Problem, count: int) -> None:
    """The papers are repeated, each under a title of its own, with an empty cache."""
    numbered = enumerate(islice(cycle(source.papers), count))
    papers = tuple(replace(own, id=str(n), title=f"{own.title} {n}") for n, own in numbered)
    with tempfile.TemporaryDirectory() as folder, patch.dict(os.environ, NUMBA_CACHE_DIR=folder):
        began = time.perf_counter()
        read, _ = with_vectors(Problem(papers), Control())
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak >> (20 if sys.platform == "darwin" else 10)
    row(len(read.vectors), f"{time.perf_counter() - began:.1f}", megabytes)


def agreement(problem: Problem, committee: Plan, seed: int, keep: Path | None) -> float:
    result = core.solve(core.Document(problem), seconds=budget(8), seed=seed, threads=2)
    if keep:
        core.save(result.document, keep)
    ours = together(result.document.plan or Plan())
    return len(ours & together(committee)) / len(ours)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seeds", type=int, default=sized(3, 1))
    parser.add_argument(
        "--only", nargs="+", default=sized(["dis2023", "dis2024", "uist2023"], None)
    )
    parser.add_argument("--keep", type=Path, help="a folder for the results")
    options = parser.parse_args()
    found = (own.stem.removesuffix("-committee") for own in options.folder.glob("*-committee.xlsx"))
    names = sorted(name for name in found if name in (options.only or [name]))
    problems = {name: core.load(options.folder / f"{name}.xlsx").problem for name in names}
    heading("Embedding", "Abstracts", "Seconds", "Peak memory (MB)")
    for count in sized((500, 5000), (10,)) if names else ():
        embedding(problems[names[0]], count)
    heading("Agreement in 8 s", "Conference", "With abstracts", "Titles alone")
    for name, problem in problems.items():
        committee = core.load(options.folder / f"{name}-committee.xlsx").plan or Plan()
        bare = replace(problem, papers=tuple(replace(p, abstract="") for p in problem.papers))
        means = (
            mean(
                agreement(
                    own,
                    committee,
                    seed,
                    options.keep and options.keep / f"{name}-{kind}-{seed}.xlsx",
                )
                for seed in range(1, options.seeds + 1)
            )
            for kind, own in (("abstracts", problem), ("titles", bare))
        )
        row(name, *(f"{own:.3f}" for own in means))


if __name__ == "__main__":
    main()
