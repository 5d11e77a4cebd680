"""The path from files to a saved result, for any planner."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from scheduler_core.disk import PathLike, read_files, write_file
from scheduler_core.findings import Finding, InputError
from scheduler_core.messages import Message
from scheduler_core.planner import Document
from scheduler_core.planners import find_planner, planner_of
from scheduler_core.rules import Report
from scheduler_core.search.control import Control, Progress
from scheduler_core.tables.reading import read_tables

MOST_THREADS = 256
LARGEST_SEED = 2**32 - 1


@dataclass(frozen=True)
class Result:
    """`document` holds the new plan. No feasible plan costs less than `bound`."""

    document: Document[Any, Any]
    report: Report
    bound: int
    seconds: float
    stopped: bool
    details: dict[str, float]

    @property
    def optimal(self) -> bool:
        return self.report.feasible and self.report.total <= self.bound


def load(*paths: PathLike, solution: PathLike | None = None) -> Document[Any, Any]:
    """Read files or folders as one input. The plan comes from `solution`, if that is given."""
    files = read_files(paths)
    tables = read_tables(files)
    planner = find_planner(tables)
    document = replace(planner.read(tables), files=tuple(files))
    if solution is None:
        return document
    placed = planner.read_plan(document.problem, read_tables(read_files([solution])))
    if placed.plan is None:
        raise InputError(Message("Nothing is placed in %(path)s.", path=solution))
    return replace(document, plan=placed.plan, findings=(*document.findings, *placed.findings))


def check(document: Document[Any, Any]) -> list[Finding]:
    """What the reader noticed, what a run would assume, and what the data check finds."""
    planner = planner_of(document.problem)
    problem, assumed = planner.complete(document.problem)
    return [*assumed, *document.findings, *planner.check(problem)]


def solve(
    document: Document[Any, Any],
    *,
    seconds: float = 10.0,
    seed: int = 1,
    threads: int | None = None,
    method: str = "",
    replan: bool = False,
    on_progress: Callable[[Progress[Any]], None] = lambda progress: None,
    should_stop: Callable[[], bool] = lambda: False,
) -> Result:
    """Search for `seconds`. With `replan`, start from the document's plan and move little."""
    planner = planner_of(document.problem)
    faults = []
    if not (math.isfinite(seconds) and seconds >= 0):
        faults.append(Message("The seconds must be a number, 0 or more."))
    if not 0 <= seed <= LARGEST_SEED:
        faults.append(Message("The seed must be from 0 to %(most)s.", most=LARGEST_SEED))
    if threads is not None and not 1 <= threads <= MOST_THREADS:
        faults.append(Message("The threads must number 1 to %(most)s.", most=MOST_THREADS))
    if replan and document.plan is None:
        faults.append(Message("Nothing is placed in the input, so there is no plan to start from."))
    if faults:
        raise InputError(*faults)
    planner.check_method(method)
    problem, _ = planner.complete(document.problem)
    _refuse_errors(planner.check(problem))
    control = Control(
        seconds, seed=seed, threads=threads, on_progress=on_progress, should_stop=should_stop
    )
    previous = document.plan if replan else None
    found = planner.solve(problem, control, method, previous, previous)
    solved = replace(document, problem=problem, plan=found.plan)
    report = planner.score(problem, found.plan)
    return Result(solved, report, found.bound, found.seconds, found.stopped, found.details)


def score(document: Document[Any, Any]) -> Report:
    """Judge the document's plan."""
    if document.plan is None:
        raise InputError(Message("Nothing is placed in the input, so there is nothing to score."))
    planner = planner_of(document.problem)
    _refuse_errors(planner.check(document.problem))
    return planner.score(document.problem, document.plan)


def save(document: Document[Any, Any], path: PathLike) -> None:
    """Write the kind of file that the path's suffix names, whole or not at all."""
    write_file(path, planner_of(document.problem).export(document, Path(path).name))


def _refuse_errors(findings: list[Finding]) -> None:
    if errors := [finding for finding in findings if finding.severity == "error"]:
        raise InputError(*errors)
