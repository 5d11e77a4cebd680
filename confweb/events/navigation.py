"""Links to an event's pages."""

from __future__ import annotations

from typing import Any

from django.urls import reverse

from confweb.events.models import Event
from confweb.events.page_parts import Link


def event_link(label: Any, route: str, event: Event, *args: Any) -> Link:
    return Link(label, reverse(route, args=[event.pk, *args]))
