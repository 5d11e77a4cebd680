"""Wishes, pins and the roster name people and jobs by id, and must follow when one changes."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from confweb.events.models import Event, Revision
from confweb.events.plans import current_plan, current_revision, store_plan
from confweb.roster.models import Job, Wish
from scheduler_core.roster.problem import Plan


def rename(event: Event, field: str, names: Mapping[str, str | None]) -> None:
    """`field` is "job" or "person". With no new id, whatever names the old one is dropped."""
    for old, new in names.items():
        wishes = Wish.objects.filter(event=event, **{field: old})
        if new is None:
            wishes.delete()
        else:
            wishes.update(**{field: new})
    for job in Job.objects.filter(event=event) if field == "person" else ():
        if not names.keys().isdisjoint(job.pins):
            job.pins = list(filter(None, (names.get(pin, pin) for pin in job.pins)))
            job.save(update_fields=["pins"])
    _rename_in_plan(event, field, names)


def _rename_in_plan(event: Event, field: str, names: Mapping[str, str | None]) -> None:
    """Or a later record that takes the old id would inherit its places."""
    revision, plan = current_revision(event), current_plan(event)
    if not (revision and plan and any(getattr(a, field) in names for a in plan.assignments)):
        return
    renamed = (
        replace(assignment, **{field: name})
        for assignment in plan.assignments
        if (name := names.get(old := getattr(assignment, field), old))
    )
    store_plan(
        event, Plan(tuple(renamed)), Revision.Origin.EDIT, data_version=revision.data_version
    )
