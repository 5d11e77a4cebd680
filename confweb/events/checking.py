"""An event's problem and its data check, worked out once for each version of the data."""

from __future__ import annotations

from typing import Any

from django.db import transaction

from confweb.events import caching
from confweb.events.models import Event
from scheduler_core.findings import Finding


def data_key(event: Event) -> tuple[str, int, str, int]:
    return str(event.uid), event.data_version, event.name, event.prepared_version


def problem_of(event: Event) -> Any:
    """For reading. To change the data, load it afresh inside `event.changing()`."""
    return caching.local(("problem", *data_key(event)), lambda: event.adapter.load(event))


def cache_on_commit(event: Event, problem: Any) -> None:
    """Cache the changed problem when this transaction commits, to avoid loading it again."""
    key = ("problem", *data_key(event))
    transaction.on_commit(lambda: caching.local(key, lambda: problem))


def findings_of(event: Event) -> list[Finding]:
    def check() -> list[Finding]:
        return event.adapter.planner.check(problem_of(event))

    return caching.shared(("findings", *data_key(event)), check)


def errors_of(event: Event) -> list[Finding]:
    return [finding for finding in findings_of(event) if finding.severity == "error"]
