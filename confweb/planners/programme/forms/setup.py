"""The form of the event's settings."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from confweb.events.settings_page import SettingsForm
from confweb.forms import MinutesField, TimeZoneField
from confweb.planners.programme.forms.columns import CountField
from confweb.planners.programme.forms.printing import PrintingFields
from scheduler_core.programme.problem import Settings
from scheduler_core.rules import LARGEST_WEIGHT


def _minutes(label: Any, least: int = 0, help_text: Any = "") -> forms.IntegerField:
    return forms.IntegerField(label=label, min_value=least, max_value=720, help_text=help_text)


class ProgrammeSettingsForm(PrintingFields, SettingsForm):
    HOURS = {"good_hours": ("good_from", "good_to"), "waking_hours": ("awake_from", "awake_to")}

    time_zone = TimeZoneField(
        label=_("The event's time zone"),
        required=False,
        help_text=_("Such as Asia/Tokyo. It is needed for remote speakers and calendars."),
    )
    chair_sessions = CountField(
        label=_("Most sessions for one chair"),
        min_value=0,
        max_value=10_000,
        required=False,
        help_text=_("Leave it empty for no limit. A chair's own limit goes first."),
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
