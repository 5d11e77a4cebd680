"""Storing a whole table of records at once, and reading a whole problem."""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar

from django.db import transaction

from confweb.events.models import Event, Record

T = TypeVar("T")
RecordT = TypeVar("RecordT", bound=Record)
BATCH = 900


def sync(model: type[RecordT], event: Event, rows: Iterable[Mapping[str, Any]]) -> list[RecordT]:
    """Make the event's records equal to `rows`, and return them in that order.

    A record whose identity is still there keeps its primary key, and so all that refers to it.
    """
    stored: dict[tuple[Any, ...], deque[RecordT]] = defaultdict(deque)
    for record in model.objects.filter(event=event):
        stored[tuple(getattr(record, name) for name in model.identity)].append(record)
    records, added, changed = [], [], []
    changed_fields: set[str] = set()
    for number, row in enumerate(rows):
        values = {**row, "number": number}
        if matches := stored.get(tuple(row[name] for name in model.identity)):
            record = matches.popleft()
            if differing := [name for name in values if getattr(record, name) != values[name]]:
                record.__dict__.update(values)
                changed_fields.update(differing)
                changed.append(record)
        else:
            record = model(event_id=event.pk, **values)
            added.append(record)
        records.append(record)
    gone = [record.pk for matches in stored.values() for record in matches]
    for first in range(0, len(gone), BATCH):
        model.objects.filter(pk__in=gone[first : first + BATCH]).delete()
    if changed:
        # An upsert is many times faster than bulk_update's CASE expressions.
        model.objects.bulk_create(
            changed,
            BATCH,
            update_conflicts=True,
            update_fields=changed_fields,
            unique_fields=["id"],
        )
    model.objects.bulk_create(added, BATCH)
    return records


def read_whole(event: Event, read: Callable[[Event], T]) -> T:
    """Also brings `event` up to date, so that its `data_version` is that of the problem."""
    event.refresh_from_db()
    version, problem = event.data_version, read(event)
    event.refresh_from_db()
    if event.data_version == version:
        return problem
    # The data changed between two queries, so read it again under the lock.
    with transaction.atomic():
        event.lock()
        return read(event)
