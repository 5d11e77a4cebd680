"""Workshop organisers give their choices of dates through personal links."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from confweb.events.models import Event
from confweb.planners.workshops import models
from confweb.planners.workshops.fields import ChoiceFields, people_field
from confweb.planners.workshops.results import overview_of, place_of
from confweb.preferences.audiences import Audience, Invitee, Outcome
from confweb.preferences.models import PersonalLink
from confweb.preferences.shared_form import SharedForm
from confweb.runs.results import Result
from scheduler_core.workshops.problem.date_wording import show_dates
from scheduler_core.workshops.problem.periods import dates_of
from scheduler_core.workshops.rules.wording import choice_title
from scheduler_core.workshops.workbook.sheets import USUAL_CHOICES


class ChoicesForm(ChoiceFields, SharedForm):
    """Only the office may change the dates of a fixed workshop."""

    attendees = people_field(_("Expected attendees"))
    unequal = forms.BooleanField(label=_("My choices differ in length on purpose"), required=False)

    def __init__(self, link: PersonalLink, data: Any = None) -> None:
        super().__init__(link, data)
        self.workshop = own = models.Workshop.objects.get(event=self.event, code=link.key)
        self.blackouts = models.Blackout.objects.filter(event=self.event, room="").order_by(
            "period"
        )
        self.initial.update(attendees=own.attendees, unequal=link.answer.get("unequal", False))
        self.add_choices(*(([], 0) if own.fixed else (own.choices, USUAL_CHOICES)))
        self.initial = dict.fromkeys(self.choice_names, "") | dict(self.initial)
        self.remember()

    def choice_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.choice_names]

    def fixed_dates(self) -> str:
        return show_dates("".join(self.workshop.choices[:1]))

    def avoid(self) -> list[models.Blackout]:
        """The blackouts, less those that lie within a wider one and close nothing."""
        spans = [(row, dates_of(row.period).halves) for row in self.blackouts]
        return [
            row for row, own in spans if row.closes or not any(own < other for _row, other in spans)
        ]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        earlier: list[str | None] = []
        for name in self.choice_names:
            dates = data.get(name)
            if fault := dates and self._fault(dates, earlier):
                self.add_error(name, fault)
            earlier.append(dates)
        if earlier and all(dates == "" for dates in earlier):
            self.add_error(self.choice_names[0], _("Give at least your first choice."))
        return data

    def _fault(self, dates: str, earlier: list[str | None]) -> Any:
        """An earlier choice is None where it has a fault of its own."""
        own = dates_of(dates).halves
        if "" in earlier:
            return _("Fill in the choices before this one first.")
        if dates in earlier:
            return _("These dates are already an earlier choice.")
        for row in self.blackouts:
            if row.closes and own & dates_of(row.period).halves:
                return _("No workshop can be held in %(period)s.") % {"period": row}
        first = dates_of(earlier[0]).halves if earlier and earlier[0] else own
        if len(own) != len(first) and not self.cleaned_data.get("unequal"):
            text = _(
                "The length in days is %(days)s here and %(first)s in your first choice. Correct "
                "it, or tick the box below."
            )
            return text % {"days": f"{len(own) / 2:g}", "first": f"{len(first) / 2:g}"}
        return None

    def save(self) -> None:
        own = self.workshop
        own.attendees = self.value("attendees")
        # A ranking is one answer: mixing two people's ranks could repeat a choice.
        if any(map(self.edited, self.choice_names)):
            own.choices = self.cleaned_choices()
        own.save(update_fields=["attendees", "choices"])
        self.link.answer["unequal"] = self.cleaned_data["unequal"]


def invitee_of(row: models.Workshop) -> Invitee:
    return Invitee(
        row.code, row.organiser or str(row), row.email, str(row) if row.organiser else ""
    )


class Organisers(Audience):
    planner = "workshops"
    slug = "organisers"
    title = _("Workshop organisers")
    purpose = _("Please tell us on which dates your workshop could be held, the best first.")
    form_class = ChoicesForm
    template = "workshops/choices.html"

    def people(self, event: Event) -> list[Invitee]:
        return [invitee_of(row) for row in models.Workshop.objects.filter(event=event)]

    def find(self, event: Event, key: str) -> Invitee | None:
        row = models.Workshop.objects.filter(event=event, code=key).first()
        return invitee_of(row) if row else None

    def outcomes(self, result: Result) -> Iterator[Outcome]:
        for i, entry in overview_of(result).entries.items():
            if first := entry.workshop.choice(1):
                wish = f"{choice_title(1)}: {show_dates(first)}"
                yield Outcome(
                    i, wish, entry.rank == 1, entry.room if entry.rank == 1 else place_of(entry)
                )
