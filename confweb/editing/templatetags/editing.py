"""The parts of an editor that every planner's page shares. They read `result` from the context."""

from __future__ import annotations

from typing import Any

from django import template
from django.template.context import Context
from django.urls import reverse
from django.utils.html import format_html

from confweb.editing.feedback import signed
from confweb.editing.history import neighbours
from confweb.editing.views import LONGEST_NOTE
from scheduler_core.effects import violation_key
from scheduler_core.rules import Violation

register = template.Library()
register.filter(signed)

# An edit numbers the violations anew, so the page must not come back to one by its number.
_PASSING = ("violation", "suggest", "refused")


def _editable(context: Context) -> bool:
    result = context.get("result")
    return bool(context.get("can_edit") and result and result.editable)


@register.simple_tag(takes_context=True)
def edit_fields(context: Context, back: str = "") -> str:
    """What every edit posts. `back` is the page to show next, if not this one."""
    request = context["request"]
    query = request.GET.copy()
    for name in _PASSING:
        query.pop(name, None)
    return format_html(
        '<input type="hidden" name="csrfmiddlewaretoken" value="{}">'
        '<input type="hidden" name="based_on" value="{}">'
        '<input type="hidden" name="next" value="{}">',
        context["csrf_token"],
        context["result"].source.number,
        back or context.get("edit_back") or f"{request.path}?{query.urlencode()}".rstrip("?"),
    )


@register.inclusion_tag("editing/bar.html", takes_context=True)
def edit_bar(context: Context, route: str) -> dict[Any, Any]:
    if not _editable(context):
        return {}
    result = context["result"]
    undo, redo = neighbours(result.event, result.source.number)
    url = reverse(route, args=[result.event.pk])
    return {**context.flatten(), "edit_url": url, "undo": undo, "redo": redo}


@register.inclusion_tag("editing/accept.html", takes_context=True)
def accept_form(context: Context, violation: Violation) -> dict[Any, Any]:
    return {
        **context.flatten(),
        "key": violation_key(violation),
        "acceptance": context["result"].note_on(violation),
        "editable": _editable(context),
        "longest": LONGEST_NOTE,
    }
