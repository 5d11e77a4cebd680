"""Telling the organiser what an edit did, or why it was not made."""

from __future__ import annotations

from collections.abc import Callable

from django.contrib import messages
from django.contrib.humanize.templatetags.humanize import intcomma
from django.utils.translation import gettext as _

from confweb.editing.history import Change
from confweb.events.access import EventRequest
from confweb.events.models import Event, Revision
from confweb.events.plans import Outdated, current_revision
from scheduler_core.effects import newly_broken
from scheduler_core.findings import InputError

MOST_NAMED = 3


def signed(number: int) -> str:
    return f"{'−' if number < 0 else '+' if number else ''}{intcomma(abs(number))}"


def latest_change(event: Event) -> str:
    revision = current_revision(event)
    if revision and revision.origin == Revision.Origin.EDIT and revision.author:
        words = {"name": revision.author, "edit": revision}
        return _("Changed by %(name)s in the meantime: %(edit)s") % words
    return _("A run or an upload has replaced the result in the meantime.")


def attempt(request: EventRequest, act: Callable[[int], Change]) -> bool:
    """Call `act` with the revision that the page showed, and leave a message on how it went."""
    seen = request.POST.get("based_on", "")
    try:
        change = act(int(seen) if seen.isdecimal() and len(seen) < 10 else 0)
    except Outdated:
        refusal = _("Your change was not made. Look at the new state, then try again.")
        messages.error(request, f"{latest_change(request.event)} {refusal}")
        return False
    except InputError as error:
        messages.error(request, str(error))
        return False
    _describe(request, change)
    return True


def _describe(request: EventRequest, change: Change) -> None:
    before, after = change
    if after is before:
        messages.info(request, _("Nothing changed."))
        return
    text = str(after)
    if difference := after.tally.total - before.tally.total:
        text += " " + _("Cost %(change)s.") % {"change": signed(difference)}
    broken = newly_broken(before.report, after.report) if after.tally.hard else []
    if broken:
        named = " ".join(str(violation.message) for violation in broken[:MOST_NAMED])
        text += " " + _("This breaks a hard rule: %(violations)s") % {"violations": named}
    messages.add_message(request, messages.WARNING if broken else messages.SUCCESS, text)
