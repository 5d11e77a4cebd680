"""A newer file, merged into an event's data."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from scheduler_core.planner import Document
from scheduler_core.tables.merging import Merged, Policy, merge
from scheduler_core.tables.names import name_key
from scheduler_core.tables.reused_ids import MISTYPED, likeness, moved_ids, same_person
from scheduler_core.workshops.problem import Plan, Problem, Workshop


def merge_upload(
    base: Problem | None, ours: Problem, document: Document[Problem, Plan], policy: Policy
) -> Merged:
    """Choices stay with their workshop, and an address with its organiser."""
    theirs, known = document.problem, [*(base.workshops if base else ()), *ours.workshops]
    moved = moved_ids(
        known, theirs.workshops, _same, lambda own: name_key(own.title), policy.drop_missing
    )
    base, ours = base and _with_ids(base, moved), _with_ids(ours, moved)
    organisers = {own.id: own.organiser for own in (base or ours).workshops}
    taken_over = {
        own.id
        for own in theirs.workshops
        if not same_person(organisers.get(own.id, ""), "", own.organiser, "") and not own.email
    }
    base, ours = base and _unaddressed(base, taken_over), _unaddressed(ours, taken_over)
    return replace(merge(base, ours, theirs, policy), plan=document.plan, moved=moved)


def _same(old: Workshop, new: Workshop) -> bool:
    """A workshop may change its title or its organiser, but not both at once."""
    if old.title and new.title and likeness(old.title, new.title) >= MISTYPED:
        return True
    return same_person(old.organiser, old.email, new.organiser, new.email)


def _with_ids(problem: Problem, moved: Mapping[str, str]) -> Problem:
    def now(i: str) -> str:
        return moved.get(i, i)

    return replace(
        problem,
        workshops=tuple(replace(w, id=now(w.id), after=now(w.after)) for w in problem.workshops),
        apart=tuple(
            replace(a, workshop=now(a.workshop), other=now(a.other)) for a in problem.apart
        ),
    )


def _unaddressed(problem: Problem, ids: set[str]) -> Problem:
    workshops = (replace(own, email="") if own.id in ids else own for own in problem.workshops)
    return replace(problem, workshops=tuple(workshops))
