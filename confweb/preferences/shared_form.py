"""A form for records that other people may edit at the same time."""

from __future__ import annotations

import json
from functools import cached_property
from typing import Any

from django import forms

from confweb.preferences.answers import AnswerForm


class SharedForm(AnswerForm):
    """Remembers what it showed, so that it never puts an old value back over someone's new one."""

    shown = forms.CharField(required=False, widget=forms.HiddenInput)

    def add(self, name: str, field: forms.Field, initial: Any, asked: bool = True) -> None:
        """A question that is not asked keeps its value."""
        self.initial[name] = initial
        if asked and self.asks(name):
            self.fields[name] = field

    def asks(self, question: str) -> bool:
        return question not in self.link.call.unasked

    def remember(self) -> None:
        self.initial["shown"] = json.dumps({name: self.initial[name] for name in self._asked()})

    def _asked(self) -> list[str]:
        return [name for name in self.initial if name in self.fields]

    @cached_property
    def _shown(self) -> dict[str, Any]:
        try:
            return dict(json.loads(self.data["shown"]))
        except (KeyError, TypeError, ValueError, RecursionError):
            return dict(self.initial)

    def edited(self, name: str) -> bool:
        """Whether this person changed the field, to something that the data does not hold yet."""
        if name not in self.cleaned_data or name not in self._shown:
            return False
        return self.cleaned_data[name] not in (self._shown[name], self.initial[name])

    def changes_data(self) -> bool:
        return any(self.edited(name) for name in self.fields if name != "shown")

    def value(self, name: str) -> Any:
        """What the data will hold after saving."""
        return self.cleaned_data[name] if self.edited(name) else self.initial[name]
