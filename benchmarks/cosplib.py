"""The default method on CoSPLib: cost by time, time to match CoSPLib's solvers, and threads.

python -m benchmarks.cosplib FOLDER [--part PART] [--only NAME ...] [--keep FOLDER]
"""

from __future__ import annotations

import argparse
from dataclasses import replace
from pathlib import Path
from threading import Event
from typing import Any

import scheduler_core as core
from benchmarks.reporting import heading, row
from benchmarks.trial import budget
from scheduler_core.programme.planner.solve import compile_engine, solve
from scheduler_core.search.control import Control, Progress

# The better of CoSPLib 1.0.2's two heuristics at 60 s, and the best cost known before Confweb.
KNOWN = {
    "GECCO19": (10_661, 29),
    "GECCO20": (7_660, 5_773),
    "GECCO20Poster": (0, 0),
    "GECCO20Workshop": (87_325, 59_325),
    "GECCO21Workshop": (77_123, 9_942),
    "GECCO22": (13_234, 1_496),
    "GECCO23": (16_138_149, 1_669),
    "ISF22": (300_426, 107),
    "N2OR": (1, 1),
    "OR60": (7_825, 63),
    "OR60F": (216, 23),
    "OR60F3": (857, 15),
}
THREADS = 2


def run(path: Path, seconds: float, seed: int, keep: Path | None) -> tuple[object, float]:
    """The cost, and when progress first showed CoSPLib's own result to be matched."""
    matched, rival = [float("inf")], KNOWN.get(path.stem, (0, 0))[0]

    def watch(progress: Progress[Any]) -> None:
        if progress.hard == 0 and progress.cost is not None and progress.cost <= rival:
            matched.append(progress.seconds)

    result = core.solve(
        core.load(path), seconds=budget(seconds), seed=seed, threads=THREADS, on_progress=watch
    )
    if keep:
        core.save(result.document, keep / f"{path.stem}-{seconds:g}s-{seed}.xlsx")
    return result.report.total if result.report.feasible else "not feasible", min(matched)


def short(paths: list[Path], keep: Path | None) -> None:
    heading(
        "CoSPLib at 10 s",
        "Instance",
        "CoSPLib",
        "Matched by (s)",
        "Best known",
        "Seed 1",
        "Seed 2",
        "Seed 3",
    )
    for path in paths:
        costs, times = zip(*(run(path, 10, seed, keep) for seed in (1, 2, 3)), strict=True)
        rival, best = KNOWN.get(path.stem, ("", ""))
        row(path.stem, rival, f"{max(times):.2f}", best, *costs)


def long(paths: list[Path], keep: Path | None) -> None:
    heading("CoSPLib at 60 s", "Instance", "Best known", "Seed 1")
    for path in paths:
        row(path.stem, KNOWN.get(path.stem, ("", ""))[1], run(path, 60, 1, keep)[0])


def match(paths: list[Path], keep: Path | None) -> None:
    heading(
        "A 60 s run, stopped at the best known cost", "Instance", "Best known", "Cost", "Seconds"
    )
    for path in (path for path in paths if path.stem in KNOWN):
        best = KNOWN[path.stem][1]
        result = _solve_until(path, best)
        if keep:
            core.save(result.document, keep / f"{path.stem}-match.xlsx")
        row(path.stem, best, result.report.total, f"{result.seconds:.1f}")


def _solve_until(path: Path, goal: int) -> core.Result:
    reached = Event()

    def watch(progress: Progress[Any]) -> None:
        if progress.hard == 0 and progress.cost is not None and progress.cost <= goal:
            reached.set()

    return core.solve(
        core.load(path),
        seconds=budget(60),
        threads=THREADS,
        on_progress=watch,
        should_stop=reached.is_set,
    )


def threads(paths: list[Path], keep: Path | None) -> None:
    heading("Moves a second", "Instance", "One thread", "Two threads", "Ratio")
    for path in sorted(paths, key=lambda path: path.stat().st_size)[-3:]:
        problem, control = core.load(path).problem, Control(budget(3))
        outcomes = (solve(problem, replace(control, threads=n)) for n in (1, 2))
        one, two = (round(outcome.steps / outcome.seconds) for outcome in outcomes)
        row(path.stem, one, two, f"{two / one:.2f}")


def main() -> None:
    parts = {"short": short, "match": match, "long": long, "threads": threads}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--part", choices=parts)
    parser.add_argument("--only", nargs="+", help="instance names")
    parser.add_argument("--keep", type=Path, help="a folder for the schedules")
    options = parser.parse_args()
    paths = [
        p for p in sorted(options.folder.glob("*.xlsx")) if p.stem in (options.only or [p.stem])
    ]
    if not paths:
        parser.error(f"no instance in {options.folder}")
    compile_engine()
    for name in [options.part] if options.part else parts:
        parts[name](paths, options.keep)


if __name__ == "__main__":
    main()
