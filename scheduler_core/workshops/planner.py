"""The workshop calendar's `Planner`."""

from __future__ import annotations

from collections.abc import Sequence
from importlib import import_module

from scheduler_core.findings import Finding
from scheduler_core.messages import Message
from scheduler_core.planner import Document, Planner
from scheduler_core.rules import Report
from scheduler_core.search.control import Control, Outcome
from scheduler_core.tables.table import Table
from scheduler_core.workshops import rules, workbook
from scheduler_core.workshops.check import check
from scheduler_core.workshops.exports.exporters import EXPORTERS
from scheduler_core.workshops.problem import Plan, Problem
from scheduler_core.workshops.problem.facts import Facts


class WorkshopPlanner(Planner[Problem, Plan]):
    name = "workshops"
    rules = rules.RULES
    methods = {"exact": Message("Exact search, which proves its result the best")}
    problem_type = Problem
    printed_sheets = ("calendar",)
    plan_type = Plan
    exporters = EXPORTERS

    def recognises(self, tables: Sequence[Table]) -> bool:
        return workbook.recognises(tables)

    def read(self, tables: Sequence[Table]) -> Document[Problem, Plan]:
        return workbook.read_workshops(tables)

    def read_plan(self, problem: Problem, tables: Sequence[Table]) -> Document[Problem, Plan]:
        return Document(problem, workbook.read_placement(problem, tables))

    def check(self, problem: Problem) -> list[Finding]:
        return check(problem)

    def compile(self) -> None:
        """There are no kernels, but OR-Tools takes a second to load."""
        import_module("scheduler_core.workshops.engine.solve")

    def solve(
        self,
        problem: Problem,
        control: Control,
        method: str = "",
        start: Plan | None = None,
        previous: Plan | None = None,
    ) -> Outcome[Plan]:
        from scheduler_core.workshops.engine.solve import solve

        return solve(problem, control, start, previous)

    def score(self, problem: Problem, plan: Plan) -> Report:
        return rules.score(Facts(problem), plan)


PLANNER = WorkshopPlanner()
