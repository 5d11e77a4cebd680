"""The edit pages of workshops, rooms, blackouts and pairs."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from django import forms
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from confweb.events.models import Event, Record
from confweb.events.plans import follow_in_plan
from confweb.events.records import RecordForm
from confweb.planners.workshops import models
from confweb.planners.workshops.fields import ChoiceFields, DatesField, people_field
from confweb.planners.workshops.organisers import invitee_of
from confweb.preferences.links import follow_key, follow_name
from scheduler_core.workshops.problem import MUST, Booking, Plan
from scheduler_core.workshops.rules.wording import STRENGTHS
from scheduler_core.workshops.workbook.sheets import MOST_CHOICES, USUAL_CHOICES


def strength_field(must: bool, **more: Any) -> forms.ChoiceField:
    choices = [(name, str(title)) for name, title in STRENGTHS.items() if must or name != MUST]
    return forms.ChoiceField(label=_("Strength"), choices=choices, widget=forms.RadioSelect, **more)


def _rows(model: type[Record], event: Event) -> QuerySet[Any]:
    return model.objects.filter(event=event)


def _follow(event: Event, change: Callable[[str, Booking], tuple[str, Booking]]) -> None:
    follow_in_plan(event, lambda plan: Plan(dict(change(*own) for own in plan.bookings.items())))


class WorkshopForm(ChoiceFields, RecordForm):
    unique = "code"
    sections = {"choice_1": _("Dates"), "insists": _("Requests")}

    attendees = people_field(_("Expected attendees"))
    email = forms.EmailField(label=_("E-mail address"), required=False)

    class Meta:
        model = models.Workshop
        fields = (
            *("code", "title", "organiser", "email", "attendees", "rooms"),
            *("insists", "fixed", "after"),
        )
        help_texts = {"after": _("Back-to-back workshops always get the same choice and room.")}

    def prepare(self) -> None:
        own = self.instance
        names = dict.fromkeys([*self.names(models.Room), *own.rooms])
        self.fields["rooms"] = forms.MultipleChoiceField(
            label=_("Allowed rooms"),
            choices=[(name, name) for name in names],
            widget=forms.CheckboxSelectMultiple,
            required=False,
            help_text=_("With none ticked, it may use any room."),
        )
        self.offer("after", ((row.code, str(row)) for row in self.others()))
        self.add_choices(own.choices, min(MOST_CHOICES, max(USUAL_CHOICES, len(own.choices) + 1)))
        self.order_fields([*self.Meta.fields[:6], *self.choice_names])

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if data.get("fixed") and data.get("choice_1") == "":
            self.add_error("choice_1", _("A fixed workshop needs its dates here."))
        return data

    def save(self, commit: bool = True) -> Any:
        self.instance.choices = self.cleaned_choices()
        workshop = super().save()
        follow_name(self.event, invitee_of(workshop))
        return workshop

    def renamed(self, old: str, new: str) -> None:
        self.others().filter(after=old).update(after=new)
        for side in ("workshop", "other"):
            _rows(models.Apart, self.event).filter(**{side: old}).update(**{side: new})
        follow_key(self.event, old, new)
        _follow(self.event, lambda i, booking: (new if i == old else i, booking))

    def delete(self) -> None:
        code = self.instance.code
        self.others().filter(after=code).update(after="")
        _rows(models.Apart, self.event).filter(Q(workshop=code) | Q(other=code)).delete()
        follow_key(self.event, code, None)
        follow_in_plan(
            self.event, lambda plan: Plan({i: b for i, b in plan.bookings.items() if i != code})
        )
        super().delete()


class RoomForm(RecordForm):
    unique = "name"

    seats = people_field(_("Seats"), help_text=_("Each workshop gets the largest free room."))

    class Meta:
        model = models.Room
        fields = ("name", "seats")

    def renamed(self, old: str, new: str) -> None:
        self._replace(old, new)
        _follow(self.event, lambda i, b: (i, replace(b, room=new) if b.room == old else b))

    def delete(self) -> None:
        self._replace(self.instance.name, "")
        super().delete()

    def _replace(self, old: str, new: str) -> None:
        closures = _rows(models.Blackout, self.event).filter(room=old)
        if new:
            closures.update(room=new)
        else:
            closures.delete()
        for row in _rows(models.Workshop, self.event):
            pinned = row.pin and row.pin.get("room") == old
            if pinned or old in row.rooms:
                row.rooms = [own for name in row.rooms if (own := new if name == old else name)]
                row.pin = row.pin | {"room": new} if pinned else row.pin
                row.save(update_fields=["rooms", "pin"])


class BlackoutForm(RecordForm):
    period = DatesField(label=_("Period"))
    most = people_field(
        _("Most workshops"), help_text=_("How many may touch the period. With 0 it is kept free.")
    )

    class Meta:
        model = models.Blackout
        fields = ("period", "room", "reason", "most", "strength")

    def prepare(self) -> None:
        self.fields["strength"] = strength_field(must=True)
        self.offer_names("room", models.Room)


class ApartForm(RecordForm):
    class Meta:
        model = models.Apart
        fields = ("workshop", "other", "strength")

    def prepare(self) -> None:
        workshops = [(row.code, str(row)) for row in _rows(models.Workshop, self.event)]
        self.offer("workshop", workshops)
        self.offer("other", workshops)
        self.fields["strength"] = strength_field(must=False)

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if data.get("other") and data["other"] == data.get("workshop"):
            self.add_error("other", _("Choose two different workshops."))
        return data
