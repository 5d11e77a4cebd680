"""The tabs of an event, and the side list of its data pages."""

from __future__ import annotations

from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext as _

from confweb.events.models import Event, Role
from confweb.events.navigation import event_link
from confweb.events.page_parts import Link


def tabs(event: Event, role: Role) -> dict[str, Link]:
    """A page names its tab in the `tab` block of events/base.html."""
    adapter = event.adapter
    links = {
        "home": event_link(_("Overview"), "events:home", event),
        "data": event_link(_("Data"), "events:records", event, adapter.records[0].slug),
        "preferences": event_link(_("Preferences"), "preferences:start", event),
        "check": event_link(_("Check"), "events:check", event),
        "weights": event_link(_("Rules"), "events:weights", event),
        "runs": event_link(_("Runs"), "runs:list", event),
        "plan": event_link(adapter.plan_title, adapter.plan_view, event),
        "compare": event_link(_("Compare"), "runs:compare", event),
        "downloads": event_link(_("Download"), "runs:downloads", event),
        **adapter.own_tabs(event, role),
        "manage": event_link(_("Event"), "events:manage", event),
    }
    if not adapter.asks_people:
        del links["preferences"]
    needs = {"preferences": Role.ORGANISER, "weights": Role.ORGANISER, "manage": Role.OWNER}
    return {name: link for name, link in links.items() if role.covers(needs.get(name, Role.STAFF))}


def data_pages(event: Event, role: Role) -> list[list[Link]]:
    adapter = event.adapter
    lists = [event_link(k.title, "events:records", event, k.slug) for k in adapter.records]
    return [adapter.data_links(event), lists] if role.covers(Role.ORGANISER) else [lists]


def event_context(request: HttpRequest) -> dict[str, Any]:
    role: Role | None = getattr(request, "role", None)
    if role is None:
        return {}
    event: Event = request.event  # type: ignore[attr-defined]
    return {
        "event": event,
        "can_edit": role.covers(Role.ORGANISER),
        "is_owner": role.covers(Role.OWNER),
        "tabs": lambda: tabs(event, role),
        "data_pages": lambda: data_pages(event, role),
    }
