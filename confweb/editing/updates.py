"""Setting fields of an event's records, in a form that can be stored and taken back."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from django.apps import apps
from django.db.models import QuerySet

from confweb.events.models import Event, Record
from scheduler_core.findings import InputError
from scheduler_core.messages import Message

Fields = Mapping[str, Any]


class Update(NamedTuple):
    """New values for the one record of the event that `lookup` finds. All must be JSON data."""

    model: type[Record]
    lookup: Fields
    values: Fields


class Revised(NamedTuple):
    """An update as a step keeps it. `model` is the model's label."""

    model: str
    lookup: Fields
    old: Fields
    new: Fields

    def reversed(self) -> Revised:
        return self._replace(old=self.new, new=self.old)


def revise(event: Event, updates: Sequence[Update]) -> list[Revised]:
    """Those of the updates that make a difference, with the values that they replace."""
    wanted = [Revised(u.model._meta.label, dict(u.lookup), {}, dict(u.values)) for u in updates]
    found = _with_stored(event, wanted)
    return [own._replace(old=stored) for own, _pk, stored in found if stored != own.new]


def write(event: Event, revised: Sequence[Revised]) -> None:
    """Raises InputError where a record has been changed since. A deleted one is passed over."""
    alike: dict[tuple[str, str, str], list[int]] = defaultdict(list)
    for own, pk, stored in _with_stored(event, revised):
        if stored not in (own.old, own.new):
            message = Message(
                "“%(name)s” has been changed on its own page since, so this step would overwrite "
                "that. Change it there instead.",
                name=str(_records(event, own.model).get(pk=pk)),
            )
            raise InputError(message)
        for field, value in own.new.items():
            alike[own.model, field, json.dumps(value)].append(pk)
    # Pinning a day sets hundreds of records, but to few different values.
    for (model, field, value), pks in alike.items():
        _records(event, model).filter(pk__in=pks).update(**{field: json.loads(value)})


def _records(event: Event, model: str) -> QuerySet[Any]:
    return apps.get_model(model).objects.filter(event=event)


def _with_stored(event: Event, revised: Sequence[Revised]) -> Iterator[tuple[Revised, int, Fields]]:
    """Each with its record's key and present values, in one query for each shape of update."""
    shapes = defaultdict(list)
    for own in revised:
        shapes[own.model, tuple(own.lookup), tuple(own.new)].append(own)
    for (model, names, fields), group in shapes.items():
        among = {f"{name}__in": {own.lookup[name] for own in group} for name in names}
        rows = _records(event, model).filter(**among).values("pk", *names, *fields)
        by_lookup = {tuple(row[name] for name in names): row for row in rows}
        for own in group:
            if row := by_lookup.get(tuple(own.lookup.values())):
                yield own, row["pk"], {field: row[field] for field in fields}
