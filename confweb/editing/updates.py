"""Setting fields of an event's records, in a form that can be stored and taken back."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from django.apps import apps
from django.db.models import QuerySet

from confweb.events.models import Event, Record
from confweb.events.records import next_number
from scheduler_core.findings import InputError
from scheduler_core.messages import Message

Fields = Mapping[str, Any]


class Update(NamedTuple):
    """New values for the one record of the event that `lookup` finds. All must be JSON data.

    No `values` deletes the record. With `create`, it is made where there is none.
    """

    model: type[Record]
    lookup: Fields
    values: Fields | None
    create: bool = False


class Revised(NamedTuple):
    """An update as a step keeps it. `model` is the model's label. None is no record."""

    model: str
    lookup: Fields
    old: Fields | None
    new: Fields | None

    def reversed(self) -> Revised:
        return self._replace(old=self.new, new=self.old)


def revise(event: Event, updates: Sequence[Update]) -> list[Revised]:
    """Those of the updates that make a difference, with the values that they replace."""
    wanted = [Revised(u.model._meta.label, dict(u.lookup), None, u.values) for u in updates]
    return [
        own._replace(old=stored)
        for update, own, (_pk, stored) in zip(updates, wanted, _stored(event, wanted), strict=True)
        if stored != own.new and (stored is not None or update.create)
    ]


def write(event: Event, revised: Sequence[Revised]) -> None:
    """Raises InputError where a record has been changed since. A deleted one is passed over."""
    alike: dict[tuple[str, str, str], list[int]] = defaultdict(list)
    for own, (pk, stored) in zip(revised, _stored(event, revised), strict=True):
        if pk is None:
            if own.old is None and own.new is not None:
                model = apps.get_model(own.model)
                number = next_number(model, event)
                model.objects.create(event=event, number=number, **{**own.lookup, **own.new})
        elif stored not in (own.old, own.new):
            message = Message(
                "“%(name)s” has been changed on its own page since, so this step would overwrite "
                "that. Change it there instead.",
                name=str(_records(event, own.model).get(pk=pk)),
            )
            raise InputError(message)
        elif own.new is None:
            _records(event, own.model).filter(pk=pk).delete()
        else:
            for field, value in own.new.items():
                alike[own.model, field, json.dumps(value)].append(pk)
    # Pinning a day sets hundreds of records, but to few different values.
    for (label, field, value), pks in alike.items():
        _records(event, label).filter(pk__in=pks).update(**{field: json.loads(value)})


def _records(event: Event, model: str) -> QuerySet[Any]:
    return apps.get_model(model).objects.filter(event=event)


def _fields(own: Revised) -> tuple[str, ...]:
    """A deletion must keep all that it takes to make the record again."""
    if known := own.new or own.old:
        return tuple(known)
    names = (field.attname for field in apps.get_model(own.model)._meta.concrete_fields)
    return tuple(name for name in names if name not in ("id", "event_id", "number", *own.lookup))


def _stored(event: Event, revised: Sequence[Revised]) -> list[tuple[int | None, Fields | None]]:
    """Each record's key and present values, in one query for each shape of update."""
    shapes = defaultdict(list)
    for n, own in enumerate(revised):
        shapes[own.model, tuple(own.lookup), _fields(own)].append(n)
    found: list[tuple[int | None, Fields | None]] = [(None, None)] * len(revised)
    for (model, names, fields), group in shapes.items():
        among = {f"{name}__in": {revised[n].lookup[name] for n in group} for name in names}
        rows = _records(event, model).filter(**among).values("pk", *names, *fields)
        by_lookup = {tuple(row[name] for name in names): row for row in rows}
        for n in group:
            if row := by_lookup.get(tuple(revised[n].lookup.values())):
                found[n] = row["pk"], {field: row[field] for field in fields}
    return found
