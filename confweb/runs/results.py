"""A plan together with the problem that it is judged by."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Hashable
from functools import cached_property
from typing import Any, NamedTuple, TypeVar
from urllib.parse import urlencode

from django.http import Http404
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import get_language

from confweb.events import caching
from confweb.events.checking import data_key, problem_of
from confweb.events.models import Event, Revision
from confweb.events.page_parts import Concern
from confweb.events.plans import current_revision
from confweb.runs.models import ACTIVE, Run
from scheduler_core.effects import violation_key
from scheduler_core.rules import Report, Rule, Violation

T = TypeVar("T")


class RuleTotal(NamedTuple):
    """`level` is how pages mark the rule's violations: "error", "warning" or "note"."""

    rule: Rule
    times: int
    cost: int
    graded: bool
    level: str
    accepted: int = 0
    unavoidable: int = 0

    @property
    def listed(self) -> int:
        return self.times - self.unavoidable


class Tally(NamedTuple):
    """A report without its violations: small enough for the head of every page."""

    hard: int
    total: int
    rules: list[RuleTotal]

    @property
    def faults(self) -> list[RuleTotal]:
        return [row for row in self.rules if row.listed and not row.graded]

    @property
    def warnings(self) -> int:
        return sum(row.listed - row.accepted for row in self.faults if row.level == "warning")


class Result:
    """A revision is judged by today's data, and a run by its own snapshot unless `live`.

    `name` is how addresses name it, as in `?of=run-3`; the current plan needs none.
    """

    def __init__(self, event: Event, source: Run | Revision, name: str, live: bool = False) -> None:
        self.event, self.source, self.name = event, source, name
        self.run = source if isinstance(source, Run) else None
        self.data_key: tuple[Hashable, ...]
        if isinstance(source, Run):
            self.live = live or source.data_version == event.data_version
            self.data_key, run_number = (str(event.uid), source.data_version), source.number
        else:
            self.live = not source.problem
            self.data_key, run_number = (str(event.uid), name), source.run_number or 0
        if self.live:
            self.data_key = data_key(event)
        # A revision that is a run's plan shares what was worked out for the run.
        self.key = (*self.data_key, run_number, 0 if run_number else source.number)

    def __str__(self) -> str:
        return str(self.source)

    @property
    def query(self) -> str:
        return f"?of={self.name}" if self.name else ""

    def url(self, route: str, **query: Any) -> str:
        """A page of the event that stays with this result."""
        own = {"of": self.name} if self.name else {}
        return f"{reverse(route, args=[self.event.pk])}?{urlencode(own | query)}"

    @property
    def outdated(self) -> bool:
        return self.source.data_version != self.event.data_version

    @property
    def editable(self) -> bool:
        return not self.name

    @property
    def edition(self) -> tuple[str, int]:
        """For calendars: a scope that outlasts the event's name, and a number that only rises."""
        latest = self.event.revisions.values_list("number", flat=True).first() or 0
        return str(self.event.uid), self.event.data_version + latest

    @cached_property
    def acceptances(self) -> dict[str, Any]:
        """The event's `editing.Acceptance` rows, by violation key."""
        return {own.key: own for own in self.event.acceptances.select_related("author")}

    def note_on(self, violation: Violation) -> Any | None:
        """An accepted violation keeps its cost, but no longer counts as a warning."""
        return self.acceptances.get(violation_key(violation)) if self.acceptances else None

    @cached_property
    def problem(self) -> Any:
        if self.live:
            return problem_of(self.event)
        load = self.event.adapter.load_problem
        return caching.local(("problem", *self.data_key), lambda: load(self.source.problem))

    @cached_property
    def plan(self) -> Any:
        key = "plan", str(self.event.uid), type(self.source).__name__, self.source.number
        return caching.local(key, lambda: self.event.adapter.load_plan(self.source.plan))

    @cached_property
    def report(self) -> Report:
        return self.cached("report", compute=lambda: self.event.adapter.score(self))

    @cached_property
    def tally(self) -> Tally:
        return self.cached("tally", compute=self._tally)

    @property
    def reservations(self) -> list[Any]:
        return self.event.adapter.reservations(self)

    @cached_property
    def listed(self) -> dict[int, Violation]:
        """The violations that pages show, by their number in the report."""
        hidden, graded = self._unavoidable, self.event.adapter.graded_rules
        numbered = enumerate(self.report.violations)
        return {n: v for n, v in numbered if n not in hidden and v.rule not in graded}

    @cached_property
    def _unavoidable(self) -> set[int]:
        return self.cached("unavoidable", compute=lambda: self.event.adapter.unavoidable(self))

    @cached_property
    def verdict(self) -> list[Concern]:
        adapter = self.event.adapter
        return self.cached("verdict", get_language(), compute=lambda: adapter.verdict(self))

    def cached(self, *name: Hashable, compute: Callable[[], T]) -> T:
        """Shared with other processes, and kept here too, as unpickling a report is slow.

        An edit's plan is soon replaced by the next, so sharing it would only slow the editor.
        """
        key, in_process = self._store()
        if name not in in_process:
            edited = getattr(self.source, "origin", "") == Revision.Origin.EDIT
            in_process[name] = compute() if edited else caching.shared((*key, *name), compute)
        return in_process[name]

    def _store(self) -> tuple[tuple[Hashable, ...], dict[Hashable, Any]]:
        key = (*self.key, *sorted(self.acceptances))
        return key, caching.local(("result", *key), dict)

    @property
    def judged(self) -> bool:
        """Whether it has been scored already, here or in another process."""
        key, in_process = self._store()
        return ("tally",) in in_process or caching.is_shared((*key, "tally"))

    def _tally(self) -> Tally:
        adapter = self.event.adapter
        graded = adapter.graded_rules
        hidden = Counter(self.report.violations[n].rule for n in self._unavoidable)
        accepted = Counter(v.rule for v in self.listed.values() if self.note_on(v))
        rules = [
            RuleTotal(
                rule,
                len(own),
                sum(v.cost for v in own),
                rule in graded,
                adapter.level(rule),
                accepted[rule],
                hidden[rule],
            )
            for rule, own in self.report.by_rule().items()
        ]
        rules.sort(key=lambda row: (not row.rule.hard, row.level == "note", row.graded))
        return Tally(self.report.hard, self.report.total, rules)


def current_result(event: Event) -> Result | None:
    revision = current_revision(event)
    return Result(event, revision, "") if revision else None


def run_result(run: Run, event: Event) -> Result:
    return Result(event, run, f"run-{run.number}")


def find_result(event: Event, name: str | None, live: bool = False) -> Result | None:
    """The result that an address names. None means that there is no current plan yet."""
    if not name or name == "current":
        return current_result(event)
    if not (match := re.fullmatch(r"(run|revision)-([0-9]{1,9})", name)):
        raise Http404
    runs = event.runs.filter(has_result=True).exclude(state__in=ACTIVE)
    rows: Any = runs if match[1] == "run" else event.revisions.defer("plan")
    return Result(event, get_object_or_404(rows, number=match[2]), name, live)
