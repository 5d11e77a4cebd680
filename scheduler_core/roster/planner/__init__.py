"""The roster's `Planner`. Slow imports wait until they are needed."""

from __future__ import annotations

from collections.abc import Sequence

from scheduler_core.findings import Finding, InputError
from scheduler_core.messages import Message
from scheduler_core.planner import Document, Planner
from scheduler_core.roster import exports, workbook
from scheduler_core.roster.check import check
from scheduler_core.roster.planner.solve import METHODS, compile_engine, solve
from scheduler_core.roster.problem import Plan, Problem
from scheduler_core.roster.problem.facts import Facts, Roster
from scheduler_core.roster.rules.catalogue import RULES
from scheduler_core.roster.rules.scoring import score
from scheduler_core.roster.workbook.writing import write_listing
from scheduler_core.rules import Report
from scheduler_core.tables.table import Table


def _roster(document: Document[Problem, Plan]) -> Roster:
    if document.plan is None:
        raise InputError(Message("The input has no roster yet. Solve it first."))
    return Roster(Facts(document.problem), document.plan)


def _sheets(document: Document[Problem, Plan]) -> bytes:
    roster = _roster(document)
    pages = [*exports.place_pages(roster), *exports.person_pages(roster)]
    return exports.write_sheets(roster, pages)


class RosterPlanner(Planner[Problem, Plan]):
    name = "roster"
    rules = RULES
    methods = METHODS
    problem_type = Problem
    plan_type = Plan
    exporters = {
        ".xlsx": lambda document: workbook.write_roster(document.problem, document.plan),
        ".csv": lambda document: write_listing(document.problem, _roster(document).plan),
        ".pdf": _sheets,
        ".ics": lambda document: exports.write_ical(_roster(document)),
        ".zip": lambda document: exports.write_calendars(_roster(document)),
    }
    recognises = staticmethod(workbook.recognises)
    read = staticmethod(workbook.read_roster)
    compile = staticmethod(compile_engine)
    solve = staticmethod(solve)

    def read_plan(self, problem: Problem, tables: Sequence[Table]) -> Document[Problem, Plan]:
        return workbook.read_assignments(problem, tables)

    def check(self, problem: Problem) -> list[Finding]:
        return check(problem)

    def score(self, problem: Problem, plan: Plan) -> Report:
        return score(Facts(problem), plan)


PLANNER = RosterPlanner()
