"""The interface of every planner: read tables, check, solve, score and export."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from scheduler_core.findings import Finding, InputError
from scheduler_core.messages import Message
from scheduler_core.rules import Report, Rule
from scheduler_core.search.control import Control, Outcome
from scheduler_core.tables.table import File, Table

ProblemT = TypeVar("ProblemT")
PlanT = TypeVar("PlanT")

# The method that raises the bound of the plan it starts from, in the planners that have one.
PROVE = "prove"


@dataclass(frozen=True)
class Document(Generic[ProblemT, PlanT]):
    """What a set of input files holds.

    Attributes:
        problem: The facts, rules and weights. Its fields are internal; pass it on as it is.
        plan: The placement, or None if nothing is placed. Its fields are internal too.
        findings: The warnings and notes from reading the files.
        files: The files as they were read. `save` uses them to keep a CoSPLib workbook's layout.
    """

    problem: ProblemT
    plan: PlanT | None = None
    findings: tuple[Finding, ...] = ()
    files: tuple[File, ...] = ()


Exporter = Callable[[Document[Any, Any]], bytes]


class Planner(ABC, Generic[ProblemT, PlanT]):
    """`methods` maps names to titles; the first is the default.

    `exporters` is keyed by suffix, such as ".xlsx". The two types serve the codec.
    """

    name: str
    rules: Sequence[Rule]
    methods: Mapping[str, Message]
    problem_type: type[ProblemT]
    plan_type: type[PlanT]
    exporters: Mapping[str, Exporter]
    # The sheets of its workbook that are not a header and rows.
    printed_sheets: Sequence[str] = ()

    @abstractmethod
    def recognises(self, tables: Sequence[Table]) -> bool: ...

    @abstractmethod
    def read(self, tables: Sequence[Table]) -> Document[ProblemT, PlanT]:
        """Raises InputError with every fault at once."""

    @abstractmethod
    def check(self, problem: ProblemT) -> list[Finding]: ...

    @abstractmethod
    def compile(self) -> None:
        """Get the default method's kernels ready, so that a run starts at once."""

    @abstractmethod
    def solve(
        self,
        problem: ProblemT,
        control: Control,
        method: str = "",
        start: PlanT | None = None,
        previous: PlanT | None = None,
    ) -> Outcome[PlanT]:
        """Search, from `start` if given. Each difference from `previous` has a cost."""

    @abstractmethod
    def score(self, problem: ProblemT, plan: PlanT) -> Report: ...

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

    def export_findings(self, problem: ProblemT, name: str) -> list[Finding]:
        """What a file of this name will not show properly."""
        return []

    @abstractmethod
    def read_plan(self, problem: ProblemT, tables: Sequence[Table]) -> Document[ProblemT, PlanT]:
        """`problem` with the plan that a separate file holds."""

    def check_method(self, method: str) -> None:
        """Raises InputError unless `solve` knows it. The empty name is the default's."""
        if method and method not in self.methods:
            names = tuple(self.methods)
            raise InputError(Message("The method must be one of: %(names)s.", names=names))

    def complete(self, problem: ProblemT) -> tuple[ProblemT, list[Finding]]:
        """Assume what a run needs and the input leaves out, and say what was assumed."""
        return problem, []

    def reservations(self, problem: ProblemT) -> list[Message]:
        """What no score can vouch for, to be said beside a plan's verdict."""
        return []

    def prepared(self, problem: ProblemT, control: Control) -> tuple[ProblemT, list[Finding]]:
        """With what is too slow to work out for a page. The same object if nothing is lacking."""
        return problem, []

    def named_costs(self, document: Document[ProblemT, PlanT], report: Report) -> dict[str, int]:
        """The cost of each broken rule, under the name that the document's format gives it."""
        return {rule: cost for rule, cost in report.costs().items() if cost}
