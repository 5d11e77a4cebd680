"""An event's rows to a problem and back, and keeping names true in both."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import astuple, replace
from typing import Any

from confweb.events.models import Event, Record
from confweb.events.options import save_settings, settings_of
from confweb.events.plans import follow_in_plan
from confweb.events.rows import from_row, to_row
from confweb.events.syncing import read_whole, sync
from confweb.rooms import models
from scheduler_core.rooms import problem as core


def load_problem(event: Event) -> core.Problem:
    return read_whole(event, _read)


def _read(event: Event) -> core.Problem:
    def rows(model: type[Record]) -> Iterable[dict[str, Any]]:
        return model.objects.filter(event=event).values()

    return core.Problem(
        tuple(
            from_row(core.Cluster, row, pinned=tuple(core.Pin(*pin) for pin in row["pinned"]))
            for row in rows(models.Cluster)
        ),
        tuple(from_row(core.Relation, row) for row in rows(models.Relation)),
        tuple(from_row(core.Room, row) for row in rows(models.Room)),
        tuple(core.Distances(row["name"], dict(row["to"])) for row in rows(models.Distances)),
        settings_of(event, core.Settings),
    )


def save_problem(event: Event, problem: core.Problem) -> None:
    with event.changing():
        clusters = (to_row(own) | {"pinned": stored_pins(own.pinned)} for own in problem.clusters)
        sync(models.Cluster, event, clusters)
        sync(models.Relation, event, map(to_row, problem.relatedness))
        sync(models.Room, event, map(to_row, problem.rooms))
        sync(models.Distances, event, map(to_row, problem.distances))
        save_settings(event, problem.settings)


def stored_pins(pins: Iterable[core.Pin]) -> list[list[Any]]:
    return [list(astuple(pin)) for pin in pins]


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
    lists: dict[str, type[Record]] = {"to": models.Distances, "pinned": models.Cluster}
    for field, model in lists.items():
        for pk, entries in list(model.objects.filter(event=event).values_list("pk", field)):
            renamed = [[new if room == old else room, *rest] for room, *rest in entries]
            if renamed != entries:
                model.objects.filter(pk=pk).update(**{field: [e for e in renamed if e[0]]})
    _rename_in_plan(event, "room", old, new)


def _rename_in_plan(event: Event, field: str, old: str, new: str | None) -> None:
    def change(plan: core.Plan) -> core.Plan:
        name: dict[str, Any] = {field: new}
        parts = (replace(p, **name) if getattr(p, field) == old else p for p in plan.parts)
        return core.Plan(tuple(part for part in parts if getattr(part, field)))

    follow_in_plan(event, change)
