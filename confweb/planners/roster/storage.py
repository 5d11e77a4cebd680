"""From the database to a Problem and back."""

from __future__ import annotations

from confweb.events.models import Event
from confweb.events.options import save_settings, settings_of
from confweb.events.rows import Tables, from_row, read_tables, save_tables, to_row
from confweb.events.syncing import read_whole, sync
from confweb.planners.roster import models
from confweb.planners.roster.duties import refresh_duties
from scheduler_core.roster import problem as core

_TABLES: Tables = {
    "staff": (core.Person, models.Person),
    "wishes": (core.Wish, models.Wish),
    "cover": (core.Cover, models.Cover),
}


def load_problem(event: Event) -> core.Problem:
    return read_whole(event, _read)


def _read(event: Event) -> core.Problem:
    jobs = list(models.Job.objects.filter(event=event).order_by("number", "pk").values())
    return core.Problem(
        **read_tables(event, _TABLES),
        jobs=tuple(from_row(core.Job, row) for row in jobs),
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
        save_tables(event, problem, _TABLES)
        sync(models.Job, event, ({**to_row(j), "pins": pins.get(j.id, [])} for j in problem.jobs))
        refresh_duties(event)
