"""The room plan: a congress, the paper's stages, QAPLIB beside SciPy, and ten times the size.

python -m benchmarks.rooms FOLDER [--part NAME] [--seeds N]
"""

from __future__ import annotations

import argparse
import re
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from scipy.optimize import quadratic_assignment

import scheduler_core as core
from benchmarks.reporting import confweb, heading, row
from benchmarks.trial import budget, sized
from scheduler_core.rooms.generate import planted_congress
from scheduler_core.rooms.problem.facts import Facts
from scheduler_core.rooms.rules import Schedule
from scheduler_core.search.control import Progress

PLANTED_WALK = 35_220
BEST_KNOWN = {"nug30": 6_124, "tho40": 240_516, "sko72": 66_256}


class Run:
    """A search on two threads that may stop at a walk, with the history of its legal plans."""

    def __init__(self, path: Path, seconds: float, enough: int = -1, **options: Any) -> None:
        self.history: list[tuple[float, int]] = []
        self.result = core.solve(
            core.load(path),
            seconds=budget(seconds),
            threads=2,
            on_progress=self._note,
            should_stop=lambda: bool(self.history) and self.history[-1][1] <= enough,
            **options,
        )
        document = self.result.document
        assert document.plan
        self.schedule = Schedule(Facts(document.problem), document.plan)
        self.hard, self.walk = self.result.report.hard, round(self.schedule.walk)

    def _note(self, progress: Progress[Any]) -> None:
        if progress.hard == 0 and progress.cost is not None:
            self.history.append((progress.seconds, progress.cost))

    def reached(self, walk: float) -> str:
        return next((f"{seconds:.1f}" for seconds, cost in self.history if cost <= walk), "never")


def congress(folder: Path, seeds: int, methods: tuple[str, ...] = ("anneal",)) -> None:
    columns = "Legal after (s)", "35,220 after (s)", "Hard", "Walk", "In parallel", "Rooms"
    heading("congress-280, 45 s", "Method", "Seed", *columns, "Details")
    for method in methods:
        for seed in range(1, seeds + 1):
            run = Run(folder / "congress-280.xlsx", 45, seed=seed, method=method)
            times = run.reached(np.inf), run.reached(PLANTED_WALK)
            figures = run.hard, run.walk, run.schedule.parallel, len(run.schedule.rooms)
            details = ", ".join(f"{name} {value}" for name, value in run.result.details.items())
            row(method, seed, *times, *figures, details)


def stages(folder: Path, seeds: int) -> None:
    congress(folder, 1, ("stages-partition", "stages-packing"))


def qaplib(folder: Path, seeds: int) -> None:
    heading("QAPLIB", "Instance", "Seed", "Budget (s)", "Walk", "Gap", "Best known after (s)")
    for name, best in BEST_KNOWN.items():
        for seed in range(1, seeds + 1):
            # The longer budget is only needed where the shorter one falls short.
            for seconds in (10, 60):
                run = Run(folder / f"{name}.xlsx", seconds, best, seed=seed)
                row(name, seed, seconds, run.walk, f"{run.walk / best - 1:.3%}", run.reached(best))
                if run.walk <= best:
                    break


def scipy(folder: Path, seeds: int) -> None:
    heading("SciPy, restarted", "Instance", "Seconds", "Starts", "Walk", "Gap")
    with ProcessPoolExecutor(2) as pool:
        for rows in pool.map(_restarted, (folder / f"{name}.xlsx" for name in BEST_KNOWN)):
            for cells in rows:
                row(*cells)


def _restarted(path: Path) -> list[tuple[object, ...]]:
    """SciPy's default method, FAQ, from random starts on one core, by processor time."""
    facts, best = Facts(core.load(path).problem), BEST_KNOWN[path.stem]
    number = {cluster: n for n, cluster in enumerate(facts.clusters)}
    flows = np.zeros_like(facts.distances)
    for link in facts.related:
        flows[number[link.source], number[link.target]] += link.weight
    options = {"P0": "randomized", "rng": np.random.default_rng(1)}
    walks: list[int] = []
    rows: list[tuple[object, ...]] = []
    began = time.thread_time()
    for seconds in (10, 60):
        while time.thread_time() - began < budget(seconds) and best not in walks[-1:]:
            walks.append(round(quadratic_assignment(flows, facts.distances, options=options).fun))
        spent, gap = f"{time.thread_time() - began:.1f}", f"{min(walks) / best - 1:.3%}"
        rows.append((path.stem, spent, len(walks), min(walks), gap))
    return rows


def sizes(folder: Path, seeds: int) -> None:
    columns = "Search (s)", "Outside it (s)", "Peak memory (MB)", "Hard", "Walk", "Planted walk"
    heading("Generated congresses", "Clusters", "Rooms", *columns)
    with tempfile.TemporaryDirectory() as work:
        source, out = Path(work, "congress.xlsx"), Path(work, "result.xlsx")
        for clusters, seconds in sized([(280, 4.5), (2_800, 45)], [(30, 0.2)]):
            problem, planted = planted_congress(clusters)
            core.save(core.Document(problem), source)
            usage = confweb("solve", source, "--out", out, "--seconds", seconds, "--threads", 2)
            outside = usage.seconds - float(re.findall(r"search seconds (\S+)", usage.output)[0])
            report, usual = core.score(core.load(out)), core.score(core.Document(problem, planted))
            figures = usage.megabytes, report.hard, report.total, usual.total
            row(clusters, len(problem.rooms), seconds, f"{outside:.1f}", *figures)


def trade(folder: Path, seeds: int) -> None:
    heading("Parallel blocks against the walk", "Weight of parallel", "Walk", "Parallel blocks")
    problem = core.load(folder / "congress-280.xlsx").problem
    for weight in ("off", "medium", "strong"):
        weighted = replace(
            problem, settings=replace(problem.settings, weights={"parallel": weight})
        )
        result = core.solve(core.Document(weighted), seconds=budget(15))
        assert result.document.plan
        schedule = Schedule(Facts(weighted), result.document.plan)
        row(weight, round(schedule.walk), schedule.parallel)


def generated(folder: Path, seeds: int) -> None:
    columns = "Hard", "Walk", "Planted walk"
    heading("Generated congresses of 280 clusters, 10 s", "Generator's seed", *columns)
    for seed in range(101, sized(109, 102)):
        problem, planted = planted_congress(sized(280, 30), seed)
        report = core.solve(core.Document(problem), seconds=budget(10), threads=2).report
        row(seed, report.hard, report.total, core.score(core.Document(problem, planted)).total)


def main() -> None:
    # Sizes come first, as a child's peak memory starts from that of this process.
    parts = {
        part.__name__: part for part in (sizes, congress, trade, generated, stages, qaplib, scipy)
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--part", choices=parts, action="append")
    parser.add_argument("--seeds", type=int, default=sized(3, 1))
    options = parser.parse_args()
    for name in options.part or parts:
        parts[name](options.folder, options.seeds)


if __name__ == "__main__":
    main()
