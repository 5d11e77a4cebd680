"""Links to the pages on preferences."""

from __future__ import annotations

from django import template
from django.utils.translation import gettext as _

from confweb.events.models import Event
from confweb.events.navigation import event_link
from confweb.events.page_parts import Link
from confweb.preferences.audiences import audiences_of

register = template.Library()


@register.simple_tag
def preference_pages(event: Event) -> list[list[Link]]:
    audiences = audiences_of(event).values()
    lists = [event_link(one.title, "preferences:people", event, one.slug) for one in audiences]
    others = [link for audience in audiences for link in audience.pages(event)]
    if audiences:
        others.append(event_link(_("Wishes met"), "preferences:wishes", event))
    others.append(event_link(_("Outbox"), "mail:outbox", event))
    return [group for group in (lists, others) if group]


@register.filter
def asks_people(event: Event) -> bool:
    return bool(audiences_of(event))
