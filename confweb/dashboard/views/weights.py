"""How much each soft rule matters."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from confweb.events.access import EventRequest, requires
from confweb.events.conflicts import GuardedForm
from confweb.events.models import Event, Role
from confweb.events.page_parts import Answer
from scheduler_core.rules import LARGEST_WEIGHT, STRENGTHS, Weight


class WeightsForm(GuardedForm, forms.Form):
    """Each rule has a strength, and a number that replaces the strength where it is given.

    A changed answer to a plain question sets its rules, but for those that were changed too.
    """

    def __init__(self, data: Any, event: Event) -> None:
        super().__init__(data)
        self.stored, self.asked = event.weights, event.adapter.questions
        for number, question in enumerate(self.asked):
            answers = dict(enumerate(question.answers))
            self.fields[f"question-{number}"] = forms.TypedChoiceField(
                label=question.text,
                choices=[(n, answer.text) for n, answer in answers.items()],
                initial=next((n for n, own in answers.items() if self._holds(own)), None),
                coerce=int,
                empty_value=None,
                required=False,
                widget=forms.RadioSelect,
            )
        self.groups = event.adapter.weighted_rules()
        self.rules = [rule for rules in self.groups.values() for rule in rules]
        for rule in self.rules:
            weight = event.weights.get(rule.id, rule.default)
            named = isinstance(weight, str)
            self.fields[rule.id] = forms.ChoiceField(
                choices=[(name, str(title)) for name, title in STRENGTHS.items()],
                initial=weight if named else None,
                required=False,
            )
            self.fields[f"{rule.id} cost"] = forms.IntegerField(
                min_value=0,
                max_value=LARGEST_WEIGHT,
                initial=None if named else weight,
                required=False,
            )

    def _holds(self, answer: Answer) -> bool:
        # Each rule on its own: a rule that lapses with another keeps its answer.
        return all(
            rule.weight({rule.id: self.stored.get(rule.id, rule.default)})
            == rule.weight({rule.id: strength})
            for rule, strength in answer.strengths.items()
        )

    def questions(self) -> list[forms.BoundField]:
        return [self[f"question-{number}"] for number in range(len(self.asked))]

    def sections(self) -> Iterator[tuple[Any, list[dict[str, Any]]]]:
        for heading, rules in self.groups.items():
            rows = [
                {
                    "rule": rule,
                    "strength": self[rule.id],
                    "cost": self[f"{rule.id} cost"],
                    "options": [
                        (name, title, rule.weight({rule.id: name}))
                        for name, title in STRENGTHS.items()
                    ],
                }
                for rule in rules
            ]
            yield heading, rows

    def weights(self) -> dict[str, Weight]:
        data, chosen = self.cleaned_data, {}
        for rule in self.rules:
            cost = data[f"{rule.id} cost"]
            chosen[rule.id] = data[rule.id] or rule.default if cost is None else cost
        for question, field in zip(self.asked, self.questions(), strict=True):
            if data[field.name] not in (None, field.initial):
                for rule, strength in question.answers[data[field.name]].strengths.items():
                    was = self.stored.get(rule.id, rule.default)
                    if chosen.get(rule.id, was) == was:
                        chosen[rule.id] = strength
        return chosen


@requires(Role.ORGANISER)
def weights(request: EventRequest, event: Event) -> HttpResponse:
    if event.adapter.weights_view:
        return redirect(event.adapter.weights_view, event.pk)
    form = WeightsForm(request.POST or None, event)
    if "reset" in request.POST or form.is_valid():
        chosen = {} if "reset" in request.POST else {**event.weights, **form.weights()}
        usual = {rule.id: rule.default for rule in event.adapter.planner.rules}
        chosen = {rule: weight for rule, weight in chosen.items() if weight != usual.get(rule)}
        if chosen != event.weights:
            with event.changing():
                event.weights = chosen
        messages.success(request, _("The weights are saved. The next run will use them."))
        return redirect("runs:list", event.pk)
    hard = [
        rule for rule in event.adapter.planner.rules if rule.hard and rule.weight(event.weights)
    ]
    return render(request, "dashboard/weights.html", {"form": form, "hard_rules": hard})
