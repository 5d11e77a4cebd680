"""Entering moments and periods."""

from __future__ import annotations

import datetime as dt
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from confweb.forms import RowsField

_YEARS = range(1901, 2200)


class MomentField(forms.Field):
    """A wall-clock date and time, as ISO text. Django's own field would put it in a zone."""

    widget = forms.DateTimeInput({"type": "datetime-local"})

    def prepare_value(self, value: Any) -> Any:
        return value and value[:16]

    def to_python(self, value: Any) -> str:
        if not value:
            return ""
        try:
            moment = dt.datetime.fromisoformat(value.strip())
        except ValueError:
            moment = dt.datetime.min
        if moment.year not in _YEARS:
            raise forms.ValidationError(_("Give a date and a time, such as 2027-11-06 09:30."))
        return moment.replace(second=0, microsecond=0, tzinfo=None).isoformat()


class PeriodsField(RowsField):
    """A list of pairs of moments."""

    def __init__(self, **kwargs: Any) -> None:
        columns = {"start": MomentField(label=_("Start")), "end": MomentField(label=_("End"))}
        super().__init__(columns, _("Add a period"), required=False, **kwargs)

    def prepare_value(self, value: Any) -> Any:
        pairs = (row.values() if isinstance(row, dict) else row for row in value or ())
        return [dict(zip(self.columns, pair, strict=True)) for pair in pairs]

    def to_python(self, value: Any) -> Any:
        periods = [[row["start"], row["end"]] for row in super().to_python(value)]
        if any(end <= start for start, end in periods):
            raise forms.ValidationError(_("Each period must end after it starts."))
        return periods
