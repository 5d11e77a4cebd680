"""A newer file, merged into an event's data."""

from __future__ import annotations

from dataclasses import replace

from scheduler_core.planner import Document
from scheduler_core.roster.problem import Plan, Problem
from scheduler_core.roster.workbook.reading import aliases_of
from scheduler_core.tables.merging import Merged, Policy, merge
from scheduler_core.tables.names import name_key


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
    return replace(merge(base, ours, theirs, policy), plan=document.plan)
