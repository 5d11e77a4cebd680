"""The one path that every planner travels: tables, problem, check, solve, report, files."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, Protocol, TypeVar

from scheduler_core.findings import Finding
from scheduler_core.messages import Message
from scheduler_core.rules import Report, Rule
from scheduler_core.search.control import Control, Outcome
from scheduler_core.tables.table import File, Table

ProblemT = TypeVar("ProblemT")
PlanT = TypeVar("PlanT")


@dataclass(frozen=True)
class Document(Generic[ProblemT, PlanT]):
    """What a set of files holds: the problem, any plan, and what the reader has to say."""

    problem: ProblemT
    plan: PlanT | None = None
    findings: tuple[Finding, ...] = ()
    files: tuple[File, ...] = ()


class Planner(Protocol[ProblemT, PlanT]):
    """`methods` maps names to titles; the first is the default."""

    name: str
    rules: Sequence[Rule]
    methods: Mapping[str, Message]

    def recognises(self, tables: Sequence[Table]) -> bool: ...

    def read(self, tables: Sequence[Table]) -> Document[ProblemT, PlanT]:
        """Raises InputError with every fault at once."""

    def check(self, problem: ProblemT) -> list[Finding]: ...

    def compile(self) -> None:
        """Get the default method's kernels ready, so that a run starts at once."""

    def solve(
        self,
        problem: ProblemT,
        control: Control,
        method: str = "",
        start: PlanT | None = None,
        replan: bool = False,
    ) -> Outcome[PlanT]:
        """Search, from `start` if given. With `replan`, move as little of it as possible."""

    def score(self, problem: ProblemT, plan: PlanT) -> Report: ...

    def export(self, document: Document[ProblemT, PlanT], suffix: str) -> bytes:
        """The document as a file of the kind that `suffix` names, such as ".xlsx"."""
