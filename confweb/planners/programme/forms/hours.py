"""Periods by the clock, as a date, two times and perhaps a last day."""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from confweb.forms import DateField, MinutesField, RowsField
from scheduler_core.programme.problem.clock import Span, midnight, read_hours, write_hours
from scheduler_core.programme.workbook.hours import MOST_DAYS
from scheduler_core.tables.times import DAY

# An end before the start is past midnight, unless that would be too long to believe.
LONGEST_OVERNIGHT = 12 * 60


def end_of(date: dt.date, start: int, end: int, last_day: dt.date | None) -> int:
    """In minutes from the midnight that starts the date. Raises ValidationError."""
    days = (last_day - date).days if last_day else 0
    if not 0 <= days <= MOST_DAYS:
        raise forms.ValidationError(_("The last day must be within a year after the first."))
    if days or end > start:
        end += DAY * days
    elif not end or end + DAY - start <= LONGEST_OVERNIGHT:
        end += DAY
    if end <= start:
        raise forms.ValidationError(_("It must end after it starts."))
    return end


def last_day_of(date: dt.date, end: int) -> dt.date | None:
    return date + dt.timedelta(end // DAY) if end > DAY else None


class HoursField(RowsField):
    """Cleans to hours as the clock writes them."""

    def __init__(self, label: Any) -> None:
        columns = {
            "date": DateField(label=_("Date")),
            "start": MinutesField(label=_("Start")),
            "end": MinutesField(label=_("End")),
            "last_day": DateField(label=_("End date, if later"), required=False),
        }
        help_text = _("To remove a row, clear its date.")
        super().__init__(columns, _("Add hours"), label=label, required=False, help_text=help_text)

    def clean(self, value: Any) -> list[str]:
        return [
            write_hours(Span(day + row["start"], day + end_of(**row)))
            for row in super().clean(value)
            for day in [midnight(row["date"])]
        ]


def hours_rows(periods: Iterable[str]) -> list[dict[str, Any]]:
    """The rows of a `HoursField` for those of the periods that are hours."""
    rows = []
    for span in filter(None, map(read_hours, periods)):
        date = dt.date.fromordinal(span.start // DAY)
        start, end = (minute - midnight(date) for minute in span)
        rows.append(
            {"date": date, "start": start, "end": end % DAY, "last_day": last_day_of(date, end)}
        )
    return rows
