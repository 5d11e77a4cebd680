"""Wishes, pins, links and the roster name people and jobs by id, and must follow a change."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from confweb.events.models import Event
from confweb.events.plans import follow_in_plan
from confweb.planners.roster.models import Job, Wish
from confweb.preferences.links import follow_key
from scheduler_core.roster.problem import Plan


def rename(event: Event, field: str, names: Mapping[str, str | None]) -> None:
    """`field` is "job" or "person". With no new id, whatever names the old one is dropped."""
    for old, new in names.items():
        wishes = Wish.objects.filter(event=event, **{field: old})
        if new is None:
            wishes.delete()
        else:
            wishes.update(**{field: new})
        if field == "person":
            follow_key(event, old, new)
    for job in Job.objects.filter(event=event) if field == "person" else ():
        if not names.keys().isdisjoint(job.pins):
            job.pins = list(filter(None, (names.get(pin, pin) for pin in job.pins)))
            job.save(update_fields=["pins"])
    rename_in_plan(event, field, names)


def rename_in_plan(event: Event, field: str, names: Mapping[str, str | None]) -> None:
    """Otherwise a later record with the old id would inherit its assignments."""

    def change(plan: Plan) -> Plan:
        renamed = (
            replace(assignment, **{field: name})
            for assignment in plan.assignments
            if (name := names.get(old := getattr(assignment, field), old))
        )
        return Plan(tuple(renamed))

    follow_in_plan(event, change)
