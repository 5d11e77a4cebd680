from __future__ import annotations

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from confweb.events.models import Event
from confweb.events.plans import current_revision

LONGEST_SECONDS = 6 * 60 * 60
MOST_SEARCHES = 16


class RunForm(forms.Form):
    seconds = forms.IntegerField(
        label=_("Search time in seconds"),
        min_value=1,
        max_value=LONGEST_SECONDS,
        required=False,
        help_text=_("If empty, the run stops when it no longer improves."),
    )
    from_current = forms.BooleanField(
        label=_("Improve the current result instead of starting afresh"), required=False
    )
    method = forms.ChoiceField(label=_("Method"), required=False)
    option = forms.CharField(required=False, max_length=20)
    seed = forms.IntegerField(
        label=_("Seed"),
        min_value=0,
        max_value=2**31 - 1,
        required=False,
        help_text=_("Another seed gives another result of similar quality."),
    )
    searches = forms.IntegerField(
        label=_("Independent searches"),
        min_value=1,
        max_value=MOST_SEARCHES,
        initial=1,
        required=False,
        help_text=_(
            "Each has its own seed and the whole search time, and the best result is kept. "
            "They run side by side if the server has several workers."
        ),
    )

    def __init__(self, data: Any, event: Event) -> None:
        last = event.runs.first()
        self.next_seed = last.number + 1 if last else 1
        alike = event.runs.filter(replan=False).first()
        seconds = round(alike.seconds) if alike and not alike.automatic else None
        super().__init__(data, initial={"seed": self.next_seed, "seconds": seconds})
        self.adapter = event.adapter
        methods = self.adapter.planner.methods
        self.fields["method"].choices = [(name, str(title)) for name, title in methods.items()]  # type: ignore[attr-defined]
        if self.adapter.method_option:
            self.fields["option"].label, self.fields["option"].help_text = (
                self.adapter.method_option
            )
        else:
            del self.fields["option"]
        if current_revision(event) is None:
            del self.fields["from_current"]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        data["searches"] = data.get("searches") or 1
        if data.get("seed") is None:
            data["seed"] = self.next_seed
        if option := data.pop("option", ""):
            try:
                data["method"] = self.adapter.method_with_option(data.get("method", ""), option)
            except forms.ValidationError as error:
                self.add_error("option", error)
        return data
