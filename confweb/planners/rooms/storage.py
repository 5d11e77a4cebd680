"""An event's rows to a problem and back, and keeping names true in both."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from confweb.events.models import Event
from confweb.events.options import save_settings, settings_of
from confweb.events.plans import follow_in_plan
from confweb.events.rows import Tables, read_tables, save_tables
from confweb.events.syncing import read_whole
from confweb.planners.rooms import models
from scheduler_core.rooms import problem as core

_TABLES: Tables = {
    "clusters": (core.Cluster, models.Cluster),
    "relatedness": (core.Relation, models.Relation),
    "rooms": (core.Room, models.Room),
    "distances": (core.Distances, models.Distances),
}


def load_problem(event: Event) -> core.Problem:
    return read_whole(event, _read)


def _read(event: Event) -> core.Problem:
    return core.Problem(**read_tables(event, _TABLES), settings=settings_of(event, core.Settings))


def save_problem(event: Event, problem: core.Problem) -> None:
    with event.changing():
        save_tables(event, problem, _TABLES)
        save_settings(event, problem.settings)


def rename_cluster(event: Event, old: str, new: str | None) -> None:
    """With no new name the cluster is deleted, and its relatedness goes with it."""
    for field in ("source", "target"):
        rows = models.Relation.objects.filter(event=event, **{field: old})
        if new:
            rows.update(**{field: new})
        else:
            rows.delete()
    _rename_in_plan(event, "cluster", old, new)


def rename_room(event: Event, old: str, new: str | None) -> None:
    """With no new name the room is deleted, with its distances and the pins to it."""
    own = models.Distances.objects.filter(event=event, name=old)
    if new:
        own.update(name=new)
    else:
        own.delete()
    for row in models.Distances.objects.filter(event=event):
        if old in dict(row.to):
            renamed = ([new if room == old else room, far] for room, far in row.to)
            row.to = [pair for pair in renamed if pair[0]]
            row.save(update_fields=["to"])
    for cluster in models.Cluster.objects.filter(event=event).exclude(pinned=[]):
        pins = (pin | {"room": new} if pin["room"] == old else pin for pin in cluster.pinned)
        cluster.pinned = [pin for pin in pins if pin["room"]]
        cluster.save(update_fields=["pinned"])
    _rename_in_plan(event, "room", old, new)


def _rename_in_plan(event: Event, field: str, old: str, new: str | None) -> None:
    def change(plan: core.Plan) -> core.Plan:
        name: dict[str, Any] = {field: new}
        parts = (replace(p, **name) if getattr(p, field) == old else p for p in plan.parts)
        return core.Plan(tuple(part for part in parts if getattr(part, field)))

    follow_in_plan(event, change)
