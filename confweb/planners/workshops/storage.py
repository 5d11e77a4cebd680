"""An event's rows to a problem, and back."""

from __future__ import annotations

from confweb.events.models import Event
from confweb.events.options import save_settings, settings_of
from confweb.events.rows import Tables, read_tables, save_tables
from confweb.events.syncing import read_whole
from confweb.planners.workshops import models
from scheduler_core.workshops import problem as core

_TABLES: Tables = {
    "workshops": (core.Workshop, models.Workshop),
    "rooms": (core.Room, models.Room),
    "blackouts": (core.Blackout, models.Blackout),
    "apart": (core.Apart, models.Apart),
}


def load_problem(event: Event) -> core.Problem:
    return read_whole(event, _read)


def _read(event: Event) -> core.Problem:
    return core.Problem(**read_tables(event, _TABLES), settings=settings_of(event, core.Settings))


def save_problem(event: Event, problem: core.Problem) -> None:
    with event.changing():
        save_settings(event, problem.settings)
        save_tables(event, problem, _TABLES)
