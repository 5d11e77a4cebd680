"""What the calendar posts, and the form that does the same without dragging."""

from __future__ import annotations

import datetime as dt
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from confweb.events.conflicts import GuardedForm
from confweb.events.models import Event
from confweb.forms import DateField, MinutesField
from confweb.planners.programme import models
from confweb.planners.programme.forms.days import MOST_BOARDS
from confweb.planners.programme.forms.hours import end_of
from confweb.planners.programme.timetable import changes
from confweb.planners.programme.timetable.entries import (
    BLOCK_KINDS,
    ITEM_KINDS,
    KINDS,
    OTHER,
    POSTERS,
    SESSION,
    Entry,
    boards_by_room,
    kind_of,
    rooms_of,
)
from scheduler_core.programme.problem import POSTER
from scheduler_core.programme.problem.days import BREAK, MEAL
from scheduler_core.tables.times import DAY

LATEST = 2 * DAY


def _choices(names: Any) -> list[tuple[str, str]]:
    return [(name, name) for name in names]


class DayForm(forms.Form):
    day = DateField(label=_("Another day"))


class CopyForm(forms.Form):
    to = DateField(label=_("Copy this day to"))


class DragForm(forms.Form):
    """Times are minutes from midnight. With no `rooms`, an entry keeps those that it has."""

    kind = forms.ChoiceField(choices=list(KINDS.items()), required=False)
    start = forms.IntegerField(min_value=0, max_value=LATEST)
    end = forms.IntegerField(min_value=0, max_value=LATEST)
    rooms = forms.MultipleChoiceField(required=False)

    def __init__(self, data: Any, event: Event) -> None:
        super().__init__(data)
        self.event = event
        self.fields["rooms"].choices = _choices(boards_by_room(event))  # type: ignore[attr-defined]

    def clean(self) -> dict[str, Any]:
        if not self.errors and self.cleaned_data["end"] <= self.cleaned_data["start"]:
            raise forms.ValidationError(_("It must end after it starts."))
        return self.cleaned_data

    def save(self, entry: Entry | None, day: dt.date) -> Entry:
        kind, start, end, rooms = map(self.cleaned_data.__getitem__, self.fields)
        if entry is None:
            entry = changes.new_entry(self.event, kind or SESSION, day, start, end)
            rooms = None if kind in (BREAK, MEAL) else rooms
        changes.place(entry, entry.date, start, end, rooms or None)
        return entry


class EntryForm(GuardedForm, forms.Form):
    kind = forms.ChoiceField(label=_("Kind"), choices=list(KINDS.items()))
    title = forms.CharField(label=_("Title"), required=False, max_length=500)
    date = DateField(label=_("Date"))
    start = MinutesField(label=_("Start"))
    end = MinutesField(label=_("End"))
    rooms = forms.MultipleChoiceField(
        label=_("Rooms"),
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text=_("With none ticked, it is for all rooms."),
    )
    formats = forms.MultipleChoiceField(
        label=_("Only for these formats"), required=False, widget=forms.CheckboxSelectMultiple
    )
    boards = forms.IntegerField(
        label=_("Poster boards"),
        required=False,
        min_value=1,
        max_value=MOST_BOARDS,
        help_text=_("In each of these rooms, for all its poster sessions."),
    )

    def __init__(self, data: Any, event: Event, entry: Entry | None, day: dt.date) -> None:
        super().__init__(data, initial={"date": day, "kind": SESSION})
        self.event, self.entry, self.boards_of = event, entry, boards_by_room(event)
        self.kinds = dict(models.Format.objects.filter(event=event).values_list("name", "kind"))
        offered = {"rooms": _choices(self.boards_of), "formats": _choices(self.kinds)}
        if entry:
            self._show(entry)
            own = ITEM_KINDS if isinstance(entry, models.FixedItem) else [kind_of(entry)]
            offered["kind"] = [(kind, str(KINDS[kind])) for kind in own]
        if isinstance(entry, models.Block):
            alike = (n for n, kind in self.kinds.items() if (kind == POSTER) == entry.posters)
            offered["formats"] = _choices(alike)
        for name, choices in offered.items():
            self.fields[name].choices = choices  # type: ignore[attr-defined]

    def _show(self, entry: Entry) -> None:
        rooms = rooms_of(entry, self.boards_of)
        self.initial = {"kind": kind_of(entry), "date": entry.date}
        self.initial |= {"start": entry.start, "end": entry.end}
        if isinstance(entry, models.FixedItem):
            self.initial |= {"title": entry.title, "rooms": [entry.room] if entry.room else []}
        else:
            counts = {self.boards_of[room] for room in rooms}
            boards = counts.pop() if entry.posters and len(counts) == 1 else None
            self.initial |= {"rooms": rooms, "formats": entry.formats, "boards": boards}

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors:
            return data
        if self.entry and not {"start", "end"} & set(self.changed_data):
            data.update(start=self.entry.start, end=self.entry.end)
        else:
            try:
                data["end"] = end_of(data["date"], data["start"], data["end"], None)
            except forms.ValidationError as error:
                self.add_error("end", error)
        posters = data["kind"] == POSTERS
        if data["kind"] not in BLOCK_KINDS:
            if 1 < len(data["rooms"]) < len(self.boards_of):
                self.add_error("rooms", _("Tick one room, or none if it is for everyone."))
        elif any((self.kinds[name] == POSTER) != posters for name in data["formats"]):
            self.add_error("formats", _("A block holds either talks or posters, not both."))
        elif posters and data["boards"] and not data["rooms"]:
            self.add_error("rooms", _("Tick the room that has the boards."))
        return data

    def save(self) -> Entry:
        data = self.cleaned_data
        kind, times = data["kind"], (data["date"], data["start"], data["end"])
        entry = self.entry or changes.new_entry(self.event, kind, *times)
        if isinstance(entry, models.Block):
            entry.formats = data["formats"]
        else:
            entry.title = data["title"] or entry.title
            if kind != kind_of(entry):
                entry.kind = "" if kind == OTHER else kind
        if kind == POSTERS and data["boards"]:
            rooms = models.Room.objects.filter(event=self.event, name__in=data["rooms"])
            rooms.update(boards=data["boards"])
        changes.place(entry, *times, data["rooms"] if "rooms" in self.changed_data else None)
        return entry
