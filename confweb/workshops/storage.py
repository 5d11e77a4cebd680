"""An event's rows to a problem, and back."""

from __future__ import annotations

from dataclasses import asdict
from typing import Any

from confweb.events.models import Event, Record
from confweb.events.options import save_settings, settings_of
from confweb.events.rows import from_row, to_row
from confweb.events.syncing import read_whole, sync
from confweb.workshops import models
from scheduler_core.workshops import problem as core

_TABLES: dict[str, tuple[type, type[Record]]] = {
    "workshops": (core.Workshop, models.Workshop),
    "rooms": (core.Room, models.Room),
    "blackouts": (core.Blackout, models.Blackout),
    "apart": (core.Apart, models.Apart),
}


def stored_pin(pin: core.Booking | None) -> dict[str, Any] | None:
    return asdict(pin) if pin else None


def load_problem(event: Event) -> core.Problem:
    return read_whole(event, _read)


def _read(event: Event) -> core.Problem:
    def record(kind: type, row: dict[str, Any]) -> Any:
        return from_row(kind, row | {"pin": core.Booking(**row["pin"])} if row.get("pin") else row)

    tables = {
        name: tuple(record(kind, row) for row in model.objects.filter(event=event).values())
        for name, (kind, model) in _TABLES.items()
    }
    return core.Problem(**tables, settings=settings_of(event, core.Settings))


def save_problem(event: Event, problem: core.Problem) -> None:
    """Replace the event's data. Records that remain keep their primary keys."""

    def row(record: Any) -> dict[str, Any]:
        pin = {"pin": stored_pin(record.pin)} if isinstance(record, core.Workshop) else {}
        return to_row(record) | pin

    with event.changing():
        save_settings(event, problem.settings)
        for name, (_, model) in _TABLES.items():
            sync(model, event, map(row, getattr(problem, name)))
