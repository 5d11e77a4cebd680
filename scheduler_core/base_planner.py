"""What the library and the command line ask of a planner, with answers that suit most."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from scheduler_core.findings import Finding, InputError
from scheduler_core.messages import Message
from scheduler_core.planner import Document, Planner, PlanT, ProblemT
from scheduler_core.rules import Report
from scheduler_core.tables.table import Table

Exporter = Callable[[Document[Any, Any]], bytes]


class BasePlanner(Planner[ProblemT, PlanT]):
    """`exporters` is keyed by suffix, such as ".xlsx". The two types serve the codec."""

    problem_type: type[ProblemT]
    plan_type: type[PlanT]
    exporters: Mapping[str, Exporter]

    def exporter(self, suffix: str) -> Exporter:
        """For a suffix or a whole file name. A key such as "signs.pdf" wins over ".pdf"."""
        name = suffix.lower()
        endings = (name, re.split("[-_ ]", name)[-1], "." + name.rpartition(".")[2])
        keys = [key for key in endings if key in self.exporters and "." in name]
        if not keys:
            kinds = tuple(self.exporters)
            raise InputError(Message("The file's name must end in one of: %(kinds)s.", kinds=kinds))
        return self.exporters[keys[0]]

    def export(self, document: Document[ProblemT, PlanT], suffix: str) -> bytes:
        return self.exporter(suffix)(document)

    def read_plan(self, problem: ProblemT, tables: Sequence[Table]) -> PlanT | None:
        """The plan for `problem` that a separate file holds."""
        return self.read(tables).plan

    def complete(self, problem: ProblemT) -> tuple[ProblemT, list[Finding]]:
        """Assume what a run needs and the input leaves out, and say what was assumed."""
        return problem, []

    def named_costs(self, document: Document[ProblemT, PlanT], report: Report) -> dict[str, int]:
        """The cost of each broken rule, under the name that the document's format gives it."""
        return {rule: cost for rule, cost in report.costs().items() if cost}
