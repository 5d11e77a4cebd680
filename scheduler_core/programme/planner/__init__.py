"""The programme on the path that all planners share. Slow imports wait until they are needed."""

from __future__ import annotations

import datetime as dt
from collections.abc import Sequence
from dataclasses import replace

from scheduler_core.findings import Finding, InputError, Subject
from scheduler_core.messages import Message
from scheduler_core.planner import Document, Planner
from scheduler_core.programme.check import check
from scheduler_core.programme.exports.exporters import EXPORTERS
from scheduler_core.programme.exports.glyphs import missing_glyphs
from scheduler_core.programme.planner.methods import METHODS, parse_method
from scheduler_core.programme.problem import Problem
from scheduler_core.programme.problem.assumed_grid import with_assumed_grid
from scheduler_core.programme.problem.facts import facts_of
from scheduler_core.programme.problem.plan import Plan
from scheduler_core.programme.rules.catalogue import COHESION, OVERLAP, RULES
from scheduler_core.programme.rules.reports import report_of
from scheduler_core.programme.workbook import cosplib, read_placement, read_programme
from scheduler_core.rules import Report
from scheduler_core.search.control import Control, Outcome
from scheduler_core.tables.reading import read_tables
from scheduler_core.tables.table import Table


class ProgrammePlanner(Planner[Problem, Plan]):
    name = "programme"
    rules = RULES
    problem_type = Problem
    printed_sheets = ("grid",)
    plan_type = Plan
    exporters = EXPORTERS
    methods = METHODS

    def recognises(self, tables: Sequence[Table]) -> bool:
        """Any table may be a list of papers; if it is not, the reader says why."""
        return True

    def read(self, tables: Sequence[Table]) -> Document[Problem, Plan]:
        if not cosplib.recognises(tables):
            return read_programme(tables)
        problem, solution = cosplib.read_instance(tables), cosplib.find_solution(tables)
        try:
            return Document(problem, cosplib.read_solution(problem, solution) if solution else None)
        except InputError as error:
            # An edited instance outgrows its old solution, and can still be solved afresh.
            advice = Message("The schedule on this sheet is not used.")
            stale = (replace(f, severity="warning", advice=advice) for f in error.findings)
            return Document(problem, findings=tuple(stale))

    def read_plan(self, problem: Problem, tables: Sequence[Table]) -> Document[Problem, Plan]:
        if solution := cosplib.find_solution(tables, problem):
            return Document(problem, cosplib.read_solution(problem, solution))
        return read_placement(problem, tables)

    def export_findings(self, problem: Problem, name: str) -> list[Finding]:
        return missing_glyphs(problem, name)

    def check_method(self, method: str) -> None:
        parse_method(method)

    def complete(self, problem: Problem) -> tuple[Problem, list[Finding]]:
        if (problem.blocks and problem.rooms) or not problem.papers:
            return problem, []
        problem = with_assumed_grid(problem, dt.date.today())
        message = Message(
            "The input lacks blocks or rooms, so this grid is proposed: "
            "blocks %(blocks)s, rooms %(rooms)s, minutes in a session %(minutes)s, from %(date)s.",
            blocks=len(problem.blocks),
            rooms=len(problem.rooms),
            minutes=problem.blocks[0].end - problem.blocks[0].start,
            date=problem.blocks[0].date,
        )
        advice = Message("To change it, edit “blocks” and “rooms” in the result, and solve that.")
        grid = (Subject("grid", ""),)
        return problem, [Finding("proposed grid", "note", message, advice, grid)]

    def prepared(self, problem: Problem, control: Control) -> tuple[Problem, list[Finding]]:
        if not any(rule.weight(problem.settings.weights) for rule in (COHESION, OVERLAP)):
            return problem, []
        from scheduler_core.programme.problem.relatedness.sentences import with_vectors

        return with_vectors(problem, control)

    def check(self, problem: Problem) -> list[Finding]:
        return check(problem)

    def compile(self) -> None:
        from scheduler_core.programme.planner.solve import compile_engine

        compile_engine()

    def solve(
        self,
        problem: Problem,
        control: Control,
        method: str = "",
        start: Plan | None = None,
        previous: Plan | None = None,
    ) -> Outcome[Plan]:
        from scheduler_core.programme.planner.solve import solve

        return solve(problem, control, method, start, previous)

    def score(self, problem: Problem, plan: Plan) -> Report:
        return report_of(problem, plan)

    def reservations(self, problem: Problem) -> list[Message]:
        return facts_of(problem).lookalikes.reservations()

    def named_costs(self, document: Document[Problem, Plan], report: Report) -> dict[str, int]:
        costs = super().named_costs(document, report)
        if not (document.files and cosplib.recognises(read_tables(document.files))):
            return costs
        names = cosplib.RULE_NAMES
        ours = {rule: cost for rule, cost in costs.items() if rule not in names}
        return ours | {name: costs[rule] for rule, name in names.items() if rule in costs}


PLANNER = ProgrammePlanner()
