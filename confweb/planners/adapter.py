"""What the shared pages need to know about a planner.

A planner's Django app subclasses `Adapter` and calls `register` in its `ready`. Events, uploads,
runs, the checklist, the data check, weights, violations, comparison, downloads and record pages
then work.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from django.urls import reverse

from confweb.events.page_parts import Comparison, Concern, Download, Item, Link, Question, Step
from confweb.events.registry import ADAPTERS
from scheduler_core import codec
from scheduler_core.findings import Finding, InputError
from scheduler_core.messages import Message
from scheduler_core.planner import Document, Planner
from scheduler_core.planners import planner_named
from scheduler_core.rules import Report, Rule, Violation
from scheduler_core.tables.table import Table

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

    from confweb.editing.updates import Revised
    from confweb.events.editions import Editions
    from confweb.events.models import Event, Role
    from confweb.events.records import RecordKind
    from confweb.runs.results import Result
    from confweb.uploads.formats import Format


class Adapter(ABC):
    """`name` is the planner's, and `plan_title` what its users call a plan.

    `plan_view` names the route that draws a result. `graded_rules` measure degree, so pages give
    their cost without calling them faults.
    """

    name: str
    title: StrOrPromise
    summary: StrOrPromise
    plan_title: StrOrPromise
    plan_view: str
    # The tab of the data, and the button that starts a run.
    data_title: StrOrPromise
    make_title: StrOrPromise
    # The route of the planner's own Rules page, where one strength for each rule does not suit.
    weights_view = ""
    # Whether anyone is asked for preferences, so that the event has that tab.
    asks_people = True
    problem_type: type
    plan_type: type
    upload_format: Format
    editions: Editions
    records: Sequence[RecordKind] = ()
    # The settings in which a new event differs from what older data means.
    first_options: Mapping[str, Any] = {}
    graded_rules: Sequence[Rule] = ()
    # What the Rules page asks first. With none, it shows the weights at once.
    questions: Sequence[Question] = ()
    # What to call the keys of `Outcome.details`.
    detail_titles: Mapping[str, StrOrPromise] = {}
    # Methods that take a suffix, as in "lsf-nr:BCAD", and how the run form asks for it.
    method_option: tuple[StrOrPromise, StrOrPromise] | None = None

    @property
    def planner(self) -> Planner[Any, Any]:
        return planner_named(self.name)

    @abstractmethod
    def load(self, event: Event) -> Any:
        """The event's problem, in a number of queries that does not grow with it."""

    @abstractmethod
    def save(self, event: Event, problem: Any) -> None:
        """Replace the event's data, all or nothing."""

    @abstractmethod
    def demo(self, language: str) -> Any:
        """A generated problem that is ready to be solved."""

    @abstractmethod
    def data_steps(self, event: Event) -> list[Step]:
        """The checklist up to the data check."""

    @abstractmethod
    def downloads(self, event: Event) -> list[Download]: ...

    @abstractmethod
    def items(self, result: Result, violation: Violation) -> list[Item]:
        """Everything that takes part in a violation."""

    @abstractmethod
    def compare(self, one: Result, other: Result) -> Comparison:
        """What the compare page shows beside the costs by rule."""

    def keep_prepared(self, event: Event, problem: Any) -> None:
        """Store what `Planner.prepared` has added, so that `load` gives it too."""
        return

    def fits(self, problem: Any, plan: Any) -> bool:
        """Whether the problem has the rooms and times that the plan uses."""
        return True

    def read_reference(self, problem: Any, tables: Sequence[Table]) -> Document[Any, Any]:
        """A hand-made plan, with the problem to judge it by. Raises InputError."""
        document = self.planner.read_plan(problem, tables)
        if document.plan is None:
            raise InputError(Message("This file does not say what goes where."))
        return document

    def own_tabs(self, event: Event, role: Role) -> dict[str, Link]:
        """Tabs that replace or follow the usual ones, for a member of this role."""
        return {}

    def last_steps(self, event: Event) -> list[Step]:
        """The checklist after the download."""
        return []

    def data_links(self, event: Event) -> list[Link]:
        """The planner's own pages for entering data, beside the record lists."""
        return []

    def finding_links(self, event: Event, finding: Finding) -> list[Link]:
        """Where to put a finding right, beside the records that it names."""
        lists = {subject.kind for subject in finding.subjects if not subject.key}
        return [
            Link(kind.title, reverse("events:records", args=[event.pk, kind.slug]))
            for kind in self.records
            if kind.slug in lists
        ]

    def weighted_rules(self) -> Mapping[StrOrPromise, Sequence[Rule]]:
        """The rules of the weights page, under headings."""
        return {"": [rule for rule in self.planner.rules if not rule.hard and rule.medium]}

    def method_with_option(self, method: str, option: str) -> str:
        """The method's full name. Raises ValidationError if it does not take the option."""
        return method

    def keeping_pins(self, event: Event) -> AbstractContextManager[None]:
        """Wraps an import, for a planner whose pins must follow when other items come or go."""
        return nullcontext()

    def follow_ids(self, event: Event, moved: Mapping[str, str]) -> None:  # noqa: B027
        """Before an import that gives old ids to others: move what is not part of the problem."""

    def revised(self, problem: Any, changes: Sequence[Revised]) -> Any:
        """The problem after a hand edit's updates, or None to have it loaded again."""
        return None

    def with_stability(self, problem: Any, strength: Any) -> Any:
        """The problem to plan again, with a "strong", "medium" or "weak" penalty for moves."""
        weights = {**problem.settings.weights, "stability": strength}
        return replace(problem, settings=replace(problem.settings, weights=weights))

    # Gives the problem, from itself, its plan, and the older and newer violations, in which a run
    # leaves the older ones alone. None where the planner cannot.
    holding: Callable[[Any, Any, Any, Any], Any] | None = None

    def level(self, rule: Rule) -> str:
        """How a violation is marked: as an "error", a "warning" or a mere "note"."""
        return "error" if rule.hard else "warning"

    def score(self, result: Result) -> Report:
        return self.planner.score(result.problem, result.plan)

    def reservations(self, result: Result) -> list[Link]:
        """What the verdict cannot vouch for, each with the page that settles it."""
        return []

    def unavoidable(self, result: Result) -> set[int]:
        """The numbers of the violations that no plan could avoid. They cost, but are not listed."""
        return set()

    def verdict(self, result: Result) -> list[Concern]:
        """The violations by whom they concern. With none, pages list them by rule."""
        return []

    def prepare(self, result: Result) -> None:  # noqa: B027
        """Fill the cache for a fresh result, on the worker, so that its pages open at once."""

    def offers(self, event: Event, result: Result | None, name: str) -> bool:
        return any(d.name == name and (result or not d.needs_plan) for d in self.downloads(event))

    def export(self, event: Event, result: Result | None, name: str) -> bytes:
        document = Document(result.problem, result.plan) if result else Document(self.load(event))
        return self.planner.export(document, name[name.rindex(".") :])

    def dump(self, problem_or_plan: Any) -> str:
        return codec.dumps(problem_or_plan)

    def load_problem(self, text: str) -> Any:
        return codec.loads(self.problem_type, text)

    def load_plan(self, text: str) -> Any:
        return codec.loads(self.plan_type, text)


def register(adapter: Adapter) -> None:
    ADAPTERS[adapter.name] = adapter
