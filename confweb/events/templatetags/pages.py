"""The tags and filters that every template has."""

from __future__ import annotations

from typing import Any

from babel.numbers import format_compact_decimal
from django import template
from django.template.context import Context
from django.template.defaulttags import CsrfTokenNode
from django.templatetags.static import static
from django.utils.html import format_html
from django.utils.safestring import mark_safe
from django.utils.translation import get_language

from confweb.events.conflicts import SEEN, GuardedForm

register = template.Library()


@register.simple_tag(takes_context=True)
def csrf_token(context: Context) -> str:
    """Django's tag, which every form that saves has, with what a guarded form must send back."""
    token = CsrfTokenNode().render(context)
    if not isinstance(form := context.get("form"), GuardedForm):
        return token
    return format_html('{}<input type="hidden" name="{}" value="{}">', token, SEEN, form.seen)


@register.simple_tag(takes_context=True)
def current(context: Context, tab: str) -> str:
    """Fills the `tab` block of events/base.html: `{% current "data" %}`."""
    return mark_safe(' aria-current="page"') if context.get("name") == tab else ""


@register.simple_tag
def icon(name: str) -> str:
    return format_html(
        '<svg class="icon" aria-hidden="true"><use href="{}#{}"/></svg>', static("icons.svg"), name
    )


@register.filter
def is_list(value: Any) -> bool:
    return isinstance(value, list | tuple)


@register.filter
def method_title(run: Any) -> str:
    """A run's method as the form names it, followed by its option if it has one."""
    name, _, option = run.method.partition(":")
    title = run.event.adapter.planner.methods.get(name, name)
    return f"{title} ({option})" if option else str(title)


@register.filter
def roughly(number: int) -> str:
    """13.5 million, or 1351.2万. Django's `intword` counts in millions in Japanese too."""
    return format_compact_decimal(
        number, format_type="long", locale=get_language(), fraction_digits=1
    )
