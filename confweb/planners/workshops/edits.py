"""Hand edits. A pin follows its workshop, and dates that are none of its choices get one."""

from __future__ import annotations

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from confweb.editing.history import Edit, Update
from confweb.editing.views import edit_view
from confweb.planners.workshops import models
from confweb.planners.workshops.fields import DatesField
from confweb.planners.workshops.results import facts_of, place_of
from confweb.runs.results import Result
from scheduler_core import codec
from scheduler_core.findings import InputError
from scheduler_core.messages import Message
from scheduler_core.workshops.editing import moves
from scheduler_core.workshops.problem import NO_DATE, Booking, Workshop
from scheduler_core.workshops.problem.facts import Facts
from scheduler_core.workshops.rules import entry_of


class RoomChoice(forms.Form):
    room = forms.ChoiceField(label=gettext_lazy("Room"))

    def __init__(self, facts: Facts, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["room"].choices = [(name, name) for name in facts.rooms]  # type: ignore[attr-defined]

    def values(self) -> dict[str, Any]:
        if not self.is_valid():
            faults = (str(text) for own in self.errors.values() for text in own)
            raise InputError(Message("Nothing was changed. %(fault)s", fault=next(faults)))
        return self.cleaned_data


class DatesForm(RoomChoice):
    dates = DatesField(
        label=gettext_lazy("Dates"), error_messages={"required": gettext_lazy("Give the dates.")}
    )


class _ChoiceForm(RoomChoice):
    rank = forms.IntegerField()
    shift = forms.IntegerField()


class _DayForm(RoomChoice):
    day = forms.DateField(input_formats=["%Y-%m-%d"])


@edit_view("workshops")
def edit(result: Result, data: QueryDict) -> Edit:
    facts, action = facts_of(result), data.get("action")
    workshop = facts.workshops.get(data.get("item", "").partition(":")[2])
    if workshop is None:
        raise InputError(Message("That workshop is no longer there."))
    if action in ("pin", "unpin"):
        pin = result.plan.of(workshop.id) if action == "pin" else None
        label = _("Pinned %(id)s") if pin else _("Unpinned %(id)s")
        return Edit(label % {"id": workshop.id}, updates=[_pin(workshop.id, pin)])
    bookings = _bookings(result, workshop, data)
    updates = [
        _pin(i, own if own.dates else None)
        for i, own in bookings.items()
        if facts.workshops[i].pin or (own.dates and not own.choice)
    ]
    place = place_of(entry_of(workshop, bookings[workshop.id]))
    return Edit(f"{', '.join(bookings)}: {place}", result.plan.changed(bookings), updates)


def _bookings(result: Result, workshop: Workshop, data: QueryDict) -> moves.Bookings:
    facts = facts_of(result)
    match data.get("action"):
        case "move":
            day, _space, room = data.get("target", "").partition(" ")
            values = _DayForm(facts, {"day": day, "room": room}).values()
            return moves.to_day(facts, result.plan, workshop, **values)
        case "choice":
            return moves.to_choice(facts, workshop, **_ChoiceForm(facts, data).values())
        case "dates":
            return {workshop.id: moves.booking_on(workshop, **DatesForm(facts, data).values())}
        case "clear":
            return {own.id: NO_DATE for own in facts.group_of[workshop.id]}
    raise InputError(Message("That workshop cannot be changed in this way."))


def _pin(workshop: str, pin: Booking | None) -> Update:
    return Update(models.Workshop, {"code": workshop}, {"pin": codec.encode(pin)})
