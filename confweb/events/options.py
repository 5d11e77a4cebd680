"""A problem's settings, which are kept on the event itself."""

from __future__ import annotations

from typing import Any, TypeVar

from confweb.events.models import Event
from confweb.events.rows import from_row, to_row

T = TypeVar("T")


def settings_of(event: Event, kind: type[T]) -> T:
    return from_row(kind, event.options, name=event.name, weights=dict(event.weights))


def save_settings(event: Event, settings: Any) -> None:
    """Settings with no name leave the event's own."""
    with event.changing():
        event.name = settings.name or event.name
        event.weights = dict(settings.weights)
        event.options = to_row(settings, skip=("name", "weights"))
