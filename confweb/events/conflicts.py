"""Keeping one organiser's save from silently undoing another's.

A form that edits stored values only has to be a `GuardedForm`, and be `form` in its template.
`{% csrf_token %}` then sends back a fingerprint of the values that the page showed, `requires`
holds the event's lock from the check to the save, and `base.html` explains a conflict.
"""

from __future__ import annotations

import hashlib
import json
from functools import cached_property
from typing import Any

from django import forms
from django.template.defaultfilters import truncatechars
from django.utils.translation import gettext as _

SEEN = "seen"


class GuardedForm(forms.BaseForm):
    """Not valid if it would overwrite a value that has changed since the page was drawn.

    The page that says so has the new fingerprint, so saving again replaces the value.
    """

    conflict = False

    @cached_property
    def seen(self) -> str:
        return ".".join(f"{_digest(own.name)}-{_digest(own.initial)}" for own in self)

    def full_clean(self) -> None:
        marks = (mark.partition("-") for mark in self.data.get(SEEN, "").split("."))
        shown = {name: value for name, _dash, value in marks}
        # Cleaning may alter the initial values in place, so they are compared first.
        changed = [
            own
            for own in (self if self.data.get(SEEN) else ())
            if shown.get(_digest(own.name)) not in (None, _digest(own.initial))
        ]
        super().full_clean()
        for own in changed:
            if own.name in self.changed_data:
                self.conflict = True
                self.add_error(None if own.is_hidden else own.name, _their_change(own))


def _digest(value: Any) -> str:
    def plain(other: Any) -> Any:
        return sorted(map(str, other)) if isinstance(other, set | frozenset) else str(other)

    return hashlib.sha256(json.dumps(value, default=plain).encode()).hexdigest()[:8]


def _their_change(own: forms.BoundField) -> str:
    value = own.field.prepare_value(own.initial)
    if isinstance(value, bool):
        return _("Someone else has ticked this.") if value else _("Someone else has cleared this.")
    if not value and value != 0:
        return _("Someone else has cleared this.")
    if isinstance(value, list | tuple | dict | set | frozenset):
        return _("Someone else has changed this.")
    titles = {str(choice): title for choice, title in getattr(own.field, "choices", ())}
    text = titles.get(str(value)) or own.field.widget.format_value(value)
    return _("Someone else has changed this to “%(value)s”.") % {"value": truncatechars(text, 200)}
