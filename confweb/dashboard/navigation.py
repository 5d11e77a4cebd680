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
        "data": event_link(adapter.data_title, "events:records", event, adapter.records[0].slug),
        "preferences": event_link(_("Preferences"), "preferences:start", event),
        "plan": event_link(adapter.plan_title, adapter.plan_view, event),
        "output": event_link(_("Download"), "runs:downloads", event),
        **adapter.own_tabs(event, role),
    }
    if not (adapter.asks_people and role.covers(Role.ORGANISER)):
        del links["preferences"]
    return links


def advanced_pages(event: Event, role: Role) -> list[Link]:
    pages = (
        (_("Runs"), "runs:list", Role.STAFF),
        (_("Compare"), "runs:compare", Role.STAFF),
        (_("Name and members"), "events:manage", Role.OWNER),
    )
    return [event_link(label, route, event) for label, route, need in pages if role.covers(need)]


def data_pages(event: Event, role: Role) -> list[list[Link]]:
    adapter = event.adapter
    lists = [event_link(k.title, "events:records", event, k.slug) for k in adapter.records]
    check = event_link(_("Check"), "events:check", event)
    if not role.covers(Role.ORGANISER):
        return [lists, [check]]
    rules = event_link(_("Rules"), adapter.weights_view or "events:weights", event)
    return [[*adapter.data_links(event), rules, check], lists]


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
        "advanced_pages": lambda: advanced_pages(event, role),
        "data_pages": lambda: data_pages(event, role),
    }
