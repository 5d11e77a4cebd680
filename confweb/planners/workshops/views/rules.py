"""The limits, the strength of each blackout and pair, and under "advanced" every cost."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from confweb.events.access import EventRequest, requires
from confweb.events.conflicts import GuardedForm
from confweb.events.models import Event, Role
from confweb.events.options import save_settings, settings_of
from confweb.planners.workshops import models
from confweb.planners.workshops.forms import people_field, strength_field
from scheduler_core.workshops.problem import Settings
from scheduler_core.workshops.problem.costs import COSTS


class RulesForm(GuardedForm, forms.Form):
    most_per_week = people_field(
        _("Most workshops in a week"), help_text=_("A week runs from Monday to Sunday.")
    )
    share_days = forms.BooleanField(
        label=_("A workshop may start in the afternoon in a room where another ends at noon"),
        required=False,
    )

    def __init__(self, data: Any, event: Event) -> None:
        self.event, settings = event, settings_of(event, Settings)
        super().__init__(data, initial=vars(settings) | dict(settings.weights))
        for name, cost in COSTS.items():
            self.fields[name] = forms.IntegerField(
                label=str(cost.title),
                min_value=0,
                max_value=cost.most,
                required=False,
                widget=forms.NumberInput({"placeholder": cost.default}),
            )
        self.rows: dict[str, Any] = {}
        for model in (models.Blackout, models.Apart):
            for row in model.objects.filter(event=event):
                self.rows[name := f"{model._meta.model_name}-{row.pk}"] = row
                # A row that was added since the page was drawn is not posted, and stays as it is.
                self.fields[name] = strength_field(model is models.Blackout, required=False)
                self.initial[name] = row.strength

    def strengths(self) -> list[tuple[Any, list[tuple[Any, forms.BoundField]]]]:
        headings = {"blackout": _("Blackouts"), "apart": _("Not in the same week")}
        return [
            (
                heading,
                [(row, self[name]) for name, row in self.rows.items() if name.startswith(kind)],
            )
            for kind, heading in headings.items()
        ]

    def costs(self) -> list[forms.BoundField]:
        return [self[name] for name in COSTS]

    def save(self) -> None:
        data = self.cleaned_data
        with self.event.changing():
            settings = replace(
                settings_of(self.event, Settings),
                most_per_week=data["most_per_week"],
                share_days=data["share_days"],
                weights={name: data[name] for name in COSTS if data[name] is not None},
            )
            save_settings(self.event, settings)
            for name, row in self.rows.items():
                if data[name] not in ("", row.strength):
                    type(row).objects.filter(pk=row.pk).update(strength=data[name])


@requires(Role.ORGANISER, "workshops")
def rules(request: EventRequest, event: Event) -> HttpResponse:
    form = RulesForm(request.POST or None, event)
    if form.is_valid():
        if form.has_changed():
            form.save()
        messages.success(request, _("The rules are saved. The next run will use them."))
        return redirect("runs:list", event.pk)
    return render(request, "workshops/rules.html", {"form": form})
