"""The forms that describe the event as a whole."""

from __future__ import annotations

from dataclasses import replace
from itertools import groupby, pairwise
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from confweb.events.conflicts import GuardedForm
from confweb.events.settings_page import SettingsForm
from confweb.forms import DateField, ListField, MinutesField, RowsField, TimeZoneField
from confweb.planners.programme.forms.columns import CountField
from confweb.planners.programme.forms.printing import PrintingFields
from scheduler_core.programme.problem import Problem, Settings
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.grid import Day, GridRequest
from scheduler_core.rules import LARGEST_WEIGHT

MOST_DAYS = 60
MOST_ROOMS = 500


def _minutes(label: Any, least: int = 0, help_text: Any = "") -> forms.IntegerField:
    return forms.IntegerField(label=label, min_value=least, max_value=720, help_text=help_text)


class GridForm(GuardedForm, forms.Form):
    days = RowsField(
        {
            "date": DateField(label=_("Date")),
            "start": MinutesField(label=_("Start"), initial=9 * 60),
            "end": MinutesField(label=_("End"), initial=18 * 60),
            "rooms": forms.IntegerField(
                label=_("Rooms at most"), min_value=1, max_value=MOST_ROOMS, required=False
            ),
        },
        _("Add a day"),
        label=_("Days"),
        help_text=_("Leave the rooms empty for as many as needed. Clear a date to remove its day."),
        error_messages={"required": _("Give at least one day.")},
    )
    talk_minutes = _minutes(_("Minutes for a talk"), 1, _("Questions included."))
    session_minutes = _minutes(_("Minutes for a session"), 1)
    lunch_start = MinutesField(label=_("Lunch at about"))
    lunch_minutes = _minutes(_("Minutes for lunch"), 0, _("0 means no lunch."))
    overrun = forms.BooleanField(label=_("A session may overrun by one talk"), required=False)
    room_names = ListField(
        label=_("Names of the rooms"),
        required=False,
        help_text=_("Optional. The best room first, separated by semicolons."),
    )

    def __init__(self, data: Any, problem: Problem) -> None:
        super().__init__(data, initial=_grid_of(problem))

    def clean_days(self) -> list[dict[str, Any]]:
        if len(self.cleaned_data["days"]) > MOST_DAYS:
            raise forms.ValidationError(
                _("Give at most %(most)s days."), params={"most": MOST_DAYS}
            )
        return self.cleaned_data["days"]

    def request(self) -> GridRequest:
        data = dict(self.cleaned_data)
        return GridRequest(
            days=tuple(Day(**{**day, "rooms": day["rooms"] or 0}) for day in data.pop("days")),
            extra_slots=int(data.pop("overrun")),
            room_names=tuple(data.pop("room_names")),
            **data,
        )


def _grid_of(problem: Problem) -> dict[str, Any]:
    """The answers that describe the present grid, or else the defaults."""
    answers = {**vars(GridRequest(())), "room_names": [room.name for room in problem.rooms]}
    cells, days = Facts(problem).open_cells, []
    for date, own in groupby(problem.blocks, lambda block: block.date):
        blocks = list(own)
        ids = {block.id for block in blocks}
        rooms = len({room for block, room in cells if block in ids}) or None
        days.append({"date": date, "start": blocks[0].start, "end": blocks[-1].end, "rooms": rooms})
        for one, other in pairwise(blocks):
            if problem.settings.shortest_lunch <= other.start - one.end <= 120:
                answers |= {"lunch_start": one.end, "lunch_minutes": other.start - one.end}
    if block := next((block for block in problem.blocks if not block.posters), None):
        length = block.end - block.start
        answers |= {"session_minutes": length, "talk_minutes": max(1, length // block.slots)}
        answers["overrun"] = block.capacity > block.slots
    return {**answers, "days": days}


class ProgrammeSettingsForm(PrintingFields, SettingsForm):
    HOURS = {"good_hours": ("good_from", "good_to"), "waking_hours": ("awake_from", "awake_to")}

    time_zone = TimeZoneField(
        label=_("The event's time zone"),
        required=False,
        help_text=_("Such as Asia/Tokyo. It is needed for remote speakers and calendars."),
    )
    affiliation_limit = forms.IntegerField(
        label=_("Most papers of one affiliation in a session"),
        min_value=0,
        max_value=1000,
        help_text=_("0 means no limit."),
    )
    empty_sessions_last = forms.BooleanField(
        label=_("Leave spare sessions at the end of the event instead of its start"), required=False
    )
    pauses = forms.BooleanField(label=_("Allow empty slots between talks"), required=False)
    spread = forms.BooleanField(label=_("Make all days about equally full"), required=False)
    attendance = CountField(
        label=_("People expected"),
        min_value=0,
        max_value=1_000_000,
        required=False,
        help_text=_("With the rooms' seats, this puts popular sessions into rooms that hold them."),
    )
    shortest_break = _minutes(_("Shortest break"))
    longest_break = _minutes(_("Longest break"))
    shortest_lunch = _minutes(_("Shortest lunch"))
    good_from = MinutesField(label=_("Good hours from"))
    good_to = MinutesField(label=_("Good hours until"))
    awkward_penalty = forms.IntegerField(
        label=_("Penalty outside them"), min_value=0, max_value=LARGEST_WEIGHT
    )
    awake_from = MinutesField(label=_("Waking hours from"))
    awake_to = MinutesField(label=_("Waking hours until"))
    night_penalty = forms.IntegerField(
        label=_("Penalty outside them"), min_value=0, max_value=LARGEST_WEIGHT
    )

    def __init__(self, data: Any, settings: Settings) -> None:
        super().__init__(data, settings)
        for name, fields in self.HOURS.items():
            self.initial.update(zip(fields, getattr(settings, name), strict=True))

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors:
            return data
        if data["longest_break"] < data["shortest_break"]:
            self.add_error("longest_break", _("This cannot be less than the shortest break."))
        for start, end in self.HOURS.values():
            data[end] = data[end] or 24 * 60
            if data[end] <= data[start]:
                self.add_error(end, _("It must end after it starts."))
        return data

    def applied_to(self, settings: Settings) -> Settings:
        data = dict(self.cleaned_data)
        for name, (start, end) in self.HOURS.items():
            data[name] = (data.pop(start), data.pop(end))
        return replace(settings, **data)
