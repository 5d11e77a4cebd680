"""Publishing's line of the checklist."""

from __future__ import annotations

from django.utils.translation import gettext as _

from confweb.events.models import Event
from confweb.events.navigation import event_link
from confweb.events.page_parts import Step


def publishing_step(event: Event) -> Step:
    text = _("Put the programme on a public page, and tell speakers their time and room.")
    if latest := event.versions.first():
        text = _("The latest published version is number %(number)s.") % {"number": latest.number}
    action = event_link(_("Publish"), "publishing:overview", event)
    return Step(_("Publish it"), text, action, done=bool(latest))
