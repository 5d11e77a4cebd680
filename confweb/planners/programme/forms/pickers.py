"""Fields that offer what the event already has."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

_BEFORE_TITLE = " · "


class SuggestingInput(forms.TextInput):
    """Free text, with a list that narrows as one types. `suggestions` has each value's label."""

    template_name = "programme/widgets/suggesting.html"

    def __init__(self, list_id: str, suggestions: Mapping[str, Any]) -> None:
        super().__init__({"list": list_id, "autocomplete": "off"})
        self.suggestions = suggestions

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        return super().get_context(name, value, attrs) | {"suggestions": self.suggestions}


class PaperField(forms.CharField):
    """A paper's id. It is found by typing, as a menu of thousands of titles would not help."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(help_text=_("Type part of the title or the id, and choose."), **kwargs)
        self.labels: dict[str, str] = {}

    def offer(self, papers: Iterable[tuple[str, str]], with_list: bool) -> None:
        """The papers' ids and titles. The fields of a form share one list."""
        self.labels = {i: _BEFORE_TITLE.join((i, " ".join(title.split()))) for i, title in papers}
        shown = self.labels.values() if with_list else ()
        self.widget = SuggestingInput("all-papers", dict.fromkeys(shown, ""))

    def prepare_value(self, value: Any) -> Any:
        return self.labels.get(value, value)

    def to_python(self, value: Any) -> str:
        text = super().to_python(value) or ""
        chosen = (i for i, label in self.labels.items() if text in (i, label))
        return next(chosen, text.partition(_BEFORE_TITLE)[0])


class NamesField(forms.MultipleChoiceField):
    """Some of the event's rooms or formats."""

    widget = forms.CheckboxSelectMultiple


def person_columns() -> dict[str, forms.Field]:
    return {
        "name": forms.CharField(label=_("Name")),
        "affiliation": forms.CharField(label=_("Affiliation"), required=False),
        "email": forms.CharField(label=_("E-mail address"), required=False),
    }
