"""A newer file, merged into an event's data."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from scheduler_core.planner import Document
from scheduler_core.roster.problem import Person, Plan, Problem
from scheduler_core.roster.workbook.reading import aliases_of
from scheduler_core.tables.merging import Merged, Policy, merge
from scheduler_core.tables.names import name_key
from scheduler_core.tables.reused_ids import moved_ids, same_person


def merge_upload(
    base: Problem | None, ours: Problem, document: Document[Problem, Plan], policy: Policy
) -> Merged:
    """Wishes that come without the staff may name the people who are already there."""
    theirs = document.problem
    if not theirs.staff:
        ids, aliases = {person.id for person in ours.staff}, aliases_of(ours.staff)
        wishes = (
            wish if wish.person in ids or len(own) != 1 else replace(wish, person=own[0])
            for wish in theirs.wishes
            for own in [aliases.get(name_key(wish.person), [])]
        )
        theirs = replace(theirs, wishes=tuple(wishes))
    known = [*(base.staff if base else ()), *ours.staff]
    moved = moved_ids(known, theirs.staff, _same, _mark, policy.drop_missing)
    merged = merge(base and _with_ids(base, moved), _with_ids(ours, moved), theirs, policy)
    return replace(merged, plan=document.plan, moved=moved)


def _same(old: Person, new: Person) -> bool:
    return same_person(old.name, old.email, new.name, new.email)


def _mark(person: Person) -> str:
    return name_key(person.name or person.email)


def _with_ids(problem: Problem, moved: Mapping[str, str]) -> Problem:
    return replace(
        problem,
        staff=tuple(replace(own, id=moved.get(own.id, own.id)) for own in problem.staff),
        wishes=tuple(replace(w, person=moved.get(w.person, w.person)) for w in problem.wishes),
        pins=tuple(replace(pin, person=moved.get(pin.person, pin.person)) for pin in problem.pins),
    )
