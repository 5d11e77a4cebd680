"""The planners. Each is imported only when it is needed."""

from __future__ import annotations

from collections.abc import Sequence
from importlib import import_module
from typing import Any

from scheduler_core.planner import Planner
from scheduler_core.tables.table import Table

# Each is a package whose `planner` module has a PLANNER. They are asked in this order. The
# programme comes last and takes whatever is left, as it reads the most kinds of file.
NAMES = ("rooms", "roster", "workshops", "programme")


def planner_named(name: str) -> Planner[Any, Any]:
    if name not in NAMES:
        raise KeyError(name)
    return import_module(f"scheduler_core.{name}.planner").PLANNER


def find_planner(tables: Sequence[Table]) -> Planner[Any, Any]:
    return next(planner for planner in map(planner_named, NAMES) if planner.recognises(tables))


def planner_of(problem: object) -> Planner[Any, Any]:
    for planner in map(planner_named, reversed(NAMES)):
        if isinstance(problem, planner.problem_type):
            return planner
    raise TypeError(f"no planner solves a {type(problem).__name__}")
