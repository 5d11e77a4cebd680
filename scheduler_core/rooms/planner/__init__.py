"""The room plan's `Planner`. Slow imports wait until they are needed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from scheduler_core.findings import Finding, InputError
from scheduler_core.messages import Message
from scheduler_core.planner import Document, Planner
from scheduler_core.rooms.check import check
from scheduler_core.rooms.exports.exporters import EXPORTERS
from scheduler_core.rooms.problem import Plan, Problem
from scheduler_core.rooms.problem.facts import Facts
from scheduler_core.rooms.rules import RULES, Schedule, score
from scheduler_core.rooms.workbook.reading import read_room_plan, recognises
from scheduler_core.rules import Report
from scheduler_core.search.control import Control, Outcome
from scheduler_core.tables.names import Names
from scheduler_core.tables.table import Table


class RoomPlanner(Planner[Problem, Plan]):
    name = "rooms"
    rules = RULES
    problem_type, plan_type = Problem, Plan
    printed_sheets = ("schedule",)
    exporters = EXPORTERS
    methods = {
        "anneal": Message("The whole problem at once (recommended)"),
        "stages-partition": Message("Three stages, with groups by set partitioning"),
        "stages-packing": Message("Three stages, with groups by bin packing"),
    }

    def recognises(self, tables: Sequence[Table]) -> bool:
        return recognises(tables)

    def read(self, tables: Sequence[Table]) -> Document[Problem, Plan]:
        return read_room_plan(tables)

    def read_plan(self, problem: Problem, tables: Sequence[Table]) -> Document[Problem, Plan]:
        if (plan := self.read(tables).plan) is None:
            return Document(problem)
        facts = Facts(problem)
        cluster, room = Names(facts.clusters), Names(facts.rooms)
        parts = [replace(p, cluster=cluster(p.cluster), room=room(p.room)) for p in plan.parts]
        strangers = [part.cluster for part in parts if part.cluster not in facts.clusters]
        strangers += [part.room for part in parts if part.room not in facts.rooms]
        if names := tuple(dict.fromkeys(strangers))[:12]:
            raise InputError(Message("The plan has unknown names: %(names)s.", names=names))
        return Document(problem, Plan(tuple(parts)))

    def check(self, problem: Problem) -> list[Finding]:
        return check(problem)

    def compile(self) -> None:
        from scheduler_core.rooms.planner.solve import compile_engine

        compile_engine()

    def solve(
        self,
        problem: Problem,
        control: Control,
        method: str = "",
        start: Plan | None = None,
        previous: Plan | None = None,
    ) -> Outcome[Plan]:
        from scheduler_core.rooms.planner.solve import solve

        return solve(problem, control, method, start, previous)

    def score(self, problem: Problem, plan: Plan) -> Report:
        return score(Schedule(Facts(problem), plan))


PLANNER = RoomPlanner()
