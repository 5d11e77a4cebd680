"""How every form is drawn, and the fields that several planners share."""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Mapping
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.forms.renderers import TemplatesSetting
from django.utils.functional import lazy
from django.utils.translation import gettext as _

from scheduler_core.tables.dates import YEARS
from scheduler_core.tables.schema import Column
from scheduler_core.tables.values import CellError
from scheduler_core.tables.zones import find_zone


class Renderer(TemplatesSetting):
    form_template_name = "forms/form.html"
    field_template_name = "forms/field.html"


class DateField(forms.DateField):
    """Only of the years that a workbook may hold, so that a download can be read again."""

    widget = forms.DateInput({"type": "date"}, "%Y-%m-%d")
    default_validators = [
        MinValueValidator(dt.date(YEARS[0], 1, 1)),
        MaxValueValidator(dt.date(YEARS[-1], 12, 31)),
    ]


class MinutesField(forms.TimeField):
    """A time of day, kept as minutes from midnight."""

    widget = forms.TimeInput({"type": "time"}, "%H:%M")

    def prepare_value(self, value: Any) -> Any:
        return dt.time(*divmod(value % 1440, 60)) if isinstance(value, int) else value

    def clean(self, value: Any) -> int | None:
        time = super().clean(value)
        return None if time is None else 60 * time.hour + time.minute

    def has_changed(self, initial: Any, data: Any) -> bool:
        return super().has_changed(self.prepare_value(initial), data)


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


class RowsWidget(forms.Widget):
    template_name = "forms/rows.html"
    use_fieldset = True

    def __init__(self, columns: Mapping[str, forms.Field], add_title: Any) -> None:
        super().__init__()
        self.columns, self.add_title = columns, add_title

    def value_from_datadict(self, data: Any, files: Any, name: str) -> list[dict[str, Any]]:
        cells = zip(*(data.getlist(f"{name}-{column}") for column in self.columns), strict=False)
        return [dict(zip(self.columns, row, strict=True)) for row in cells if row[0].strip()]

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        blank = {column: field.initial for column, field in self.columns.items()}
        rows = [
            [
                field.widget.render(
                    f"{name}-{column}",
                    field.prepare_value(row[column]),
                    {"aria-label": field.label},
                )
                for column, field in self.columns.items()
            ]
            for row in value or [blank]
        ]
        return {"columns": self.columns.values(), "rows": rows, "add_title": self.add_title}

    def id_for_label(self, id_: str) -> str:
        return ""


class RowsField(forms.Field):
    """A small table, as a list of dicts. A row whose first cell is empty is left out."""

    def __init__(self, columns: Mapping[str, forms.Field], add_title: Any, **kwargs: Any) -> None:
        super().__init__(widget=RowsWidget(columns, add_title), **kwargs)
        self.columns = columns

    def to_python(self, value: Any) -> list[dict[str, Any]]:
        rows: list[dict[str, Any]] = []
        for number, given in enumerate(value or (), 1):
            rows.append({})
            for column, field in self.columns.items():
                try:
                    rows[-1][column] = field.clean(given[column])
                except forms.ValidationError as error:
                    text = _("Row %(number)s, %(column)s: %(fault)s")
                    values = {"number": number, "column": field.label, "fault": error.messages[0]}
                    raise forms.ValidationError(text, params=values) from error
        return rows


class CellField(forms.CharField):
    """Typed as in the workbook's column, with its explanation and its messages."""

    def __init__(self, column: Column, label: Any) -> None:
        super().__init__(label=label, required=False, help_text=lazy(str, str)(column.help))
        self.kind = column.kind

    def prepare_value(self, value: Any) -> Any:
        return self.kind.write(value) if isinstance(value, list | tuple) else value

    def clean(self, value: Any) -> Any:
        try:
            return self.kind.parse(text, "") if (text := super().clean(value)) else self.kind.empty
        except CellError as error:
            raise forms.ValidationError(str(error.message)) from None

    def has_changed(self, initial: Any, data: Any) -> bool:
        return super().has_changed(self.prepare_value(initial), data)
