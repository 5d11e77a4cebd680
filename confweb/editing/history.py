"""Applying, undoing and redoing edits. Each of them adds a revision, so nothing is overwritten."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import Exists, QuerySet, Subquery
from django.utils.translation import gettext as _

from confweb.accounts.models import User
from confweb.editing.models import Step
from confweb.editing.updates import Revised, Update, revise, write
from confweb.events.checking import cache_on_commit, problem_of
from confweb.events.models import Event, Revision
from confweb.events.plans import Outdated, store_plan
from confweb.runs.models import Run
from confweb.runs.results import Result, current_result
from scheduler_core.findings import InputError
from scheduler_core.messages import Message

MOST_STEPS = 200


@dataclass(frozen=True)
class Edit:
    """`label` says what was done. With no `plan`, the current one stays.

    `drift` is 1 where the updates make the plan out of date, as a withdrawal does and a pin does
    not. `run_number` names the run whose plan this is.
    """

    label: str
    plan: Any = None
    updates: Sequence[Update] = ()
    drift: int = 0
    run_number: int | None = None


class Change(NamedTuple):
    """An edit that has been stored. `after` is `before` where it made no difference."""

    before: Result
    after: Result


def apply(
    event: Event, author: User | None, based_on: int, make: Callable[[Result], Edit]
) -> Change:
    """Store what `make` does to the current plan. Raises Outdated or InputError."""
    with transaction.atomic():
        before = _locked(event, based_on)
        edit = make(before)
        changes = revise(event, edit.updates)
        plan = before.plan if edit.plan is None else edit.plan
        if plan == before.plan and not changes and edit.run_number is None:
            return Change(before, before)
        kept = list(_steps(event, based_on).filter(undone=False).values_list("pk", flat=True))
        event.steps.exclude(pk__in=kept[1 - MOST_STEPS :]).delete()
        after = _store(before, author, edit, plan, changes)
        number = after.source.number
        event.steps.create(
            author=author,
            label=edit.label,
            before=based_on,
            after=number,
            head=number,
            changes=changes,
            drift=edit.drift,
        )
    return Change(before, after)


def take_run(event: Event, author: User, based_on: int, run: Run, label: str) -> Change:
    """Make a run's plan the current one, in a step that can be undone."""

    def make(current: Result) -> Edit:
        drift = current.source.data_version - run.data_version
        return Edit(label, event.adapter.load_plan(run.plan), drift=drift, run_number=run.number)

    return apply(event, author, based_on, make)


def undo(event: Event, author: User, based_on: int) -> Change:
    return _undo_or_redo(event, author, based_on, back=True)


def redo(event: Event, author: User, based_on: int) -> Change:
    return _undo_or_redo(event, author, based_on, back=False)


def neighbours(event: Event, revision: int) -> tuple[Step | None, Step | None]:
    """The steps that undo and redo would take from this revision."""
    steps = _steps(event, revision)
    last_done = Subquery(steps.filter(undone=False).reverse().values("pk")[:1])
    first_undone = Subquery(steps.filter(undone=True).values("pk")[:1])
    both = event.steps.defer("changes").filter(pk__in=[last_done, first_undone])
    found = {step.undone: step for step in both}
    return found.get(False), found.get(True)


def _steps(event: Event, revision: int) -> QuerySet[Step]:
    """A run or an upload that replaced the plan has ended the history."""
    return event.steps.filter(Exists(event.steps.filter(head=revision)))


def _undo_or_redo(event: Event, author: User, based_on: int, back: bool) -> Change:
    with transaction.atomic():
        before = _locked(event, based_on)
        step = neighbours(event, based_on)[0 if back else 1]
        if step is None:
            raise InputError(
                Message("There is nothing to undo.")
                if back
                else Message("There is nothing to redo.")
            )
        changes = [Revised(*own).reversed() if back else Revised(*own) for own in step.changes]
        target = event.revisions.get(number=step.before if back else step.after)
        label = (_("Undone: %(edit)s") if back else _("Redone: %(edit)s")) % {"edit": step.label}
        edit = Edit(label, drift=-step.drift if back else step.drift, run_number=target.run_number)
        after = _store(before, author, edit, event.adapter.load_plan(target.plan), changes)
        event.steps.filter(pk=step.pk).update(undone=back, head=after.source.number)
    return Change(before, after)


def _locked(event: Event, based_on: int) -> Result:
    event.lock()
    result = current_result(event)
    if result is None or result.source.number != based_on:
        raise Outdated
    # Read now, since the edit may change the data that the old plan is to be judged by.
    result.problem = problem_of(event)
    return result


def _store(
    before: Result, author: User | None, edit: Edit, plan: Any, changes: list[Revised]
) -> Result:
    event = before.event
    behind = max(0, event.data_version - before.source.data_version + edit.drift)
    if changes:
        with event.changing():
            write(event, changes)
        if problem := event.adapter.revised(before.problem, changes):
            cache_on_commit(event, problem)
    revision = store_plan(
        event,
        plan,
        Revision.Origin.EDIT,
        author=author,
        label=edit.label,
        run_number=edit.run_number,
        data_version=max(0, event.data_version - behind),
    )
    return Result(event, revision, "")
