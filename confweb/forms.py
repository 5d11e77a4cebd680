"""How every form is drawn, and the fields that several planners share."""

from __future__ import annotations

import datetime as dt
import re
from typing import Any

from django import forms
from django.forms.renderers import TemplatesSetting
from django.utils.translation import gettext as _

from scheduler_core.tables.zones import find_zone


class Renderer(TemplatesSetting):
    form_template_name = "forms/form.html"
    field_template_name = "forms/field.html"


class DateField(forms.DateField):
    widget = forms.DateInput({"type": "date"}, "%Y-%m-%d")


class MinutesField(forms.TimeField):
    """A time of day, kept as minutes from midnight."""

    widget = forms.TimeInput({"type": "time"}, "%H:%M")

    def prepare_value(self, value: Any) -> Any:
        return dt.time(*divmod(value % 1440, 60)) if isinstance(value, int) else value

    def clean(self, value: Any) -> int | None:
        time = super().clean(value)
        return None if time is None else 60 * time.hour + time.minute


class ListField(forms.CharField):
    """Texts separated by semicolons or line breaks, as in the workbook."""

    def prepare_value(self, value: Any) -> Any:
        return "; ".join(value) if isinstance(value, list | tuple) else value

    def to_python(self, value: Any) -> Any:
        parts = re.split(r"[;；\n]", super().to_python(value) or "")
        return list(dict.fromkeys(filter(None, map(str.strip, parts))))

    def run_validators(self, value: Any) -> None:
        super().run_validators("".join(value))


class TimeZoneField(forms.CharField):
    def validate(self, value: str) -> None:
        super().validate(value)
        if value and find_zone(value) is None:
            raise forms.ValidationError(
                _("This time zone is unknown. Write it as Asia/Tokyo or as GMT+9.")
            )
