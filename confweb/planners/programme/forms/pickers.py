"""Fields that offer what the event already has."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from django import forms
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from confweb.events.models import Event
from confweb.forms import ListField
from confweb.planners.programme.lookup import BEFORE_TITLE, find, paper_label
from confweb.planners.programme.models import Paper
from scheduler_core.tables.names import name_key


class SuggestingInput(forms.TextInput):
    """Free text, with a list that narrows as one types. `suggestions` has each value's label."""

    template_name = "programme/widgets/suggesting.html"

    def __init__(self, list_id: str, suggestions: Mapping[str, Any]) -> None:
        super().__init__({"list": list_id, "autocomplete": "off"})
        self.suggestions = suggestions

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        return super().get_context(name, value, attrs) | {"suggestions": self.suggestions}


def pick_from(field: forms.Field, event: Event, kind: str, fills: bool = False) -> None:
    """Offer papers or people while typing. `fills` also sets a name's affiliation and address."""
    field.widget = forms.TextInput(
        {
            "data-pick": f"{reverse('programme:lookup', args=[event.pk])}?kind={kind}",
            "data-nothing": _("No paper matches.") if kind == "paper" else _("Nobody matches."),
            "data-several": isinstance(field, ListField),
            "data-fills": fills,
            "role": "combobox",
            "aria-autocomplete": "list",
            "aria-expanded": "false",
            "autocomplete": "off",
        }
    )


class PaperField(forms.CharField):
    """A paper's id. It is found by typing, as a menu of thousands of titles would not help."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(help_text=_("Type part of the title or an author's name."), **kwargs)

    def offer(self, event: Event, kept: str) -> None:
        """`kept` is the stored id. If its paper is gone, it is not taken for words of a title."""
        self.kept = kept
        self.event, self.papers = event, Paper.objects.filter(event=event)
        pick_from(self, event, "paper")

    def prepare_value(self, value: Any) -> Any:
        paper = value and "\0" not in value and self.papers.filter(code=value).first()
        return paper_label(paper.code, paper.title) if paper else value

    def to_python(self, value: Any) -> str:
        """What was chosen, or else typed, if it fits only one paper."""
        text = super().to_python(value) or ""
        if not text or "\0" in text:
            return text
        parts = text.split(BEFORE_TITLE)[:10]
        codes = [text, *(BEFORE_TITLE.join(parts[:n]) for n in range(len(parts), 0, -1))]
        known = set(self.papers.filter(code__in=codes).values_list("code", flat=True))
        if code := next((own for own in codes if own in known), ""):
            return code
        found = [choice.value for choice in find(self.event, "paper", text)]
        whole = [own for own in found if name_key(own).endswith(name_key(BEFORE_TITLE + text))]
        if len(found := whole or found) > 1 and text != self.kept:
            raise forms.ValidationError(_("Several papers match. Choose one from the list."))
        return self.to_python(found[0]) if found and text != self.kept else text


class NamesField(forms.MultipleChoiceField):
    """Some of the event's rooms or formats."""

    widget = forms.CheckboxSelectMultiple


def person_columns() -> dict[str, forms.Field]:
    return {
        "name": forms.CharField(label=_("Name")),
        "affiliation": forms.CharField(label=_("Affiliation"), required=False),
        "email": forms.CharField(label=_("E-mail address"), required=False),
    }
