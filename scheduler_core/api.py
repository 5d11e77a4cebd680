"""The public functions: load, check, solve, score and save, for any planner."""

from __future__ import annotations

import logging
import math
import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from scheduler_core.disk import PathLike, read_files, write_file
from scheduler_core.findings import Finding, InputError
from scheduler_core.messages import Message
from scheduler_core.planner import PROVE, Document
from scheduler_core.planners import find_planner, planner_of
from scheduler_core.rules import Report
from scheduler_core.search.control import Control, Progress
from scheduler_core.tables.reading import read_tables
from scheduler_core.tables.table import File, Table

if TYPE_CHECKING:
    from pandas import DataFrame

Source: TypeAlias = "PathLike | DataFrame | Mapping[str, DataFrame]"

MOST_THREADS = 256
LARGEST_SEED = 2**32 - 1


@dataclass(frozen=True)
class Result:
    """What `solve` found.

    Attributes:
        document: The input with the new plan, and with anything that the run assumed.
        report: The new plan's score.
        bound: No feasible plan costs less than this.
        seconds: The time spent searching.
        stopped: Whether `should_stop` ended the search.
        details: The method's own figures, by name. The names may change between releases.
    """

    document: Document[Any, Any]
    report: Report
    bound: int
    seconds: float
    stopped: bool
    details: dict[str, float]

    @property
    def optimal(self) -> bool:
        """Whether the plan is feasible and meets the bound, which proves it best."""
        return self.report.feasible and self.report.total <= self.bound

    def tables(self) -> dict[str, DataFrame]:
        """The result's workbook as pandas DataFrames, by sheet name. `load` takes them back.

        Sheets that are laid out for printing, such as the grid, are left out.
        """
        from scheduler_core.tables.frames import frame_of

        planner = planner_of(self.document.problem)
        workbook = File("result.xlsx", planner.export(replace(self.document, files=()), ".xlsx"))
        tables = read_tables([workbook])
        return {own.name: frame_of(own) for own in tables if own.name not in planner.printed_sheets}


def load(*paths: Source, solution: Source | None = None, encoding: str = "") -> Document[Any, Any]:
    """Read files or DataFrames as one input. Their sheets decide which planner it is for.

    Args:
        *paths: Workbooks, CSV files, or folders of them. Subfolders are not read. Or pandas
            DataFrames: a dict of them by sheet name, or one alone for a list of papers.
        solution: Any of those, whose placement replaces any in the input. The facts and
            weights still come from `paths`.
        encoding: That of text files that are not Unicode, such as "cp1250". By default it is
            guessed.

    Returns:
        The problem, any plan, and the findings from reading.

    Raises:
        InputError: There is no file, a file cannot be read or holds faults, or `solution`
            places nothing.
        TypeError: An input is neither a path nor made of DataFrames.
    """
    files, tables = _read(paths, encoding)
    planner = find_planner(tables)
    document = replace(planner.read(tables), files=tuple(files))
    if solution is None:
        return document
    placed = planner.read_plan(document.problem, _read([solution], encoding)[1])
    if placed.plan is None:
        name = solution if isinstance(solution, str | os.PathLike) else "solution"
        raise InputError(Message("Nothing is placed in %(path)s.", path=name))
    return replace(document, plan=placed.plan, findings=(*document.findings, *placed.findings))


def _read(sources: Sequence[Source], encoding: str) -> tuple[list[File], list[Table]]:
    paths = [own for own in sources if isinstance(own, str | os.PathLike)]
    frames = [own for own in sources if not isinstance(own, str | os.PathLike)]
    files = read_files(paths) if paths or not frames else []
    tables = read_tables(files, otherwise=encoding)
    if frames:
        from scheduler_core.tables.frames import tables_of

        tables += [table for own in frames for table in tables_of(own)]
    return files, tables


def check(document: Document[Any, Any]) -> list[Finding]:
    """Check the data without searching.

    Args:
        document: The input, as `load` returns it.

    Returns:
        What a run would assume, then the findings from reading, then those of the data check.
        Errors in the data are returned here, not raised.

    Raises:
        TypeError: The document's problem belongs to no planner.
    """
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
    prove: float = 0.0,
    on_progress: Callable[[Progress[Any]], None] = lambda progress: None,
    should_stop: Callable[[], bool] = lambda: False,
) -> Result:
    """Check the data, and search for the plan of least cost.

    Args:
        document: The input, as `load` returns it. It is not changed.
        seconds: The time to search, 0 or more. Compiling is not counted, and a search may end
            sooner, as when it meets its bound.
        seed: The seed of the random numbers, from 0 to 2**32 - 1. Runs with one seed can still
            differ, as the budget is a time.
        threads: The number of search threads, from 1 to 256. None uses every core.
        method: The name of one of the planner's methods. The empty name is its default.
        replan: Whether to start from the document's plan and move as little as possible.
        prove: Further seconds for an exact model, which raises `bound` and hands back any better
            plan. It ends as soon as the plan is proved best. For programmes only.
        on_progress: Called on the caller's thread, several times a second during the search. It
            gets an object with `phase`, `fraction`, `seconds`, and the search's own `hard` and
            `cost`, which may be None.
        should_stop: Called on the caller's thread, as often. Return True to end the search and
            keep the best plan so far.

    Returns:
        The best plan found, with its score. It may break hard rules: see `report.feasible`.

    Raises:
        InputError: An option is out of range, the method is unknown or does not suit the input,
            `replan` has no plan to start from, or the data check finds an error.
        TypeError: The document's problem belongs to no planner.
    """
    planner = planner_of(document.problem)
    faults = []
    if not all(math.isfinite(own) and own >= 0 for own in (seconds, prove)):
        faults.append(Message("The seconds must be a number, 0 or more."))
    if not 0 <= seed <= LARGEST_SEED:
        faults.append(Message("The seed must be from 0 to %(most)s.", most=LARGEST_SEED))
    if threads is not None and not 1 <= threads <= MOST_THREADS:
        faults.append(Message("The threads must number 1 to %(most)s.", most=MOST_THREADS))
    if replan and document.plan is None:
        faults.append(Message("Nothing is placed in the input, so there is no plan to start from."))
    if prove and PROVE not in planner.methods:
        faults.append(Message("Only a conference programme can be proved best afterwards."))
    if faults:
        raise InputError(*faults)
    planner.check_method(method)
    problem, _ = planner.complete(document.problem)
    _refuse_errors(planner.check(problem))
    control = Control(
        seconds, seed=seed, threads=threads, on_progress=on_progress, should_stop=should_stop
    )
    problem, lacking = _prepared(problem, control)
    previous = document.plan if replan else None
    found = planner.solve(problem, control, method, previous, previous)
    if prove and not found.stopped:
        proof = planner.solve(problem, replace(control, seconds=prove), PROVE, found.plan, previous)
        seconds, bound = found.seconds + proof.seconds, max(found.bound, proof.bound)
        found = replace(proof, seconds=seconds, bound=bound, details=found.details)
    solved = replace(
        document, problem=problem, plan=found.plan, findings=(*document.findings, *lacking)
    )
    report = planner.score(problem, found.plan)
    return Result(solved, report, found.bound, found.seconds, found.stopped, found.details)


def score(document: Document[Any, Any]) -> Report:
    """Score a plan by its problem's rules and weights.

    Args:
        document: An input with a plan, from `load` or from `Result.document`.

    Returns:
        Every violation, with the totals.

    Raises:
        InputError: The document has no plan, or the data check finds an error.
        TypeError: The document's problem belongs to no planner.
    """
    if document.plan is None:
        raise InputError(Message("Nothing is placed in the input, so there is nothing to score."))
    planner = planner_of(document.problem)
    _refuse_errors(planner.check(document.problem))
    return planner.score(_prepared(document.problem, Control())[0], document.plan)


def save(document: Document[Any, Any], path: PathLike) -> None:
    """Write a document to a file, whole or not at all.

    Args:
        document: The problem, with any plan.
        path: The file to create or replace. The end of its name, such as ".xlsx" or ".pdf",
            chooses the format. Its folder must exist.

    Raises:
        InputError: The planner has no such format, the document lacks what the format needs,
            or the file cannot be written.
        TypeError: The document's problem belongs to no planner.
    """
    write_file(path, planner_of(document.problem).export(document, Path(path).name))


def _prepared(problem: Any, control: Control) -> tuple[Any, list[Finding]]:
    """What is lacking is logged at once, as the search that follows may be long."""
    problem, lacking = planner_of(problem).prepared(problem, control)
    for finding in lacking:
        logging.getLogger("scheduler_core").warning("%s: %s", finding.severity, finding)
    return problem, lacking


def _refuse_errors(findings: list[Finding]) -> None:
    if errors := [finding for finding in findings if finding.severity == "error"]:
        raise InputError(*errors)
