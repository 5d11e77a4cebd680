"""The default method on CoSPLib: cost by time, proofs, and threads.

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

# The better of CoSPLib 1.0.2's two heuristics at 60 s, and the best cost that we have found.
KNOWN = {
    "GECCO19": (10_661, 29),
    "GECCO20": (7_660, 5_773),
    "GECCO20Poster": (0, 0),
    "GECCO20Workshop": (87_325, 59_325),
    "GECCO21Workshop": (77_123, 9_942),
    "GECCO22": (13_234, 1_496),
    "GECCO23": (16_138_149, 658),
    "ISF22": (300_426, 107),
    "N2OR": (1, 1),
    "OR60": (7_825, 61),
    "OR60F": (216, 21),
    "OR60F3": (857, 10),
}
THREADS = 2


def run(path: Path, seconds: float, seed: int) -> tuple[object, float]:
    """The cost, and when it first matched CoSPLib's own. The run stops at our best cost."""
    matched, reached = [float("inf")], Event()
    rival, best = KNOWN.get(path.stem, (0, 0))

    def watch(progress: Progress[Any]) -> None:
        if progress.hard == 0 and progress.cost is not None:
            matched.extend([progress.seconds] * (progress.cost <= rival))
            if progress.cost <= best:
                reached.set()

    result = core.solve(
        core.load(path),
        seconds=budget(seconds),
        seed=seed,
        threads=THREADS,
        on_progress=watch,
        should_stop=reached.is_set,
    )
    return result.report.total if result.report.feasible else "not feasible", min(matched)


def short(paths: list[Path], keep: Path | None) -> None:
    columns = "Instance", "CoSPLib", "Matched by (s)", "Our best", "At 2 s", "At 10 s, five seeds"
    heading("CoSPLib by time", *columns)
    for path in paths:
        costs, times = zip(*(run(path, 10, seed) for seed in range(1, 6)), strict=True)
        rival, best = KNOWN.get(path.stem, ("", ""))
        quick = run(path, 2, 1)[0]
        row(path.stem, rival, f"{max(times):.2f}", best, quick, "; ".join(map(str, costs)))


def prove(paths: list[Path], keep: Path | None) -> None:
    heading("CoSPLib with --seconds 10 --prove 300", "Instance", "Cost", "Bound", "Gap", "Seconds")
    for path in paths:
        result = core.solve(core.load(path), seconds=budget(10), prove=budget(300), threads=THREADS)
        if keep:
            core.save(result.document, keep / path.name)
        cost, bound = result.report.total, result.bound
        gap = "optimal" if result.optimal else f"{cost / bound - 1:.1%}" if bound else "none"
        row(path.stem, cost, bound, gap, round(result.seconds))


def threads(paths: list[Path], keep: Path | None) -> None:
    heading("Moves a second", "Instance", "One thread", "Two threads", "Ratio")
    for path in sorted(paths, key=lambda path: path.stat().st_size)[-3:]:
        problem, control = core.load(path).problem, Control(budget(3))
        outcomes = (solve(problem, replace(control, threads=n)) for n in (1, 2))
        one, two = (round(outcome.steps / outcome.seconds) for outcome in outcomes)
        row(path.stem, one, two, f"{two / one:.2f}")


def main() -> None:
    parts = {"short": short, "prove": prove, "threads": threads}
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
