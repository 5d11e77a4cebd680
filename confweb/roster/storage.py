"""From the database to a Problem and back. A row holds its record as the codec writes it."""

from __future__ import annotations

from typing import Any, TypeVar

from confweb.events.models import Event, Record
from confweb.events.options import save_settings, settings_of
from confweb.events.syncing import read_whole, sync
from confweb.roster import models
from confweb.roster.duties import refresh_duties
from scheduler_core import codec
from scheduler_core.roster import problem as core

T = TypeVar("T")


def decoded(kind: type[T], row: dict[str, Any]) -> T:
    return codec.decode(kind, {**row, "id": row.get("code")})


def encoded(record: Any) -> dict[str, Any]:
    return {"code" if name == "id" else name: codec.encode(v) for name, v in vars(record).items()}


def read_all(kind: type[T], model: type[Record], event: Event, **only: Any) -> tuple[T, ...]:
    rows = model.objects.filter(event=event, **only).order_by("number", "pk").values()
    return tuple(decoded(kind, row) for row in rows)


def load_problem(event: Event) -> core.Problem:
    return read_whole(event, _read)


def _read(event: Event) -> core.Problem:
    jobs = list(models.Job.objects.filter(event=event).order_by("number", "pk").values())
    return core.Problem(
        staff=read_all(core.Person, models.Person, event),
        jobs=tuple(decoded(core.Job, row) for row in jobs),
        wishes=read_all(core.Wish, models.Wish, event),
        cover=read_all(core.Cover, models.Cover, event),
        pins=tuple(core.Assignment(job["code"], person) for job in jobs for person in job["pins"]),
        settings=settings_of(event, core.Settings),
    )


def save_problem(event: Event, problem: core.Problem) -> None:
    """Replace the event's data. Records that remain keep their primary keys."""
    pins: dict[str, list[str]] = {}
    for pin in problem.pins:
        pins.setdefault(pin.job, []).append(pin.person)
    with event.changing():
        save_settings(event, problem.settings)
        sync(models.Person, event, map(encoded, problem.staff))
        sync(models.Job, event, ({**encoded(j), "pins": pins.get(j.id, [])} for j in problem.jobs))
        sync(models.Wish, event, map(encoded, problem.wishes))
        sync(models.Cover, event, map(encoded, problem.cover))
        refresh_duties(event)
