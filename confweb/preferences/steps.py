"""The checklist's line on preferences."""

from __future__ import annotations

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from confweb.events.models import Event
from confweb.events.navigation import event_link
from confweb.events.page_parts import Step
from confweb.preferences.audiences import audiences_of
from confweb.preferences.models import PersonalLink


def preference_steps(event: Event) -> list[Step]:
    if not audiences_of(event):
        return []
    text = _("Send each person a link to a short form. They need no account.")
    if count := PersonalLink.objects.filter(call__event=event).exclude(answered=None).count():
        text = ngettext("%(count)s person has answered.", "%(count)s people have answered.", count)
        text %= {"count": count}
    action = event_link(_("Open the preferences"), "preferences:start", event)
    return [Step(_("Ask people what suits them"), text, action, done=bool(count), optional=True)]
