"""Form fields that follow from a sheet's columns."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from django import forms
from django.utils.functional import lazystr

from confweb.forms import DateField, ListField, MinutesField, TimeZoneField
from confweb.planners.programme.forms.pickers import NamesField
from scheduler_core.programme.workbook.paper_sheets import LINK, MINUTES, NAMES
from scheduler_core.programme.workbook.references import PERIODS
from scheduler_core.tables import kinds
from scheduler_core.tables.records import field_columns
from scheduler_core.tables.schema import Sheet
from scheduler_core.tables.values import CellError


class BlocksField(forms.MultipleChoiceField):
    widget = forms.CheckboxSelectMultiple


# A model keeps `id` and `number` for the row itself.
MODEL_FIELDS = {"id": "code", "number": "own_number"}


class LinkField(forms.CharField):
    widget = forms.URLInput

    def clean(self, value: Any) -> str:
        try:
            return LINK.parse(text, "") if (text := super().clean(value)) else ""
        except CellError as error:
            raise forms.ValidationError(str(error.message)) from None


class CountField(forms.IntegerField):
    """A number that may be left empty, and is then stored as 0."""

    def prepare_value(self, value: Any) -> Any:
        return value or ""

    def to_python(self, value: Any) -> int:
        return super().to_python(value) or 0


FIELD_CLASSES: dict[kinds.Kind, type[forms.Field]] = {
    PERIODS: BlocksField,
    LINK: LinkField,
    MINUTES: CountField,
    NAMES: NamesField,
    kinds.DATE: DateField,
    kinds.CLOCK: MinutesField,
    kinds.ZONE: TimeZoneField,
}


def field_names(
    record_type: type, sheet: Sheet, first: Sequence[str] = (), last: Sequence[str] = ()
) -> list[str]:
    """For `Meta.fields`: all the record's columns, in the sheet's order unless they are listed."""
    names = (MODEL_FIELDS.get(name, name) for name in field_columns(record_type, sheet))
    return [*first, *(name for name in names if name not in (*first, *last)), *last]


def fields_from(sheet: Sheet) -> Callable[..., forms.Field]:
    """For `Meta.formfield_callback`: the column gives the type, limits and help.

    The model gives the label. `Meta.labels` and `Meta.help_texts` override the label and help.
    """

    named = ((own.field or own.name.replace(" ", "_"), own) for own in sheet.columns)
    columns = {MODEL_FIELDS.get(name, name): column for name, column in named if name != "id"}

    def form_field(model_field: Any, **options: Any) -> forms.Field:
        if not (column := columns.get(model_field.name)):
            return model_field.formfield(**options)
        kind = column.kind
        if column.help:
            options.setdefault("help_text", lazystr(column.help))
        if kind.bounds:
            options["min_value"], options["max_value"] = kind.bounds
        if field_class := FIELD_CLASSES.get(kind, ListField if kind.empty == () else None):
            options.setdefault("label", model_field.verbose_name)
            return field_class(required=not model_field.blank, **options)
        return model_field.formfield(**options)

    return form_field
